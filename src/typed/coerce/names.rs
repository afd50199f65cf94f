//! The name of a field or variant in the loose pass. Serde is given the spelling that the type
//! knows.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;

use serde_core::de::value::BorrowedStrDeserializer;
use serde_core::de::{DeserializeSeed, IntoDeserializer};
use serde_json::Value;

use super::access::Readable;
use super::aliases::{Aliases, meaning_of};
use super::refusal::{Refusal, Result};

/// A member's name, and the absent fields that it resembles.
pub(super) struct FieldName<'de, 'p> {
    pub(super) spelt: &'de str,
    pub(super) alike: Vec<&'static str>,
    pub(super) aliases: &'p Aliases,
    /// The struct's own value, which is blamed if the name could be either of two fields.
    pub(super) object: Option<&'de Value>,
    /// Where to note the field that the member turns out to be. It is `None` for an unknown member.
    pub(super) taken: Option<&'p TakenFields<'de>>,
}

impl<'de> Readable<'de> for FieldName<'de, '_> {
    fn read<K: DeserializeSeed<'de>>(self, seed: K) -> Result<K::Value> {
        let id = if self.alike.is_empty() {
            seed.deserialize(BorrowedStrDeserializer::<Refusal>::new(self.spelt))?
        } else {
            let read = self.aliases.read(seed, &self.alike, Some(self.spelt));
            read.map_err(|refusal| refusal.blaming(self.object))?
        };
        if let Some(taken) = self.taken {
            taken.0.borrow_mut().push((self.spelt, meaning_of(&id)));
        }
        Ok(id)
    }
}

/// The members of one struct that were read so far, each with the [meaning](meaning_of) of its
/// field. If `db_url` is an alias of `url`, then `DB_URL` and `url` have the same meaning here.
#[derive(Default)]
pub(super) struct TakenFields<'de>(RefCell<Vec<(&'de str, Option<String>)>>);

impl TakenFields<'_> {
    /// The error for two members that stand for one field, which names both. Serde's own "duplicate
    /// field" names neither, but it arises right after the second member was noted here.
    #[cold]
    pub(super) fn explain(&self, refusal: Refusal) -> Refusal {
        let taken = self.0.borrow();
        let (Some(field), [earlier @ .., (second, meaning @ Some(_))]) =
            (refusal.duplicated_field(), &taken[..])
        else {
            return refusal;
        };
        match earlier.iter().find(|(_, other)| other == meaning) {
            Some((first, _)) => Refusal::two_members(first, second, field),
            None => refusal,
        }
    }
}

/// A variant's name, and the variants that it resembles.
pub(super) struct VariantName<'de, 'p> {
    pub(super) spelt: Cow<'de, str>,
    pub(super) alike: Vec<&'static str>,
    pub(super) aliases: &'p Aliases,
}

impl<'de> Readable<'de> for VariantName<'de, '_> {
    fn read<K: DeserializeSeed<'de>>(self, seed: K) -> Result<K::Value> {
        match self.alike[..] {
            [] => seed.deserialize((&*self.spelt).into_deserializer()),
            _ => self.aliases.read(seed, &self.alike, None),
        }
    }
}
