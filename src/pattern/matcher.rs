//! Finds the places of a document that patterns match, visiting each at most once.

use serde_json::Value;

use super::states::{Progress, States};
use super::step::{Child, Step};
use super::trie::Trie;
use crate::access::{Slot, child};
use crate::tree::{Children, Descent, has_children};

/// A search under way. Every call must be given the trie that it began with.
#[derive(Clone)]
pub(super) struct Matcher<'a> {
    pub(super) descent: Descent<'a, Level>,
    pub(super) states: States,
    /// The value whose children come next, unless the caller [skips](Self::skip_children) them.
    latest: Option<(&'a Value, Progress)>,
    root_matched: bool,
}

/// How to get the progress of the children of one value.
#[derive(Clone, Copy)]
pub(super) enum Level {
    /// They were chosen by the one step that leads on, so all have this progress.
    Chosen(Progress),
    /// Each must be tried. This is the parent's progress, and its length if it is an array.
    Open(Progress, usize),
}

impl<'a> Matcher<'a> {
    pub(super) fn new(trie: &Trie, root: &'a Value) -> Self {
        let mut states = States::default();
        let progress = states.begin(trie);
        Self::resume(root, states, progress)
    }

    /// Searches a value at which the patterns have already made this progress.
    pub(super) fn resume(root: &'a Value, states: States, progress: Progress) -> Self {
        Self {
            descent: Descent::below_root(),
            states,
            latest: Some((root, progress)),
            root_matched: progress.matched,
        }
    }

    /// Passes over the matches inside the latest one.
    pub(super) fn skip_children(&mut self) {
        self.latest = None;
    }

    #[inline]
    pub(super) fn next(&mut self, trie: &Trie) -> Option<&'a Value> {
        if let Some((value, progress)) = self.latest {
            if core::mem::take(&mut self.root_matched) {
                return Some(value);
            }
            self.latest = None;
            self.enter(trie, value, progress);
        }
        loop {
            let states = &mut self.states;
            let (value, progress) = self.descent.find_map(|level, slot, value| {
                let (parent, len) = match level {
                    Level::Chosen(progress) => return Some(progress),
                    Level::Open(parent, len) => (parent, len),
                };
                let child = match slot {
                    Slot::Member(name) => Child::Member(name),
                    Slot::Element(at) => Child::Element { at, len },
                };
                // Most values have no children, and then their states need not be noted.
                if !has_children(value) && !states.matches(trie, parent, child) {
                    return None;
                }
                Some(states.advance(trie, parent, child)).filter(|progress| progress.is_wanted())
            })?;
            if progress.matched {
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
        if !has_children(value) {
            return;
        }
        if let [state] = *self.states.of(progress) {
            let node = &trie.nodes[state];
            if let (false, [only]) = (node.loops(), &trie.nodes[node.children()]) {
                if let Some(children) = admitted(trie, &only.step, value) {
                    let next = self.states.only(trie, progress, node.children().start);
                    return self.descent.enter_with(children, Level::Chosen(next));
                }
            }
        }
        let (children, len) = match value {
            Value::Array(array) => {
                let span = self.states.span(trie, progress, array.len());
                (Children::within(array, span), array.len())
            }
            _ => (Children::of(value), 0),
        };
        self.descent
            .enter_with(children, Level::Open(progress, len));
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
