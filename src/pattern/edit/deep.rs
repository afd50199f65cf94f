//! Edits a value of any depth without recursion. It first lists the matches, and then walks to each
//! of them with a [`Cursor`].

use alloc::vec::Vec;

use serde_json::Value;

use super::remove::{Fate, remove_children};
use crate::key::Segment;
use crate::pattern::engine::{Search, Trie};
use crate::tree::{Children, Cursor};

/// The matches below a value, and the values on the way to them, with parents before their
/// children. For `v[*].id` it lists `v`, `[0]`, `id`, `[1]`, `id` and so on.
pub(super) struct DeepEdit(Vec<Visit>);

struct Visit {
    parent_depth: usize,
    segment: Segment<'static>,
    matched: bool,
}

impl DeepEdit {
    pub(super) fn of(trie: &Trie, search: &mut Search<'_>) -> Self {
        let mut visits = Vec::new();
        while search.next(trie).is_some() {
            let depth = search.descent.depth();
            let (shared_depth, new_child_ids) = search.descent.path_since_last_call();
            for (parent_depth, child_id) in (shared_depth..).zip(new_child_ids) {
                visits.push(Visit {
                    parent_depth,
                    segment: child_id.segment().into_owned(),
                    matched: parent_depth + 1 == depth,
                });
            }
        }
        Self(visits)
    }

    /// Calls `act` on each match, children first.
    pub(super) fn run(self, root: &mut Value, act: &mut dyn FnMut(&mut Value) -> Fate) {
        let mut cursor = Cursor::new(root);
        // Children are removed only when their parent is left, so that the listed indexes stay
        // right.
        let mut to_remove = Vec::new();
        // For each value that the cursor is in: whether it is a match, and where its children start
        // in `to_remove`.
        let mut entered = Vec::new();
        let mut visits = self.0.into_iter();
        loop {
            let visit = visits.next();
            let depth = visit.as_ref().map_or(0, |visit| visit.parent_depth);
            while let Some(&(matched, first_to_remove)) = entered[depth..].last() {
                entered.pop();
                remove_named(cursor.current(), &to_remove[first_to_remove..]);
                to_remove.truncate(first_to_remove);
                let remove = matched && act(cursor.current()) == Fate::Remove;
                to_remove.extend(cursor.leave().filter(|_| remove));
            }
            let Some(visit) = visit else {
                return remove_named(cursor.current(), &to_remove);
            };
            cursor.enter(visit.segment);
            entered.push((visit.matched, to_remove.len()));
        }
    }
}

/// Removes children that are listed in document order.
fn remove_named(parent: &mut Value, to_remove: &[Segment<'_>]) {
    let mut positions = Vec::new();
    for (at, (child_id, _)) in Children::of(parent).enumerate() {
        match to_remove.get(positions.len()) {
            Some(segment) if child_id.segment() == *segment => positions.push(at),
            Some(_) => {}
            None => break,
        }
    }
    remove_children(parent, &positions);
}
