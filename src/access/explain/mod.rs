//! Putting a failure into words. None of this runs unless an operation has failed.

mod hint;
mod message;

pub(crate) use message::{name_of, type_of};
