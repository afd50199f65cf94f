//! What typed text may stand for. Overrides, coerced reads and pattern sets share these rules.

use core::str::FromStr;

/// The words of [`boolean`], as a message lists them.
pub(crate) const BOOLEAN_WORDS: &str = "true, false, yes, no, on, off, 1 or 0";

pub(crate) fn boolean(text: &str) -> Option<bool> {
    let is_any = |words: [&str; 4]| {
        words
            .iter()
            .any(|word| text.trim().eq_ignore_ascii_case(word))
    };
    let is_true = is_any(["true", "yes", "on", "1"]);
    (is_true || is_any(["false", "no", "off", "0"])).then_some(is_true)
}

/// An integer that fits a `T`. It may end in a point and zeros.
pub(crate) fn integer<T: FromStr>(text: &str) -> Option<T> {
    let text = text.trim();
    let whole = match text.split_once('.') {
        Some((whole, zeros)) if !zeros.is_empty() && zeros.bytes().all(|digit| digit == b'0') => {
            whole
        }
        _ => text,
    };
    whole.parse().ok()
}

/// A finite number, rounded once.
pub(crate) fn float<T: FromStr + Copy + Into<f64>>(text: &str) -> Option<T> {
    let parsed = text.trim().parse().ok();
    parsed.filter(|&float| T::into(float).is_finite())
}

/// The trimmed items between commas. Blank text has none.
pub(crate) fn items(text: &str) -> impl Iterator<Item = &str> {
    let list = Some(text).filter(|text| !text.trim().is_empty());
    list.into_iter()
        .flat_map(|list| list.split(',').map(str::trim))
}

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
