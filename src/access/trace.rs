//! Follows a key as far as it exists, to say where an operation failed. The key is followed a
//! second time for that, so that an operation which succeeds need not record its way.

use alloc::string::String;
use alloc::vec::Vec;

use serde_json::Value;

use super::scope::Scope;
use crate::key::{KeyPath, Parser, Segment};
use crate::node::ValueRef;

/// The longest start of `key` that exists, with indexes from the start, and the value there. The
/// value is `None` if that start is empty.
pub(crate) fn follow<'v>(
    root: ValueRef<'v>,
    key: &mut dyn Iterator<Item = Segment<'_>>,
) -> (KeyPath, Option<&'v Value>) {
    let (mut path, mut last) = (KeyPath::default(), None);
    for segment in key {
        let Some((child_id, child)) = last.map_or(root, ValueRef::from).child(&segment) else {
            break;
        };
        path.push(child_id.segment());
        last = Some(child);
    }
    (path, last)
}

impl Scope<'_> {
    /// Prints the longest start of `key` that exists, followed by `below`. The key must be well
    /// formed.
    pub(crate) fn place_within(self, root: ValueRef<'_>, key: &str, below: &KeyPath) -> String {
        let (mut path, _) = follow(root, &mut Parser::new(key, self.separator).well_formed());
        path.extend(below.segments());
        self.full_place(path.segments())
    }
}

/// A name with dots, such as `www.example.org`, may have been read as several segments. This is how
/// many segments before and after the failure are tried as parts of such a name.
pub(super) const NAME_REACH: usize = 8;

/// A key, and the segment at which it failed.
pub(super) struct Trace<'a> {
    root: ValueRef<'a>,
    /// The segments, up to [`NAME_REACH`] after the one that failed. Indexes of existing elements
    /// count from the start.
    pub(super) key: Vec<Segment<'a>>,
    /// The position in `key` of the segment that failed.
    pub(super) depth: usize,
}

impl<'a> Trace<'a> {
    /// `depth` is the position of the segment that failed, if the caller knows it. Otherwise it is
    /// the first segment that finds nothing. If there is no such segment, this returns `None`.
    pub(super) fn new(
        root: ValueRef<'a>,
        parser: Parser<'a>,
        depth: Option<usize>,
    ) -> Option<Self> {
        let start = |len| parser.clone().well_formed().take(len);
        let (mut existing, _) = follow(root, &mut start(depth.unwrap_or(usize::MAX)));
        let depth = depth.unwrap_or(existing.len());
        let mut key = Vec::from_iter(start(depth + 1 + NAME_REACH));
        while let Some(from_start) = existing.pop() {
            key[existing.len()] = from_start;
        }
        (depth < key.len()).then_some(Self { root, key, depth })
    }

    pub(super) fn failed(&self) -> &Segment<'a> {
        &self.key[self.depth]
    }

    /// The value after this many segments, if it exists.
    pub(super) fn node(&self, depth: usize) -> Option<ValueRef<'a>> {
        let (path, last) = follow(self.root, &mut self.key[..depth].iter().map(Segment::from));
        (path.len() == depth).then(|| last.map_or(self.root, ValueRef::from))
    }

    /// The value to which the failing segment was applied. It is `None` if the write would have had
    /// to create that value.
    pub(super) fn parent(&self) -> Option<ValueRef<'a>> {
        self.node(self.depth)
    }
}
