//! The wire format, and the one place that knows it: a [`Request`] in, a [`Response`] or a [`Failure`] out.
//!
//! The types are plain serde data, which `pkg-template/src/types.ts` mirrors. `pkg-template/src/calls.ts` builds
//! the requests, and has checked the types of the options already.

mod failure;
mod request;
mod response;

pub use failure::Failure;
pub use request::Request;
pub use response::Response;

use crate::budget::Budget;
use crate::syntax;
use request::Call;

pub fn answer(request: &Request, budget: Budget) -> Result<Response, Failure> {
    match request.call {
        Call::Parse => Ok(Response::Formula(request.tree()?.into())),
        Call::Format => {
            let notation = request.options.syntax.ok_or_else(|| Failure::malformed("format needs a syntax"))?;
            let text = syntax::format(&request.tree()?, notation, &budget).map_err(|error| request.blame(error))?;
            Ok(Response::Text(text))
        }
    }
}
