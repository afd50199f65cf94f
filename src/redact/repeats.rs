//! Whether parsing dropped something that should have been searched. Of a repeated name, `serde_json`
//! keeps only the last value.

use serde_json::Value;

use crate::node::member::SERDE_JSON_PRIVATE;
use crate::node::{each_value, is_container};

/// Whether `parsed` has fewer containers than its `text`, or fewer strings that `may_hide` one.
pub(super) fn lost_a_container(text: &str, parsed: &Value, may_hide: fn(&str) -> bool) -> bool {
    let counts = |value: &Value| is_container(value) || value.as_str().is_some_and(may_hide);
    let (mut rest, mut written) = (text, 0);
    while let Some(at) = rest.bytes().position(|b| matches!(b, b'{' | b'[' | b'"')) {
        rest = &rest[at..];
        if !rest.starts_with('"') {
            (rest, written) = (&rest[1..], written + 1);
            continue;
        }
        let (string, after) = rest.split_at(string_len(rest));
        let string: Value = string.parse().unwrap_or_default();
        rest = after.trim_ascii_start();
        if !rest.starts_with(':') {
            written += usize::from(counts(&string));
        } else if (string.as_str()).is_some_and(|name| name.starts_with(SERDE_JSON_PRIVATE)) {
            // Its object may have been parsed as some other value, which would spoil the count.
            return true;
        }
    }
    let mut kept = 0;
    each_value(parsed, &mut |value, _| kept += usize::from(counts(value)));
    written > kept
}

/// The length of the well-formed string that `text` starts with.
fn string_len(text: &str) -> usize {
    let mut at = 1;
    loop {
        match text.as_bytes().get(at) {
            Some(b'"') => return at + 1,
            Some(b'\\') => at += 2,
            Some(_) => at += 1,
            None => return text.len(),
        }
    }
}
