//! Masking secrets, with every doubt settled toward hiding them.
//!
//! `judge.rs`, `names.rs` and `embedded.rs` hold the rules. `in_place.rs` applies them to a document,
//! and `redacted.rs` while one is printed. Both recurse, since the rules bound the depth.

#[cfg(feature = "std")]
mod display;
mod embedded;
mod in_place;
#[cfg(feature = "std")]
mod indent;
mod judge;
mod names;
mod place;
mod redacted;
mod redactor;
mod repeats;
mod rules;

pub use redacted::Redacted;
pub use redactor::Redactor;
