//! `std` brings a panic handler and a program may have only one, so this compiles only if nothing links `std`.
#![no_std]

extern crate realqe;

#[cfg(feature = "prove")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
