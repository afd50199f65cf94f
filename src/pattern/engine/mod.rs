//! The matcher: steps to a trie, and how it advances.
//!
//! The patterns `users[*].id` and `**.pin` compile to this [`Trie`], in which `!` marks the end of a
//! pattern:
//!
//! ```text
//! 0 ─┬─ users ─ 1 ── * ─── 3 ── id ── 5!
//!    └─ ** ──── 2 ── pin ─ 4!
//! ```
//!
//! It runs as a nondeterministic automaton. Each node is a state, and each value of a document has
//! the *set of states* that the way down to it can reach. A child's set follows from its parent's
//! set and its own name or index. A `**` is a *loop*: it is entered along with the state before it,
//! and every child inherits it. For `{"users": [{"id": 7, "pin": 1}], "v": 2}`:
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
//! States 4 and 5 lead nowhere, so they set the flag for a match and are not stored. A value whose
//! set is empty is never entered, and no value is entered twice.
//!
//! Most children are like `v`: no step admits them, and they get the *default* set, which is just
//! the loops. So the default, and a *prefilter* that tells most such children at a glance, are
//! worked out once for each container, as its [`Transitions`].
//!
//! `states.rs` holds that rule, and everything that matches goes through it. [`Search`] applies it
//! to a document that is only read.

mod globs;
mod prefilter;
mod search;
mod states;
mod trie;

pub(crate) use search::Search;
pub(crate) use states::{StateSet, States, Transitions};
pub(crate) use trie::{Shared, Trie};
