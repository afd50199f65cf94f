//! Finds the members that some text of a variable's name may stand for.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Bound;

use crate::key::Segment;
use crate::node::member::Object;
use crate::node::spelling::{loose, lower_case};

/// What one call knows of the document's objects, as a tree that follows the document's own.
pub(super) struct Spellings(Vec<Notes>);

/// A place of the document, as a position in [`Spellings`].
#[derive(Clone, Copy)]
pub(super) struct Spot(usize);

#[derive(Default)]
struct Notes {
    /// The spot of each child, by its name or index.
    below: BTreeMap<String, usize>,
    /// The members that a variable created by its name, by their lower case. Two variables that
    /// differ in more than case mean two members.
    created: Groups,
    /// The other members by their loose form, once they are needed.
    given: Option<Groups>,
    /// With how many words the current search has come here.
    arrivals: Vec<usize>,
}

/// Names, grouped by a form that they share.
#[derive(Default)]
struct Groups {
    by_form: BTreeMap<String, usize>,
    names: Vec<Vec<String>>,
}

impl Spot {
    pub(super) const ROOT: Self = Self(0);
}

impl Spellings {
    pub(super) fn new() -> Self {
        Self(vec![Notes::default()])
    }

    pub(super) fn below(&mut self, spot: Spot, segment: &Segment<'_>) -> Spot {
        let next = self.0.len();
        let found = *self.0[spot.0].below.entry(label(segment)).or_insert(next);
        if found == next {
            self.0.push(Notes::default());
        }
        Spot(found)
    }

    /// The place at `path`, if anything is noted of it.
    pub(super) fn find(&self, path: &[Segment<'_>]) -> Option<Spot> {
        let mut spot = Spot::ROOT;
        for segment in path {
            let below = &self.0[spot.0].below;
            spot.0 = match segment {
                Segment::Key(name) => *below.get(&**name)?,
                index => *below.get(&*label(index))?,
            };
        }
        Some(spot)
    }

    /// The member that is spelt as `text`, or else those that resemble it.
    pub(super) fn members(&mut self, spot: Spot, object: &Object, text: &str) -> Vec<String> {
        if object.contains_key(text) {
            return vec![text.into()];
        }
        let given = self.given(spot, object, &loose(text));
        let mut members = given.unwrap_or_default().to_vec();
        members.extend_from_slice(self.0[spot.0].created_like(text));
        members
    }

    /// The members that no variable created and that have this loose form, or `None` if the loose
    /// form of none even starts so.
    pub(super) fn given(&mut self, spot: Spot, object: &Object, form: &str) -> Option<&[String]> {
        let notes = &mut self.0[spot.0];
        if notes.given.is_none() {
            let mut given = Groups::default();
            for name in object.keys() {
                if !notes.created_like(name).contains(name) {
                    given.add(loose(name), name);
                }
            }
            notes.given = Some(given);
        }
        notes.given.as_ref()?.starting(form)
    }

    pub(super) fn note_created(&mut self, spot: Spot, name: &str) {
        self.0[spot.0].created.add(lower_case(name), name);
    }

    pub(super) fn note_given(&mut self, spot: Spot, name: &str) {
        if let Some(given) = &mut self.0[spot.0].given {
            given.add(loose(name), name);
        }
    }

    pub(super) fn arrivals(&mut self, spot: Spot) -> &mut Vec<usize> {
        &mut self.0[spot.0].arrivals
    }

    /// Forgets the objects at and below a place, which were replaced or have moved.
    pub(super) fn forget(&mut self, spot: Spot) {
        self.0[spot.0] = Notes::default();
    }
}

fn label(segment: &Segment<'_>) -> String {
    match segment {
        Segment::Key(name) => String::from(&**name),
        Segment::Index(index) => index.to_string(),
        Segment::Append | Segment::Prepend => String::new(),
    }
}

impl Notes {
    fn created_like(&self, text: &str) -> &[String] {
        match self.created.names.is_empty() {
            true => &[],
            false => self.created.starting(&lower_case(text)).unwrap_or_default(),
        }
    }
}

impl Groups {
    fn add(&mut self, form: String, name: &str) {
        let group = *self.by_form.entry(form).or_insert(self.names.len());
        match self.names.get_mut(group) {
            Some(names) => names.push(name.into()),
            None => self.names.push(vec![name.into()]),
        }
    }

    /// The names of this form, unless no form even starts so.
    fn starting(&self, form: &str) -> Option<&[String]> {
        let from = (Bound::Included(form), Bound::Unbounded);
        let (next, &group) = self.by_form.range::<str, _>(from).next()?;
        match next.strip_prefix(form)? {
            "" => Some(&self.names[group]),
            _ => Some(&[]),
        }
    }
}
