//! Reading and changing one place.

pub(crate) mod container;
mod create;
mod descend;
mod explain;
mod prune;
mod read;
mod rename;
mod scope;
mod stop;
mod trace;
mod write;

pub use create::{MAX_DEPTH, MAX_PADDING};
pub use prune::delete_and_prune;
pub use read::{fetch, fetch_or, fetch_or_else, get, get_mut, has_key};
pub use rename::rename;
pub use write::{delete, force_set, get_or_insert_with, insert, replace, set};

pub(crate) use create::{Padding, Survey};
pub(crate) use explain::{name_of, type_of};
pub(crate) use scope::Scope;
pub(crate) use stop::Action;
pub(crate) use trace::follow;
