//! Hands serde the elements, members or variant of a value, each as a deserializer.
//!
//! Serde's own `SeqDeserializer` and `MapDeserializer` would double the time of a read.

use alloc::borrow::Cow;

use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, Error as _, IntoDeserializer,
    MapAccess, SeqAccess, VariantAccess, Visitor,
};
use serde_json::{Error, Result};

/// A deserializer for one part.
pub(super) trait Part<'de>: Deserializer<'de, Error = Error> {}

impl<'de, D: Deserializer<'de, Error = Error>> Part<'de> for D {}

#[inline]
pub(super) fn visit_elements<'de, V: Visitor<'de>>(
    elements: impl ExactSizeIterator<Item: Part<'de>>,
    visitor: V,
) -> Result<V::Value> {
    let (len, mut elements) = (elements.len(), Elements(elements));
    let read = visitor.visit_seq(&mut elements)?;
    match elements.0.len() {
        0 => Ok(read),
        _ => Err(Error::invalid_length(len, &"fewer elements in array")),
    }
}

#[inline]
pub(super) fn visit_members<'de, V: Visitor<'de>>(
    rest: impl ExactSizeIterator<Item = (impl Part<'de>, impl Part<'de>)>,
    visitor: V,
) -> Result<V::Value> {
    let (len, mut members) = (rest.len(), Members { rest, value: None });
    let read = visitor.visit_map(&mut members)?;
    match members.rest.len() {
        0 => Ok(read),
        _ => Err(Error::invalid_length(len, &"fewer elements in map")),
    }
}

struct Elements<I>(I);

impl<'de, I: ExactSizeIterator<Item: Part<'de>>> SeqAccess<'de> for Elements<I> {
    type Error = Error;

    #[inline]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        match self.0.next() {
            Some(element) => seed.deserialize(element).map(Some),
            None => Ok(None),
        }
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        Some(self.0.len())
    }
}

struct Members<I, V> {
    rest: I,
    /// The value of the latest name.
    value: Option<V>,
}

impl<'de, N: Part<'de>, V: Part<'de>, I: Iterator<Item = (N, V)>> MapAccess<'de> for Members<I, V> {
    type Error = Error;

    #[inline(always)]
    fn next_key_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        let Some((name, value)) = self.rest.next() else {
            return Ok(None);
        };
        self.value = Some(value);
        seed.deserialize(name).map(Some)
    }

    #[inline(always)]
    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value> {
        match self.value.take() {
            Some(value) => seed.deserialize(value),
            None => Err(Error::custom("value is missing")),
        }
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.rest.size_hint().1
    }
}

/// A variant's name and its content.
pub(super) struct Variant<'de, D>(pub(super) Cow<'de, str>, pub(super) D);

impl<'de, D: Part<'de>> EnumAccess<'de> for Variant<'de, D> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<(T::Value, Self)> {
        let name = IntoDeserializer::<Error>::into_deserializer(&*self.0);
        Ok((seed.deserialize(name)?, self))
    }
}

impl<'de, D: Part<'de>> VariantAccess<'de> for Variant<'de, D> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        Deserialize::deserialize(self.1)
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        seed.deserialize(self.1)
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        self.1.deserialize_tuple(len, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.1.deserialize_struct("", fields, visitor)
    }
}
