//! Taking back a write, so that a failure needs no copy of the document.

use core::mem;

use serde_json::Value;

use crate::key::{KeyPath, Segment};
use crate::node::{child_mut, discard, remove_child};

/// What one `set` did to the last value on its key that existed before.
pub(super) struct Undo {
    /// The key of that value, with indexes resolved.
    pub(super) place: KeyPath,
    pub(super) change: Change,
}

pub(super) enum Change {
    /// It was overwritten, or was a null that became a container.
    Replaced(Value),
    /// It gained this member, or this first element.
    Gained(Segment<'static>),
    /// It is an array that had this length.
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

    pub(super) fn commit(self) {
        if let Change::Replaced(old) = self.change {
            discard(old);
        }
    }
}
