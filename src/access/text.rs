//! What typed text may stand for. Overrides, coerced reads and pattern sets share these rules.

/// Unlike `str::to_lowercase`, this does not depend on a character's neighbours.
pub(crate) fn lower_case(text: &str) -> impl Iterator<Item = char> {
    text.chars().flat_map(char::to_lowercase)
}
