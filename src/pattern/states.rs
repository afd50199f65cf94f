//! The one rule for how patterns advance from a value to its child, in a document or in text.
//!
//! Each value on the way down carries all the states that can reach it, so nothing is tried twice.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use super::step::Child;
use super::trie::{Node, ROOT, State, Trie};
use crate::access::lower_case;

/// The states of each value from the root to the current one, one run after another.
#[derive(Clone, Default)]
pub(super) struct States {
    stack: Vec<State>,
    /// Room for a lower-cased name.
    lowered: String,
}

/// Where the patterns stand at one value.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    /// Whether a pattern ends at the value.
    pub(super) matched: bool,
    /// The part of the stack with the states that may lead further.
    start: usize,
    end: usize,
}

impl Progress {
    #[inline(always)]
    fn none_at(start: usize) -> Self {
        Self {
            matched: false,
            start,
            end: start,
        }
    }

    /// Whether a pattern may match something below the value.
    #[inline(always)]
    pub(super) fn leads_on(self) -> bool {
        self.start < self.end
    }

    /// Whether the value is a match or may hold one.
    #[inline(always)]
    pub(super) fn is_wanted(self) -> bool {
        self.matched || self.leads_on()
    }
}

impl States {
    pub(super) fn begin(&mut self, trie: &Trie) -> Progress {
        self.only(trie, Progress::none_at(0), ROOT)
    }

    /// The progress of a child of `parent` that reaches just this state.
    #[inline(always)]
    pub(super) fn only(&mut self, trie: &Trie, parent: Progress, state: State) -> Progress {
        self.stack.truncate(parent.end);
        let mut progress = Progress::none_at(parent.end);
        progress.matched = reach(trie, state, &mut |state| self.stack.push(state));
        progress.end = self.stack.len();
        progress
    }

    /// The progress of a child of `parent`. It ends that of the child's earlier siblings.
    #[inline(always)]
    pub(super) fn advance(&mut self, trie: &Trie, parent: Progress, child: Child<'_>) -> Progress {
        let child = as_compared(trie, child, &mut self.lowered);
        self.stack.truncate(parent.end);
        let mut progress = Progress::none_at(parent.end);
        let mut entered_loop = false;
        for at in parent.start..parent.end {
            let state = self.stack[at];
            let node = &trie.nodes[state];
            if node.loops() {
                self.stack.push(state);
                progress.matched |= node.accepts;
            }
            each_successor(trie, node, child, |next| {
                entered_loop |= trie.nodes[next].any_depth.is_some();
                progress.matched |= reach(trie, next, &mut |state| self.stack.push(state));
            });
        }
        if entered_loop {
            self.drop_superseded(trie, parent.end);
        }
        progress.end = self.stack.len();
        progress
    }

    /// Whether a child of `parent` is a match, which is all that counts if it has no children.
    #[inline(always)]
    pub(super) fn matches(&mut self, trie: &Trie, parent: Progress, child: Child<'_>) -> bool {
        let child = as_compared(trie, child, &mut self.lowered);
        let mut matched = false;
        for &state in &self.stack[parent.start..parent.end] {
            let node = &trie.nodes[state];
            matched |= node.loops() && node.accepts;
            each_successor(trie, node, child, |next| {
                matched |= reach(trie, next, &mut drop)
            });
        }
        matched
    }

    /// Whatever an earlier state of a strand could still match passes through its `**` too. This
    /// also leaves one of a `**` that was both inherited and reached anew.
    fn drop_superseded(&mut self, trie: &Trie, start: usize) {
        let run = &mut self.stack[start..];
        run.sort_unstable_by_key(|&state| (trie.nodes[state].strand, Reverse(state)));
        let (mut kept, mut closed_strand) = (0, None);
        for at in 0..run.len() {
            let node = &trie.nodes[run[at]];
            if closed_strand != Some(node.strand) {
                closed_strand = node.loops().then_some(node.strand);
                run[kept] = run[at];
                kept += 1;
            }
        }
        self.stack.truncate(start + kept);
    }

    /// The states that may lead on from a value.
    #[inline(always)]
    pub(super) fn of(&self, progress: Progress) -> &[State] {
        &self.stack[progress.start..progress.end]
    }

    /// A range of an array that holds every element that a pattern may lead to.
    pub(super) fn span(&self, trie: &Trie, array: Progress, len: usize) -> Range<usize> {
        let nodes = || self.of(array).iter().map(|&state| &trie.nodes[state]);
        if nodes().any(Node::loops) {
            return 0..len;
        }
        let children = nodes().flat_map(|node| &trie.nodes[node.for_elements.clone()]);
        let ranges = children.map(|child| child.step.elements(len));
        let hull = |a: Range<usize>, b: Range<usize>| a.start.min(b.start)..a.end.max(b.end);
        let span = ranges.filter(|range| !range.is_empty()).reduce(hull);
        span.unwrap_or_default()
    }

    /// The farthest that a pattern counts from this array's end, or `None` if none enters it.
    pub(super) fn lookback(&self, trie: &Trie, array: Progress) -> Option<usize> {
        let nodes = self.of(array).iter().map(|&state| &trie.nodes[state]);
        let entering = nodes.filter(|node| node.loops() || !node.for_elements.is_empty());
        entering.map(|node| node.lookback).max()
    }
}

/// Calls `found` with each child of `node` whose step admits `child`.
#[inline(always)]
fn each_successor(trie: &Trie, node: &Node, child: Child<'_>, mut found: impl FnMut(State)) {
    let candidates = match child {
        Child::Member(name) => {
            if let Some(next) = trie.named(node, name) {
                found(next);
            }
            node.others.clone()
        }
        _ => node.for_elements.clone(),
    };
    for next in candidates {
        if trie.nodes[next].step.admits(child) {
            found(next);
        }
    }
}

/// Enters `state`, and the `**` after it, which may match no level at all. It calls `keep` with
/// those that may lead further, and gives whether a pattern ends.
#[inline(always)]
fn reach(trie: &Trie, state: State, keep: &mut impl FnMut(State)) -> bool {
    let node = &trie.nodes[state];
    if !node.children().is_empty() {
        keep(state);
    }
    let Some(any_depth) = node.any_depth else {
        return node.accepts;
    };
    keep(any_depth);
    node.accepts || trie.nodes[any_depth].accepts
}

#[inline(always)]
fn as_compared<'a>(trie: &Trie, child: Child<'a>, room: &'a mut String) -> Child<'a> {
    match child {
        Child::Member(name) if trie.ignores_case => Child::Member(lowered(name, room)),
        _ => child,
    }
}

fn lowered<'a>(name: &'a str, room: &'a mut String) -> &'a str {
    let may_change = |byte: u8| byte.is_ascii_uppercase() || !byte.is_ascii();
    if !name.bytes().any(may_change) {
        return name;
    }
    room.clear();
    room.extend(lower_case(name));
    room
}
