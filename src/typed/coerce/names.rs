//! Hands serde the name of a field or variant that may be spelt otherwise.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use serde_core::de::value::BorrowedStrDeserializer;
use serde_core::de::{DeserializeSeed, IntoDeserializer};

use super::aliases::Aliases;
use super::parts::Part;
use super::refusal::{Refusal, Result};

/// A member's name, and the absent fields that it resembles.
pub(super) struct FieldName<'de, 'p> {
    pub(super) spelt: &'de str,
    pub(super) alike: Vec<&'static str>,
    pub(super) aliases: &'p Aliases,
}

impl<'de> Part<'de> for FieldName<'de, '_> {
    fn read<K: DeserializeSeed<'de>>(self, seed: K) -> Result<K::Value> {
        let Self {
            spelt,
            alike,
            aliases,
        } = self;
        let read = match alike[..] {
            [] => seed.deserialize(BorrowedStrDeserializer::new(spelt)),
            _ => aliases.read(seed, &alike, Some(spelt)),
        };
        // A member's name is no secret.
        read.map_err(Refusal::safe)
    }
}

/// A variant's name, and the variants that it resembles.
pub(super) struct VariantName<'de, 'p> {
    pub(super) spelt: Cow<'de, str>,
    pub(super) alike: Vec<&'static str>,
    pub(super) aliases: &'p Aliases,
}

impl<'de> Part<'de> for VariantName<'de, '_> {
    fn read<K: DeserializeSeed<'de>>(self, seed: K) -> Result<K::Value> {
        match self.alike[..] {
            [] => seed.deserialize((&*self.spelt).into_deserializer()),
            _ => self.aliases.read(seed, &self.alike, None),
        }
    }
}
