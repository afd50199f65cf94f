//! Putting a failure into words. None of this runs unless an operation has failed.
//!
//! `trace.rs` finds where the key failed, and `message.rs` says what is there. `hint.rs` adds a
//! guess at what was meant, for which `respell.rs` looks for a key that works. `mistake.rs` has
//! the errors for a string key that `doubt.rs` has refused.

mod hint;
mod members;
mod message;
mod mistake;
mod nouns;
mod respell;
mod trace;

pub(crate) use nouns::{name_of, type_of};
