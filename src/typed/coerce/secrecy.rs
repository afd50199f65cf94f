//! Takes values out of an error message, since settings often hold secrets.
//!
//! Serde's own messages have a known form, so the part that quotes the value is cut out. In any
//! other message, each string and number of the value is searched for and replaced with `…`.

use alloc::string::{String, ToString};
use alloc::{format, vec};

use serde_json::Value;

use super::source::Content;
use crate::tree::each_value;
use crate::typed::text;

/// Only this much of a message is searched, and the rest is dropped. An `Error` has room for less
/// than this anyway.
const MESSAGE_BYTES: usize = 2000;
/// A value of fewer bytes than this often occurs by chance inside an ordinary word, so it is hidden
/// only where it stands alone.
const SHORT: usize = 4;

/// How serde starts each message that quotes a value.
const QUOTING: [&str; 3] = ["invalid type", "invalid value", "unknown variant"];
/// Serde's words for the type of value that it found.
const KINDS: [&str; 8] = [
    "string",
    "integer",
    "floating point",
    "number",
    "boolean",
    "null",
    "sequence",
    "map",
];

pub(super) const UNKNOWN_FIELD: &str = "unknown field `";

/// The message, less each string and number of `content`.
#[cold]
pub(super) fn without_values(message: &str, content: Content<'_>) -> String {
    let field = message
        .strip_prefix(UNKNOWN_FIELD)
        .and_then(|rest| rest.strip_suffix('`'));
    // A member's name is no secret. But a type may also report a value as an unknown field, so the
    // name must really be a member's.
    if field.is_some_and(|field| has_member(content, field)) {
        return message.into();
    }
    let start = QUOTING.iter().find(|start| message.starts_with(*start));
    // This looks for the last ", expected ", since the value may hold those words too.
    let (Some(start), Some(expected)) = (start, message.rfind(", expected ")) else {
        return blank(message, 0, content, message.starts_with("invalid length "));
    };
    let found = message[start.len()..]
        .strip_prefix(": ")
        .unwrap_or_default();
    let expected = blank(message, expected, content, true);
    match KINDS.iter().find(|kind| found.starts_with(*kind)) {
        Some(kind) => format!("{start}: {kind}{expected}"),
        None => format!("{start}{expected}"),
    }
}

/// The message from byte `from` on, with `…` in place of each value. `is_expectation` is true for
/// the part after "expected". That part is nearly always fixed text, so a value is hidden there
/// only if the value is long and also stands alone.
#[cold]
fn blank(message: &str, from: usize, content: Content<'_>, is_expectation: bool) -> String {
    let end = message.len().min(from + MESSAGE_BYTES);
    let boundary_from = |start: usize| {
        let mut later = start..message.len();
        later
            .find(|&at| message.is_char_boundary(at))
            .unwrap_or(message.len())
    };
    let mut hidden = vec![false; end];
    each_spelling(content, &mut |value| {
        let window = boundary_from(from.saturating_sub(value.len() + 3));
        let reach = boundary_from(end + value.len());
        for (offset, _) in message[window..reach].match_indices(value) {
            let at = window + offset;
            let is_long = value.len() >= SHORT;
            let after = at + value.len();
            let is_alone = is_boundary(message, at) && is_boundary(message, after);
            if is_long && is_alone || !is_expectation && (is_long || is_alone) {
                hidden[at.min(end)..after.min(end)].fill(true);
            }
        }
    });
    let mut shown = String::new();
    for (at, c) in message.char_indices().skip_while(|(at, _)| *at < from) {
        let Some(&is_hidden) = hidden.get(at) else {
            break;
        };
        if !is_hidden {
            shown.push(c);
        } else if !shown.ends_with('…') {
            shown.push('…');
        }
    }
    shown
}

/// Whether `at` lies neither between two letters nor between two digits.
fn is_boundary(message: &str, at: usize) -> bool {
    let sides = message.as_bytes().get(at.wrapping_sub(1)..=at);
    let both = |class: fn(&u8) -> bool| sides.is_some_and(|sides| sides.iter().all(class));
    !both(u8::is_ascii_alphabetic) && !both(u8::is_ascii_digit)
}

fn has_member(content: Content<'_>, name: &str) -> bool {
    let mut has_member = false;
    if let Content::Value(root) = content {
        each_value(root, &mut |value, _| {
            has_member |= value.get(name).is_some()
        });
    }
    has_member
}

/// Calls `found` with each way in which a type may print a string or number of `content`.
fn each_spelling(content: Content<'_>, found: &mut dyn FnMut(&str)) {
    match content {
        Content::Text(text) => spell(text, found),
        Content::Value(root) => each_value(root, &mut |value, _| match value {
            Value::String(text) => spell(text, found),
            Value::Number(number) => spell(&number.to_string(), found),
            _ => {}
        }),
    }
}

/// Calls `found` with the text, and with what a coerced read may have made of the text, such as the
/// items `a` and `b` of `a,b`, or a number.
#[cold]
fn spell(text: &str, found: &mut dyn FnMut(&str)) {
    for item in text::items(text).filter(|item| *item != text) {
        spell(item, found);
    }
    if text.trim().is_empty() {
        return;
    }
    found(text);
    for quoted in [format!("{text:?}"), Value::from(text).to_string()] {
        found(&quoted[1..quoted.len() - 1]);
    }
    if let Some(integer) = text::integer::<i128>(text) {
        found(&format!("{integer}"));
    }
    if let Some(float) = text::float::<f64>(text) {
        found(&format!("{float}"));
        found(&format!("{float:?}"));
        found(&format!("{}", float as f32));
    }
}
