//! Comparing names that are spelt differently.

/// Unlike `str::to_lowercase`, this does not depend on a character's neighbours.
pub(crate) fn lower_case(text: &str) -> impl Iterator<Item = char> {
    text.chars().flat_map(char::to_lowercase)
}

/// A name apart from case, `_` and `-`.
pub(crate) fn loose(name: &str) -> impl Iterator<Item = char> {
    lower_case(name).filter(|c| !matches!(c, '_' | '-'))
}

pub(crate) fn loosely_equal(a: &str, b: &str) -> bool {
    // A common start needs no case tables, and most names differ right after it.
    let common = a
        .bytes()
        .zip(b.bytes())
        .take_while(|(a, b)| a.is_ascii() && a.eq_ignore_ascii_case(b))
        .count();
    let (a, b) = (&a[common..], &b[common..]);
    match (a.bytes().next(), b.bytes().next()) {
        (Some(a), Some(b)) if a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() => false,
        _ => loose(a).eq(loose(b)),
    }
}
