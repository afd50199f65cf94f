//! The input of a coerced read: a value of the document, or a piece of text.

use alloc::borrow::Cow;
use alloc::string::ToString;

use serde_json::{Number, Value};

use crate::typed::text;

/// A `&Value` or a [`Fragment`]. This is a trait and not an enum for speed: nearly every source is
/// a `&Value`, which then stays a bare pointer.
pub(crate) trait Source<'de>: Copy {
    fn content(self) -> Content<'de>;

    /// How many lists of one item were made around a scalar to get this source. It is 2 for the `7`
    /// that is read as `[[7]]`.
    fn wraps(self) -> u8;

    /// Whether it is a member's name, or an item of one.
    fn is_in_name(self) -> bool;

    #[inline]
    fn value(self) -> Option<&'de Value> {
        match self.content() {
            Content::Value(value) => Some(value),
            Content::Text(_) => None,
        }
    }

    #[inline]
    fn text(self) -> Option<&'de str> {
        match self.content() {
            Content::Value(value) => value.as_str(),
            Content::Text(text) => Some(text),
        }
    }

    /// A string, or a number or boolean as it prints.
    #[inline]
    fn printed(self) -> Option<Cow<'de, str>> {
        Some(match self.value() {
            Some(Value::Number(number)) => number.to_string().into(),
            Some(Value::Bool(true)) => "true".into(),
            Some(Value::Bool(false)) => "false".into(),
            _ => self.text()?.into(),
        })
    }

    /// [`printed`](Self::printed), except for a float. The text `3.10` is `3.1` by now.
    #[inline]
    fn as_typed(self) -> Option<Cow<'de, str>> {
        let is_number = self.value().is_some_and(Value::is_number);
        self.printed()
            .filter(|text| !is_number || !text.contains(['.', 'e', 'E']))
    }

    /// The integer that a number such as `12.0` stands for.
    #[inline]
    fn whole_float(self) -> Option<i64> {
        let number = self.value()?.as_number().filter(|number| number.is_f64())?;
        exact_integer(number)
    }
}

/// The text of a date or time, which the `toml` crate turns into an object of one member.
pub(super) fn toml_date(value: &Value) -> Option<&str> {
    let object = value.as_object().filter(|object| object.len() == 1)?;
    object.get("$__toml_private_datetime")?.as_str()
}

/// The integer that a float such as `12.0` equals. A float of 2^53 or more gives `None`, since it
/// may have been rounded.
#[cold]
fn exact_integer(float: &Number) -> Option<i64> {
    let whole = float.as_f64()? as i64;
    let is_exact = whole.unsigned_abs() < 1 << f64::MANTISSA_DIGITS;
    // The test for a fraction reads the printed number. Under `arbitrary_precision`,
    // `1.00000000000000000001` has a fraction, although its `f64` has none.
    (is_exact && text::is_whole(&float.to_string())).then_some(whole)
}

#[derive(Clone, Copy)]
pub(crate) enum Content<'de> {
    Value(&'de Value),
    Text(&'de str),
}

/// A member's name, or an item of a list that was made out of a scalar.
#[derive(Clone, Copy)]
pub(super) struct Fragment<'de> {
    pub(super) content: Content<'de>,
    pub(super) wraps: u8,
    pub(super) is_in_name: bool,
}

impl<'de> Source<'de> for &'de Value {
    #[inline]
    fn content(self) -> Content<'de> {
        Content::Value(self)
    }

    #[inline]
    fn wraps(self) -> u8 {
        0
    }

    #[inline]
    fn is_in_name(self) -> bool {
        false
    }
}

impl<'de> Source<'de> for Fragment<'de> {
    #[inline]
    fn content(self) -> Content<'de> {
        self.content
    }

    #[inline]
    fn wraps(self) -> u8 {
        self.wraps
    }

    #[inline]
    fn is_in_name(self) -> bool {
        self.is_in_name
    }
}
