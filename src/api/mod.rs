//! The wire format, and the one place that knows it: a request in and a reply out, both as JSON text.
//!
//! `pkg-template/src/calls.ts` builds the requests, and has checked the types of the options already.
//! `pkg-template/src/types.ts` describes the results.

mod calls;
mod failure;
mod memory;
mod optimum;
mod problem;
mod proof;
mod prove;
mod region;
mod request;
mod response;
mod simplify;
mod solution;
mod steps;

pub use memory::Memory;

use alloc::string::String;

use crate::budget::Budget;
use crate::poly::Algebra;
use crate::syntax::Written;
use crate::syntax::json::Json;
use failure::Failure;
use request::Request;

type Result<T> = core::result::Result<T, Failure>;

/// Replies with `{ result, notes }` or `{ error }`. The package puts the notes on the result, if that has room for them.
pub fn answer(request: &str, memory: &mut Memory, budget: Budget) -> String {
    reply(request, memory, &Algebra::new(budget)).unwrap_or_else(|error| Json::object(&[("error", &error)])).0
}

fn reply(request: &str, memory: &mut Memory, algebra: &Algebra) -> Result<Json> {
    let request = &Request::parse(request)?;
    let result = dispatch(request, memory, algebra)?;
    if algebra.budget.was_cut_short() && matches!(&*request.call, "qe" | "simplify") {
        request
            .note("The answer is right, but time ran out before it was shortened. Raise timeoutMs to allow more time.");
    }
    Ok(Json::object(&[("result", &result), ("notes", &request.notes.take())]))
}

fn dispatch(request: &Request, memory: &mut Memory, algebra: &Algebra) -> Result<Json> {
    match &*request.call {
        "qe" => calls::eliminate(request, algebra),
        "simplify" => simplify::simplify(request, algebra),
        "solve" => solution::solve(request, algebra),
        "decide" => calls::decide(request, algebra),
        "prove" => prove::prove(request, algebra),
        "findInstance" => calls::find_instance(request, algebra),
        "equivalent" => calls::equivalent(request, algebra),
        call @ ("minimize" | "maximize") => optimum::optimize(request, call == "minimize", algebra),
        "intervals" => calls::intervals(request, algebra),
        "region" => region::region(request, memory, algebra),
        "parse" => Ok(Json::of(&Written::from(request.trees(0, 1)?.remove(0)))),
        "format" => calls::format(request, algebra),
        _ => Err(Failure::malformed("there is no such call")),
    }
}
