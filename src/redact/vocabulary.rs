//! The words and marks that the redactor knows, apart from its patterns.
//!
//! Each list stands only here. The judge, the sieve's clues, the scanner's stops and the second
//! pass are all derived from these lists, so a new entry is one edit. Entries are
//! ASCII, and words are in small letters.

/// A member whose name ends in one of these holds the name of a pair, as `ParameterKey` does.
pub(super) const NAME_WORDS: &[&str] = &["name", "key"];

/// A member whose name ends in one of these holds the value of a pair, as `stringValue` does.
pub(super) const VALUE_WORDS: &[&str] = &["value", "values"];

/// What stands between a name and its value in text.
pub(super) const SEPARATORS: &[&str] = &["=", ":", "=>", "->"];

/// What may stand before the opening quote of a string, as in Python's `b'…'` and Erlang's
/// `<<"…">>`.
pub(super) const STRING_PREFIXES: &[&str] = &["b", "<<"];
