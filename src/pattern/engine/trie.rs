//! Patterns compiled into one tree of steps. Patterns that start with the same steps share those
//! nodes.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::globs::{GlobTable, TABLE_SIZE};
use super::prefilter::{IndexFilter, NameFilter};
use crate::node::index_of;
use crate::pattern::syntax::{Child, Step};

/// A pointer through which an iterator can keep a trie, without borrowing or copying it.
#[cfg(target_has_atomic = "ptr")]
pub(crate) type Shared<T> = alloc::sync::Arc<T>;
/// Without atomics there is no `Arc`, and an `Rc` would not be `Send`. So on such a target the trie
/// is copied.
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) type Shared<T> = alloc::boxed::Box<T>;

/// The index of a node. A value is in this state if its path matches the steps from the root to the
/// node.
pub(super) type State = usize;

pub(super) const ROOT: State = 0;

/// The positions in [`TrieNode::loops_in`].
pub(super) const OBJECTS: usize = 0;
pub(super) const ARRAYS: usize = 1;

/// The nodes are in breadth-first order, so the children of each lie side by side, sorted by step.
#[derive(Clone)]
pub(crate) struct Trie {
    pub(super) nodes: Vec<TrieNode>,
    /// Whether case is ignored. If so, the names in the steps are in lower case, and a member's
    /// name is lowered before it is compared.
    pub(crate) ignores_case: bool,
}

/// One step of one or more patterns. Its children are the steps that can follow. They are grouped
/// by their kind, so that each kind can be searched in the way that is fastest for it.
#[derive(Clone)]
pub(super) struct TrieNode {
    /// The step that a child must match to reach this node. The root's step is not used.
    pub(super) step: Step,
    /// The [`initials`] of the step's name, if it has one.
    initials: u16,
    /// Whether a pattern ends here.
    pub(super) accepts: bool,
    /// Whether the node has children other than loops. If it has none, it need not be stored in a
    /// set.
    pub(super) has_steps: bool,
    /// Whether the node is a loop that children inherit: at [`OBJECTS`] for members, and at
    /// [`ARRAYS`] for elements. For `**` it is `[true, true]`, and for a name `[false, false]`.
    pub(super) loops_in: [bool; 2],
    /// The children that are loops.
    pub(super) loops: Range<State>,
    /// The children whose step is a name, sorted by that name.
    names: Range<State>,
    /// The children whose step is an index or an integer name, sorted by that number.
    indexes: Vec<(isize, State)>,
    /// The children whose step is a glob or words: each table, with the state of its first glob.
    globs: Vec<(State, GlobTable)>,
    /// The children whose step is a slice.
    slices: Range<State>,
    /// The child whose step is `*`.
    any_child: Option<State>,
    /// The only child that is not a loop, if there is just one and this node is not a loop itself.
    pub(super) only_child: Option<State>,
    /// The farthest that a child's step counts from an array's end.
    pub(super) lookback: usize,
    /// A *chain* is a run of nodes on which no pattern ends or branches off. This is the first node
    /// of the chain that this node belongs to. With `a.b.c` and `a.b.d`, `b` is on the chain of the
    /// root, while `c` and `d` each start their own.
    pub(super) chain: State,
    /// The prefilters for the children's steps.
    pub(super) name_filter: NameFilter,
    pub(super) index_filter: IndexFilter,
}

impl Trie {
    pub(crate) fn new(mut patterns: Vec<Vec<Step>>, ignores_case: bool) -> Self {
        patterns.sort_unstable();
        let mut nodes = Vec::with_capacity(1 + patterns.first().map_or(0, Vec::len));
        nodes.push(TrieNode::new(Step::AnyChild, ROOT));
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
                nodes.push(TrieNode::new(step, nodes.len()));
                groups.push((depth + 1, start..start + alike.len()));
                start += alike.len();
            }
            let (earlier, children) = nodes.split_at_mut(first_child);
            earlier[state].accepts = ending > 0;
            earlier[state].index_children(children, first_child, ignores_case);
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

    /// Adds to `reached` each child of `node` whose step matches a member. Its `name` is in lower
    /// case if case is ignored, and `written` is that name as it stands in the document.
    #[inline]
    pub(super) fn to_member(
        &self,
        node: &TrieNode,
        name: &str,
        written: &str,
        reached: &mut Vec<State>,
    ) {
        if let Some(state) = self.named(node, name) {
            reached.push(state);
        }
        for (first, table) in &node.globs {
            for state in table.candidates(name).map(|number| first + number) {
                let step = &self.nodes[state].step;
                let name = if let Step::Words(_) = step {
                    written
                } else {
                    name
                };
                if step.matches(Child::Member(name)) {
                    reached.push(state);
                }
            }
        }
        if let Some(state) = node.any_child {
            reached.push(state);
        }
    }

    /// Adds to `reached` each child of `node` whose step matches this element.
    #[inline]
    pub(super) fn to_element(&self, node: &TrieNode, child: &Child<'_>, reached: &mut Vec<State>) {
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
        for state in node.slices.clone() {
            if self.nodes[state].step.matches(*child) {
                reached.push(state);
            }
        }
        if let Some(state) = node.any_child {
            reached.push(state);
        }
    }

    /// The child of `node` whose step is this name.
    #[inline]
    fn named(&self, node: &TrieNode, name: &str) -> Option<State> {
        let found = self.nodes[node.names.clone()].binary_search_by(|child| {
            let by_text = || child.step.name().cmp(&Some(name));
            child.initials.cmp(&initials(name)).then_with(by_text)
        });
        Some(node.names.start + found.ok()?)
    }
}

impl TrieNode {
    fn new(step: Step, chain: State) -> Self {
        Self {
            initials: step.name().map_or(0, initials),
            loops_in: [step == Step::AnyDepth, step.is_loop()],
            step,
            accepts: false,
            has_steps: false,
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

    /// Fills in the fields that describe the `children`. They are sorted by their steps, and the
    /// first of them has the state `first`.
    fn index_children(&mut self, children: &mut [Self], first: State, ignores_case: bool) {
        if children.len() == 1 && !self.accepts {
            children[0].chain = self.chain;
        }
        let end_of = |kind: fn(&Step) -> bool| children.partition_point(|child| kind(&child.step));
        let names = end_of(|step| step.name().is_some());
        let globs = end_of(|step| matches!(step, Step::Exact(_) | Step::Glob(_) | Step::Words(_)));
        let plain = end_of(|step| !step.is_loop());
        let slices = end_of(|step| !step.is_loop() && *step != Step::AnyChild);
        self.has_steps = plain > 0;
        self.only_child = (plain == 1 && !self.step.is_loop()).then_some(first);
        self.loops = first + plain..first + children.len();
        self.names = first..first + names;
        self.slices = first + globs..first + slices;
        self.any_child = (slices < plain).then_some(first + slices);
        for (state, Self { step, .. }) in (first..).zip(&children[..plain]) {
            if let Step::Exact(segment) = step {
                self.indexes.extend(index_of(segment).map(|at| (at, state)));
            }
            match (step.piece(), self.globs.last_mut()) {
                (Some(piece), Some((start, table))) if state - *start < TABLE_SIZE => {
                    table.add(state - *start, piece);
                }
                (Some(piece), _) => self.globs.push((state, GlobTable::new(piece))),
                (None, _) => {}
            }
            self.lookback = self.lookback.max(step.lookback());
            self.name_filter |= NameFilter::of(step, ignores_case);
            self.index_filter.add(step);
        }
        self.indexes.sort_unstable();
    }

    /// Adds to `reached` the children whose step is this index. There can be two, since `[1]` and
    /// `.1` are different steps.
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

/// A name's first two bytes, as a number that sorts as the name does. For speed, most comparisons
/// in a binary search need only this.
#[inline]
fn initials(name: &str) -> u16 {
    let byte = |at: usize| name.as_bytes().get(at).copied().unwrap_or(0);
    u16::from_be_bytes([byte(0), byte(1)])
}
