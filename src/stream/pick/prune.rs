//! Taking out of a picked value what was kept only for a step that did not admit it after all.

use serde_json::Value;

use super::picked::Picked;
use crate::node::member::retain;
use crate::pattern::Kind;
use crate::pattern::engine::StateSet;
use crate::pattern::syntax::Child;
use crate::stream::tracker::Tracker;
use crate::tree::has_children;

/// Follows two sets down a value: the one that it was picked with, and the one that it should have
/// been. Where they come to agree, nothing is left to do, so nested arrays are not gone over again
/// for each level.
pub(super) struct Pruner<'t> {
    pub(super) actual: Tracker<'t>,
    assumed: Tracker<'t>,
}

impl<'t> Pruner<'t> {
    pub(super) fn new(actual: Tracker<'t>) -> Self {
        let assumed = Tracker::new(actual.trie);
        Self { actual, assumed }
    }

    /// Notes a set of `actual` as the one that a value was picked with.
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
            Picked::Emptied(Kind::of(&value))
        }
    }

    fn holds_match(&mut self, value: &mut Value, assumed: StateSet, actual: StateSet) -> bool {
        if actual.matched() || !actual.leads_on() {
            return actual.matched();
        }
        if (self.actual.states).is_same(actual, &self.assumed.states, assumed) {
            return has_children(value);
        }
        match value {
            Value::Object(object) => {
                let (was, is) = (self.assumed.members(assumed), self.actual.members(actual));
                retain(object, &mut |name, member| {
                    let assumed = self.assumed.advance(&was, Child::Member(name));
                    let actual = self.actual.advance(&is, Child::Member(name));
                    self.holds_match(member, assumed, actual)
                });
                !object.is_empty()
            }
            Value::Array(array) => {
                let (was, is) = (self.assumed.elements(assumed), self.actual.elements(actual));
                let (len, mut any) = (array.len(), false);
                for (at, element) in array.iter_mut().enumerate() {
                    let assumed = self.assumed.advance(&was, Child::Element { at, len });
                    let actual = self.actual.advance(&is, Child::Element { at, len });
                    if self.holds_match(element, assumed, actual) {
                        any = true
                    } else {
                        *element = Kind::of(element).empty()
                    }
                }
                any
            }
            _ => false,
        }
    }
}
