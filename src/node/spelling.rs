//! Comparing names that are spelt differently.

use alloc::string::String;

/// Unlike `str::to_lowercase`, this does not depend on a character's neighbours.
pub(crate) fn lower_case(text: &str) -> impl Iterator<Item = char> {
    text.chars().flat_map(char::to_lowercase)
}

pub(crate) fn push_lower_case(text: &str, lowered: &mut String) {
    lowered.extend(lower_case(text));
}

/// A name apart from case, `_` and `-`. So that numbers keep their meaning, a run of those two
/// between digits counts as one `_`, and a first `-` before a digit stays.
pub(crate) fn loose(name: &str) -> impl Iterator<Item = char> {
    let sign = matches!(name.as_bytes(), [b'-', b'0'..=b'9', ..]).then_some('-');
    let mut after_digit = false;
    let words = name.split(['_', '-']).filter(|word| !word.is_empty());
    sign.into_iter().chain(words.flat_map(move |word| {
        let is_digit = |c: char| c.is_ascii_digit();
        let gap = (after_digit && word.starts_with(is_digit)).then_some('_');
        after_digit = word.ends_with(is_digit);
        gap.into_iter().chain(lower_case(word))
    }))
}

pub(crate) fn loosely_equal(a: &str, b: &str) -> bool {
    // Most names differ in a letter or digit after a common start, which needs no case tables.
    let mut pairs = a.bytes().zip(b.bytes());
    match pairs.find(|(a, b)| !a.is_ascii() || !a.eq_ignore_ascii_case(b)) {
        Some((a, b)) if a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() => false,
        _ => loose(a).eq(loose(b)),
    }
}
