//! Follows a key as far as it exists. It is done afresh after a failure, so that the paths that
//! succeed keep no record.

use alloc::string::String;
use alloc::vec::Vec;

use serde_json::Value;

use super::scope::Scope;
use crate::key::{KeyPath, Parser, Segment};
use crate::node::Node;

/// The start of `key` that exists, with its indexes resolved, and the value there unless it is the root.
pub(crate) fn follow<'v>(
    root: Node<'v>,
    key: &mut dyn Iterator<Item = Segment<'_>>,
) -> (KeyPath, Option<&'v Value>) {
    let (mut path, mut last) = (KeyPath::default(), None);
    for segment in key {
        let Some((slot, child)) = last.map_or(root, Node::from).child(&segment) else {
            break;
        };
        path.push(slot.segment());
        last = Some(child);
    }
    (path, last)
}

impl Scope<'_> {
    /// The printed key of the place at `below` within the last value that exists on a well-formed `key`.
    pub(crate) fn place_within(self, root: Node<'_>, key: &str, below: &KeyPath) -> String {
        let (mut path, _) = follow(root, &mut Parser::new(key, self.separator).well_formed());
        path.extend(below.segments());
        self.full_place(path.segments())
    }
}

/// How many segments on either side of a failure may belong to one member's name.
pub(super) const NAME_REACH: usize = 8;

/// A key, and the segment at which it failed.
pub(super) struct Trace<'a> {
    root: Node<'a>,
    /// As far as [`NAME_REACH`] past the failure, with the indexes of existing elements resolved.
    pub(super) key: Vec<Segment<'a>>,
    pub(super) depth: usize,
}

impl<'a> Trace<'a> {
    /// It failed at `depth` if that is known, else at the first segment that finds nothing. Gives
    /// `None` if the key ends first.
    pub(super) fn new(root: Node<'a>, parser: Parser<'a>, depth: Option<usize>) -> Option<Self> {
        let start = |len| parser.clone().well_formed().take(len);
        let (mut existing, _) = follow(root, &mut start(depth.unwrap_or(usize::MAX)));
        let depth = depth.unwrap_or(existing.len());
        let mut key = Vec::from_iter(start(depth + 1 + NAME_REACH));
        while let Some(resolved) = existing.pop() {
            key[existing.len()] = resolved;
        }
        (depth < key.len()).then_some(Self { root, key, depth })
    }

    pub(super) fn failed(&self) -> &Segment<'a> {
        &self.key[self.depth]
    }

    /// The value after this many segments, if it exists.
    pub(super) fn node(&self, depth: usize) -> Option<Node<'a>> {
        let (path, last) = follow(self.root, &mut self.key[..depth].iter().map(Segment::from));
        (path.len() == depth).then(|| last.map_or(self.root, Node::from))
    }

    /// The value that the failing segment met, unless that was still to be created.
    pub(super) fn parent(&self) -> Option<Node<'a>> {
        self.node(self.depth)
    }
}
