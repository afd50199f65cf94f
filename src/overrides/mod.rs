//! Changes a config by arguments and environment variables.
//!
//! `argument.rs` and `variables.rs` make `Override`s, and `batch.rs` applies them. For each one,
//! `ambiguity.rs` checks an argument against the document, `variable_key.rs` turns a variable's name into a key, `typing.rs` turns the text into a value,
//! and `undo.rs` records how to take the write back if a later one fails.

mod ambiguity;
mod apply;
mod argument;
mod assignment;
mod batch;
mod cursor;
mod defaults;
mod order;
mod spellings;
mod typing;
mod undo;
mod variable_key;
mod variables;
mod words;

pub use apply::{apply_overrides, apply_overrides_typed_by};
pub use assignment::Override;
pub use variables::Variables;
