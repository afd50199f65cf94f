//! What picking and scanning both keep while they read one text.
//!
//! A [`Tracker`] knows how far the patterns have matched. It also tells a real object from a
//! look-alike: under `arbitrary_precision`, `serde_json` hands the number `1.5` to a visitor as the
//! map `{"$serde_json::private::Number": "1.5"}`. This file calls such a name a *marker*.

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
    /// The latest name that turned out to be a private marker, so that `serde_json` is not asked
    /// about it again.
    known_marker: Option<String>,
}

impl<'t> Tracker<'t> {
    pub(super) fn new(trie: &'t Trie) -> Self {
        Self {
            trie,
            states: States::default(),
            known_marker: None,
        }
    }

    pub(super) fn begin(&mut self) -> StateSet {
        self.states.begin(self.trie)
    }

    /// The transitions to an object's members. A match is built whole, so everything inside a match
    /// counts as a match too.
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

    /// How far from the end of this array any step counts. Inside a match that does not matter, so
    /// it is 0.
    #[inline]
    pub(super) fn lookback(&self, array: StateSet) -> usize {
        if array.matched() {
            0
        } else {
            self.states.lookback(self.trie, array)
        }
    }

    /// Whether a map whose first member has this name is not an object at all. Under
    /// `arbitrary_precision`, `serde_json` hands a number to a visitor as a map with one specially
    /// named member, and `raw_value` has a similar name. dottie cannot see which of those features
    /// are on, so it tries the name out.
    #[inline]
    pub(super) fn is_private_marker(&mut self, name: &str) -> bool {
        name.starts_with(SERDE_JSON_PRIVATE) && self.ask_serde_json(name)
    }

    #[cold]
    fn ask_serde_json(&mut self, name: &str) -> bool {
        if self.known_marker.as_deref() != Some(name) {
            match value_behind_marker::<serde_json::Error>(name, "0") {
                Ok(Value::Object(_)) => return false,
                _ => self.known_marker = Some(name.into()),
            }
        }
        true
    }
}

/// The value that `serde_json` makes of a map with this one member.
pub(super) fn value_behind_marker<E: Error>(name: &str, text: &str) -> Result<Value, E> {
    Value::deserialize(MapDeserializer::new(iter::once((name, text))))
}

/// The depth of a container's children, or an error if that is too deep.
#[inline]
pub(super) fn deeper<E: Error>(depth: usize) -> Result<usize, E> {
    if depth < MAX_DEPTH {
        Ok(depth + 1)
    } else {
        Err(E::custom("recursion limit exceeded"))
    }
}
