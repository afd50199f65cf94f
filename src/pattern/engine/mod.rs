//! Steps to a trie, and how it advances.

mod matcher;
mod sieve;
mod states;
mod trie;

pub(crate) use matcher::Matcher;
pub(crate) use states::{Gate, Progress, States};
pub(crate) use trie::{Shared, Trie};
