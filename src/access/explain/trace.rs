//! Retraces a key that failed, so that the paths that succeed keep no record.

use alloc::vec;
use alloc::vec::Vec;

use crate::key::{Parser, Segment};
use crate::node::Node;

/// A key, followed as far as the segment that failed.
pub(super) struct Trace<'a> {
    /// The root, and each existing value on the way.
    pub(super) nodes: Vec<Node<'a>>,
    /// The segments before the failure, with the indexes of existing elements resolved.
    pub(super) passed: Vec<Segment<'a>>,
    pub(super) failed: Segment<'a>,
    /// The segments after it.
    pub(super) rest: Parser<'a>,
}

impl<'a> Trace<'a> {
    /// Stops at `depth` if that is known, else at the first segment that finds nothing. Gives
    /// `None` if the key ends first.
    pub(super) fn follow(
        root: Node<'a>,
        mut rest: Parser<'a>,
        depth: Option<usize>,
    ) -> Option<Self> {
        let mut nodes = vec![root];
        let mut passed = Vec::new();
        loop {
            let segment = rest.next()?.ok()?;
            let found = nodes
                .get(passed.len())
                .and_then(|node| node.child(&segment));
            if depth.map_or(found.is_none(), |depth| depth == passed.len()) {
                return Some(Self {
                    nodes,
                    passed,
                    failed: segment,
                    rest,
                });
            }
            nodes.extend(found.map(|(_, child)| Node::from(child)));
            passed.push(found.map_or(segment, |(slot, _)| slot.segment()));
        }
    }

    /// The value that the failing segment met, unless that was still to be created.
    pub(super) fn parent(&self) -> Option<Node<'a>> {
        self.nodes.get(self.passed.len()).copied()
    }
}
