//! Computes the set of states of a child from that of its parent. `mod.rs` has a worked example.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::prefilter::{NameFilter, hull};
use super::stamps::{Stamp, Stamps};
use super::trie::{ARRAYS, OBJECTS, ROOT, State, Trie, TrieNode};
use crate::node::spelling::push_lower_case;
use crate::pattern::syntax::{Child, Step};

/// The sets of states of the current value and of all its ancestors. They lie on one stack, so that
/// matching allocates nothing for each value. Every call must be given the same trie.
#[derive(Clone, Default)]
pub(crate) struct States {
    stack: Vec<State>,
    stamps: Stamps,
    /// A buffer for a name in lower case. Like the next two fields, it is kept only to reuse its
    /// memory.
    lowered: String,
    /// A buffer for the states whose steps a child matches.
    reached: Vec<State>,
    /// A buffer for sorting a set. It holds the chain of each state, and that state.
    by_chain: Vec<(State, State)>,
}

/// The states of one value, as a range of the stack in [`States`], and whether the value is a
/// match.
///
/// It is valid until the set of the value's next sibling is computed, which reuses that part of the
/// stack. Using it after that panics in a debug build.
#[derive(Clone, Copy)]
pub(crate) struct StateSet {
    start: usize,
    /// Twice the end of the range, plus one if the value is a match: 7 for a match whose states end
    /// at 3. For speed, this keeps the type at two words, so that it is passed in registers.
    packed: usize,
    stamp: Stamp,
}

impl StateSet {
    /// A match with no states.
    pub(crate) const MATCH: Self = Self::at_bottom(true);

    #[inline]
    const fn at_bottom(matched: bool) -> Self {
        Self {
            start: 0,
            packed: matched as usize,
            stamp: Stamp::BOTTOM,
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
    pub(crate) fn may_match_below(self) -> bool {
        !self.range().is_empty()
    }
}

/// All that is needed to compute the sets of one container's children.
#[derive(Clone)]
pub(crate) struct Transitions {
    parent: StateSet,
    /// The prefilters for members and for elements. Only a child that passes is tested against the
    /// steps of the parent's states.
    names: NameFilter,
    positions: Range<usize>,
    /// The set of a child that matches no step. The states above this set on the stack belong to
    /// the current child.
    default: StateSet,
}

impl Transitions {
    /// Transitions that give every child the same set.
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

    /// Whether every child is a match, and nothing inside a child can be one.
    #[inline]
    pub(super) fn matches_all_and_no_deeper(&self) -> bool {
        self.default.matched() && !self.default.may_match_below()
    }

    /// A quick test. If it gives false, the child itself is not a match, though it may hold one.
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

    /// In an array of `len` elements, a range that covers every element which may be a match or
    /// hold one.
    #[inline]
    pub(crate) fn span(&self, len: usize) -> Range<usize> {
        if self.default.matched() || self.default.may_match_below() {
            0..len
        } else {
            self.positions.start.min(len)..self.positions.end.min(len)
        }
    }
}

impl States {
    /// A set of the states that now lie in `range`.
    #[inline]
    fn set(&mut self, range: Range<usize>, matched: bool) -> StateSet {
        StateSet {
            start: range.start,
            packed: range.end * 2 + usize::from(matched),
            stamp: self.stamps.stamp(range.end),
        }
    }

    /// In a debug build, panics if `set` is no longer valid.
    #[inline]
    fn check(&self, set: StateSet) {
        self.stamps.check(set.range().end, set.stamp);
    }

    #[inline]
    fn states(&self, set: StateSet) -> &[State] {
        self.check(set);
        &self.stack[set.range()]
    }

    /// Pops the stack down to `len` states, which makes each set above that stale.
    #[inline]
    fn truncate(&mut self, len: usize) {
        self.stack.truncate(len);
        self.stamps.truncate(len);
    }

    /// The set of the root.
    pub(crate) fn begin(&mut self, trie: &Trie) -> StateSet {
        self.only(trie, StateSet::at_bottom(false), ROOT)
    }

    /// If only one step can match the children of a value: that step, and the set of each child
    /// that matches it. The caller can then look those children up, and need not test every child.
    #[inline(always)]
    pub(crate) fn only_step<'t>(
        &mut self,
        trie: &'t Trie,
        parent: StateSet,
    ) -> Option<(&'t Step, StateSet)> {
        let [state] = *self.states(parent) else {
            return None;
        };
        let next = trie.nodes[state].only_child?;
        Some((&trie.nodes[next].step, self.only(trie, parent, next)))
    }

    /// The set that results from entering just this `state`, placed above `parent` on the stack.
    #[inline]
    fn only(&mut self, trie: &Trie, parent: StateSet, state: State) -> StateSet {
        let start = parent.range().end;
        self.truncate(start);
        let matched = enter(trie, state, &mut self.stack);
        self.set(start..self.stack.len(), matched)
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

    /// Combines the prefilters of the parent's states, and collects the loops among those states as
    /// the default set. `kind` is [`OBJECTS`] or [`ARRAYS`].
    #[inline(always)]
    fn transitions(
        &mut self,
        trie: &Trie,
        parent: StateSet,
        kind: usize,
        widen_prefilter: impl Fn(&mut Transitions, &TrieNode),
    ) -> Transitions {
        let mut transitions = Transitions::constant(parent);
        let mut matched = false;
        let mut all_loop = true;
        for node in self.nodes(trie, parent) {
            widen_prefilter(&mut transitions, node);
            matched |= node.loops_in[kind] && node.accepts;
            all_loop &= node.loops_in[kind];
        }
        let mut inherited = parent.range();
        if !all_loop {
            self.truncate(inherited.end);
            for at in parent.range() {
                let state = self.stack[at];
                if trie.nodes[state].loops_in[kind] {
                    self.stack.push(state);
                }
            }
            inherited = inherited.end..self.stack.len();
        }
        transitions.default = self.set(inherited, matched);
        transitions
    }

    /// The set of a child.
    #[inline]
    pub(crate) fn advance(
        &mut self,
        trie: &Trie,
        from: &Transitions,
        child: Child<'_>,
    ) -> StateSet {
        self.check(from.parent);
        self.check(from.default);
        if from.passes(child) {
            self.try_each(trie, from, &child)
        } else {
            from.default
        }
    }

    /// The set of a child that has passed the prefilter. It tests the child against the steps of
    /// each of the parent's states.
    fn try_each(&mut self, trie: &Trie, from: &Transitions, child: &Child<'_>) -> StateSet {
        let parents = self.stack[from.parent.range()].iter();
        let parents = parents.map(|&state| &trie.nodes[state]);
        self.reached.clear();
        if let Child::Member(written) = *child {
            let name = match trie.ignores_case {
                true => lowered(written, &mut self.lowered),
                false => written,
            };
            parents.for_each(|node| trie.to_member(node, name, written, &mut self.reached));
        } else {
            parents.for_each(|node| trie.to_element(node, child, &mut self.reached));
        }
        self.enter_reached(trie, from)
    }

    /// Like [`advance`](Self::advance), for a member whose name the caller has `folded` itself.
    pub(crate) fn advance_folded(
        &mut self,
        trie: &Trie,
        from: &Transitions,
        folded: &str,
        written: &str,
    ) -> StateSet {
        self.check(from.parent);
        self.reached.clear();
        for &state in &self.stack[from.parent.range()] {
            trie.to_member(&trie.nodes[state], folded, written, &mut self.reached);
        }
        self.enter_reached(trie, from)
    }

    /// The set of a child whose steps lead to the states in `reached`.
    #[inline]
    fn enter_reached(&mut self, trie: &Trie, from: &Transitions) -> StateSet {
        // The states that were reached go on the stack right above the inherited ones, so that
        // together they form one range.
        let inherited = from.default.range();
        self.truncate(inherited.end);
        let mut matched = from.default.matched();
        let mut entered_loop = false;
        for &next in &self.reached {
            entered_loop |= !trie.nodes[next].loops.is_empty();
            matched |= enter(trie, next, &mut self.stack);
        }
        let mut start = inherited.start;
        if entered_loop {
            // A new loop may repeat an inherited loop, so needless states must be dropped. They are
            // dropped from a copy of the set, because the siblings still need the inherited states.
            self.stack.extend_from_within(inherited.clone());
            start = inherited.end;
            self.drop_needless(trie, start);
        }
        self.set(start..self.stack.len(), matched)
    }

    /// Keeps the set on top of the stack small, by dropping repeated and needless states. For the
    /// pattern `**.a.**.b`, a set that holds the second `**` does not need the first: the second
    /// matches all that the first could still match. So a state is needless if the set holds a
    /// later `**` of the same chain.
    fn drop_needless(&mut self, trie: &Trie, start: usize) {
        if self.stack.len() - start < 2 {
            return;
        }
        for &state in &self.stack[start..] {
            self.by_chain.push((trie.nodes[state].chain, state));
        }
        self.by_chain.sort_unstable();
        self.truncate(start);
        let mut closed_chain = None;
        while let Some((chain, state)) = self.by_chain.pop() {
            if closed_chain != Some(chain) && self.stack[start..].last() != Some(&state) {
                closed_chain = trie.nodes[state].loops_in[OBJECTS].then_some(chain);
                self.stack.push(state);
            }
        }
    }

    #[inline]
    fn nodes<'t>(&self, trie: &'t Trie, set: StateSet) -> impl Iterator<Item = &'t TrieNode> {
        self.states(set).iter().map(|&at| &trie.nodes[at])
    }

    /// How far from the end of this array any step counts: 1 for `[last]`, and 0 if no step counts
    /// from the end.
    pub(crate) fn lookback(&self, trie: &Trie, array: StateSet) -> usize {
        let nodes = self.nodes(trie, array);
        nodes.map(|node| node.lookback).max().unwrap_or(0)
    }

    /// How many indexes count from this array's end.
    pub(crate) fn negative_indexes(&self, trie: &Trie, array: StateSet) -> usize {
        self.nodes(trie, array)
            .map(TrieNode::negative_indexes)
            .sum()
    }

    /// Clears this stack, and copies a set from the `other` stack onto it.
    pub(crate) fn copy_from(&mut self, other: &Self, set: StateSet) -> StateSet {
        self.truncate(0);
        self.stack.extend(other.states(set));
        self.set(0..self.stack.len(), set.matched())
    }

    /// Copies `set` to just above `kept` on the stack. Computing the sets of children from the copy
    /// then leaves both `set` and `kept` valid. The redactor uses this to match two readings of one
    /// name.
    pub(crate) fn fork(&mut self, set: StateSet, kept: StateSet) -> StateSet {
        self.check(kept);
        let start = kept.range().end;
        self.truncate(start);
        self.check(set);
        self.stack.extend_from_within(set.range());
        self.set(start..self.stack.len(), set.matched())
    }

    /// The union of `kept` and `other`, which must have been computed from a [fork](Self::fork)
    /// above `kept`. The union takes the place of that fork on the stack.
    pub(crate) fn join(&mut self, trie: &Trie, kept: StateSet, other: StateSet) -> StateSet {
        let start = kept.range().end;
        let matched = kept.matched() || other.matched();
        // Usually both sets hold just the same inherited loops, and then nothing needs sorting.
        if self.states(kept) == self.states(other) {
            return self.set(kept.range(), matched);
        }
        self.stamps.truncate(start);
        self.stack.copy_within(other.range(), start);
        self.truncate(start + other.range().len());
        self.stack.extend_from_within(kept.range());
        self.drop_needless(trie, start);
        self.set(start..self.stack.len(), matched)
    }

    /// Whether a set on this stack equals a set on the `other` stack.
    pub(crate) fn is_same(&self, ours: StateSet, other: &Self, theirs: StateSet) -> bool {
        ours.matched() == theirs.matched() && self.states(ours) == other.states(theirs)
    }
}

/// Enters `state`, and also each loop that follows it: entering the `a` of `a.**.b` enters the `**`
/// too, since `**` can match zero levels. Of those states, it pushes the ones that a step can
/// follow, and returns whether a pattern ends at any of them.
#[inline]
fn enter(trie: &Trie, state: State, stack: &mut Vec<State>) -> bool {
    let node = &trie.nodes[state];
    if node.has_steps {
        stack.push(state);
    }
    if node.loops.is_empty() {
        return node.accepts;
    }
    stack.extend(node.loops.clone());
    let loops = &trie.nodes[node.loops.clone()];
    node.accepts || loops.iter().any(|next| next.accepts)
}

fn lowered<'a>(name: &'a str, buffer: &'a mut String) -> &'a str {
    let may_change = |byte: u8| byte.is_ascii_uppercase() || !byte.is_ascii();
    if !name.bytes().any(may_change) {
        return name;
    }
    buffer.clear();
    push_lower_case(name, buffer);
    buffer
}

#[cfg(all(test, debug_assertions))]
#[test]
#[should_panic = "a stale set of states was used"]
fn a_set_is_stale_once_that_of_its_sibling_is_computed() {
    let steps = |text| crate::pattern::syntax::in_set(text).unwrap();
    let trie = Trie::new([steps("a.x"), steps("b.y")].into(), false);
    let mut states = States::default();
    let root = states.begin(&trie);
    let from = states.members(&trie, root);
    let [first, _] = ["a", "b"].map(|name| states.advance(&trie, &from, Child::Member(name)));
    states.members(&trie, first);
}
