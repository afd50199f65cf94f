//! How far a variable's name has been followed into one tree: the document, or the defaults.

use alloc::string::String;
use alloc::vec::Vec;

use serde_json::Value;

use super::spellings::{Likeness, NotesId, Spellings};
use crate::key::Segment;
use crate::node::{ChildId, is_container};

/// Finds the child that a segment names: `child` for the document, and `default_child` for the
/// defaults.
pub(super) type FindChild = for<'v> fn(&'v Value, &Segment<'_>) -> Option<(ChildId<'v>, &'v Value)>;

pub(super) struct NameCursor<'s, 'v> {
    /// The value reached, and its notes. It is `None` once the name has left the tree, or has come
    /// to a value that cannot have members.
    pub(super) reached: Option<(&'v Value, NotesId)>,
    pub(super) spellings: &'s mut Spellings,
    pub(super) find_child: FindChild,
}

impl<'s, 'v> NameCursor<'s, 'v> {
    pub(super) fn at_root(
        root: Option<&'v Value>,
        spellings: &'s mut Spellings,
        find_child: FindChild,
    ) -> Self {
        Self {
            reached: root.map(|root| (root, NotesId::ROOT)),
            spellings,
            find_child,
        }
    }

    /// The members of the value reached that `part` may stand for, and how closely they resemble
    /// `part`.
    pub(super) fn members(&mut self, part: &str) -> Option<(Vec<String>, Likeness)> {
        let (value, notes) = self.reached?;
        self.spellings.members(notes, value.as_object()?, part)
    }

    /// Moves to a child, and returns its segment if it exists. An index counts from the start.
    pub(super) fn descend(&mut self, segment: &Segment<'_>) -> Option<Segment<'v>> {
        let (parent, notes) = self.reached.take()?;
        let (child_id, value) = (self.find_child)(parent, segment)?;
        if is_container(value) || value.is_null() {
            self.reached = Some((value, self.spellings.below(notes, &child_id.segment())));
        }
        Some(child_id.segment())
    }
}
