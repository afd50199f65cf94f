//! The `Deserializer` itself. Whatever it does not convert, it passes to `serde_json`, which reads
//! or refuses it as usual.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt::Display;
use core::marker::PhantomData;

use serde_core::de::value::BorrowedStrDeserializer;
use serde_core::de::{Deserialize, DeserializeSeed, Deserializer, Expected, Visitor};
use serde_json::Value;

use super::access::{
    Readable, ReadableName, ReadableValue, Variant, visit_elements, visit_members,
};
use super::fields::Fields;
use super::hints;
use super::map_key::MapKeys;
use super::names::{FieldName, variant};
use super::pass::Pass;
use super::refusal::{Refusal, Result};
use super::source::{Content, Fragment, Source, toml_date};
use super::tag_first::{Reversible, needs_reversing, needs_reversing_loosely};
use super::unknown::unknown_member;
use crate::key::quote_name;
use crate::node::member::{self, Object, SERDE_JSON_PRIVATE};
use crate::typed::text;

/// A scalar can be read as a list of one item, and that item as a list again, up to this many
/// times. Without a limit, a type such as `struct Tree(Vec<Tree>)` would never stop.
const MAX_WRAPS: u8 = 8;

#[derive(Clone, Copy)]
pub(super) struct Coerced<'p, S> {
    source: S,
    pass: &'p Pass,
}

/// Reads the source as `serde_json` would.
macro_rules! plainly {
    ($self:ident.$method:ident($($argument:expr),*)) => {
        match $self.source.content() {
            Content::Value(value) => value.$method($($argument),*).map_err(Refusal::from),
            Content::Text(text) => BorrowedStrDeserializer::new(text).$method($($argument),*),
        }
    };
}

impl<'de, 'p, S: Source<'de>> Coerced<'p, S> {
    #[inline]
    pub(super) fn new(source: S, pass: &'p Pass) -> Self {
        Self { source, pass }
    }

    /// The source as a `T`, or an error that shows no value.
    #[inline]
    pub(super) fn to_typed<T: Deserialize<'de>>(self) -> Result<T> {
        self.read(PhantomData)
    }

    #[inline]
    fn elements<V: Visitor<'de>>(
        self,
        elements: impl IntoIterator<Item: Source<'de>, IntoIter: ExactSizeIterator>,
        visitor: V,
    ) -> Result<V::Value> {
        let elements = elements
            .into_iter()
            .map(move |element| Coerced::new(element, self.pass));
        visit_elements(elements, visitor)
    }

    /// Reads an object as a map, whose keys are converted as values are.
    #[inline]
    fn entries<V: Visitor<'de>>(self, object: &'de Object, visitor: V) -> Result<V::Value> {
        let (pass, keys) = (self.pass, &MapKeys::of(object));
        let entry = move |(name, value): (&'de String, _)| {
            (
                MapKey {
                    name,
                    keys: Some(keys),
                    pass,
                },
                Coerced::new(value, pass),
            )
        };
        visit_members(object.iter().map(entry), visitor)
    }

    /// Reads a struct in the exact pass.
    #[inline]
    fn members<V: Visitor<'de>>(
        self,
        members: impl ExactSizeIterator<Item = (&'de String, &'de Value)>,
        visitor: V,
    ) -> Result<V::Value> {
        let pass = self.pass;
        let entry = move |(name, value): (&'de String, _)| {
            (
                MapKey {
                    name,
                    keys: None,
                    pass,
                },
                Coerced::new(value, pass),
            )
        };
        visit_members(members.map(entry), visitor)
    }

    /// Notes what the source was converted to, if it is part of a map's key.
    #[inline]
    fn converted_to<T: Display>(self, converted: T) -> T {
        if self.source.is_in_name() {
            self.pass.converted_key.note(&converted);
        }
        converted
    }

    /// Reads an object for a type that does not list its fields.
    fn unlisted_members<V: Visitor<'de>>(
        self,
        object: &'de Object,
        visitor: V,
    ) -> Result<V::Value> {
        let (pass, keys) = (self.pass, &MapKeys::of(object));
        let entry = move |(name, value): (&'de String, _)| {
            let value = Coerced::new(value, pass);
            (
                MapKey {
                    name,
                    keys: Some(keys),
                    pass,
                },
                UnlistedMember { name, value },
            )
        };
        visit_members(object.iter().map(entry), visitor)
    }

    /// Reads a sequence from something that is not an array: numbered members, items between
    /// commas, or a lone scalar.
    #[cold]
    fn list<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let wraps = self.source.wraps() + 1;
        let item = |content| Fragment {
            content,
            wraps,
            is_in_name: self.source.is_in_name(),
        };
        match (self.source.value(), self.source.text()) {
            (Some(value @ Value::Object(object)), _) => match numbered(object) {
                Some(elements) => self.elements(elements, visitor),
                None => value
                    .deserialize_seq(visitor)
                    .map_err(|e| Refusal::from(e).because(hints::gap(object))),
            },
            (value, _) if wraps > MAX_WRAPS || value.is_some_and(Value::is_null) => {
                plainly!(self.deserialize_seq(visitor))
            }
            (_, Some(list)) if text::is_other_notation(list) => {
                Err(Refusal::safe(hints::other_notation(list)))
            }
            (_, Some(list)) => {
                let items = text::items(list).map(Content::Text).map(item);
                self.elements(Vec::from_iter(items), visitor)
            }
            _ => self.elements(Vec::from([item(self.source.content())]), visitor),
        }
    }

    /// Reads a struct in the loose pass, where a member may stand for a field that is spelt
    /// otherwise.
    #[cold]
    fn struct_loosely<V: Visitor<'de>>(
        self,
        object: &'de Object,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let last_read = Cell::new("");
        let members = self.respelt_members(object, fields, &last_read);
        let read = members.and_then(|members| visit_members(members.into_iter(), visitor));
        let read = read.map_err(|refusal| match refusal.duplicated_field() {
            Some(field) => {
                let [member, field] = [last_read.get(), field].map(quote_name);
                Refusal::safe(format_args!(
                    "both {member} and another member could be the field {field}"
                ))
            }
            None => refusal,
        });
        // The error for an unknown member comes from the struct, and not from the read of a value.
        // So it has not been noted yet.
        read.inspect_err(|refusal| self.pass.note_refusal(refusal))
    }

    fn respelt_members<'t>(
        self,
        object: &'de Object,
        field_names: &'static [&'static str],
        last_read: &'t Cell<&'de str>,
    ) -> Result<Vec<(FieldName<'de, 't>, Coerced<'p, &'de Value>)>>
    where
        'p: 't,
    {
        let fields = Fields::new(object, field_names);
        let mut members = Vec::new();
        for (spelt, value) in object {
            let respelt = fields.respelt(spelt, value)?;
            let is_field = respelt.is_some() || field_names.contains(&spelt.as_str());
            if self.pass.is_strict && !is_field {
                return Err(unknown_member(spelt, value, field_names));
            }
            let name = FieldName {
                spelt,
                meant: respelt.unwrap_or(spelt),
                last_read,
            };
            members.push((name, Coerced::new(value, self.pass)));
        }
        if needs_reversing_loosely(&members, field_names) {
            members.reverse();
        }
        Ok(members)
    }

    /// Whether the source is a number for which `is_finite` fails: `1e39` for an `f32`.
    #[inline]
    fn overflows(self, is_finite: impl Fn(f64) -> bool) -> bool {
        let number = self.source.value().and_then(Value::as_number);
        // Under `arbitrary_precision`, a number can be too large even for an `f64`.
        number.is_some_and(|number| !number.as_f64().is_some_and(is_finite))
    }
}

#[cold]
fn too_large_for(expected: &dyn Expected) -> Refusal {
    Refusal::safe(format_args!(
        "invalid value: number, expected {expected}; {}",
        hints::OUT_OF_RANGE
    ))
}

impl<'de, S: Source<'de>> Readable<'de> for Coerced<'_, S> {
    #[inline]
    fn read<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        seed.deserialize(self)
            .map_err(|refusal| self.pass.refuse(refusal, self.source))
    }
}

impl<'de, S: Source<'de>> ReadableValue<'de> for Coerced<'_, S> {
    #[inline]
    fn source(self) -> impl Source<'de> {
        self.source
    }
}

/// A member's name. It is converted as a value is, so that a map can have numbers as its keys.
struct MapKey<'de, 'p> {
    name: &'de str,
    /// It is `None` for a struct.
    keys: Option<&'p MapKeys<'de>>,
    pass: &'p Pass,
}

impl<'de> Readable<'de> for MapKey<'de, '_> {
    #[inline]
    fn read<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        let name = Fragment {
            content: Content::Text(self.name),
            wraps: 0,
            is_in_name: self.keys.is_some(),
        };
        let read = seed.deserialize(Coerced::new(name, self.pass));
        if let Some((keys, key)) = self
            .keys
            .and_then(|keys| Some((keys, self.pass.converted_key.take()?)))
        {
            return read.and_then(|read| keys.add(self.name, key).map(|()| read));
        }
        read
    }
}

impl<'de> ReadableName<'de> for MapKey<'de, '_> {
    #[inline]
    fn spelt(&self) -> &'de str {
        self.name
    }
}

/// The value of a member, for a type that does not list its fields, such as a struct variant of an
/// adjacently tagged enum. The only sign that such a type does not know a member is that serde
/// skips the member's value.
#[derive(Clone, Copy)]
struct UnlistedMember<'de, 'p> {
    name: &'de str,
    value: Coerced<'p, &'de Value>,
}

impl<'de> Readable<'de> for UnlistedMember<'de, '_> {
    #[inline]
    fn read<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        let read = self.value.read(seed);
        let Coerced { source, pass } = self.value;
        if pass.is_strict && pass.has_just_skipped(source) {
            return Err(unknown_member(self.name, source, &[]));
        }
        read
    }
}

impl<'de> ReadableValue<'de> for UnlistedMember<'de, '_> {
    #[inline]
    fn source(self) -> impl Source<'de> {
        self.value.source
    }
}

/// The members of an object whose names are exactly `0` to `n - 1`, in that order.
fn numbered(object: &Object) -> Option<Vec<&Value>> {
    let member = |at: usize| member::value(object, &at.to_string());
    (0..object.len()).map(member).collect()
}

macro_rules! integers {
    ($($method:ident $visit:ident $type:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            let whole = || self.source.whole_float()?.try_into().ok();
            let range = (<$type>::MIN as f64 - 1.0, <$type>::MAX as f64 + 1.0);
            match self.source.text().map_or_else(whole, text::integer) {
                Some(integer) => visitor.$visit(self.converted_to::<$type>(integer)),
                None => plainly!(self.$method(visitor))
                    .map_err(|refusal| refusal.because(hints::range(self.source, range))),
            }
        }
    )*};
}

macro_rules! floats {
    ($($method:ident $visit:ident $type:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            let range = (f64::from(<$type>::MIN), f64::from(<$type>::MAX));
            match self.source.text().and_then(text::float) {
                Some(float) => visitor.$visit(self.converted_to::<$type>(float)),
                None if self.overflows(|float| (float as $type).is_finite()) => Err(too_large_for(&visitor)),
                None => plainly!(self.$method(visitor))
                    .map_err(|refusal| refusal.because(hints::range(self.source, range))),
            }
        }
    )*};
}

macro_rules! as_it_is {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            plainly!(self.$method(visitor))
        }
    )*};
}

macro_rules! same_as {
    ($($method:ident($($ignored:ty),*) = $other:ident;)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $(_: $ignored,)* visitor: V) -> Result<V::Value> {
            self.$other(visitor)
        }
    )*};
}

impl<'de, S: Source<'de>> Deserializer<'de> for Coerced<'_, S> {
    type Error = Refusal;

    integers! {
        deserialize_i8 visit_i8 i8 deserialize_i16 visit_i16 i16 deserialize_i32 visit_i32 i32
        deserialize_i64 visit_i64 i64 deserialize_i128 visit_i128 i128
        deserialize_u8 visit_u8 u8 deserialize_u16 visit_u16 u16 deserialize_u32 visit_u32 u32
        deserialize_u64 visit_u64 u64 deserialize_u128 visit_u128 u128
    }

    floats! { deserialize_f32 visit_f32 f32 deserialize_f64 visit_f64 f64 }

    as_it_is! {
        deserialize_bytes deserialize_byte_buf deserialize_unit deserialize_identifier
    }

    same_as! {
        deserialize_char() = deserialize_str;
        deserialize_string() = deserialize_str;
        deserialize_unit_struct(&'static str) = deserialize_unit;
        deserialize_tuple(usize) = deserialize_seq;
        deserialize_tuple_struct(&'static str, usize) = deserialize_seq;
    }

    #[inline]
    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.pass.note_skipped(self.source.value());
        visitor.visit_unit()
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.pass.note_untyped();
        match self.source.value() {
            Some(Value::Array(_)) => self.deserialize_seq(visitor),
            Some(Value::Object(object)) => self.unlisted_members(object, visitor),
            _ => plainly!(self.deserialize_any(visitor)),
        }
    }

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let meant = match self.source.value() {
            Some(Value::Bool(boolean)) => Some(*boolean),
            _ => self.source.printed().and_then(|word| text::boolean(&word)),
        };
        match meant {
            Some(boolean) => visitor.visit_bool(self.converted_to(boolean)),
            None => plainly!(self.deserialize_bool(visitor)),
        }
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.source.as_typed() {
            // An item of a name has been trimmed.
            Some(Cow::Borrowed(item)) if self.source.wraps() > 0 => {
                visitor.visit_borrowed_str(self.converted_to(item))
            }
            Some(Cow::Borrowed(text)) => visitor.visit_borrowed_str(text),
            Some(Cow::Owned(text)) => visitor.visit_string(text),
            None => match self.source.value().and_then(toml_date) {
                Some(text) => visitor.visit_borrowed_str(text),
                None => plainly!(self.deserialize_str(visitor))
                    .map_err(|refusal| refusal.because(hints::no_string(self.source))),
            },
        }
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.source.value() {
            Some(Value::Null) => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        match self.source.content() {
            _ if !name.starts_with(SERDE_JSON_PRIVATE) => visitor.visit_newtype_struct(self),
            Content::Value(value) => Ok(value.deserialize_newtype_struct(name, visitor)?),
            Content::Text(text) => Ok(Value::from(text).deserialize_newtype_struct(name, visitor)?),
        }
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.source.value() {
            Some(Value::Array(array)) => self.elements(array, visitor),
            _ => self.list(visitor),
        }
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.source.value() {
            Some(Value::Object(object)) => self.entries(object, visitor),
            _ => plainly!(self.deserialize_map(visitor)),
        }
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.source.value() {
            Some(Value::Object(object)) if self.pass.is_loose => {
                self.struct_loosely(object, fields, visitor)
            }
            Some(Value::Object(object)) => {
                let members = Reversible {
                    items: object.iter(),
                    is_reversed: needs_reversing(object, fields),
                };
                self.pass
                    .read_struct_exactly(object, fields, || self.members(members, visitor))
            }
            Some(Value::Array(_)) => self.deserialize_seq(visitor),
            _ => plainly!(self.deserialize_struct(name, fields, visitor)),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if let Some(Value::Object(object)) = self.source.value() {
            if let (1, Some((tag, content))) = (object.len(), object.iter().next()) {
                return visitor.visit_enum(Variant {
                    name: &variant(tag.into(), variants)?,
                    content: Some(Coerced::new(content, self.pass)),
                });
            }
        }
        let Some(tag) = self.source.as_typed() else {
            return plainly!(self.deserialize_enum(name, variants, visitor));
        };
        let name = &*variant(tag, variants)?;
        // All the names that no variant has become the same one, if there is a `#[serde(other)]`.
        let is_other =
            self.source.is_in_name() && !variants.is_empty() && !variants.contains(&name);
        self.converted_to(if is_other { "#[serde(other)]" } else { name });
        visitor.visit_enum(Variant {
            name,
            content: None::<Self>,
        })
    }
}
