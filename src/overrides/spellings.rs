//! Finds the members that some text of a variable's name may stand for.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Bound;

use crate::key::Segment;
use crate::node::member::Object;
use crate::node::spelling::{loose, lower_case};

/// What one call knows of the document's objects, as a tree that follows the document's own.
pub(super) struct Spellings(Vec<Notes>);

/// A place of the document, as a position in [`Spellings`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Spot(usize);

#[derive(Default)]
struct Notes {
    below: BTreeMap<Segment<'static>, Spot>,
    /// The members that a variable created by its name, by their lower case. Two variables that
    /// differ in more than case mean two members.
    created: BTreeMap<String, String>,
    /// The other members by their loose form, once they are needed.
    given: Option<BTreeMap<String, Vec<String>>>,
}

impl Spot {
    pub(super) const ROOT: Self = Self(0);
}

impl Spellings {
    pub(super) fn new() -> Self {
        Self(vec![Notes::default()])
    }

    pub(super) fn below(&mut self, spot: Spot, segment: &Segment<'_>) -> Spot {
        let next = Spot(self.0.len());
        let below = &mut self.0[spot.0].below;
        let found = *below.entry(segment.clone().into_owned()).or_insert(next);
        if found == next {
            self.0.push(Notes::default());
        }
        found
    }

    /// The place at `path`, if anything is noted of it.
    pub(super) fn find(&self, path: &[Segment<'static>]) -> Option<Spot> {
        let below = |spot: Spot, segment| self.0[spot.0].below.get(segment).copied();
        path.iter().try_fold(Spot::ROOT, below)
    }

    /// The member that is spelt as `text`, or else those that resemble it.
    pub(super) fn members(&mut self, spot: Spot, object: &Object, text: &str) -> Vec<String> {
        if object.contains_key(text) {
            return vec![text.into()];
        }
        let notes = &mut self.0[spot.0];
        let created = notes.created_like(text).cloned();
        let given = notes.given(object).get(&loose(text));
        given
            .into_iter()
            .flatten()
            .cloned()
            .chain(created)
            .collect()
    }

    /// The members that no variable created and that have this loose form, or `None` if the loose
    /// form of none even starts so.
    pub(super) fn given(&mut self, spot: Spot, object: &Object, loose: &str) -> Option<&[String]> {
        let from = (Bound::Included(loose), Bound::Unbounded);
        let (next, names) = self.0[spot.0].given(object).range::<str, _>(from).next()?;
        next.starts_with(loose)
            .then(|| if next == loose { &names[..] } else { &[] })
    }

    pub(super) fn note_created(&mut self, spot: Spot, name: &str) {
        let created = &mut self.0[spot.0].created;
        created.insert(lower_case(name), name.into());
    }

    pub(super) fn note_given(&mut self, spot: Spot, name: &str) {
        if let Some(given) = &mut self.0[spot.0].given {
            add(given, name);
        }
    }

    /// Forgets the objects at and below a place, which were replaced or have moved.
    pub(super) fn forget(&mut self, spot: Spot) {
        self.0[spot.0] = Notes::default();
    }
}

impl Notes {
    fn created_like(&self, text: &str) -> Option<&String> {
        if self.created.is_empty() {
            return None;
        }
        self.created.get(&lower_case(text))
    }

    fn is_created(&self, name: &str) -> bool {
        self.created_like(name)
            .is_some_and(|created| created == name)
    }

    fn given(&mut self, object: &Object) -> &BTreeMap<String, Vec<String>> {
        let given = self.given.take().unwrap_or_else(|| {
            let mut given = BTreeMap::new();
            let names = object.keys().filter(|name| !self.is_created(name));
            names.for_each(|name| add(&mut given, name));
            given
        });
        self.given.insert(given)
    }
}

fn add(given: &mut BTreeMap<String, Vec<String>>, name: &str) {
    let alike = given.entry(loose(name)).or_default();
    alike.push(name.into());
}
