//! Finds the members that some text of a variable's name may stand for.
//!
//! Comparing each variable with each member would take quadratic time. So the names of an object
//! are indexed once, when the first variable reaches that object, by their *search form*: the loose
//! form that they would have if all their ASCII punctuation were `_`. Both `app::db` and `appDb`
//! have the search form `appdb`.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Bound;

use crate::key::Segment;
use crate::node::member::{self, Object};
use crate::node::spelling::{loose, loosely_equal, lower_case};

/// The notes on each value that the variables of one call have reached. They form a tree of the
/// same shape as the document, kept in one `Vec` so that dropping it needs no recursion.
pub(super) struct Spellings(Vec<Notes>);

/// The position of one value's notes in [`Spellings`].
#[derive(Clone, Copy)]
pub(super) struct NotesId(usize);

#[derive(Default)]
struct Notes {
    /// Where the notes on each child are, by the child's name or index.
    below: BTreeMap<String, usize>,
    /// The members that a variable of this call created, by their lower case. They are not matched
    /// loosely, so that `APP__USER_NAME` and `APP__USERNAME` make two members.
    created: Groups,
    /// All the other members, by their search form. It is filled when it is first needed.
    preexisting: Option<Groups>,
    /// The numbers of words with which the current search of `words.rs` has come to this value. It
    /// is `[2]` at `db.pool` for `DB_POOL_SIZE`.
    arrivals: Vec<usize>,
}

/// Names, grouped by a form that they share.
#[derive(Default)]
struct Groups(BTreeMap<String, Vec<String>>);

/// How well a member matches some text of a variable's name. The better match is the greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// It matches only if its punctuation counts as `_`, as `a.b` matches `A_B`.
    ApartFromPunctuation,
    /// It is equal, or loosely equal.
    Close,
}

/// ASCII punctuation other than `_` and `-`, which a shell does not allow in a variable's name.
fn is_punctuation(c: char) -> bool {
    c.is_ascii_punctuation() && c != '_' && c != '-'
}

pub(super) fn without_punctuation(name: &str) -> Cow<'_, str> {
    if name.contains(is_punctuation) {
        name.replace(is_punctuation, "_").into()
    } else {
        name.into()
    }
}

fn search_form(name: &str) -> String {
    loose(&without_punctuation(name))
}

/// Those of the `candidates` that match `text` best. They must all have the search form of `text`.
pub(super) fn closest(candidates: &[String], text: &str) -> Option<(Vec<String>, Likeness)> {
    if let Some(equal) = candidates.iter().find(|name| *name == text) {
        return Some((vec![equal.clone()], Likeness::Close));
    }
    let mut names = candidates.to_vec();
    names.retain(|name| loosely_equal(name, text));
    if !names.is_empty() {
        return Some((names, Likeness::Close));
    }
    // Someone who could type `a.b` could have typed `a/b` too, so those two do not match.
    let may_stand_for_punctuation = !candidates.is_empty() && !text.contains(is_punctuation);
    may_stand_for_punctuation.then(|| (candidates.to_vec(), Likeness::ApartFromPunctuation))
}

impl NotesId {
    pub(super) const ROOT: Self = Self(0);
}

impl Spellings {
    pub(super) fn new() -> Self {
        Self(vec![Notes::default()])
    }

    pub(super) fn below(&mut self, notes_id: NotesId, segment: &Segment<'_>) -> NotesId {
        let next = self.0.len();
        let found = *self.0[notes_id.0]
            .below
            .entry(label(segment))
            .or_insert(next);
        if found == next {
            self.0.push(Notes::default());
        }
        NotesId(found)
    }

    /// The place at `path`, if anything is noted of it.
    pub(super) fn find(&self, path: &[Segment<'_>]) -> Option<NotesId> {
        let mut notes_id = NotesId::ROOT;
        for segment in path {
            let below = &self.0[notes_id.0].below;
            notes_id.0 = match segment {
                Segment::Key(name) => *below.get(&**name)?,
                index => *below.get(&*label(index))?,
            };
        }
        Some(notes_id)
    }

    /// The members that match `text` best, if any match.
    pub(super) fn members(
        &mut self,
        notes_id: NotesId,
        object: &Object,
        text: &str,
    ) -> Option<(Vec<String>, Likeness)> {
        if member::value(object, text).is_some() {
            return Some((vec![text.into()], Likeness::Close));
        }
        let candidates = self.preexisting(notes_id, object, &search_form(text));
        let preexisting = closest(candidates.unwrap_or_default(), text);
        let created = self.0[notes_id.0].created_like(text);
        match preexisting {
            _ if created.is_empty() => preexisting,
            Some((mut names, Likeness::Close)) => {
                names.extend_from_slice(created);
                Some((names, Likeness::Close))
            }
            _ => Some((created.to_vec(), Likeness::Close)),
        }
    }

    /// The members that have this search form, apart from those that a variable created. It is
    /// `None` if no such member's form even starts with `form`.
    pub(super) fn preexisting(
        &mut self,
        notes_id: NotesId,
        object: &Object,
        form: &str,
    ) -> Option<&[String]> {
        let notes = &mut self.0[notes_id.0];
        if notes.preexisting.is_none() {
            let mut preexisting = Groups::default();
            for name in object.keys() {
                if !notes.created_like(name).contains(name) {
                    preexisting.add(search_form(name), name);
                }
            }
            notes.preexisting = Some(preexisting);
        }
        notes.preexisting.as_ref()?.starting(form)
    }

    pub(super) fn note_created(&mut self, notes_id: NotesId, name: &str) {
        self.0[notes_id.0].created.add(lower_case(name), name);
    }

    pub(super) fn note_preexisting(&mut self, notes_id: NotesId, name: &str) {
        if let Some(preexisting) = &mut self.0[notes_id.0].preexisting {
            preexisting.add(search_form(name), name);
        }
    }

    pub(super) fn arrivals(&mut self, notes_id: NotesId) -> &mut Vec<usize> {
        &mut self.0[notes_id.0].arrivals
    }

    /// Forgets the objects at and below a place, which were replaced or have moved.
    pub(super) fn forget(&mut self, notes_id: NotesId) {
        self.0[notes_id.0] = Notes::default();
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
        if self.created.0.is_empty() {
            &[]
        } else {
            self.created.starting(&lower_case(text)).unwrap_or_default()
        }
    }
}

impl Groups {
    fn add(&mut self, form: String, name: &str) {
        self.0.entry(form).or_default().push(name.into());
    }

    /// The names of this form, unless no form even starts so.
    fn starting(&self, form: &str) -> Option<&[String]> {
        let from = (Bound::Included(form), Bound::Unbounded);
        let (next, names) = self.0.range::<str, _>(from).next()?;
        match next.strip_prefix(form)? {
            "" => Some(names),
            _ => Some(&[]),
        }
    }
}
