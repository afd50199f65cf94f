//! Reads the names of an object's members, and skips each member that can hold no match.

use alloc::borrow::Cow;
use alloc::string::String;
use core::{fmt, mem, str};

use serde_core::de::{
    DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, Unexpected, Visitor,
};
use serde_json::Value;

use super::tracker::{Tracker, value_behind_marker};
use crate::pattern::engine::{StateSet, Transitions};
use crate::pattern::syntax::Child;

/// What comes next in a map.
pub(super) enum NextMember<'de> {
    /// A member that is a match or may hold one. The caller must read its value.
    Member(Cow<'de, str>, StateSet),
    /// The map was [not an object](Tracker::is_private_marker), but `serde_json`'s way to pass this
    /// value. It has no more members.
    NotAnObject(Value),
    End,
}

pub(super) struct MemberReader<'de> {
    from: Transitions,
    /// Whether no name has been read yet. Only the first can be a private marker.
    is_first: bool,
    /// The latest name that was not skipped, and its set. For speed it is stored here and not
    /// returned, so that all that passes through serde for each name is a one-byte [`NameUse`].
    wanted: (Cow<'de, str>, StateSet),
}

/// What is to be done with the member whose name was just read.
enum NameUse {
    Skipped,
    Wanted,
    PrivateMarker,
}

impl<'de> MemberReader<'de> {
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
    ) -> Result<NextMember<'de>, A::Error> {
        while let Some(name_use) = map.next_key_seed(NameSeed {
            reader: self,
            tracker,
        })? {
            self.is_first = false;
            let (name, set) = &mut self.wanted;
            match name_use {
                NameUse::Skipped => map.next_value::<IgnoredAny>()?,
                NameUse::Wanted => return Ok(NextMember::Member(mem::take(name), *set)),
                NameUse::PrivateMarker => {
                    return value_behind_marker(name, &map.next_value::<String>()?)
                        .map(NextMember::NotAnObject);
                }
            };
        }
        Ok(NextMember::End)
    }
}

/// Reads one name.
struct NameSeed<'a, 't, 'de> {
    reader: &'a mut MemberReader<'de>,
    tracker: &'a mut Tracker<'t>,
}

impl<'de> NameSeed<'_, '_, 'de> {
    #[inline(always)]
    fn classify(self, name: &str, keep: impl FnOnce() -> Cow<'de, str>) -> NameUse {
        let Self { reader, tracker } = self;
        let set = tracker.advance(&reader.from, Child::Member(name));
        let name_use = if reader.is_first && tracker.is_private_marker(name) {
            NameUse::PrivateMarker
        } else if set.matched() || set.may_match_below() {
            NameUse::Wanted
        } else {
            return NameUse::Skipped;
        };
        reader.wanted = (keep(), set);
        name_use
    }
}

impl<'de> DeserializeSeed<'de> for NameSeed<'_, '_, 'de> {
    type Value = NameUse;

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<NameUse, D::Error> {
        // With `deserialize_str`, some formats refuse a name that is long or comes in chunks.
        deserializer.deserialize_string(self)
    }
}

impl<'de> Visitor<'de> for NameSeed<'_, '_, 'de> {
    type Value = NameUse;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string key")
    }

    #[inline(always)]
    fn visit_borrowed_str<E>(self, name: &'de str) -> Result<NameUse, E> {
        Ok(self.classify(name, || Cow::Borrowed(name)))
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<NameUse, E> {
        Ok(self.classify(name, || Cow::Owned(name.into())))
    }

    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<NameUse, E> {
        match str::from_utf8(name) {
            Ok(name) => self.visit_str(name),
            Err(_) => Err(E::invalid_value(Unexpected::Bytes(name), &self)),
        }
    }
}
