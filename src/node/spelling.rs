//! Comparing names that are spelt differently.

use alloc::string::String;

/// Unlike `str::to_lowercase`, this does not depend on a character's neighbours.
pub(crate) fn push_lower_case(text: &str, lowered: &mut String) {
    for c in text.chars() {
        if c.is_ascii() {
            lowered.push(c.to_ascii_lowercase())
        } else {
            lowered.extend(c.to_lowercase())
        }
    }
}

pub(crate) fn lower_case(text: &str) -> String {
    let mut lowered = String::with_capacity(text.len());
    push_lower_case(text, &mut lowered);
    lowered
}

/// A name apart from case, `_` and `-`. So that numbers keep their meaning, a run of those two
/// between digits counts as one `_`, and a first `-` before a digit stays.
pub(crate) fn loose(name: &str) -> String {
    let mut loose = String::with_capacity(name.len());
    if has_sign(name) {
        loose.push('-');
    }
    push_loose(name, &mut loose);
    loose
}

pub(crate) fn has_sign(name: &str) -> bool {
    matches!(name.as_bytes(), [b'-', b'0'..=b'9', ..])
}

/// Adds more words to the loose form of those before them.
pub(crate) fn push_loose(words: &str, loose: &mut String) {
    for word in words.split(['_', '-']) {
        if let ([.., b'0'..=b'9'], [b'0'..=b'9', ..]) = (loose.as_bytes(), word.as_bytes()) {
            loose.push('_');
        }
        push_lower_case(word, loose);
    }
}

pub(crate) fn loosely_equal(a: &str, b: &str) -> bool {
    // Most names differ in a letter or digit after a common start, which needs no case tables.
    let mut pairs = a.bytes().zip(b.bytes());
    match pairs.find(|(a, b)| !a.is_ascii() || !a.eq_ignore_ascii_case(b)) {
        Some((a, b)) if a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() => false,
        _ => loose(a) == loose(b),
    }
}
