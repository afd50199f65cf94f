//! Changes the places that a pattern matches.
//!
//! There are two walks, over the same matcher. `editor.rs` recurses, and edits each match as it
//! finds it. Below a fixed depth it hands over to `deep.rs`, which does not recurse, so that no
//! document is too deep. `deep.rs` could do the whole job, but it must copy the name of each match
//! and find each match twice. That makes the benchmarks three to ten times slower.

mod deep;
mod editor;
mod remove;
mod set_all;
mod write;

pub use set_all::set_all;
pub use write::{delete_all, delete_where, update_all};
