//! Mutable access to a value and then to its parent, without recursion.

use alloc::vec::Vec;

use serde_json::Value;

use crate::key::Segment;
use crate::node::child_mut;

/// A position in a document that can move down to a child and back up.
///
/// Safe Rust does not allow a stack of `&mut` references into one tree. So the cursor takes each
/// value that it enters out of its parent, and puts the value back when it leaves. Dropping the
/// cursor puts them all back, even during a panic.
pub(crate) struct Cursor<'a> {
    root: &'a mut Value,
    /// The values that were taken out, from the root down, each with the segment that it belongs
    /// at.
    lifted: Vec<(Segment<'static>, Value)>,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(root: &'a mut Value) -> Self {
        Self {
            root,
            lifted: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn current(&mut self) -> &mut Value {
        self.lifted.last_mut().map_or(self.root, |(_, value)| value)
    }

    /// The key of the current value.
    pub(crate) fn path(&self) -> impl ExactSizeIterator<Item = &Segment<'static>> {
        self.lifted.iter().map(|(segment, _)| segment)
    }

    /// Moves to a child, which must exist.
    pub(crate) fn enter(&mut self, segment: Segment<'static>) {
        let child = child_mut(self.current(), &segment).map(Value::take);
        self.enter_lifted(segment, child.unwrap_or_default());
    }

    /// Moves to a child that the caller has just taken out of its place.
    pub(super) fn enter_lifted(&mut self, segment: Segment<'static>, child: Value) {
        self.lifted.push((segment, child));
    }

    /// Moves to the parent, and gives the segment of the value left. At the root it gives `None`.
    pub(crate) fn leave(&mut self) -> Option<Segment<'static>> {
        let (segment, value) = self.lifted.pop()?;
        if let Some(home) = child_mut(self.current(), &segment) {
            *home = value;
        }
        Some(segment)
    }
}

impl Drop for Cursor<'_> {
    fn drop(&mut self) {
        while self.leave().is_some() {}
    }
}
