//! The wire format, and the one place that knows it: a [`Request`] in, a [`Response`] or a [`Failure`] out.
//!
//! The types are plain serde data, which `pkg-template/src/types.ts` mirrors. `pkg-template/src/calls.ts` builds
//! the requests, and has checked the types of the options already.

mod calls;
mod failure;
mod memory;
mod problem;
mod region;
mod request;
mod response;

pub use failure::Failure;
pub use memory::Memory;
pub use request::Request;
pub use response::Response;

use crate::budget::Budget;
use crate::poly::Algebra;
use crate::query;
use request::Call;

type Result<T> = core::result::Result<T, Failure>;

pub fn answer(request: &Request, memory: &mut Memory, budget: Budget) -> Result<Response> {
    let algebra = &Algebra::new(budget);
    match request.call {
        Call::Qe => calls::eliminate(request, algebra),
        Call::Simplify => calls::simplify(request, algebra),
        Call::Decide => calls::decide(request, algebra),
        Call::FindInstance => calls::find_instance(request, algebra),
        Call::Equivalent => calls::equivalent(request, algebra),
        Call::Minimize => calls::optimize(request, query::minimize, algebra),
        Call::Maximize => calls::optimize(request, query::maximize, algebra),
        Call::Intervals => calls::intervals(request, algebra),
        Call::Region => region::region(request, memory, algebra),
        Call::Parse => Ok(Response::Formula(request.tree()?.into())),
        Call::Format => calls::format(request, algebra),
    }
}
