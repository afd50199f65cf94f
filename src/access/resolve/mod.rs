//! Finds the place that a person means by a text, with the document's help.
//!
//! `reading.rs` follows the text through what exists. `rest.rs` reads what is left of the text,
//! which names something new. `resolver.rs` joins the two. If it refuses the text, `meaning.rs`
//! guesses what was meant, and `advice.rs` puts that guess into words. The public items are in
//! `resolve_key.rs` and `checked_key.rs`.

mod advice;
mod checked_key;
mod meaning;
mod reading;
mod resolve_key;
mod resolver;
mod rest;

pub use checked_key::CheckedKey;
pub use resolve_key::{resolve_key, resolve_key_strict};

pub(crate) use resolver::ResolveMode;
