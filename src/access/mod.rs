//! Reading and changing one place.

#[cfg(feature = "field-paths")]
mod blame;
mod coerce;
pub(crate) mod container;
mod create;
mod descend;
mod discard;
mod explain;
mod hint;
pub(crate) mod member;
mod name;
mod node;
mod prune;
mod read;
mod rename;
mod scope;
mod step;
mod stop;
pub(crate) mod text;
mod trace;
mod typed;
mod write;

pub use create::{MAX_DEPTH, MAX_PADDING};
pub use prune::delete_and_prune;
pub use read::{fetch, fetch_or, fetch_or_else, get, get_mut, has_key};
pub use rename::rename;
pub use typed::{fetch_as, fetch_coerced, get_as, get_coerced};
pub use write::{delete, get_or_insert_with, insert, replace, set};

pub(crate) use create::{Padding, Survey};
pub(crate) use discard::discard;
pub(crate) use explain::{name_of, type_of};
pub(crate) use name::compare_names;
pub(crate) use node::Node;
pub(crate) use scope::Scope;
pub(crate) use step::{Shape, Slot, child, child_mut, index_of, position, remove_child};
pub(crate) use stop::Action;
