//! Keys with wildcards, and what is done with their matches.

mod as_pattern;
mod edit;
mod elements;
mod foreign;
mod glob;
mod lone;
mod matcher;
mod members;
mod parse;
mod pick;
mod seed;
mod select;
mod set;
mod sieve;
mod states;
mod step;
mod syntax;
mod trie;

pub use as_pattern::AsPattern;
pub use edit::{delete_all, update_all};
pub use lone::Pattern;
pub use pick::pick;
pub use select::{Select, SelectWithKeys, select, select_with_keys};
pub use set::PatternSet;
