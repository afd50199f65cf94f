//! Takes back a write. With this, a call can be all or nothing without first copying the document.

use core::mem;

use serde_json::Value;

use crate::key::{KeyPath, Segment};
use crate::node::{child_mut, discard, remove_child};

/// What one `set` changed. Of the values that existed before, a `set` changes only the deepest one
/// on its key: setting `a.b.c` in `{"a": {}}` gives `a` a member.
pub(super) struct Undo {
    /// The key of that value, with indexes from the start.
    pub(super) place: KeyPath,
    pub(super) change: Change,
}

pub(super) enum Change {
    /// The value was overwritten, or was a null that became a container. This holds the old value.
    Replaced(Value),
    /// The value gained this member, or a new first element.
    Gained(Segment<'static>),
    /// The value is an array, which had this length.
    Grew(usize),
}

impl Undo {
    /// The writes that came after this one must have been undone.
    pub(super) fn revert(self, root: &mut Value) {
        let place = self.place.segments().iter().try_fold(root, child_mut);
        discard(match (place, self.change) {
            (Some(place), Change::Replaced(old)) => mem::replace(place, old),
            (Some(parent), Change::Gained(child)) => {
                remove_child(parent, &child).unwrap_or_default()
            }
            (Some(Value::Array(array)), Change::Grew(len)) => Value::Array(array.split_off(len)),
            _ => Value::Null,
        });
    }

    /// Drops the old value, without recursion.
    pub(super) fn commit(self) {
        if let Change::Replaced(old) = self.change {
            discard(old);
        }
    }
}
