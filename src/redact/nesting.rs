//! Matches a name such as `db.password` both as one member and as the nesting that it spells.

use super::matchers::{EnteredContainer, Matchers, Progress};
use super::name_forms::{is_simple, pieces, segments};
use crate::key::Segment;
use crate::node::index_of;
use crate::pattern::syntax::Child;

/// How many levels are followed of JSON inside strings, and of keys inside names. Each level holds
/// a copy of its text, and may double the backslashes when it is printed again.
pub(super) const MAX_QUOTING: usize = 8;

impl Matchers<'_> {
    /// The progress at a member, by every reading of its name. It is `None` if the member must be
    /// masked whatever follows, because the name passes through a secret or is quoted too deeply.
    ///
    /// A name can be a key that quotes another key, as after flattening twice. `quoting_level`
    /// counts the keys that were unquoted to get this name.
    pub(super) fn member(
        &mut self,
        parent: &EnteredContainer,
        name: &str,
        quoting_level: usize,
    ) -> Option<Progress> {
        if is_simple(name) {
            return Some(self.child(parent, Child::Member(name)));
        }
        let object = parent.container;
        let mut progress = self.whole_name(parent, name);
        if let Some(mut pieces) = pieces(name) {
            progress = self.add_nesting(object, progress, &mut pieces, None)?;
        }
        match segments(name) {
            None => Some(progress),
            Some(_) if quoting_level == MAX_QUOTING => {
                (!object.may_match_below()).then_some(progress)
            }
            Some(segments) => {
                let mut segments = segments.into_iter();
                self.add_nesting(object, progress, &mut segments, Some(quoting_level + 1))
            }
        }
    }

    fn whole_name(&mut self, parent: &EnteredContainer, name: &str) -> Progress {
        // The matcher itself ignores the case of ASCII letters.
        match name.is_ascii() {
            true => self.child(parent, Child::Member(name)),
            false => self.folded_member(parent, name),
        }
    }

    /// Adds to the progress of a `member` the progress that it would have if it were nested by
    /// `steps`.
    ///
    /// `quoting_level` is `None` for the pieces of a name, which cannot be split any further. It is
    /// `Some` for the segments of a key, each of which is a name in its own right.
    fn add_nesting(
        &mut self,
        object: Progress,
        member: Progress,
        steps: &mut dyn Iterator<Item = Segment<'_>>,
        quoting_level: Option<usize>,
    ) -> Option<Progress> {
        let Some(first) = steps.next() else {
            return Some(member);
        };
        let object = self.fork(object, member);
        let mut progress = self.step(object, &first, quoting_level)?;
        for step in steps {
            // An exception further on does not keep what lies inside a masked place.
            if progress.is_secret() {
                return None;
            }
            progress = self.step(progress, &step, quoting_level)?;
        }
        Some(self.join(member, progress))
    }

    fn step(
        &mut self,
        from: Progress,
        step: &Segment<'_>,
        quoting_level: Option<usize>,
    ) -> Option<Progress> {
        // The piece `-1` may have been the index of `q[-1]`.
        let from_end = step.as_str().and_then(|name| name.strip_prefix('-'));
        let is_from_end = from_end.is_some_and(|digits| index_of(&digits.into()) > Some(0));
        let index = index_of(step).or(is_from_end.then_some(-1));
        let Segment::Key(name) = step else {
            // The position of `[+]` or `[-]` is unknown, as that of an index from the end is.
            return Some(self.named_element(from, index.unwrap_or(-1)));
        };
        let parent = self.enter(from, None);
        let member = match quoting_level {
            Some(level) => self.member(&parent, name, level)?,
            None => self.whole_name(&parent, name),
        };
        // A number such as the `0` of `q.0` may be a member or an element, so it counts as both.
        let Some(index) = index else {
            return Some(member);
        };
        let array = self.fork(from, member);
        let element = self.named_element(array, index);
        Some(self.join(member, element))
    }
}
