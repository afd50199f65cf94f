//! The one rule for how patterns advance from a value to its child, in a document or in text.
//!
//! Each value on the way down carries all the states that can reach it, so nothing is tried twice.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use super::sieve::Sieve;
use super::trie::{Node, ROOT, State, Trie};
use crate::node::spelling::lower_case;
use crate::pattern::syntax::Child;

/// The states of each value from the root to the current one, one run after another.
#[derive(Clone, Default)]
pub(crate) struct States {
    stack: Vec<State>,
    /// Room for a lower-cased name.
    lowered: String,
}

/// Where the patterns stand at one value: whether one ends there, and the part of the stack with
/// the states that may lead further. It is two words, so that it travels in registers.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    start: usize,
    /// Twice the end, plus one for a match.
    packed: usize,
}

impl Progress {
    /// A match below which nothing can match.
    pub(crate) const LEAF_MATCH: Self = Self::new(0..0, true);

    #[inline(always)]
    const fn new(run: Range<usize>, matched: bool) -> Self {
        Self {
            start: run.start,
            packed: run.end * 2 + matched as usize,
        }
    }

    #[inline(always)]
    fn run(self) -> Range<usize> {
        self.start..self.packed / 2
    }

    #[inline(always)]
    pub(crate) fn matched(self) -> bool {
        self.packed % 2 == 1
    }

    /// Whether a pattern may match something below the value.
    #[inline(always)]
    pub(crate) fn leads_on(self) -> bool {
        !self.run().is_empty()
    }
}

/// What decides for the children of one value, worked out once for them all.
#[derive(Clone, Copy)]
pub(crate) struct Gate {
    parent: Progress,
    /// A child that passes is tried against each of the parent's states.
    sieve: Sieve,
    leaf_sieve: Sieve,
    /// The progress of any other child. Its run is the last that the children share.
    default: Progress,
}

impl Gate {
    /// The gate at which every child has the same progress.
    #[inline(always)]
    pub(crate) fn constant(default: Progress) -> Self {
        Self {
            parent: default,
            sieve: Sieve::CLOSED,
            leaf_sieve: Sieve::CLOSED,
            default,
        }
    }

    /// Whether every child is a match with none below it.
    #[inline(always)]
    pub(crate) fn is_last(&self) -> bool {
        self.default.matched() && !self.default.leads_on()
    }
}

impl States {
    pub(crate) fn begin(&mut self, trie: &Trie) -> Progress {
        self.gate_to(trie, Progress::new(0..0, false), ROOT).default
    }

    /// The state whose step is the only one that leads on from a value.
    #[inline(always)]
    pub(crate) fn only_way_on(&self, trie: &Trie, progress: Progress) -> Option<State> {
        let [state] = *self.of(progress) else {
            return None;
        };
        let node = &trie.nodes[state];
        (!node.loops() && node.children().len() == 1).then_some(node.children().start)
    }

    /// The gate for children that are known to reach just this state.
    #[inline(always)]
    pub(crate) fn gate_to(&mut self, trie: &Trie, parent: Progress, state: State) -> Gate {
        let start = parent.run().end;
        self.stack.truncate(start);
        let matched = reach(trie, state, &mut self.stack);
        Gate::constant(Progress::new(start..self.stack.len(), matched))
    }

    /// The gate for any child of `parent`. By default, a child inherits just the states of `**`s.
    #[inline(always)]
    pub(crate) fn gate(&mut self, trie: &Trie, parent: Progress) -> Gate {
        let mut gate = Gate::constant(parent);
        let (mut matched, mut all_loop) = (false, true);
        for &state in self.of(parent) {
            let node = &trie.nodes[state];
            gate.sieve |= node.sieve;
            gate.leaf_sieve |= node.leaf_sieve;
            matched |= node.loops() && node.accepts;
            all_loop &= node.loops();
        }
        let inherited = if all_loop {
            parent.run()
        } else {
            self.copy_loops(trie, parent)
        };
        gate.default = Progress::new(inherited, matched);
        gate
    }

    fn copy_loops(&mut self, trie: &Trie, parent: Progress) -> Range<usize> {
        self.stack.truncate(parent.run().end);
        for at in parent.run() {
            let state = self.stack[at];
            if trie.nodes[state].loops() {
                self.stack.push(state);
            }
        }
        parent.run().end..self.stack.len()
    }

    /// The progress of a child. It ends that of the child's earlier siblings.
    #[inline(always)]
    pub(crate) fn advance(&mut self, trie: &Trie, gate: &Gate, child: Child<'_>) -> Progress {
        match gate.sieve.passes(child) {
            true => self.try_each(trie, gate, &child),
            false => gate.default,
        }
    }

    /// Whether a child is a match, which is all that counts if it has no children.
    #[inline(always)]
    pub(crate) fn matches(&mut self, trie: &Trie, gate: &Gate, child: Child<'_>) -> bool {
        gate.default.matched()
            || gate.leaf_sieve.passes(child) && self.try_each(trie, gate, &child).matched()
    }

    fn try_each(&mut self, trie: &Trie, gate: &Gate, child: &Child<'_>) -> Progress {
        let child = as_compared(trie, *child, &mut self.lowered);
        // What is reached goes on top of what is inherited, and the two form one run.
        let inherited = gate.default.run();
        self.stack.truncate(inherited.end);
        let (mut matched, mut entered_loop) = (gate.default.matched(), false);
        for at in gate.parent.run() {
            each_successor(trie, &trie.nodes[self.stack[at]], child, |next| {
                entered_loop |= trie.nodes[next].any_depth.is_some();
                matched |= reach(trie, next, &mut self.stack);
            });
        }
        let mut start = inherited.start;
        if entered_loop {
            // The siblings still need the inherited run as it is.
            self.stack.extend_from_within(inherited.clone());
            start = inherited.end;
            self.drop_superseded(trie, start);
        }
        Progress::new(start..self.stack.len(), matched)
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
    fn of(&self, progress: Progress) -> &[State] {
        &self.stack[progress.run()]
    }

    /// A range of an array that holds every element that a pattern may lead to.
    #[inline(always)]
    pub(crate) fn span(&self, trie: &Trie, array: Progress, len: usize) -> Range<usize> {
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
    pub(crate) fn lookback(&self, trie: &Trie, array: Progress) -> Option<usize> {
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

/// Enters `state`, and the `**` after it, which may match no level at all. It stacks
/// those that may lead further, and gives whether a pattern ends.
#[inline(always)]
fn reach(trie: &Trie, state: State, stack: &mut Vec<State>) -> bool {
    let node = &trie.nodes[state];
    if !node.children().is_empty() {
        stack.push(state);
    }
    let Some(any_depth) = node.any_depth else {
        return node.accepts;
    };
    stack.push(any_depth);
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
