//! Finds the place that a person means by a text, with the document's help.
//!
//! `reading.rs` follows the text through what exists. `rest.rs` reads what is left of the text,
//! which names something new. `resolve_key.rs` joins the two.

mod reading;
mod resolve_key;
mod rest;

pub use resolve_key::resolve_key;
