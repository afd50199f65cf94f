//! The name of a field or variant. Serde is given the spelling that the type knows.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cell::Cell;

use serde_core::de::DeserializeSeed;
use serde_core::de::value::BorrowedStrDeserializer;

use super::access::{Readable, ReadableName};
use super::refusal::{Refusal, Result};
use crate::node::spelling::{loosely_equal, lower_case};

/// A member's name in the loose pass.
pub(super) struct FieldName<'de, 'p> {
    pub(super) spelt: &'de str,
    /// The field that it stands for, or else the same as `spelt`.
    pub(super) meant: &'de str,
    /// Where to note `spelt`. Serde's "duplicate field" does not say which member was the second.
    pub(super) last_read: &'p Cell<&'de str>,
}

impl<'de> Readable<'de> for FieldName<'de, '_> {
    fn read<K: DeserializeSeed<'de>>(self, seed: K) -> Result<K::Value> {
        self.last_read.set(self.spelt);
        seed.deserialize(BorrowedStrDeserializer::new(self.meant))
    }
}

impl<'de> ReadableName<'de> for FieldName<'de, '_> {
    fn spelt(&self) -> &'de str {
        self.spelt
    }
}

/// The variant that `spelt` stands for, or else `spelt` itself. A variant that differs only in case
/// is preferred to one that is loosely equal.
pub(super) fn variant<'de>(
    spelt: Cow<'de, str>,
    variants: &[&'static str],
) -> Result<Cow<'de, str>> {
    if variants.contains(&&*spelt) {
        return Ok(spelt);
    }
    let lowered = lower_case(&spelt);
    let mut alike = Vec::from_iter(
        variants
            .iter()
            .copied()
            .filter(|name| lower_case(name) == lowered),
    );
    if alike.is_empty() {
        alike.extend(variants.iter().filter(|name| loosely_equal(name, &spelt)));
    }
    match alike[..] {
        [] => Ok(spelt),
        [only] => Ok(only.into()),
        _ => Err(Refusal::either(
            format_args!("it could be the variant"),
            &alike,
        )),
    }
}
