//! The value that an override's text stands for, given its default or what it replaces.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;

use serde_json::{Number, Value};

use crate::access::type_of;
use crate::key::Segment;
use crate::node::{child, index_of, is_container};
use crate::typed::text::{self, BOOLEAN_WORDS};

/// The error is the reason, and shows nothing of the text.
pub(super) fn typed(text: &str, subject: &str, held: &Value) -> Result<Value, String> {
    typed_as(text, held).map_err(|expected| {
        let blank = match text.trim() {
            "" => ", but the text is blank",
            _ => "",
        };
        format!("{subject} {}, so expected {expected}{blank}", type_of(held))
    })
}

/// What `defaults` holds at a key that leads through `existing` to the value `last`, and on by `missing`.
pub(super) fn default_at<'d>(
    defaults: &'d Value,
    existing: &[Segment<'_>],
    last: &Value,
    missing: &[Segment<'_>],
) -> &'d Value {
    let mut default = defaults;
    for (depth, segment) in existing.iter().chain(missing).enumerate() {
        let segment = match (segment, last) {
            (Segment::Append, Value::Array(array)) if depth == existing.len() => {
                &array.len().into()
            }
            (Segment::Append | Segment::Prepend, _) => &Segment::Index(0),
            _ => segment,
        };
        let found = match (default, index_of(segment)) {
            (Value::Array(array), Some(_)) => {
                child(default, segment).map_or(array.first(), |(_, v)| Some(v))
            }
            // A file has put an array in the place of numbered members.
            (Value::Object(object), Some(index)) if matches!(segment, Segment::Index(_)) => {
                object.get(&index.to_string())
            }
            _ => child(default, segment).map(|(_, member)| member),
        };
        default = found.unwrap_or(&Value::Null);
    }
    default
}

/// A new element of `array`.
pub(super) fn added_to(text: &str, array: &Value) -> Value {
    match array.get(0) {
        Some(Value::String(_)) => container(text).unwrap_or_else(|| text.into()),
        _ => unguessed(text),
    }
}

/// The error is what was expected.
fn typed_as(text: &str, held: &Value) -> Result<Value, String> {
    let (Value::Array(elements), false) = (held, is_bracketed(text)) else {
        return typed_whole(text, held);
    };
    let (first, mut items) = (elements.first().unwrap_or(&Value::Null), Vec::new());
    for (number, item) in (1_usize..).zip(text::items(text)) {
        items.push(typed_item(item, first).map_err(|expected| match item {
            "" => format!("{expected} as item {number}, which is blank"),
            _ => format!("{expected} as item {number}"),
        })?);
    }
    Ok(Value::Array(items))
}

/// An item holds no comma, so against an array it is a list of at most one.
fn typed_item(item: &str, mut held: &Value) -> Result<Value, String> {
    let mut lists = 0;
    while let (Value::Array(elements), false) = (held, is_bracketed(item)) {
        if item.is_empty() {
            return Ok(Value::Array(vec![]));
        }
        (held, lists) = (elements.first().unwrap_or(&Value::Null), lists + 1);
    }
    let innermost = typed_whole(item, held)?;
    Ok((0..lists).fold(innermost, |inner, _| Value::Array(vec![inner])))
}

fn typed_whole(text: &str, held: &Value) -> Result<Value, String> {
    match held {
        Value::Null => Ok(unguessed(text)),
        Value::String(_) => Ok(text.into()),
        Value::Bool(_) => text::boolean(text)
            .map(Value::Bool)
            .ok_or_else(|| format!("a boolean ({BOOLEAN_WORDS})")),
        Value::Number(_) => number(text.trim()).map(Value::Number).map_err(String::from),
        Value::Object(_) => container(text)
            .filter(Value::is_object)
            .ok_or_else(|| "a JSON object".into()),
        Value::Array(_) => container(text).filter(Value::is_array).ok_or_else(|| {
            match text.trim_start().starts_with('[') {
                true => "a JSON array, since the text starts with `[`".into(),
                false => "a JSON array, or items between commas".into(),
            }
        }),
    }
}

fn is_bracketed(text: &str) -> bool {
    text.trim_start().starts_with(['[', '{']) && !text::starts_with_address(text)
}

fn container(text: &str) -> Option<Value> {
    let parsed = is_bracketed(text).then(|| text.parse().ok())?;
    parsed.filter(is_container)
}

/// A JSON number, with the same limits under each feature of `serde_json`.
fn number(text: &str) -> Result<Number, &'static str> {
    const EXPECTED: &str = "a number";
    let parsed: Number = text.parse().map_err(|_| EXPECTED)?;
    if !text.contains(['.', 'e', 'E']) {
        let unsigned = || text::integer::<u64>(text).map(Number::from);
        let fitting = text::integer::<i64>(text)
            .map(Number::from)
            .or_else(unsigned);
        return fitting.ok_or("a number within the range of 64-bit integers");
    }
    // Without its `float_roundtrip` feature, `serde_json` may be off in the last digit.
    match text::float::<f64>(text).ok_or(EXPECTED)? {
        exact if parsed.as_f64() == Some(exact) => Ok(parsed),
        exact => Number::from_f64(exact).ok_or(EXPECTED),
    }
}

/// With nothing to go by, a scalar takes another type only if it then prints as it was typed.
fn unguessed(text: &str) -> Value {
    let number = match text.contains(['.', 'e']) {
        true => text::float(text).and_then(Number::from_f64),
        false => number(text).ok(),
    };
    match (text, number) {
        ("true" | "false", _) => Value::Bool(text == "true"),
        (_, Some(number)) if number.to_string() == text => Value::Number(number),
        _ => container(text).unwrap_or_else(|| text.into()),
    }
}
