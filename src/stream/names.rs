//! Reads the names of an object's members, and skips those that no pattern leads to.

use alloc::borrow::Cow;
use alloc::string::String;
use core::{fmt, mem, str};

use serde_core::de::{
    DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, Unexpected, Visitor,
};
use serde_json::Value;

use super::tracker::{Tracker, unmask};
use crate::pattern::engine::{StateSet, Transitions};
use crate::pattern::syntax::Child;

/// What comes next in a map.
pub(super) enum Next<'de> {
    /// A member that a pattern leads to, whose value the caller must read.
    Member(Cow<'de, str>, StateSet),
    /// The map [stood for](Tracker::is_disguise) this value, and is at its end.
    Disguised(Value),
    End,
}

pub(super) struct Names<'de> {
    from: Transitions,
    is_first: bool,
    /// The latest name that was not skipped. It waits here so that the verdict, which is passed up
    /// for every name, is one byte.
    wanted: (Cow<'de, str>, StateSet),
}

enum Verdict {
    Skipped,
    Wanted,
    Disguise,
}

impl<'de> Names<'de> {
    #[inline]
    pub(super) fn new(tracker: &mut Tracker<'_>, object: StateSet) -> Self {
        Self {
            from: tracker.members(object),
            is_first: true,
            wanted: (Cow::Borrowed(""), object),
        }
    }

    #[inline(always)]
    pub(super) fn next<A: MapAccess<'de>>(
        &mut self,
        tracker: &mut Tracker<'_>,
        map: &mut A,
    ) -> Result<Next<'de>, A::Error> {
        while let Some(verdict) = map.next_key_seed(Name(self, tracker))? {
            self.is_first = false;
            let (name, set) = &mut self.wanted;
            match verdict {
                Verdict::Skipped => map.next_value::<IgnoredAny>()?,
                Verdict::Wanted => return Ok(Next::Member(mem::take(name), *set)),
                Verdict::Disguise => {
                    return unmask(name, &map.next_value::<String>()?).map(Next::Disguised);
                }
            };
        }
        Ok(Next::End)
    }
}

/// Reads one name.
struct Name<'a, 't, 'de>(&'a mut Names<'de>, &'a mut Tracker<'t>);

impl<'de> Name<'_, '_, 'de> {
    #[inline(always)]
    fn judge(self, name: &str, keep: impl FnOnce() -> Cow<'de, str>) -> Verdict {
        let Self(names, tracker) = self;
        let set = tracker.advance(&names.from, Child::Member(name));
        let verdict = if names.is_first && tracker.is_disguise(name) {
            Verdict::Disguise
        } else if set.matched() || set.leads_on() {
            Verdict::Wanted
        } else {
            return Verdict::Skipped;
        };
        names.wanted = (keep(), set);
        verdict
    }
}

impl<'de> DeserializeSeed<'de> for Name<'_, '_, 'de> {
    type Value = Verdict;

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Verdict, D::Error> {
        // Not `deserialize_str`, for which a format may refuse a long name or one in chunks.
        deserializer.deserialize_string(self)
    }
}

impl<'de> Visitor<'de> for Name<'_, '_, 'de> {
    type Value = Verdict;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string key")
    }

    #[inline(always)]
    fn visit_borrowed_str<E>(self, name: &'de str) -> Result<Verdict, E> {
        Ok(self.judge(name, || Cow::Borrowed(name)))
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<Verdict, E> {
        Ok(self.judge(name, || Cow::Owned(name.into())))
    }

    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<Verdict, E> {
        match str::from_utf8(name) {
            Ok(name) => self.visit_str(name),
            Err(_) => Err(E::invalid_value(Unexpected::Bytes(name), &self)),
        }
    }
}
