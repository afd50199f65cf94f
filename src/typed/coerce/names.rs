//! The name of a field or variant in the loose pass. Serde is given the spelling that the type
//! knows.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use serde_core::de::value::BorrowedStrDeserializer;
use serde_core::de::{DeserializeSeed, IntoDeserializer};
use serde_json::Value;

use super::access::Readable;
use super::aliases::Aliases;
use super::refusal::Result;

/// A member's name, and the absent fields that it resembles.
pub(super) struct FieldName<'de, 'p> {
    pub(super) spelt: &'de str,
    pub(super) alike: Vec<&'static str>,
    pub(super) aliases: &'p Aliases,
    /// The struct's own value, which is blamed if the name could be either of two fields.
    pub(super) object: Option<&'de Value>,
}

impl<'de> Readable<'de> for FieldName<'de, '_> {
    fn read<K: DeserializeSeed<'de>>(self, seed: K) -> Result<K::Value> {
        if self.alike.is_empty() {
            return seed.deserialize(BorrowedStrDeserializer::new(self.spelt));
        }
        let read = self.aliases.read(seed, &self.alike, Some(self.spelt));
        read.map_err(|refusal| refusal.blaming(self.object))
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
