//! Comparing names that are spelt differently.

use alloc::string::String;

/// Adds `text` in lower case. Unlike with `str::to_lowercase`, a character's result does not depend
/// on its neighbours, so a name can be lowered in pieces.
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

/// The *loose form* of a name: in lower case, and without `_` and `-`. Both `max_conns` and
/// `maxConns` become `maxconns`.
///
/// So that numbers keep their meaning, any `_` and `-` between two digits become one `_`, and a `-`
/// at the start stays if a digit follows it.
pub(crate) fn loose(name: &str) -> String {
    let mut loose = String::with_capacity(name.len());
    if has_sign(name) {
        loose.push('-');
    }
    push_loose(name, &mut loose);
    loose
}

/// Whether the name starts like a negative number.
pub(crate) fn has_sign(name: &str) -> bool {
    matches!(name.as_bytes(), [b'-', b'0'..=b'9', ..])
}

/// Extends `loose`, which is the loose form of the start of a name, with the next `words` of that
/// name.
pub(crate) fn push_loose(words: &str, loose: &mut String) {
    for word in words.split(['_', '-']) {
        if let ([.., b'0'..=b'9'], [b'0'..=b'9', ..]) = (loose.as_bytes(), word.as_bytes()) {
            loose.push('_');
        }
        push_lower_case(word, loose);
    }
}

/// Whether two names have the same [`loose`] form.
pub(crate) fn loosely_equal(a: &str, b: &str) -> bool {
    // For speed: if the first difference is between two ASCII letters or digits, nothing needs
    // allocating.
    let mut pairs = a.bytes().zip(b.bytes());
    match pairs.find(|(a, b)| !a.is_ascii() || !a.eq_ignore_ascii_case(b)) {
        Some((a, b)) if a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() => false,
        _ => loose(a) == loose(b),
    }
}

/// How many characters must be added, dropped, changed, or swapped with a neighbour to turn `from`
/// into `to`, unless that is more than `most`. The time grows fourfold with each edit allowed.
pub(crate) fn edits_within(from: &str, to: &str, most: usize) -> Option<usize> {
    let same = from
        .bytes()
        .zip(to.bytes())
        .take_while(|(a, b)| a == b)
        .count();
    let same = (0..=same).rfind(|&at| from.is_char_boundary(at))?;
    let (from, to) = (&from[same..], &to[same..]);
    if from.is_empty() && to.is_empty() {
        return Some(0);
    }
    let left = most.checked_sub(1)?;
    let (mut from_rest, mut to_rest) = (from.chars(), to.chars());
    let firsts = (from_rest.next(), to_rest.next());
    let (from_1, to_1) = (from_rest.as_str(), to_rest.as_str());
    let is_swap = firsts == (to_rest.next(), from_rest.next());
    let swapped = is_swap.then_some((from_rest.as_str(), to_rest.as_str()));
    let after_one_edit = [(from_1, to), (from, to_1), (from_1, to_1)]
        .into_iter()
        .chain(swapped);
    let later = after_one_edit.filter_map(|(from, to)| edits_within(from, to, left));
    Some(later.min()? + 1)
}
