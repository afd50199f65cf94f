//! The matcher. It compiles the steps of patterns into a trie, and follows that trie down a
//! document.
//!
//! The patterns `users[*].id` and `**.pin` compile to this [`Trie`], in which `!` marks the end of
//! a pattern:
//!
//! ```text
//! 0 ─┬─ users ─ 1 ── * ─── 3 ── id ── 5!
//!    └─ ** ──── 2 ── pin ─ 4!
//! ```
//!
//! The trie runs as a nondeterministic automaton, in which each node is a state. Each value of a
//! document has a *set of states*: the nodes whose steps match the path to that value. A child's
//! set is computed from its parent's set and from its own name or index.
//!
//! A `**` is a *loop*. It can match no level at all, so it is entered together with the state
//! before it. It can also match any number of levels, so every child inherits it. For
//! `{"users": [{"id": 7, "pin": 1}], "v": 2}`:
//!
//! | Value | Inherits | Steps to | Its set | A match? |
//! |---|---|---|---|---|
//! | the root | | 0, and so 2 | 0, 2 | |
//! | `users` | 2 | 1 | 2, 1 | |
//! | `users[0]` | 2 | 3 | 2, 3 | |
//! | `users[0].id` | 2 | 5! | 2 | yes |
//! | `users[0].pin` | 2 | 4! | 2 | yes |
//! | `v` | 2 | | 2 | |
//!
//! No step follows the states 4 and 5, so they only mark the value as a match, and are not stored.
//! If a value's set is empty, nothing inside that value can match, and its children are skipped. No
//! value is visited twice.
//!
//! Most children are like `v`. No step matches them, so they get the *default* set, which holds
//! just the inherited loops. The default set is therefore computed once for each container. So is a
//! *prefilter*, which recognises most such children cheaply. Together these are the container's
//! [`Transitions`].
//!
//! `states.rs` computes the sets, and all matching in the crate goes through it. [`Search`] uses it
//! to find the matches of a document that is only read.

mod globs;
mod prefilter;
mod search;
mod stamps;
mod states;
mod trie;

pub(crate) use search::Search;
pub(crate) use states::{StateSet, States, Transitions};
pub(crate) use trie::{Shared, Trie};
