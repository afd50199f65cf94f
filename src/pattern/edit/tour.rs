//! Edits a value of any depth without recursion: it notes the matches down, and then walks to them.

use alloc::vec::Vec;

use serde_json::Value;

use super::remove::{Fate, remove_children};
use crate::key::Segment;
use crate::pattern::engine::{Search, Trie};
use crate::tree::{Children, Cursor};

/// The matches below a value and their ancestors, parents first.
pub(super) struct Tour(Vec<Visit>);

struct Visit {
    parent_depth: usize,
    segment: Segment<'static>,
    matched: bool,
}

impl Tour {
    pub(super) fn of(trie: &Trie, search: &mut Search<'_>) -> Self {
        let mut visits = Vec::new();
        while search.next(trie).is_some() {
            let depth = search.descent.depth();
            let (shared_depth, new_slots) = search.descent.trail_news();
            for (parent_depth, slot) in (shared_depth..).zip(new_slots) {
                visits.push(Visit {
                    parent_depth,
                    segment: slot.segment().into_owned(),
                    matched: parent_depth + 1 == depth,
                });
            }
        }
        Self(visits)
    }

    /// Calls `act` on each match, children first.
    pub(super) fn run(self, root: &mut Value, act: &mut dyn FnMut(&mut Value) -> Fate) {
        let mut cursor = Cursor::new(root);
        // Removal waits until a parent is left, so that indexes hold.
        let mut doomed = Vec::new();
        // For each entered value: whether it matched, and where its children start in `doomed`.
        let mut entered = Vec::new();
        let mut visits = self.0.into_iter();
        loop {
            let visit = visits.next();
            let depth = visit.as_ref().map_or(0, |visit| visit.parent_depth);
            while let Some(&(matched, first_doomed)) = entered[depth..].last() {
                entered.pop();
                remove_named(cursor.current(), &doomed[first_doomed..]);
                doomed.truncate(first_doomed);
                let remove = matched && act(cursor.current()) == Fate::Remove;
                if let (Some(segment), true) = (cursor.leave(), remove) {
                    doomed.push(segment);
                }
            }
            let Some(visit) = visit else {
                return remove_named(cursor.current(), &doomed);
            };
            cursor.enter(visit.segment);
            entered.push((visit.matched, doomed.len()));
        }
    }
}

/// Removes children that are listed in document order.
fn remove_named(parent: &mut Value, doomed: &[Segment<'_>]) {
    let mut positions = Vec::new();
    for (at, (slot, _)) in Children::of(parent).enumerate() {
        match doomed.get(positions.len()) {
            Some(segment) if slot.segment() == *segment => positions.push(at),
            Some(_) => {}
            None => break,
        }
    }
    remove_children(parent, &positions);
}
