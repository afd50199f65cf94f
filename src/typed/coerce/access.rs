//! The types through which a visitor reads the elements of an array, the members of an object, or a
//! variant.
//!
//! Serde has ready-made ones, `SeqDeserializer` and `MapDeserializer`, but they would double the
//! time of a read.

use core::marker::PhantomData;

use serde_core::de::value::StrDeserializer;
use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error as _, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};

use super::refusal::{Refusal, Result};
use super::source::Source;

/// Something that serde can be given to read: a name, or a value.
pub(super) trait Readable<'de> {
    fn read<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value>;
}

/// A member's name.
pub(super) trait ReadableName<'de>: Readable<'de> {
    /// The name as the document has it.
    fn spelt(&self) -> &'de str;
}

/// A value of the document, as opposed to a name.
pub(super) trait ReadableValue<'de>: Readable<'de> + Copy {
    fn source(self) -> impl Source<'de>;
}

#[inline]
pub(super) fn visit_elements<'de, V: Visitor<'de>>(
    elements: impl ExactSizeIterator<Item: Readable<'de>>,
    visitor: V,
) -> Result<V::Value> {
    let len = elements.len();
    let mut elements = ElementAccess { rest: elements };
    let read = visitor.visit_seq(&mut elements)?;
    match elements.rest.len() {
        0 => Ok(read),
        _ => Err(Refusal::invalid_length(len, &"fewer elements in array")),
    }
}

#[inline]
pub(super) fn visit_members<'de, V: Visitor<'de>>(
    rest: impl ExactSizeIterator<Item = (impl ReadableName<'de>, impl ReadableValue<'de>)>,
    visitor: V,
) -> Result<V::Value> {
    let len = rest.len();
    let mut members = MemberAccess { rest, value: None };
    let read = visitor.visit_map(&mut members)?;
    match members.rest.len() {
        0 => Ok(read),
        _ => Err(Refusal::invalid_length(len, &"fewer elements in map")),
    }
}

struct ElementAccess<I> {
    rest: I,
}

impl<'de, I: ExactSizeIterator<Item: Readable<'de>>> SeqAccess<'de> for ElementAccess<I> {
    type Error = Refusal;

    #[inline]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        match self.rest.next() {
            Some(element) => element.read(seed).map(Some),
            None => Ok(None),
        }
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

struct MemberAccess<I, V> {
    rest: I,
    /// The value that belongs to the name which was read last.
    value: Option<V>,
}

impl<'de, N: ReadableName<'de>, V: ReadableValue<'de>, I: Iterator<Item = (N, V)>> MapAccess<'de>
    for MemberAccess<I, V>
{
    type Error = Refusal;

    #[inline]
    fn next_key_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        let Some((name, value)) = self.rest.next() else {
            return Ok(None);
        };
        self.value = Some(value);
        let spelt = name.spelt();
        let read = name.read(seed).map(Some);
        read.map_err(|refusal| refusal.about_a_name(spelt).blaming(value.source().value()))
    }

    #[inline]
    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value> {
        match self.value.take() {
            Some(value) => value.read(seed),
            None => Err(Refusal::custom("value is missing")),
        }
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.rest.size_hint().1
    }
}

pub(super) struct Variant<'n, D> {
    pub(super) name: &'n str,
    /// It is `None` if the variant was given as a bare name.
    pub(super) content: Option<D>,
}

pub(super) struct VariantContent<D>(Option<D>);

impl<'de, D: ReadableValue<'de> + Deserializer<'de, Error = Refusal>> EnumAccess<'de>
    for Variant<'_, D>
{
    type Error = Refusal;
    type Variant = VariantContent<D>;

    fn variant_seed<T: DeserializeSeed<'de>>(
        self,
        seed: T,
    ) -> Result<(T::Value, VariantContent<D>)> {
        let id = seed.deserialize(StrDeserializer::<Refusal>::new(self.name))?;
        Ok((id, VariantContent(self.content)))
    }
}

impl<D> VariantContent<D> {
    fn of(self, variant: &str) -> Result<D> {
        let missing = || Refusal::safe(Refusal::invalid_type(Unexpected::UnitVariant, &variant));
        self.0.ok_or_else(missing)
    }
}

impl<'de, D: ReadableValue<'de> + Deserializer<'de, Error = Refusal>> VariantAccess<'de>
    for VariantContent<D>
{
    type Error = Refusal;

    fn unit_variant(self) -> Result<()> {
        self.0.map_or(Ok(()), |content| content.read(PhantomData))
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        self.of("newtype variant")?.read(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        let content = self.of("tuple variant")?;
        let read = content.deserialize_tuple(len, visitor);
        read.map_err(|refusal| refusal.about(content.source()))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let content = self.of("struct variant")?;
        let read = content.deserialize_struct("", fields, visitor);
        read.map_err(|refusal| refusal.about(content.source()))
    }
}
