#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| realqe_fuzz::check(&realqe::syntax::Input::Latex(source.into()), source));
