//! Finds the places of a document that patterns match, visiting each at most once.

use core::mem;

use serde_json::Value;

use super::states::{StateSet, States, Transitions};
use super::trie::Trie;
use crate::node::{ChildId, ValueRef, has_children};
use crate::pattern::syntax::{Child, Step};
use crate::tree::{Children, Descent};

/// A search in progress. It does not hold its trie, so that an iterator can own both. Every call
/// must be given the same trie.
#[derive(Clone)]
pub(crate) struct Search<'a> {
    /// The way down to the current value. For each container on that way, it keeps the transitions
    /// to the container's children, and the container's length if it is an array.
    pub(crate) descent: Descent<'a, (Transitions, usize)>,
    pub(crate) states: States,
    /// The latest match or the root, if its children are still to be searched.
    latest: Option<(&'a Value, StateSet)>,
    /// Whether the root is a match that has not been returned yet.
    root_matched: bool,
}

impl<'a> Search<'a> {
    pub(crate) fn new(trie: &Trie, root: &'a Value) -> Self {
        let mut states = States::default();
        let set = states.begin(trie);
        Self {
            root_matched: set.matched(),
            ..Self::below(root, states, set)
        }
    }

    /// Searches inside a value whose set is known.
    pub(crate) fn below(root: &'a Value, states: States, set: StateSet) -> Self {
        Self {
            descent: Descent::below_root(),
            states,
            latest: Some((root, set)),
            root_matched: false,
        }
    }

    /// Passes over the matches inside the latest one.
    pub(crate) fn skip_children(&mut self) {
        self.latest = None;
    }

    #[inline]
    pub(crate) fn next(&mut self, trie: &Trie) -> Option<&'a Value> {
        // For speed: if every element of this array is a match, as under `v[*]`, the next one is
        // the result.
        let next_element = self
            .descent
            .next_element_if(|(from, _)| from.matches_all_and_no_deeper());
        next_element.or_else(|| self.search(trie))
    }

    fn search(&mut self, trie: &Trie) -> Option<&'a Value> {
        if let Some((value, set)) = self.latest {
            if mem::take(&mut self.root_matched) {
                return Some(value);
            }
            self.latest = None;
            self.enter(trie, value, set);
        }
        loop {
            let states = &mut self.states;
            let (value, set) = self.descent.next_by(|pending, &(ref from, len)| {
                let (child_id, value) = next_candidate(pending, from, len)?;
                let child = match child_id {
                    ChildId::Member(name) => Child::Member(name),
                    ChildId::Element(at) => Child::Element { at, len },
                };
                Some((child_id, (value, states.advance(trie, from, child))))
            })?;
            if set.matched() {
                if set.may_match_below() {
                    self.latest = Some((value, set));
                }
                return Some(value);
            }
            if set.may_match_below() {
                self.enter(trie, value, set);
            }
        }
    }

    /// Makes the children of `value` the next values to search. Those that cannot hold a match are
    /// left out.
    #[inline(always)]
    fn enter(&mut self, trie: &Trie, value: &'a Value, set: StateSet) {
        if let Some((step, next)) = self.states.only_step(trie, set) {
            if let Some(children) = matching_children(trie, step, value) {
                let from = Transitions::constant(next);
                return self.descent.enter_with(children, (from, 0));
            }
        }
        match value {
            Value::Array(array) => {
                let from = self.states.elements(trie, set, Some(array.len()));
                let children = Children::within(array, from.span(array.len()));
                self.descent.enter_with(children, (from, array.len()));
            }
            Value::Object(object) => {
                let from = self.states.members(trie, set);
                self.descent
                    .enter_with(Children::Members(object.iter()), (from, 0));
            }
            _ => {}
        }
    }
}

/// The next child that may be a match or hold one. Most children are leaves that the prefilter
/// rejects, and this tight loop skips them.
#[inline]
fn next_candidate<'a>(
    pending: &mut Children<'a>,
    from: &Transitions,
    len: usize,
) -> Option<(ChildId<'a>, &'a Value)> {
    match pending {
        Children::Members(members) => loop {
            let (name, member) = members.next()?;
            if has_children(member) || from.may_match(Child::Member(name)) {
                return Some((ChildId::Member(name), member));
            }
        },
        Children::Elements(elements) => loop {
            let (at, element) = elements.next()?;
            if from.may_match(Child::Element { at, len }) || has_children(element) {
                return Some((ChildId::Element(at), element));
            }
        },
        Children::AtMostOne(child) => child.take(),
    }
}

/// The children that `step` matches, if they can be found without testing each child.
#[inline(always)]
fn matching_children<'a>(trie: &Trie, step: &Step, parent: &'a Value) -> Option<Children<'a>> {
    match (step, parent) {
        (Step::AnyChild, _) => Some(Children::of(parent)),
        (_, Value::Array(array)) => Some(Children::within(array, step.elements(array.len()))),
        (Step::Exact(segment), _) if !trie.ignores_case => Some(Children::AtMostOne(
            ValueRef::from(parent).child_inlined(segment),
        )),
        _ => None,
    }
}
