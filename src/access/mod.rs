//! Reading and changing one place.
//!
//! `read.rs` and `write.rs` hold the public functions. A write that must create parents goes
//! through `create.rs`, which checks the whole key before it changes anything. An operation that
//! fails only notes why (`failure.rs`), and `explain/` then works out the message.

pub(crate) mod container;
mod create;
mod descend;
mod explain;
mod failure;
mod prune;
mod read;
mod rename;
mod scope;
mod trace;
mod write;

pub use create::{MAX_DEPTH, MAX_PADDING};
pub use prune::delete_and_prune;
pub use read::{fetch, fetch_or, fetch_or_else, get, get_mut, has_key};
pub use rename::rename;
pub use write::{delete, force_set, get_or_insert_with, insert, replace, set};

pub(crate) use create::{Padding, Survey};
pub(crate) use explain::{name_of, type_of};
pub(crate) use failure::Action;
pub(crate) use scope::Scope;
pub(crate) use trace::follow;
