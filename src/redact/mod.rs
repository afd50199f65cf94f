//! Masking secrets. When the redactor cannot search a value, it masks all of it.
//!
//! `judge.rs` decides what becomes of each value. It gets names from members (`nesting.rs`), from
//! name/value pairs (`pairs.rs`) and from the text of strings (`text/`), and asks the same matcher
//! (`matchers.rs`) about all of them, by way of `as_member.rs`. `embedded.rs` parses the JSON that
//! a string may hold, and `credentials/` knows the secrets that have no secret's name.
//! `vocabulary.rs` lists the words of a pair, the separators and the prefixes of strings.
//!
//! `in_place.rs` applies those decisions to a document, and `redacted.rs` applies them while a
//! document is printed. Both recurse, which is safe because the judge bounds the depth.

mod as_member;
mod common_names;
mod credentials;
mod embedded;
mod in_place;
mod judge;
mod matchers;
mod name_forms;
mod nesting;
mod pairs;
mod redacted;
mod redactor;
mod repeats;
mod rules;
mod sieve;
mod text;
mod vocabulary;

pub use redacted::Redacted;
pub use redactor::Redactor;
