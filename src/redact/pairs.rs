//! Which strings are names, and which members are their values, in a name/value pair.

use serde_json::Value;

use super::embedded::may_be_json;
use super::vocabulary::{NAME_WORDS, VALUE_WORDS};

/// Whether a string under a member of this name is the name of a pair, as under `ParameterKey`.
pub(super) fn holds_a_name(member: &str) -> bool {
    NAME_WORDS.iter().any(|word| ends_with_word(member, word))
}

/// Whether a member of this name is the value of a pair, as `stringValue` is.
#[inline]
pub(super) fn holds_a_value(member: &str) -> bool {
    VALUE_WORDS.iter().any(|word| ends_with_word(member, word))
}

/// Whether `member` ends in `word`, in any case. `word` must be made of small ASCII letters.
#[inline]
pub(super) fn ends_with_word(member: &str, word: &str) -> bool {
    // Every member is asked this, so four bytes are compared at once, with the bit of the case set.
    let ends = member
        .as_bytes()
        .last_chunk()
        .zip(word.as_bytes().last_chunk());
    if ends.is_some_and(|(&ours, &end)| {
        u32::from_ne_bytes(ours) | 0x2020_2020 != u32::from_ne_bytes(end)
    }) {
        return false;
    }
    let mut pairs = member.bytes().rev().zip(word.bytes().rev());
    member.len() >= word.len() && pairs.all(|(ours, letter)| ours | 0x20 == letter)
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
