//! Takes values out of an error message, since settings often hold secrets.
//!
//! Serde's own messages have a known form, so the part that quotes the value is cut out. In any
//! other message, each string and number of the value is searched for and replaced with `…`.

use alloc::string::{String, ToString};
use alloc::{format, vec};

use serde_json::Value;

use super::text;
use crate::key::quote_name;
use crate::tree::{each_value, path_to};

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

const UNKNOWN_FIELD: &str = "unknown field `";
/// How serde starts each message that holds only the name of a field.
const NAMING: [&str; 2] = ["missing field `", "duplicate field `"];

/// The message, less each string and number of `content`.
#[cold]
pub(super) fn without_values(message: &str, content: &Value) -> String {
    // A type may repeat a value that looks like one of serde's messages, or report a value as an
    // unknown field.
    let is_naming = |start| message.starts_with(start) && !holds_text(content, start);
    if NAMING.into_iter().any(is_naming) {
        return message.into();
    }
    if let Some((field, rest)) = unknown_field(message) {
        if has_member(content, field) {
            return format!("unknown field {}{rest}", quote_name(field));
        }
    }
    match quoting(message) {
        Some((start, expected)) => start + &blank(message, expected, content, true),
        None => blank(message, 0, content, message.starts_with("invalid length ")),
    }
}

/// [`without_values`], for a value that was read from a stream and is gone. In a type's own
/// message, all from the first quote to the last is hidden.
#[cold]
pub(crate) fn without_quotations(message: &str) -> String {
    const QUOTES: [char; 3] = ['"', '\'', '`'];
    let is_naming = NAMING.iter().any(|start| message.starts_with(start));
    match (
        quoting(message),
        message.find(QUOTES),
        message.rfind(QUOTES),
    ) {
        (Some((start, expected)), ..) => start + &message[expected..],
        _ if is_naming || unknown_field(message).is_some() => message.into(),
        (_, Some(first), Some(last)) if first < last => {
            format!("{}…{}", &message[..=first], &message[last..])
        }
        _ => message.into(),
    }
}

/// If serde's message quotes a value: its start without that value, such as "invalid type: string",
/// and the byte at which ", expected " follows.
pub(super) fn quoting(message: &str) -> Option<(String, usize)> {
    let start = QUOTING.iter().find(|start| message.starts_with(*start))?;
    // This looks for the last ", expected ", since the value may hold those words too.
    let expected = message.rfind(", expected ")?;
    let found = message[start.len()..]
        .strip_prefix(": ")
        .unwrap_or_default();
    Some(match KINDS.iter().find(|kind| found.starts_with(*kind)) {
        Some(kind) => (format!("{start}: {kind}"), expected),
        None => (start.to_string(), expected),
    })
}

/// If this is serde's message for an unknown field: its name, and what follows that name.
fn unknown_field(message: &str) -> Option<(&str, &str)> {
    let rest = message.strip_prefix(UNKNOWN_FIELD)?;
    let ends = ["`, expected ", "`, there are no fields"];
    let end = ends.iter().find_map(|end| rest.rfind(end));
    let end = end.or(rest.strip_suffix('`').map(str::len))?;
    Some((&rest[..end], &rest[end + 1..]))
}

/// The message from byte `from` on, with `…` in place of each value. `is_expectation` is true for
/// the part after "expected". That part is nearly always fixed text, so a value is hidden there
/// only if the value is long and also stands alone.
#[cold]
fn blank(message: &str, from: usize, content: &Value, is_expectation: bool) -> String {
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

fn has_member(content: &Value, name: &str) -> bool {
    path_to(content, &mut |value, _| value.get(name).is_some()).is_some()
}

fn holds_text(content: &Value, text: &str) -> bool {
    let holds = |value: &Value| value.as_str().is_some_and(|held| held.contains(text));
    path_to(content, &mut |value, _| holds(value)).is_some()
}

/// Calls `found` with each way in which a type may print a string or number of `content`.
fn each_spelling(content: &Value, found: &mut dyn FnMut(&str)) {
    each_value(content, &mut |value, _| match value {
        Value::String(text) => spell(text, found),
        Value::Number(number) => spell(&number.to_string(), found),
        // In double quotes, a name is part of a map that was printed. Without them, it is more
        // likely a field of which the message speaks.
        Value::Object(object) => {
            for name in object.keys() {
                in_quotes(name).iter().for_each(|quoted| found(quoted));
            }
        }
        _ => {}
    });
}

/// The text as Rust and as JSON quote it.
fn in_quotes(text: &str) -> [String; 2] {
    [format!("{text:?}"), Value::from(text).to_string()]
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
    for quoted in in_quotes(text) {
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
