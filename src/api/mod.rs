//! The wire format, and the one place that knows it: a [`Request`] in, a [`Reply`] or a [`Failure`] out.
//!
//! The types are plain serde data, which `pkg-template/src/types.ts` mirrors. `pkg-template/src/calls.ts` builds
//! the requests, and has checked the types of the options already.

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

pub use failure::Failure;
pub use memory::Memory;
pub use request::Request;
pub use response::{Reply, Response};

use crate::budget::Budget;
use crate::poly::Algebra;
use request::Call;

type Result<T> = core::result::Result<T, Failure>;

pub fn answer(request: &Request, memory: &mut Memory, budget: Budget) -> Result<Reply> {
    let algebra = &Algebra::new(budget);
    let result = dispatch(request, memory, algebra)?;
    if algebra.budget.was_cut_short() && result.is_formula() {
        request
            .note("The answer is right, but time ran out before it was shortened. Raise timeoutMs to allow more time.");
    }
    Ok(Reply { result, notes: request.notes.take() })
}

fn dispatch(request: &Request, memory: &mut Memory, algebra: &Algebra) -> Result<Response> {
    match request.call {
        Call::Qe => calls::eliminate(request, algebra),
        Call::Simplify => simplify::simplify(request, algebra),
        Call::Solve => solution::solve(request, algebra),
        Call::Decide => calls::decide(request, algebra),
        Call::Prove => prove::prove(request, algebra),
        Call::FindInstance => calls::find_instance(request, algebra),
        Call::Equivalent => calls::equivalent(request, algebra),
        Call::Minimize => optimum::optimize(request, true, algebra),
        Call::Maximize => optimum::optimize(request, false, algebra),
        Call::Intervals => calls::intervals(request, algebra),
        Call::Region => region::region(request, memory, algebra),
        Call::Parse => Ok(Response::Formula(request.tree()?.into())),
        Call::Format => calls::format(request, algebra),
    }
}
