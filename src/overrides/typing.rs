//! The value that an override's text stands for.
//!
//! The type comes from a model value. The model is the default at the override's key, or else the
//! value that the override replaces. If there is neither, the model is null. The text `80` becomes
//! the string `"80"` under the model `"x"`, and the list `[80]` under the model `[1]`.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;

use serde_json::{Number, Value};

use crate::access::type_of;
use crate::node::is_container;
use crate::typed::text::{self, BOOLEAN_WORDS, is_bracketed};

/// Why a text does not fit its model. It shows nothing of the text, which may be a secret.
struct Mismatch {
    /// What would fit, such as "a number".
    expected: String,
    /// What is wrong with a text that looks as if it should fit. For `08` it is "has a leading
    /// zero".
    cause: Option<&'static str>,
}

fn expected(what: &str) -> Mismatch {
    Mismatch {
        expected: what.into(),
        cause: None,
    }
}

/// The value that decides the type of a text: under the model `5432`, the text `80` is a number.
/// The model is either the default for the key, or the value that is replaced.
#[derive(Clone, Copy)]
pub(super) enum Model<'v> {
    Default(&'v Value),
    Replaced(&'v Value),
}

impl<'v> Model<'v> {
    fn value(self) -> &'v Value {
        let (Self::Default(value) | Self::Replaced(value)) = self;
        value
    }

    /// The model for a part of this one.
    fn with(self, value: &'v Value) -> Self {
        match self {
            Self::Default(_) => Self::Default(value),
            Self::Replaced(_) => Self::Replaced(value),
        }
    }

    /// The model for the item at this position of a list. The defaults may describe a tuple, so
    /// under the default `[1, "a"]` the second item is a string. In a list that is replaced, every
    /// item goes by the first element.
    fn item(self, at: usize) -> Self {
        let positioned = match self {
            Self::Default(list) => list.get(at),
            Self::Replaced(_) => None,
        };
        self.with(positioned.unwrap_or(&self.value()[0]))
    }
}

/// The text as a value of the model's type. The error is the end of a message, such as "it holds a
/// number, so expected a number".
pub(super) fn typed(text: &str, model: Model<'_>) -> Result<Value, String> {
    typed_as(text, model).map_err(|Mismatch { expected, cause }| {
        let model_is = match model {
            Model::Default(_) => "its default is",
            Model::Replaced(_) => "it holds",
        };
        let reason = format!(
            "{model_is} {}, so expected {expected}",
            type_of(model.value())
        );
        match cause.or(text.trim().is_empty().then_some("is blank")) {
            Some(cause) => format!("{reason}, but the text {cause}"),
            None => reason,
        }
    })
}

/// The text as a new element of `array`. If the first element is a string, `7` and `true` stay
/// strings.
pub(super) fn added_to(text: &str, array: &Value) -> Value {
    match array.get(0) {
        Some(Value::String(_)) => container(text).unwrap_or_else(|| text.into()),
        _ => typed_without_model(text),
    }
}

fn typed_as(text: &str, model: Model<'_>) -> Result<Value, Mismatch> {
    if !model.value().is_array() || is_bracketed(text) {
        return typed_whole(text, model);
    }
    let mut items = Vec::new();
    for (at, item) in text::items(text).enumerate() {
        items.push(typed_item(item, model.item(at)).map_err(|mut mismatch| {
            let blank = if item.is_empty() {
                ", which is blank"
            } else {
                ""
            };
            mismatch.expected += &format!(" as item {}{blank}", at + 1);
            mismatch
        })?);
    }
    Ok(Value::Array(items))
}

/// One item of a list. An item holds no comma, so if its model is an array too, it becomes a list
/// of at most one element: under the model `[[1]]`, the text `2,3` is `[[2], [3]]`.
fn typed_item(item: &str, mut model: Model<'_>) -> Result<Value, Mismatch> {
    let mut lists = 0;
    while model.value().is_array() && !is_bracketed(item) {
        if item.is_empty() {
            return Ok(Value::Array(vec![]));
        }
        model = model.item(0);
        lists += 1;
    }
    let innermost = typed_whole(item, model)?;
    Ok((0..lists).fold(innermost, |inner, _| Value::Array(vec![inner])))
}

/// The text as one value, without splitting it at commas.
fn typed_whole(text: &str, model: Model<'_>) -> Result<Value, Mismatch> {
    match model.value() {
        Value::Null => Ok(match (typed_without_model(text), model) {
            // The final read can make a float of the text, but refuses to make a text of the float.
            (Value::Number(number), Model::Default(_)) if number.is_f64() => text.into(),
            (value, _) => value,
        }),
        Value::String(_) => Ok(text.into()),
        Value::Bool(_) => text::boolean(text)
            .map(Value::Bool)
            .ok_or_else(|| expected(&format!("a boolean ({BOOLEAN_WORDS})"))),
        Value::Number(_) => number(text.trim())
            .map(Value::Number)
            .map_err(|what| Mismatch {
                cause: why_not_json_number(text.trim()),
                ..expected(what)
            }),
        Value::Object(_) => container(text)
            .filter(Value::is_object)
            .ok_or_else(|| expected("a JSON object")),
        Value::Array(_) => container(text).filter(Value::is_array).ok_or_else(|| {
            expected(if text.trim_start().starts_with('[') {
                "a JSON array, since the text starts with `[`"
            } else {
                "a JSON array, or items between commas"
            })
        }),
    }
}

fn container(text: &str) -> Option<Value> {
    let parsed = is_bracketed(text).then(|| text.parse().ok())?;
    parsed.filter(is_container)
}

/// Why a text such as `08`, which looks like a number, is not a number in JSON.
fn why_not_json_number(text: &str) -> Option<&'static str> {
    let float: f64 = text.parse().ok()?;
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let mantissa = unsigned.split(['e', 'E']).next()?;
    Some(match mantissa.as_bytes() {
        [b'+', ..] => "starts with a plus sign",
        [b'.', ..] => "has no leading digit before its point",
        [b'0', b'0'..=b'9', ..] => "has a leading zero",
        [.., b'.'] => "has no digit after its point",
        [b'0'..=b'9', ..] if float.is_infinite() => "is out of range",
        _ => return None,
    })
}

/// A JSON number, with the same limits under each feature of `serde_json`. The error says what was
/// expected.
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

/// With no model, text becomes a number or a boolean only if that prints exactly as the text was
/// typed. So `8080` is a number, while `1.10` and `007` stay strings.
fn typed_without_model(text: &str) -> Value {
    let number = if text.contains('e') && !text.contains("e-") {
        // Some versions of `serde_json` print `1e16`, and others `1e+16`.
        None
    } else if text.contains(['.', 'e']) {
        text::float(text).and_then(Number::from_f64)
    } else {
        number(text).ok()
    };
    match (text, number) {
        ("true" | "false", _) => Value::Bool(text == "true"),
        (_, Some(number)) if number.to_string() == text => Value::Number(number),
        _ => container(text).unwrap_or_else(|| text.into()),
    }
}
