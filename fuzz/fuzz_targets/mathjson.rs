#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| realqe_fuzz::check_json("mathjson", source));
