//! Carries `realqe::api` across the WebAssembly boundary. Nothing here knows which calls exist.
#![cfg(target_arch = "wasm32")]

mod heap;
mod recycling;

use std::cell::RefCell;

use js_sys::Function;
use realqe::api::{self, Memory};
use realqe::budget::{Budget, Host};
use wasm_bindgen::prelude::*;

thread_local! {
    static MEMORY: RefCell<Memory> = RefCell::default();
}

/// Prepares a new instance. After any exception from `call`, the instance must be dropped.
#[wasm_bindgen]
pub fn prepare(memory_limit_mb: usize) {
    heap::set_limit(memory_limit_mb);
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        // A bare trap would lose the message.
        wasm_bindgen::throw_str(&panic.to_string());
    }));
}

/// Answers one request, in JSON as `api::answer` does. `carry_on(phase, done, has_answer)` returns false to stop the
/// work.
#[wasm_bindgen]
pub fn call(request: &str, carry_on: Function) -> String {
    let budget = Budget::with_host(Box::new(Callback(carry_on)));
    MEMORY.with_borrow_mut(|memory| api::answer(request, memory, budget))
}

/// The size of the linear memory, which never shrinks: the instance's peak use so far.
#[wasm_bindgen(js_name = memoryMb)]
pub fn memory_mb() -> f64 {
    heap::size_in_mebibytes()
}

struct Callback(Function);

impl Callback {
    fn ask(&self, phase: &'static str, done: u64, has_answer: bool) -> bool {
        let answer = self.0.call3(&JsValue::NULL, &phase.into(), &(done as f64).into(), &has_answer.into());
        answer.is_ok_and(|answer| answer.is_truthy())
    }
}

impl Host for Callback {
    fn carry_on(&self, phase: &'static str, done: u64) -> bool {
        self.ask(phase, done, false)
    }

    fn keep_improving(&self, phase: &'static str, done: u64) -> bool {
        self.ask(phase, done, true)
    }
}
