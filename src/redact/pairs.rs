//! Which strings are names, and which members are their values, in a name/value pair.

use serde_json::Value;

use super::embedded::may_be_json;

/// Whether a string under a member of this name is the name of a pair, as under `ParameterKey`.
pub(super) fn holds_a_name(member: &str) -> bool {
    ends_with_word(member, "name") || ends_with_word(member, "key")
}

/// Whether a member of this name is the value of a pair, as `stringValue` is.
#[inline]
pub(super) fn holds_a_value(member: &str) -> bool {
    // Every member is asked this, so one comparison of four bytes, in lower case, comes first.
    let ending = member
        .as_bytes()
        .last_chunk()
        .map(|bytes| u32::from_ne_bytes(*bytes) | 0x2020_2020);
    let is = |word: &[u8; 4]| ending == Some(u32::from_ne_bytes(*word));
    (is(b"alue") || is(b"lues"))
        && (ends_with_word(member, "value") || ends_with_word(member, "values"))
}

pub(super) fn ends_with_word(member: &str, word: &str) -> bool {
    let ending = member.get(member.len().saturating_sub(word.len())..);
    ending.is_some_and(|ending| ending.eq_ignore_ascii_case(word))
}

/// The name that an element of an array gives to the next element, as `"--password"` does.
#[inline]
pub(super) fn name_in_element(element: &Value) -> Option<&str> {
    // A string of JSON stands for an object or array, which is not a name.
    name_in_text(element.as_str().filter(|text| !may_be_json(text))?)
}

/// [`name_in_element`], given the text of the element.
pub(super) fn name_in_text(text: &str) -> Option<&str> {
    let name = text.trim_start_matches('-');
    let is_odd = |c: char| c.is_whitespace() || c == '/' || c == '=';
    (!name.is_empty() && !name.contains(is_odd)).then_some(name)
}
