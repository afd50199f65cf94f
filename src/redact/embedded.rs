//! JSON that is held in a string.

use alloc::string::{String, ToString};

use serde_core::de::IgnoredAny;
use serde_json::Value;

use super::repeats::lost_a_container;
use crate::node::is_container;

/// What becomes of a string.
pub(super) enum Outcome {
    Keep,
    Mask,
    /// Its new text, in which this many values are masked.
    Replace(String, usize),
}

/// The text past any white space and byte-order mark.
fn body(text: &str) -> &str {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    text.trim_ascii_start()
}

#[inline]
pub(super) fn may_be_json(text: &str) -> bool {
    // The first byte settles it for nearly every string.
    matches!(text.as_bytes(), [b'{' | b'[' | ..=b' ' | 0xEF, ..])
        && body(text).starts_with(['{', '['])
}

/// `redact` gives how many values it masked in the parsed text, or `None` to have it masked whole.
pub(super) fn search(text: &str, redact: impl FnOnce(&mut Value) -> Option<usize>) -> Outcome {
    let text = body(text);
    let Some(mut value) = text.parse().ok().filter(is_container) else {
        // Well-formed JSON fails too, if it is too deep or holds a number such as `1e999`.
        return match starts_like_a_record(text) || serde_json::from_str::<IgnoredAny>(text).is_ok()
        {
            true => Outcome::Mask,
            false => Outcome::Keep,
        };
    };
    match redact(&mut value) {
        Some(0) if !lost_a_container(text, &value, may_be_json) => Outcome::Keep,
        Some(0) | None => Outcome::Mask,
        Some(count) => Outcome::Replace(value.to_string(), count),
    }
}

fn starts_like_a_record(text: &str) -> bool {
    let record = text.strip_prefix('[').map_or(text, str::trim_start);
    let members = record.strip_prefix('{').map(str::trim_start);
    members.is_some_and(|members| members.starts_with('"'))
}
