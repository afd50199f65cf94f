//! Keys with wildcards, and what is done with their matches.

mod as_pattern;
mod edit;
mod lone;
mod matcher;
mod select;

pub use as_pattern::AsPattern;
pub use edit::{delete_all, update_all};
pub use lone::Pattern;
pub use select::{Select, SelectWithKeys, select, select_with_keys};
