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
            let new = (shared_depth..).zip(new_slots);
            visits.extend(new.map(|(parent_depth, slot)| Visit {
                parent_depth,
                segment: slot.segment().into_owned(),
                matched: parent_depth + 1 == depth,
            }));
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
        for visit in self.0.into_iter().map(Some).chain([None]) {
            let depth = visit.as_ref().map_or(0, |visit| visit.parent_depth);
            for (matched, first_doomed) in entered.drain(depth..).rev() {
                remove_named(cursor.current(), &doomed[first_doomed..]);
                doomed.truncate(first_doomed);
                let remove = matched && act(cursor.current()) == Fate::Remove;
                doomed.extend(cursor.leave().filter(|_| remove));
            }
            if let Some(visit) = visit {
                cursor.enter(visit.segment);
                entered.push((visit.matched, doomed.len()));
            }
        }
        remove_named(cursor.current(), &doomed);
    }
}

/// Removes children that are listed in document order.
fn remove_named(parent: &mut Value, doomed: &[Segment<'_>]) {
    let mut children = Children::of(parent).enumerate();
    let positions = Vec::from_iter(doomed.iter().filter_map(|segment| {
        children.find_map(|(at, (slot, _))| (slot.segment() == *segment).then_some(at))
    }));
    remove_children(parent, &positions);
}
