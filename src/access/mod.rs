//! Reading and changing one place.
//!
//! `get(&doc, "a.b[1]")` goes through five calls:
//!
//! 1. `Scope::look_up`, in `read.rs`, picks the loop for the type of the key. `get` and `Scope::get`
//!    only forward to it.
//! 2. `descend_text`, in `descend.rs`, is the loop for a string. For each segment it makes the
//!    calls below.
//! 3. `Parser::next_plain_name` or `next_short_index`, in `key/parse.rs`, reads the segment.
//! 4. `ValueRef::child_inlined`, in `node/step.rs`, decides what the segment means for the value.
//! 5. `member::get`, in `node/member.rs`, finds a name in an object.
//!
//! `read.rs` and `write.rs` hold the public functions. A write that must create parents goes
//! through `create.rs`, which checks the whole key before it changes anything. If a string key
//! finds nothing, `doubt.rs` asks whether that key is a mistake. An operation that fails only notes why (`failure.rs`), and `explain/` then works out the message. `resolve/`
//! finds the key that a person means by a text.
//!
//! For the plainest statement of what reads and writes do, see `tests/laws/model.rs`. It has the
//! same rules with no thought for speed, and the tests compare this code with it.

pub(crate) mod container;
mod create;
mod descend;
mod doubt;
mod explain;
mod failure;
mod follow;
mod prune;
mod read;
mod rename;
mod resolve;
mod scope;
mod write;

pub use create::{MAX_DEPTH, MAX_PADDING};
pub use prune::delete_and_prune;
pub use read::{fetch, fetch_or, fetch_or_else, get, get_mut, has_key, try_get};
pub use rename::rename;
pub use resolve::{CheckedKey, resolve_key, resolve_key_strict};
pub use write::{delete, force_set, get_or_insert_with, insert, replace, set};

pub(crate) use create::{Padding, Plan, Survey};
pub(crate) use doubt::{Doubt, doubt_about_write};
pub(crate) use explain::{name_of, type_of};
pub(crate) use failure::{Action, Failure};
pub(crate) use follow::follow;
pub(crate) use resolve::ResolveMode;
pub(crate) use scope::Scope;
