//! Hints that are added to an error, for causes that serde cannot know of.

use alloc::format;
use alloc::string::String;

use serde_json::Value;

use super::source::Source;
use crate::node::member::Object;

pub(super) const OUT_OF_RANGE: &str = "the number is out of range";

/// For text that [is not items between commas](crate::typed::text::is_other_notation).
#[cold]
pub(super) fn other_notation(text: &str) -> String {
    let bracket = text.trim_start().chars().next().unwrap_or_default();
    format!(
        "the text starts with `{bracket}`, but is not stored as JSON, and is no list of items between commas"
    )
}

/// For a number that does not lie between `below` and `above`.
#[cold]
pub(super) fn range<'de>(
    source: impl Source<'de>,
    (below, above): (f64, f64),
) -> Option<&'static str> {
    let number: f64 = source.printed()?.trim().parse().ok()?;
    (number <= below || number >= above).then_some(OUT_OF_RANGE)
}

/// For an object that could not be read as a sequence.
pub(super) fn gap(object: &Object) -> Option<&'static str> {
    let is_numbered = object.keys().all(|name| name.parse::<usize>().is_ok());
    is_numbered.then_some("the numbered members have a gap, and must run from 0")
}

/// For a value that could not be read as a string.
#[cold]
pub(super) fn no_string<'de>(source: impl Source<'de>) -> Option<&'static str> {
    match source.value()? {
        Value::Number(_) => Some("a float has lost its exact text, so write it as a string"),
        Value::Array(_) | Value::Object(_) => {
            Some("if JSON text for a string was stored as JSON, give that key a string default")
        }
        _ => None,
    }
}
