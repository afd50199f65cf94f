//! Where the patterns stand in one read.

use alloc::string::String;
use core::iter;

use serde_core::de::value::MapDeserializer;
use serde_core::de::{Deserialize, Error};
use serde_json::Value;

use crate::access::MAX_DEPTH;
use crate::node::member::SERDE_JSON_PRIVATE;
use crate::pattern::engine::{StateSet, States, Transitions, Trie};
use crate::pattern::syntax::Child;

pub(super) struct Tracker<'t> {
    pub(super) trie: &'t Trie,
    pub(super) states: States,
    /// The latest name of which `is_disguise` was true.
    disguise: Option<String>,
}

impl<'t> Tracker<'t> {
    pub(super) fn new(trie: &'t Trie) -> Self {
        Self {
            trie,
            states: States::default(),
            disguise: None,
        }
    }

    pub(super) fn begin(&mut self) -> StateSet {
        self.states.begin(self.trie)
    }

    /// All that lies inside a match counts as a match too.
    #[inline]
    pub(super) fn members(&mut self, object: StateSet) -> Transitions {
        if object.matched() {
            Transitions::constant(object)
        } else {
            self.states.members(self.trie, object)
        }
    }

    /// Like [`members`](Self::members), for an array of unknown length.
    #[inline]
    pub(super) fn elements(&mut self, array: StateSet) -> Transitions {
        if array.matched() {
            Transitions::constant(array)
        } else {
            self.states.elements(self.trie, array, None)
        }
    }

    #[inline]
    pub(super) fn advance(&mut self, from: &Transitions, child: Child<'_>) -> StateSet {
        self.states.advance(self.trie, from, child)
    }

    /// The farthest that a step counts from the end of an array that is no match.
    #[inline]
    pub(super) fn lookback(&self, array: StateSet) -> usize {
        if array.matched() {
            0
        } else {
            self.states.lookback(self.trie, array)
        }
    }

    /// Whether a map that starts with this name stands for another value, as a number does under
    /// `arbitrary_precision`. That depends on `serde_json`'s features, so it is asked.
    #[inline]
    pub(super) fn is_disguise(&mut self, name: &str) -> bool {
        name.starts_with(SERDE_JSON_PRIVATE) && self.ask_serde_json(name)
    }

    #[cold]
    fn ask_serde_json(&mut self, name: &str) -> bool {
        if self.disguise.as_deref() != Some(name) {
            match unmask::<serde_json::Error>(name, "0") {
                Ok(Value::Object(_)) => return false,
                _ => self.disguise = Some(name.into()),
            }
        }
        true
    }
}

/// The value that `serde_json` makes of a map with this one member.
pub(super) fn unmask<E: Error>(name: &str, text: &str) -> Result<Value, E> {
    Value::deserialize(MapDeserializer::new(iter::once((name, text))))
}

#[inline]
pub(super) fn deeper<E: Error>(depth: usize) -> Result<usize, E> {
    if depth < MAX_DEPTH {
        Ok(depth + 1)
    } else {
        Err(E::custom("recursion limit exceeded"))
    }
}
