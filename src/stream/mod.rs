//! Matches patterns while a deserializer reads, so that only the matches are built.
//!
//! `pick/` builds one `Value` of all the matches, and `scan/` hands each match to a closure. Both
//! read the members of an object through `names.rs`.
//!
//! Serde's visitors call each other recursively, so both count their depth, and stop at
//! `MAX_DEPTH`.

mod names;
mod pick;
mod scan;
mod text;
mod tracker;

pub use scan::Flow;
