//! The one rule for how patterns advance from a value to its child, in a document or in text.

use alloc::collections::BinaryHeap;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::prefilter::{NameFilter, hull};
use super::trie::{ARRAYS, Node, OBJECTS, ROOT, State, Trie};
use crate::node::spelling::push_lower_case;
use crate::pattern::syntax::{Child, Step};

/// The set of each value from the root to the current one, on one stack. Every call must be given
/// the trie that it began with.
#[derive(Clone, Default)]
pub(crate) struct States {
    stack: Vec<State>,
    /// Room for a lower-cased name.
    lowered: String,
    /// Room for the states that a child steps to.
    reached: Vec<State>,
    /// Room to sort a set.
    by_chain: BinaryHeap<(State, State)>,
}

/// The states of one value, as a range of the stack, and whether the value is a match. It holds
/// until the set of a later sibling is made. It is two words, so that it travels in registers.
#[derive(Clone, Copy)]
pub(crate) struct StateSet {
    start: usize,
    /// Twice the end, plus one for a match.
    packed: usize,
}

impl StateSet {
    /// A match with no states.
    pub(crate) const MATCH: Self = Self::new(0..0, true);

    #[inline]
    const fn new(range: Range<usize>, matched: bool) -> Self {
        Self {
            start: range.start,
            packed: range.end * 2 + matched as usize,
        }
    }

    #[inline]
    fn range(self) -> Range<usize> {
        self.start..self.packed / 2
    }

    #[inline]
    pub(crate) fn matched(self) -> bool {
        self.packed % 2 == 1
    }

    /// Whether a pattern may match something below the value.
    #[inline]
    pub(crate) fn leads_on(self) -> bool {
        !self.range().is_empty()
    }
}

/// What decides the sets of one container's children.
#[derive(Clone)]
pub(crate) struct Transitions {
    parent: StateSet,
    /// The prefilters. A child that passes is tried against each of the parent's states.
    names: NameFilter,
    positions: Range<usize>,
    /// The set of any other child. Nothing on the stack above it outlives one child.
    default: StateSet,
}

impl Transitions {
    /// Those that give every child the same set.
    #[inline]
    pub(crate) fn constant(default: StateSet) -> Self {
        Self {
            parent: default,
            names: NameFilter::default(),
            positions: 0..0,
            default,
        }
    }

    /// The set of a child that no step matches.
    #[inline]
    pub(crate) fn of_unmatched_child(&self) -> StateSet {
        self.default
    }

    /// Whether every child is a match with none below it.
    #[inline]
    pub(super) fn is_last(&self) -> bool {
        self.default.matched() && !self.default.leads_on()
    }

    /// False only for a child that is no match.
    #[inline]
    pub(crate) fn may_match(&self, child: Child<'_>) -> bool {
        self.default.matched() || self.passes(child)
    }

    #[inline]
    fn passes(&self, child: Child<'_>) -> bool {
        match child {
            Child::Member(name) => self.names.passes(name),
            Child::Element { at, .. } | Child::Arriving { at } => self.positions.contains(&at),
            Child::Named { .. } => true,
        }
    }

    /// A range that holds every element which a pattern may lead to, among `len`.
    #[inline]
    pub(crate) fn span(&self, len: usize) -> Range<usize> {
        if self.default.matched() || self.default.leads_on() {
            0..len
        } else {
            self.positions.start.min(len)..self.positions.end.min(len)
        }
    }
}

impl States {
    /// The set of the root.
    pub(crate) fn begin(&mut self, trie: &Trie) -> StateSet {
        self.only(trie, StateSet::new(0..0, false), ROOT)
    }

    /// The step that leads on from a value, if there is just one, and the set of each child that it
    /// admits. Such children can be looked up, where others must be tried.
    #[inline(always)]
    pub(crate) fn only_step<'t>(
        &mut self,
        trie: &'t Trie,
        parent: StateSet,
    ) -> Option<(&'t Step, StateSet)> {
        let [state] = self.stack[parent.range()] else {
            return None;
        };
        let next = trie.nodes[state].only_child?;
        Some((&trie.nodes[next].step, self.only(trie, parent, next)))
    }

    #[inline]
    fn only(&mut self, trie: &Trie, parent: StateSet, state: State) -> StateSet {
        let start = parent.range().end;
        self.stack.truncate(start);
        let matched = enter(trie, state, &mut self.stack);
        StateSet::new(start..self.stack.len(), matched)
    }

    /// The transitions to the members of an object.
    #[inline(always)]
    pub(crate) fn members(&mut self, trie: &Trie, object: StateSet) -> Transitions {
        self.transitions(trie, object, OBJECTS, |to, node| {
            to.names |= node.name_filter
        })
    }

    /// The transitions to the elements of an array, whose length is unknown while it is being read.
    #[inline(always)]
    pub(crate) fn elements(
        &mut self,
        trie: &Trie,
        array: StateSet,
        len: Option<usize>,
    ) -> Transitions {
        self.transitions(trie, array, ARRAYS, |to, node| {
            let passing = match len {
                _ if node.lookback == 0 => node.index_filter.from_start.clone(),
                Some(len) => node.index_filter.positions(len),
                None => 0..usize::MAX,
            };
            to.positions = hull(&to.positions, &passing);
        })
    }

    /// The default is the loops among the parent's states.
    #[inline(always)]
    fn transitions(
        &mut self,
        trie: &Trie,
        parent: StateSet,
        kind: usize,
        widen_prefilter: impl Fn(&mut Transitions, &Node),
    ) -> Transitions {
        let mut transitions = Transitions::constant(parent);
        let (mut matched, mut all_loop) = (false, true);
        for node in self.nodes(trie, parent) {
            widen_prefilter(&mut transitions, node);
            matched |= node.loops_in[kind] && node.accepts;
            all_loop &= node.loops_in[kind];
        }
        let mut inherited = parent.range();
        if !all_loop {
            self.stack.truncate(inherited.end);
            for at in parent.range() {
                let state = self.stack[at];
                if trie.nodes[state].loops_in[kind] {
                    self.stack.push(state);
                }
            }
            inherited = inherited.end..self.stack.len();
        }
        transitions.default = StateSet::new(inherited, matched);
        transitions
    }

    /// The set of a child.
    #[inline(always)]
    pub(crate) fn advance(
        &mut self,
        trie: &Trie,
        from: &Transitions,
        child: Child<'_>,
    ) -> StateSet {
        if from.passes(child) {
            self.try_each(trie, from, &child)
        } else {
            from.default
        }
    }

    fn try_each(&mut self, trie: &Trie, from: &Transitions, child: &Child<'_>) -> StateSet {
        let parents = self.stack[from.parent.range()].iter();
        let parents = parents.map(|&state| &trie.nodes[state]);
        self.reached.clear();
        if let Child::Member(mut name) = *child {
            if trie.ignores_case {
                name = lowered(name, &mut self.lowered);
            }
            parents.for_each(|node| trie.to_member(node, name, &mut self.reached));
        } else {
            parents.for_each(|node| trie.to_element(node, child, &mut self.reached));
        }
        // What is reached goes on top of what is inherited, and the two form one set.
        let inherited = from.default.range();
        self.stack.truncate(inherited.end);
        let (mut matched, mut entered_loop) = (from.default.matched(), false);
        for &next in &self.reached {
            entered_loop |= !trie.nodes[next].loops.is_empty();
            matched |= enter(trie, next, &mut self.stack);
        }
        let mut start = inherited.start;
        if entered_loop {
            // The siblings still need the inherited states as they are.
            self.stack.extend_from_within(inherited.clone());
            start = inherited.end;
            self.drop_needless(trie, start);
        }
        StateSet::new(start..self.stack.len(), matched)
    }

    /// Drops repeats from the set on top of the stack, and each state that comes before a `**` of
    /// its chain: whatever it could still match passes through that `**` too.
    fn drop_needless(&mut self, trie: &Trie, start: usize) {
        if self.stack.len() - start < 2 {
            return;
        }
        for &state in &self.stack[start..] {
            self.by_chain.push((trie.nodes[state].chain, state));
        }
        self.stack.truncate(start);
        let mut closed_chain = None;
        while let Some((chain, state)) = self.by_chain.pop() {
            if closed_chain != Some(chain) && self.stack[start..].last() != Some(&state) {
                closed_chain = trie.nodes[state].loops_in[OBJECTS].then_some(chain);
                self.stack.push(state);
            }
        }
    }

    #[inline]
    fn nodes<'t>(&self, trie: &'t Trie, set: StateSet) -> impl Iterator<Item = &'t Node> {
        self.stack[set.range()].iter().map(|&at| &trie.nodes[at])
    }

    /// The farthest that a step counts from this array's end.
    pub(crate) fn lookback(&self, trie: &Trie, array: StateSet) -> usize {
        let nodes = self.nodes(trie, array);
        nodes.map(|node| node.lookback).max().unwrap_or(0)
    }

    /// How many indexes count from this array's end.
    pub(crate) fn negative_indexes(&self, trie: &Trie, array: StateSet) -> usize {
        self.nodes(trie, array).map(Node::negative_indexes).sum()
    }

    /// Starts this stack afresh, with a set of another.
    pub(crate) fn copy_from(&mut self, other: &Self, set: StateSet) -> StateSet {
        self.stack.clear();
        self.stack.extend(&other.stack[set.range()]);
        StateSet::new(0..self.stack.len(), set.matched())
    }

    /// A copy of `set` above the later set `kept`, so that steps from the copy leave both as they are.
    pub(crate) fn fork(&mut self, set: StateSet, kept: StateSet) -> StateSet {
        let start = kept.range().end;
        self.stack.truncate(start);
        self.stack.extend_from_within(set.range());
        StateSet::new(start..self.stack.len(), set.matched())
    }

    /// The union of `kept` and a set that came of a fork above it. It takes the place of the fork.
    pub(crate) fn join(&mut self, trie: &Trie, kept: StateSet, other: StateSet) -> StateSet {
        let (start, matched) = (kept.range().end, kept.matched() || other.matched());
        // Mostly both ways inherit the same loops, and then nothing needs sorting.
        if self.stack[kept.range()] == self.stack[other.range()] {
            return StateSet::new(kept.range(), matched);
        }
        self.stack.copy_within(other.range(), start);
        self.stack.truncate(start + other.range().len());
        self.stack.extend_from_within(kept.range());
        self.drop_needless(trie, start);
        StateSet::new(start..self.stack.len(), matched)
    }

    /// Whether a set of this stack lists just what a set of another does.
    pub(crate) fn is_same(&self, ours: StateSet, other: &Self, theirs: StateSet) -> bool {
        ours.matched() == theirs.matched()
            && self.stack[ours.range()] == other.stack[theirs.range()]
    }
}

/// Enters `state`, and each loop after it, which may match no level at all. It stacks those that may
/// lead further, and gives whether a pattern ends.
#[inline]
fn enter(trie: &Trie, state: State, stack: &mut Vec<State>) -> bool {
    let node = &trie.nodes[state];
    if node.steps_on {
        stack.push(state);
    }
    if node.loops.is_empty() {
        return node.accepts;
    }
    stack.extend(node.loops.clone());
    let loops = &trie.nodes[node.loops.clone()];
    node.accepts || loops.iter().any(|next| next.accepts)
}

fn lowered<'a>(name: &'a str, room: &'a mut String) -> &'a str {
    let may_change = |byte: u8| byte.is_ascii_uppercase() || !byte.is_ascii();
    if !name.bytes().any(may_change) {
        return name;
    }
    room.clear();
    push_lower_case(name, room);
    room
}
