//! Decides what becomes of each value.

use alloc::string::String;

use serde_json::Value;

use super::embedded::may_be_json;
use super::names::{fold_case, is_simple, pieces, segments};
use super::place::{Inside, Place, Places};
use super::rules::Rules;
use crate::access::MAX_DEPTH;
use crate::key::Segment;
use crate::node::{index_of, is_container};
use crate::pattern::syntax::Child;

/// How many levels of JSON in strings are followed, and of keys in names. Each level holds a copy of
/// its text, and may double the backslashes when it is printed again.
pub(super) const MAX_QUOTING: usize = 8;

pub(super) struct Judge<'r> {
    pub(super) places: Places<'r>,
    /// How many strings lie around the current value.
    pub(super) strings: usize,
    /// Room for a name.
    folded: String,
}

#[derive(Clone, Copy)]
pub(super) enum Verdict {
    Keep,
    Mask,
    /// It is a container, or a string that may hold one.
    Search(Place),
}

impl Verdict {
    #[inline(always)]
    pub(super) fn of(value: &Value, place: Place) -> Self {
        match value {
            _ if place.is_secret() => Self::Mask,
            _ if !place.leads_on() => Self::Keep,
            Value::String(text) if may_be_json(text) => Self::Search(place),
            _ if !is_container(value) => Self::Keep,
            _ if place.depth >= MAX_DEPTH => Self::Mask,
            _ => Self::Search(place),
        }
    }
}

/// A quick test that settles most members: scalars that no pattern can match.
#[inline(always)]
pub(super) fn is_ordinary(inside: &Inside, name: &str, value: &Value) -> bool {
    let is_plain = match value {
        Value::String(text) => !may_be_json(text),
        value => !is_container(value),
    };
    is_plain && !inside.secrets.may_match(Child::Member(name)) && is_simple(name)
}

impl<'r> Judge<'r> {
    pub(super) fn new(secrets: &'r Rules, exceptions: &'r Rules) -> Self {
        Self {
            places: Places::new(secrets, exceptions),
            strings: 0,
            folded: String::new(),
        }
    }

    pub(super) fn root(&mut self, value: &Value) -> Verdict {
        Verdict::of(value, self.places.root())
    }

    #[inline(always)]
    pub(super) fn child(&mut self, inside: &Inside, child: Child<'_>, value: &Value) -> Verdict {
        let place = match child {
            Child::Member(name) if !is_simple(name) => match self.member(inside, name, 0) {
                Some(place) => place,
                None => return Verdict::Mask,
            },
            _ => self.places.child(inside, child),
        };
        Verdict::of(value, place)
    }

    /// The place of a member by all that its name counts as, or `None` if it is masked on the way.
    /// The name came out of `quotings` keys.
    #[cold]
    fn member(&mut self, inside: &Inside, name: &str, quotings: usize) -> Option<Place> {
        let (object, mut place) = (inside.container, self.whole(inside, name));
        if let Some(mut pieces) = pieces(name) {
            place = self.nested(object, place, &mut pieces, None)?;
        }
        match segments(name) {
            None => Some(place),
            Some(_) if quotings == MAX_QUOTING => (!object.leads_on()).then_some(place),
            Some(all) => self.nested(object, place, &mut all.into_iter(), Some(quotings + 1)),
        }
    }

    fn whole(&mut self, inside: &Inside, name: &str) -> Place {
        // The matcher sees to the case of ASCII.
        let name = match name.is_ascii() {
            true => name,
            false => {
                self.folded.clear();
                fold_case(name, &mut self.folded);
                &self.folded
            }
        };
        self.places.child(inside, Child::Member(name))
    }

    /// Adds to the place of a `member` the one that it would have if it were nested by these steps.
    /// They came out of `quotings` keys, unless they are mere pieces.
    fn nested(
        &mut self,
        object: Place,
        member: Place,
        steps: &mut dyn Iterator<Item = Segment<'_>>,
        quotings: Option<usize>,
    ) -> Option<Place> {
        let Some(first) = steps.next() else {
            return Some(member);
        };
        let object = self.places.fork(object, member);
        let mut place = self.step(object, &first, quotings)?;
        for step in steps {
            // An exception further on does not rescue what lies inside a masked place.
            if place.is_secret() {
                return None;
            }
            place = self.step(place, &step, quotings)?;
        }
        Some(self.places.join(member, place))
    }

    fn step(&mut self, from: Place, step: &Segment<'_>, quotings: Option<usize>) -> Option<Place> {
        let index = index_of(step);
        let Segment::Key(name) = step else {
            // Where `[+]` and `[-]` stand is as unknown as for an index from the end.
            return Some(self.places.named_element(from, index.unwrap_or(-1)));
        };
        let inside = self.places.enter(from, None);
        let member = match quotings {
            Some(quotings) => self.member(&inside, name, quotings)?,
            None => self.whole(&inside, name),
        };
        let Some(index) = index else {
            return Some(member);
        };
        let array = self.places.fork(from, member);
        let element = self.places.named_element(array, index);
        Some(self.places.join(member, element))
    }
}
