//! Follows a key as far as it exists.

use alloc::string::String;

use serde_json::Value;

use super::scope::Scope;
use crate::key::{KeyPath, Parser, Segment};
use crate::node::{ValueRef, child, index_of, position};

/// The longest start of `key` that exists, with indexes from the start, and the value there. The
/// value is `None` if that start is empty.
pub(crate) fn follow<'v, 'k>(
    root: ValueRef<'v>,
    key: impl Iterator<Item = Segment<'k>>,
) -> (KeyPath, Option<&'v Value>) {
    let mut path = KeyPath::default();
    let mut last = None;
    for segment in key {
        let Some((child_id, child)) = last.map_or(root, ValueRef::from).child(&segment) else {
            break;
        };
        path.push(child_id.segment());
        last = Some(child);
    }
    (path, last)
}

/// On each array that exists, makes the segment an index from the start. An index that lies before
/// the start stays negative.
pub(super) fn count_from_start(root: &Value, path: &mut KeyPath) {
    let mut node = root;
    for segment in path.segments_mut() {
        if let Value::Array(array) = node {
            if let Some(index) = index_of(segment) {
                *segment =
                    position(array.len(), index).map_or(Segment::Index(index), Segment::from);
            }
        }
        match child(node, segment) {
            Some((_, next)) => node = next,
            None => return,
        }
    }
}

impl Scope<'_> {
    /// Prints the longest start of `key` that exists, followed by `below`. The key must be well
    /// formed.
    pub(crate) fn place_within(self, root: ValueRef<'_>, key: &str, below: &KeyPath) -> String {
        let (mut path, _) = follow(root, Parser::new(key, self.separator).well_formed());
        path.extend(below.segments());
        self.full_place(path.segments())
    }
}
