//! Recognising and parsing the JSON that a string may hold.

use serde_core::de::IgnoredAny;
use serde_json::Value;

use crate::node::is_container;

/// What a string turns out to hold.
pub(super) enum Embedded {
    /// An object or array.
    Json(Value),
    /// JSON that cannot be searched, because it is cut off or makes no `Value`.
    BrokenJson,
    Text,
}

/// The text after any byte-order mark and white space.
pub(super) fn body(text: &str) -> &str {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    text.trim_ascii_start()
}

#[inline]
pub(super) fn may_be_json(text: &str) -> bool {
    // The first byte settles it for nearly every string.
    matches!(text.as_bytes(), [b'{' | b'[' | ..=b' ' | 0xEF, ..])
        && body(text).starts_with(['{', '['])
}

pub(super) fn parse(text: &str) -> Embedded {
    let text = body(text);
    if let Some(value) = text.parse().ok().filter(is_container) {
        return Embedded::Json(value);
    }
    // Well-formed JSON makes no `Value` if it is too deep, or holds a number such as `1e999`.
    if starts_like_a_record(text) || serde_json::from_str::<IgnoredAny>(text).is_ok() {
        Embedded::BrokenJson
    } else {
        Embedded::Text
    }
}

/// Whether the text starts with `{"` or `[{"`, apart from white space.
fn starts_like_a_record(text: &str) -> bool {
    let record = text.strip_prefix('[').map_or(text, str::trim_start);
    let members = record.strip_prefix('{').map(str::trim_start);
    members.is_some_and(|members| members.starts_with('"'))
}
