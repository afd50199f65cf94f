//! Patterns compiled into one tree of steps, in which those that start alike share their nodes.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::globs::{GlobTable, TABLE_SIZE};
use super::prefilter::{IndexFilter, NameFilter};
use crate::node::index_of;
use crate::pattern::syntax::{Child, Step};

/// What lets an iterator keep a trie without borrowing or copying it.
#[cfg(target_has_atomic = "ptr")]
pub(crate) type Shared<T> = alloc::sync::Arc<T>;
/// Without atomics there is no `Arc`, and an `Rc` would not be `Send`.
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) type Shared<T> = alloc::boxed::Box<T>;

/// The index of a node. A value is in that state if the steps to the node lead to the value.
pub(super) type State = usize;

pub(super) const ROOT: State = 0;

/// The positions in [`Node::loops_in`].
pub(super) const OBJECTS: usize = 0;
pub(super) const ARRAYS: usize = 1;

/// The nodes are in breadth-first order, so the children of each lie side by side, sorted by step.
#[derive(Clone)]
pub(crate) struct Trie {
    pub(super) nodes: Vec<Node>,
    /// Whether the names in the steps are lower-cased, as a member's must then be.
    pub(crate) ignores_case: bool,
}

/// Each kind of child has the structure that finds it fastest.
#[derive(Clone)]
pub(super) struct Node {
    /// The step that leads here. The root's means nothing.
    pub(super) step: Step,
    initials: u16,
    /// Whether a pattern ends here.
    pub(super) accepts: bool,
    /// Whether it has children other than loops.
    pub(super) steps_on: bool,
    /// Whether it is a loop that the members of an object inherit, and the elements of an array.
    pub(super) loops_in: [bool; 2],
    pub(super) loops: Range<State>,
    names: Range<State>,
    /// The children whose step is an index or an integer name, sorted by that number.
    indexes: Vec<(isize, State)>,
    globs: Vec<(State, GlobTable)>,
    slices: Range<State>,
    any_child: Option<State>,
    /// The child to which each way on leads, if there is just one.
    pub(super) only_child: Option<State>,
    /// The farthest that a child's step counts from an array's end.
    pub(super) lookback: usize,
    /// The first node of the chain down to here, on which no pattern ends or branches off.
    pub(super) chain: State,
    pub(super) name_filter: NameFilter,
    pub(super) index_filter: IndexFilter,
}

impl Trie {
    pub(crate) fn new(patterns: Vec<Vec<Step>>, ignores_case: bool) -> Self {
        let mut patterns = sorted(patterns);
        let mut nodes = Vec::with_capacity(1 + patterns.first().map_or(0, Vec::len));
        nodes.push(Node::new(Step::AnyChild, ROOT));
        // For each node: its depth, and the patterns that pass through it.
        let mut groups = Vec::with_capacity(nodes.capacity());
        groups.push((0, 0..patterns.len()));
        let mut state = ROOT;
        while let Some((depth, group)) = groups.get(state).cloned() {
            let first_child = nodes.len();
            let ending = patterns[group.clone()].partition_point(|steps| steps.len() == depth);
            let mut start = group.start + ending;
            for alike in patterns[start..group.end].chunk_by_mut(|a, b| a[depth] == b[depth]) {
                let step = mem::replace(&mut alike[0][depth], Step::AnyChild);
                nodes.push(Node::new(step, nodes.len()));
                groups.push((depth + 1, start..start + alike.len()));
                start += alike.len();
            }
            let (earlier, children) = nodes.split_at_mut(first_child);
            earlier[state].accepts = ending > 0;
            earlier[state].adopt(children, first_child, ignores_case);
            state += 1;
        }
        Self {
            nodes,
            ignores_case,
        }
    }

    /// The step to each node but the root. For a single pattern, they are its steps.
    pub(crate) fn steps(&self) -> impl ExactSizeIterator<Item = &Step> {
        self.nodes[1..].iter().map(|node| &node.step)
    }

    /// Adds to `reached` each child of `node` whose step admits this member.
    #[inline]
    pub(super) fn to_member(&self, node: &Node, name: &str, reached: &mut Vec<State>) {
        if let Some(state) = self.named(node, name) {
            reached.push(state);
        }
        for (first, table) in &node.globs {
            let candidates = table.candidates(name).map(|number| first + number);
            self.try_steps(candidates, &Child::Member(name), reached);
        }
        if let Some(state) = node.any_child {
            reached.push(state);
        }
    }

    /// Likewise for an element.
    #[inline]
    pub(super) fn to_element(&self, node: &Node, child: &Child<'_>, reached: &mut Vec<State>) {
        match *child {
            Child::Element { at, len } => {
                node.indexed(at as isize, reached);
                node.indexed(at as isize - len as isize, reached);
            }
            Child::Arriving { at } => {
                node.indexed(at as isize, reached);
                let from_end = &node.indexes[..node.negative_indexes()];
                reached.extend(from_end.iter().map(|&(_, state)| state));
            }
            Child::Named { at: Some(at) } => node.indexed(at as isize, reached),
            Child::Named { at: None } | Child::Member(_) => {}
        }
        self.try_steps(node.slices.clone(), child, reached);
        if let Some(state) = node.any_child {
            reached.push(state);
        }
    }

    fn try_steps(
        &self,
        states: impl Iterator<Item = State>,
        child: &Child<'_>,
        reached: &mut Vec<State>,
    ) {
        for state in states {
            if self.nodes[state].step.admits(*child) {
                reached.push(state);
            }
        }
    }

    /// The child of `node` whose step is this name.
    #[inline]
    fn named(&self, node: &Node, name: &str) -> Option<State> {
        let found = self.nodes[node.names.clone()].binary_search_by(|child| {
            let by_text = || child.step.name().cmp(&Some(name));
            child.initials.cmp(&initials(name)).then_with(by_text)
        });
        Some(node.names.start + found.ok()?)
    }
}

impl Node {
    fn new(step: Step, chain: State) -> Self {
        Self {
            initials: step.name().map_or(0, initials),
            loops_in: [step == Step::AnyDepth, step.is_loop()],
            step,
            accepts: false,
            steps_on: false,
            loops: 0..0,
            names: 0..0,
            indexes: Vec::new(),
            globs: Vec::new(),
            slices: 0..0,
            any_child: None,
            only_child: None,
            lookback: 0,
            chain,
            name_filter: NameFilter::default(),
            index_filter: IndexFilter::default(),
        }
    }

    /// Notes what matching needs to know of the children, which start at the index `first`.
    fn adopt(&mut self, children: &mut [Self], first: State, ignores_case: bool) {
        if let ([only], false) = (&mut *children, self.accepts) {
            only.chain = self.chain;
        }
        let end_of = |kind: fn(&Step) -> bool| children.partition_point(|child| kind(&child.step));
        let names = end_of(|step| step.name().is_some());
        let globs = end_of(|step| matches!(step, Step::Exact(_) | Step::Glob(_)));
        let plain = end_of(|step| !step.is_loop());
        let slices = end_of(|step| !step.is_loop() && *step != Step::AnyChild);
        self.steps_on = plain > 0;
        self.only_child = (plain == 1 && !self.step.is_loop()).then_some(first);
        self.loops = first + plain..first + children.len();
        self.names = first..first + names;
        self.slices = first + globs..first + slices;
        self.any_child = (slices < plain).then_some(first + slices);
        for (state, Self { step, .. }) in (first..).zip(&children[..plain]) {
            match (step, self.globs.last_mut()) {
                (Step::Exact(segment), _) => {
                    self.indexes.extend(index_of(segment).map(|at| (at, state)))
                }
                (Step::Glob(glob), Some((start, table))) if state - *start < TABLE_SIZE => {
                    table.add(state - *start, glob.longest_piece());
                }
                (Step::Glob(glob), _) => self
                    .globs
                    .push((state, GlobTable::new(glob.longest_piece()))),
                _ => {}
            }
            self.lookback = self.lookback.max(step.lookback());
            self.name_filter |= NameFilter::of(step, ignores_case);
            self.index_filter.add(step);
        }
        self.indexes = sorted(mem::take(&mut self.indexes));
    }

    /// Adds the children whose step is this index. `[1]` and `.1` are two.
    #[inline]
    fn indexed(&self, index: isize, reached: &mut Vec<State>) {
        let start = self.indexes.partition_point(|(at, _)| *at < index);
        for &(_, state) in self.indexes[start..]
            .iter()
            .take_while(|(at, _)| *at == index)
        {
            reached.push(state);
        }
    }

    /// How many children have an index that counts from the end.
    pub(super) fn negative_indexes(&self) -> usize {
        self.indexes.partition_point(|(at, _)| *at < 0)
    }
}

/// A heap compiles to a tenth of the code of a sort.
fn sorted<T: Ord>(items: Vec<T>) -> Vec<T> {
    BinaryHeap::from(items).into_sorted_vec()
}

/// A name's first two bytes, which sort as it does and settle most comparisons.
#[inline]
fn initials(name: &str) -> u16 {
    let byte = |at: usize| name.as_bytes().get(at).copied().unwrap_or(0);
    u16::from_be_bytes([byte(0), byte(1)])
}
