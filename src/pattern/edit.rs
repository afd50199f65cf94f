//! Changing the places that a pattern matches.

use alloc::vec::Vec;

use serde_json::Value;

use super::as_pattern::AsPattern;
use super::select::Select;
use crate::access::Scope;
use crate::error::Result;
use crate::key::Segment;
use crate::node::{Slot, discard, remove_child};
use crate::tree::Cursor;

/// Calls `update` on each place that a [pattern](crate::Pattern) matches, and counts them.
///
/// It creates nothing. The places are those that matched before the call, and children come before
/// their parents. If `update` panics, the document keeps the changes so far and loses nothing.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) if the pattern is malformed. The document is left as it was.
///
/// # Examples
///
/// ```
/// let mut log = serde_json::json!({"to": [{"email": "ann@example.org"}, {}]});
/// assert_eq!(dottie::update_all(&mut log, "**.email", |email| *email = "***".into())?, 1);
/// assert_eq!(log, serde_json::json!({"to": [{"email": "***"}, {}]}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn update_all(
    doc: &mut Value,
    pattern: impl AsPattern,
    update: impl FnMut(&mut Value),
) -> Result<usize> {
    Scope::ROOT.update_all(doc, &pattern, update)
}

/// Removes each place that a [pattern](crate::Pattern) matches, other than the root, and counts them.
///
/// The places are those that matched before the call, so a match inside another counts too. What
/// is left keeps its order, and each array is shifted only once.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) if the pattern is malformed. The document is left as it was.
///
/// # Examples
///
/// ```
/// let mut doc = serde_json::json!({"history": [1, 2, 3, 4]});
/// assert_eq!(dottie::delete_all(&mut doc, "history[:-1]")?, 3);
/// assert_eq!(doc, serde_json::json!({"history": [4]}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn delete_all(doc: &mut Value, pattern: impl AsPattern) -> Result<usize> {
    Scope::ROOT.delete_all(doc, &pattern)
}

impl Scope<'_> {
    pub(crate) fn update_all(
        self,
        root: &mut Value,
        pattern: &impl AsPattern,
        mut update: impl FnMut(&mut Value),
    ) -> Result<usize> {
        let tour = Tour::of(self.select(root, pattern)?);
        let root_matched = tour.root_matched;
        let count = tour.run(root, &mut |value| {
            update(value);
            Fate::Keep
        });
        if root_matched {
            update(root);
        }
        Ok(count + usize::from(root_matched))
    }

    pub(crate) fn delete_all(self, root: &mut Value, pattern: &impl AsPattern) -> Result<usize> {
        let tour = Tour::of(self.select(root, pattern)?);
        Ok(tour.run(root, &mut |value| {
            discard(value.take());
            Fate::Remove
        }))
    }
}

/// The matches and their ancestors, parents first, noted down so that the document is free to change.
#[derive(Default)]
struct Tour {
    root_matched: bool,
    visits: Vec<Visit>,
}

struct Visit {
    parent_depth: usize,
    segment: Segment<'static>,
    matched: bool,
}

enum Fate {
    Keep,
    Remove,
}

impl Tour {
    fn of(mut matches: Select<'_>) -> Self {
        let mut tour = Self::default();
        while matches.next().is_some() {
            let (shared_depth, new_slots) = matches.matcher.descent.trail_news();
            let visits = (shared_depth..).zip(new_slots);
            tour.visits.extend(visits.map(|(parent_depth, slot)| Visit {
                parent_depth,
                segment: slot.segment().into_owned(),
                matched: false,
            }));
            match tour.visits.last_mut() {
                Some(visit) => visit.matched = true,
                None => tour.root_matched = true,
            }
        }
        tour
    }

    /// Calls `act` on each match below the root, children first, and counts them.
    fn run(self, root: &mut Value, act: &mut dyn FnMut(&mut Value) -> Fate) -> usize {
        let count = self.visits.iter().filter(|visit| visit.matched).count();
        let mut cursor = Cursor::new(root);
        // Removal waits until a parent is left, so that indexes hold and an array shifts once.
        let mut doomed = Vec::new();
        // For each entered value: whether it matched, and where its children start in `doomed`.
        let mut entered = Vec::new();
        for visit in self.visits.into_iter().map(Some).chain([None]) {
            let depth = visit.as_ref().map_or(0, |visit| visit.parent_depth);
            for (matched, first_doomed) in entered.drain(depth..).rev() {
                remove_children(cursor.current(), &doomed[first_doomed..]);
                doomed.truncate(first_doomed);
                let remove = matched && matches!(act(cursor.current()), Fate::Remove);
                doomed.extend(cursor.leave().filter(|_| remove));
            }
            if let Some(visit) = visit {
                cursor.enter(visit.segment);
                entered.push((visit.matched, doomed.len()));
            }
        }
        remove_children(cursor.current(), &doomed);
        count
    }
}

/// Removes children that are listed in document order.
fn remove_children(parent: &mut Value, doomed: &[Segment<'_>]) {
    let mut rest = doomed.iter().peekable();
    let mut stays = |slot: Slot<'_>| rest.next_if(|next| **next == slot.segment()).is_none();
    match (doomed, parent) {
        ([], _) => {}
        ([only], parent) => drop(remove_child(parent, only)),
        (_, Value::Object(object)) => object.retain(|name, _| stays(Slot::Member(name))),
        (_, Value::Array(array)) => {
            let mut slots = (0..).map(Slot::Element);
            array.retain(|_| slots.next().is_some_and(&mut stays));
        }
        _ => {}
    }
}
