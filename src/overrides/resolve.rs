//! The key that a variable's name stands for in a document.

use alloc::format;
use alloc::vec::Vec;

use serde_json::Value;

use super::assignment::Variable;
use super::spellings::{Spellings, Spot};
use super::words::{MAX_DASH_WORDS, Words};
use crate::access::{Scope, name_of};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::key::{KeyPath, Segment};
use crate::node::spelling::lower_case;
use crate::node::{child, is_container};

pub(super) fn resolve(
    scope: Scope<'_>,
    spellings: &mut Spellings,
    root: &Value,
    variable: &Variable,
) -> Result<KeyPath> {
    let mut resolver = Resolver {
        scope,
        spellings,
        path: KeyPath::default(),
        reached: Some((root, Spot::ROOT)),
    };
    for part in variable.parts() {
        resolver.take(part, variable.splits_words)?;
    }
    Ok(resolver.path)
}

struct Resolver<'s, 'v> {
    scope: Scope<'s>,
    spellings: &'s mut Spellings,
    path: KeyPath,
    /// The value at `path`, while there is one that has or can gain members.
    reached: Option<(&'v Value, Spot)>,
}

impl Resolver<'_, '_> {
    fn take(&mut self, part: &str, splits_words: bool) -> Result<()> {
        let members = match self.reached {
            Some((Value::Object(object), spot)) => self.spellings.members(spot, object, part),
            _ => Vec::new(),
        };
        match &members[..] {
            [only] => self.descend(only.into()),
            [one, other, ..] => {
                let (one, other, part) = (quote(one), quote(other), quote(part));
                let reason = format!("has both {one} and {other}; spell {part} as one of them");
                return Err(self.refuse(ErrorKind::Conflict, &reason));
            }
            [] if splits_words && part.contains('_') => return self.take_words(part),
            [] if part.contains(char::is_lowercase) => self.descend(part.into()),
            [] => self.descend(lower_case(part).into()),
        }
        Ok(())
    }

    fn take_words(&mut self, part: &str) -> Result<()> {
        let Some((node, spot)) = self.reached else {
            return self.take(part, false);
        };
        let Some(words) = Words::of(part) else {
            let reason = format!(
                "is not searched for a name with over {MAX_DASH_WORDS} words of dashes; write `__` where it nests"
            );
            return Err(self.refuse(ErrorKind::LimitExceeded, &reason));
        };
        match &words.best_ways(self.spellings, node, spot) {
            [None, _] => self.take(part, false),
            [Some(way), None] => {
                for segment in &way.segments {
                    self.descend(segment.into());
                }
                way.rest.map_or(Ok(()), |rest| self.take(rest, false))
            }
            [Some(one), Some(other)] => {
                let print = |way: &[Segment<'_>]| {
                    let mut path = self.path.clone();
                    path.extend(way);
                    quote(&self.scope.full_place(path.segments()))
                };
                let (one, other) = (print(&one.segments), print(&other.segments));
                let reason = format!("has both {one} and {other}; write `__` where the name nests");
                Err(self.refuse(ErrorKind::Conflict, &reason))
            }
        }
    }

    fn descend(&mut self, segment: Segment<'_>) {
        let found = self
            .reached
            .and_then(|(node, spot)| Some((child(node, &segment)?, spot)));
        let segment = found.map_or(segment, |((slot, _), _)| slot.segment());
        self.reached = found
            .filter(|((_, node), _)| is_container(node) || node.is_null())
            .map(|((_, node), spot)| (node, self.spellings.below(spot, &segment)));
        self.path.push(segment);
    }

    #[cold]
    fn refuse(&self, kind: ErrorKind, reason: &str) -> Error {
        let place = self.scope.full_place(self.path.segments());
        let message = format!("{} {reason}", name_of(&place));
        Error::new(kind, &place, &message).with_place(place)
    }
}
