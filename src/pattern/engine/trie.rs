//! Patterns compiled into one tree of steps, in which those that start alike share their nodes.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::sieve::Sieve;
use crate::node::compare_names;
use crate::pattern::syntax::Step;

/// What lets an iterator keep a trie without borrowing or copying it.
#[cfg(target_has_atomic = "ptr")]
pub(crate) type Shared<T> = alloc::sync::Arc<T>;
/// Without atomics there is no `Arc`, and an `Rc` would not be `Send`.
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) type Shared<T> = alloc::boxed::Box<T>;

/// The index of a node. A value is in that state if the steps to the node lead to the value.
pub(crate) type State = usize;

pub(crate) const ROOT: State = 0;

/// The nodes are in breadth-first order, so the children of each lie side by side.
#[derive(Clone)]
pub(crate) struct Trie {
    pub(crate) nodes: Vec<Node>,
    /// Whether the names in the steps are lower-cased, as a member's must then be.
    pub(crate) ignores_case: bool,
}

#[derive(Clone)]
pub(crate) struct Node {
    /// The step that leads here. The root's means nothing.
    pub(crate) step: Step,
    /// Whether a pattern ends here.
    pub(crate) accepts: bool,
    /// The children whose step is a literal name, sorted.
    pub(crate) names: Range<State>,
    /// The children that follow those, other than `**`.
    pub(crate) others: Range<State>,
    /// The children among both that may admit an element.
    pub(crate) for_elements: Range<State>,
    pub(crate) any_depth: Option<State>,
    /// The farthest that a child's step counts from an array's end.
    pub(crate) lookback: usize,
    /// The first node of the stretch down to here on which no pattern ends or branches off.
    pub(crate) strand: State,
    /// For the children other than `**`.
    pub(crate) sieve: Sieve,
    /// For those of them that make a value a match.
    pub(crate) leaf_sieve: Sieve,
}

impl Trie {
    /// It takes the steps out of `patterns`.
    pub(crate) fn new(patterns: &mut [Vec<Step>], ignores_case: bool) -> Self {
        patterns.sort_unstable();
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
            earlier[state].adopt(children, first_child);
            state += 1;
        }
        // Only now is it known of each child whether a pattern ends there.
        for state in 0..nodes.len() {
            for child in nodes[state].children() {
                let sieve = Sieve::of(&nodes[child].step, ignores_case);
                nodes[state].sieve |= sieve;
                if nodes[child].accepts
                    || nodes[child].any_depth.is_some_and(|at| nodes[at].accepts)
                {
                    nodes[state].leaf_sieve |= sieve;
                }
            }
        }
        Self {
            nodes,
            ignores_case,
        }
    }

    /// The child of `node` whose step is this name.
    #[inline(always)]
    pub(crate) fn named(&self, node: &Node, name: &str) -> Option<State> {
        let found = match &self.nodes[node.names.clone()] {
            [only] => return (only.step.name() == Some(name)).then_some(node.names.start),
            names => names.binary_search_by(|child| {
                compare_names(child.step.name().unwrap_or_default(), name)
            }),
        };
        Some(node.names.start + found.ok()?)
    }
}

impl Node {
    fn new(step: Step, strand: State) -> Self {
        Self {
            step,
            accepts: false,
            names: 0..0,
            others: 0..0,
            for_elements: 0..0,
            any_depth: None,
            lookback: 0,
            strand,
            sieve: Sieve::CLOSED,
            leaf_sieve: Sieve::CLOSED,
        }
    }

    /// Notes what matching needs to know of the children, which start at the index `first`.
    fn adopt(&mut self, children: &mut [Self], first: State) {
        if let ([only], false) = (&mut *children, self.accepts) {
            only.strand = self.strand;
        }
        let names_end = first + children.partition_point(|child| child.step.name().is_some());
        let end = first + children.partition_point(|child| !child.loops());
        (self.names, self.others) = (first..names_end, names_end..end);
        self.any_depth = children.last().filter(|last| last.loops()).map(|_| end);
        let entering = children.iter().position(|child| child.step.enters_arrays());
        self.for_elements = entering.map_or(end, |at| first + at)..end;
        self.lookback = children
            .iter()
            .map(|child| child.step.lookback())
            .max()
            .unwrap_or(0);
    }

    /// Whether this is a `**`, whose state every value below inherits.
    #[inline(always)]
    pub(crate) fn loops(&self) -> bool {
        matches!(self.step, Step::AnyDepth)
    }

    /// The children other than `**`.
    #[inline(always)]
    pub(crate) fn children(&self) -> Range<State> {
        self.names.start..self.others.end
    }
}
