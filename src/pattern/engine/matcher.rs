//! Finds the places of a document that patterns match, visiting each at most once.

use core::mem;

use serde_json::Value;

use super::states::{Gate, Progress, States};
use super::trie::Trie;
use crate::node::{Slot, child};
use crate::pattern::syntax::{Child, Step};
use crate::tree::{Children, Descent, has_children};

/// A search under way. Every call must be given the trie that it began with.
#[derive(Clone)]
pub(crate) struct Matcher<'a> {
    /// Each level notes its gate, and its length if it is an array.
    pub(crate) descent: Descent<'a, (Gate, usize)>,
    pub(crate) states: States,
    /// The value whose children come next, unless the caller [skips](Self::skip_children) them.
    latest: Option<(&'a Value, Progress)>,
    root_matched: bool,
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(trie: &Trie, root: &'a Value) -> Self {
        let mut states = States::default();
        let progress = states.begin(trie);
        Self::resume(root, states, progress)
    }

    /// Searches a value at which the patterns have already made this progress.
    pub(crate) fn resume(root: &'a Value, states: States, progress: Progress) -> Self {
        Self {
            descent: Descent::below_root(),
            states,
            latest: Some((root, progress)),
            root_matched: progress.matched(),
        }
    }

    /// Passes over the matches inside the latest one.
    pub(crate) fn skip_children(&mut self) {
        self.latest = None;
    }

    #[inline]
    pub(crate) fn next(&mut self, trie: &Trie) -> Option<&'a Value> {
        // A run of matches in an array needs no search.
        let next_element = self.descent.next_element_if(|(gate, _)| gate.is_last());
        next_element.or_else(|| self.search(trie))
    }

    fn search(&mut self, trie: &Trie) -> Option<&'a Value> {
        if let Some((value, progress)) = self.latest {
            if mem::take(&mut self.root_matched) {
                return Some(value);
            }
            self.latest = None;
            self.enter(trie, value, progress);
        }
        loop {
            let states = &mut self.states;
            let (value, progress) = self.descent.find_map(
                #[inline(always)]
                |(gate, len), slot, value| {
                    // The value is not even fetched from memory.
                    if gate.is_last() {
                        return Some(Progress::LEAF_MATCH);
                    }
                    let child = match slot {
                        Slot::Member(name) => Child::Member(name),
                        Slot::Element(at) => Child::Element { at, len: *len },
                    };
                    if !has_children(value) {
                        return states
                            .matches(trie, gate, child)
                            .then_some(Progress::LEAF_MATCH);
                    }
                    let progress = states.advance(trie, gate, child);
                    (progress.matched() || progress.leads_on()).then_some(progress)
                },
            )?;
            if progress.matched() {
                if progress.leads_on() {
                    self.latest = Some((value, progress));
                }
                return Some(value);
            }
            self.enter(trie, value, progress);
        }
    }

    /// Goes on to those children of `value` that a pattern may lead to.
    #[inline(always)]
    fn enter(&mut self, trie: &Trie, value: &'a Value, progress: Progress) {
        if let Some(only) = self.states.only_way_on(trie, progress) {
            if let Some(children) = admitted(trie, &trie.nodes[only].step, value) {
                let gate = self.states.gate_to(trie, progress, only);
                return self.descent.enter_with(children, (gate, 0));
            }
        }
        let gate = self.states.gate(trie, progress);
        match value {
            Value::Array(array) => {
                let span = self.states.span(trie, progress, array.len());
                self.descent
                    .enter_with(Children::within(array, span), (gate, array.len()));
            }
            _ => self.descent.enter_with(Children::of(value), (gate, 0)),
        }
    }
}

/// The children that `step` admits, if they can be found without trying the others.
#[inline(always)]
fn admitted<'a>(trie: &Trie, step: &Step, parent: &'a Value) -> Option<Children<'a>> {
    match (step, parent) {
        (Step::AnyChild, _) => Some(Children::of(parent)),
        (_, Value::Array(array)) => Some(Children::within(array, step.elements(array.len()))),
        (Step::Exact(segment), _) if !trie.ignores_case => {
            Some(Children::AtMostOne(child(parent, segment)))
        }
        _ => None,
    }
}
