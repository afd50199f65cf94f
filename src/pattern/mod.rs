//! Patterns, which are keys with wildcards, and the operations on their matches.
//!
//! `syntax/` parses a pattern into steps, and `engine/` matches those steps. `select.rs` and
//! `pick.rs` read the matches, and `edit/` changes them.

mod as_pattern;
mod edit;
pub(crate) mod engine;
mod lone;
mod pick;
mod select;
mod set;
pub(crate) mod syntax;

pub use as_pattern::AsPattern;
pub use edit::{delete_all, delete_where, set_all, update_all};
pub use lone::Pattern;
pub use pick::pick;
pub use select::{Select, SelectWithKeys, select, select_with_keys};
pub use set::PatternSet;

pub(crate) use pick::ValueKind;
