//! Visiting and changing many places. Nothing here recurses.

mod as_pattern;
mod children;
mod copy;
mod cursor;
mod descent;
mod edit;
mod flatten;
mod matcher;
mod merge;
mod pattern;
mod select;
mod unflatten;
mod walk;

pub use as_pattern::AsPattern;
pub use edit::{delete_all, update_all};
pub use flatten::{Flattener, flatten, keys};
pub use pattern::Pattern;
pub use select::{Select, SelectWithKeys, select, select_with_keys};
pub use unflatten::unflatten;
pub use walk::{leaves, walk};

pub(crate) use children::Children;
