//! Finds the key that a variable's name stands for.
//!
//! The name is taken one part at a time, and is followed through the document and the defaults side
//! by side. The document decides how a member is spelt. Where it lacks the member, the defaults
//! decide.

use alloc::format;
use alloc::string::String;

use super::assignment::Variable;
use super::cursor::NameCursor;
use super::spellings::Likeness;
use super::words::{Grouping, MAX_DASH_WORDS, Words};
use crate::access::{Scope, name_of};
use crate::error::{Error, ErrorKind, Result};
use crate::key::{KeyPath, Segment, quote_name};
use crate::node::spelling::lower_case;

pub(super) fn key_of<'s, 'v>(
    scope: Scope<'s>,
    in_document: NameCursor<'s, 'v>,
    in_defaults: NameCursor<'s, 'v>,
    variable: &Variable,
) -> Result<KeyPath> {
    let mut finder = KeyFinder {
        scope,
        in_document,
        in_defaults,
        path: KeyPath::default(),
    };
    for part in variable.parts() {
        if variable.splits_words && part.contains('_') {
            finder.take_words(part)?;
        } else {
            finder.refuse_nested_twin(part)?;
            finder.take_name(part)?;
        }
    }
    Ok(finder.path)
}

struct KeyFinder<'s, 'v> {
    scope: Scope<'s>,
    in_document: NameCursor<'s, 'v>,
    in_defaults: NameCursor<'s, 'v>,
    /// The key so far.
    path: KeyPath,
}

impl KeyFinder<'_, '_> {
    /// Adds one segment to the key: the member that `name` stands for, or else a new member.
    fn take_name(&mut self, name: &str) -> Result<()> {
        let found = self
            .in_document
            .members(name)
            .or_else(|| self.in_defaults.members(name));
        match found.as_ref().map(|(members, _)| &members[..]) {
            Some([only]) => self.descend(only.into()),
            Some([one, other, ..]) => return Err(self.either_member(name, one, other)),
            _ if name.contains(char::is_lowercase) => self.descend(name.into()),
            _ => self.descend(lower_case(name).into()),
        }
        Ok(())
    }

    /// Refuses the part `DB_PASSWORD` if it would add a member, where `db.password` exists.
    fn refuse_nested_twin(&mut self, part: &str) -> Result<()> {
        let mut cursors = [&mut self.in_document, &mut self.in_defaults];
        if !part.contains('_')
            || cursors
                .iter_mut()
                .any(|cursor| cursor.members(part).is_some())
        {
            return Ok(());
        }
        let nested = Words::of(part).and_then(|words| {
            let mut best = cursors
                .into_iter()
                .flat_map(|cursor| words.best_groupings(cursor));
            best.find_map(|grouping| grouping.filter(|grouping| grouping.exists))
        });
        let Some(nested) = nested else {
            return Ok(());
        };
        let reason = format!(
            "has {}; for that, write `__` where the name nests, or for a new member {} give it a default",
            self.name_of_grouping(&nested),
            quote_name(&lower_case(part)),
        );
        Err(self.refuse(ErrorKind::Conflict, &reason))
    }

    /// Adds the segments for a part such as `DB_MAX_CONNS`, which may nest at any `_`.
    fn take_words(&mut self, part: &str) -> Result<()> {
        let is_one_member = matches!(self.in_document.members(part), Some((_, Likeness::Close)));
        if is_one_member || self.in_document.reached.is_none() && self.in_defaults.reached.is_none()
        {
            return self.take_name(part);
        }
        let Some(words) = Words::of(part) else {
            let reason = format!(
                "is not searched for a name with over {MAX_DASH_WORDS} words of dashes; write `__` where it nests"
            );
            return Err(self.refuse(ErrorKind::LimitExceeded, &reason));
        };
        let by_document = words.best_groupings(&mut self.in_document);
        let by_defaults = words.best_groupings(&mut self.in_defaults);
        let left_over = |best: &[Option<Grouping<'_>>; 2]| {
            best[0]
                .as_ref()
                .map_or(usize::MAX, |grouping| grouping.rest.len())
        };
        let follows_defaults = left_over(&by_defaults) < left_over(&by_document);
        let grouping = match if follows_defaults {
            by_defaults
        } else {
            by_document
        } {
            [None, _] => return self.take_name(part),
            [Some(grouping), None] => grouping,
            [Some(one), Some(other)] => return Err(self.either_grouping(part, &one, &other)),
        };
        for (segment, words) in grouping.steps {
            if follows_defaults {
                // The document may have this member in another spelling.
                self.take_name(words)?;
            } else {
                self.descend(segment);
            }
        }
        if grouping.rest.is_empty() {
            return Ok(());
        }
        self.take_name(grouping.rest)
    }

    fn descend(&mut self, segment: Segment<'_>) {
        let segment = self.in_document.descend(&segment).unwrap_or(segment);
        self.in_defaults.descend(&segment);
        self.path.push(segment);
    }

    #[cold]
    fn either_member(&self, name: &str, one: &str, other: &str) -> Error {
        let one = quote_name(one);
        let other = quote_name(other);
        let name = quote_name(name);
        let reason = format!("has both {one} and {other}; spell {name} as one of them");
        self.refuse(ErrorKind::Conflict, &reason)
    }

    #[cold]
    fn either_grouping(&self, part: &str, one: &Grouping<'_>, other: &Grouping<'_>) -> Error {
        if let ([(Segment::Key(one), _)], [(Segment::Key(other), _)], "") =
            (&one.steps[..], &other.steps[..], one.rest)
        {
            return self.either_member(part, one, other);
        }
        let (one, other) = (self.name_of_grouping(one), self.name_of_grouping(other));
        let reason = format!("has both {one} and {other}; write `__` where the name nests");
        self.refuse(ErrorKind::Conflict, &reason)
    }

    fn name_of_grouping(&self, grouping: &Grouping<'_>) -> String {
        let mut path = self.path.clone();
        path.extend(grouping.steps.iter().map(|(segment, _)| segment));
        name_of(
            &self.scope.full_place(path.segments()),
            self.scope.separator,
        )
    }

    #[cold]
    fn refuse(&self, kind: ErrorKind, reason: &str) -> Error {
        let place = self.scope.full_place(self.path.segments());
        let message = format!("{} {reason}", name_of(&place, self.scope.separator));
        Error::new(kind, &place, message).with_place(place)
    }
}
