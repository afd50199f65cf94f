//! Removes from a picked element what was kept only in case it was near the end of its array.
//!
//! With the patterns `v[*].id` and `v[last].name`, any element may be the last, so both members are
//! picked from each. When another element follows, `name` is pruned from the earlier one.

use serde_json::Value;

use super::picked::Picked;
use crate::node::has_children;
use crate::pattern::ValueKind;
use crate::pattern::engine::StateSet;
use crate::pattern::syntax::Child;
use crate::stream::tracker::Tracker;

/// Walks a picked value with two sets of states: the one that was assumed when the value was
/// picked, and the one that it turned out to have. Where the two are equal nothing needs pruning,
/// so the walk stops. That keeps nested arrays from being walked again at each level.
pub(super) struct Pruner<'t> {
    pub(super) actual: Tracker<'t>,
    assumed: Tracker<'t>,
}

impl<'t> Pruner<'t> {
    pub(super) fn new(actual: Tracker<'t>) -> Self {
        let assumed = Tracker::new(actual.trie);
        Self { actual, assumed }
    }

    /// Copies a set from `actual` to `assumed`, as the set with which a value was picked.
    pub(super) fn assume(&mut self, set: StateSet) -> StateSet {
        self.assumed.states.copy_from(&self.actual.states, set)
    }

    pub(super) fn prune(
        &mut self,
        mut value: Value,
        assumed: StateSet,
        actual: StateSet,
    ) -> Picked {
        if self.holds_match(&mut value, assumed, actual) {
            Picked::Kept(value)
        } else {
            Picked::Emptied(ValueKind::of(&value))
        }
    }

    /// Prunes the value in place, and returns whether a match is left in it.
    fn holds_match(&mut self, value: &mut Value, assumed: StateSet, actual: StateSet) -> bool {
        if actual.matched() || !actual.may_match_below() {
            return actual.matched();
        }
        if self
            .actual
            .states
            .is_same(actual, &self.assumed.states, assumed)
        {
            return has_children(value);
        }
        match value {
            Value::Object(object) => {
                let (was, is) = (self.assumed.members(assumed), self.actual.members(actual));
                object.retain(|name, member| {
                    let assumed = self.assumed.advance(&was, Child::Member(name));
                    let actual = self.actual.advance(&is, Child::Member(name));
                    self.holds_match(member, assumed, actual)
                });
                !object.is_empty()
            }
            Value::Array(array) => {
                let (was, is) = (self.assumed.elements(assumed), self.actual.elements(actual));
                let len = array.len();
                let mut any = false;
                for (at, element) in array.iter_mut().enumerate() {
                    let assumed = self.assumed.advance(&was, Child::Element { at, len });
                    let actual = self.actual.advance(&is, Child::Element { at, len });
                    if self.holds_match(element, assumed, actual) {
                        any = true
                    } else {
                        *element = ValueKind::of(element).empty()
                    }
                }
                any
            }
            _ => false,
        }
    }
}
