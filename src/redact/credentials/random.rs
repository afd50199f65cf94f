//! Tells a random word, such as a token, from prose, a path or an identifier.

use serde_json::Value;

use crate::redact::pairs::ends_with_word;

const MIN_WORD_BYTES: usize = 20;
/// A word is judged by this many bytes at its start, so that a long word costs no more.
pub(in crate::redact) const SAMPLE_BYTES: usize = 80;

/// What else says that a word may be a credential. The number is the fewest changes that the word
/// must have.
#[derive(Clone, Copy)]
pub(in crate::redact) enum Evidence {
    /// It follows `Bearer`, or a name such as `view_key`.
    Context = 5,
    /// It starts with `ghp_` or the like, which few other words do.
    Prefix = 3,
}

#[inline]
pub(in crate::redact) fn is_in_random_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'+' | b'/' | b'=' | b'%')
}

/// Whether the characters of a word follow one another as random ones do.
///
/// It weighs two kinds of neighbour. A *change* is a digit beside a letter, or a capital after a
/// small letter. A *syllable* is any other vowel beside a consonant. `getUserName2` has 3 changes
/// and 8 syllables, while `x7Kq2mB9fZ4a` has 10 changes and no syllable.
pub(in crate::redact) fn looks_random(word: &str, evidence: Evidence) -> bool {
    let is_vowel = |letter: u8| matches!(letter | 0x20, b'a' | b'e' | b'i' | b'o' | b'u' | b'y');
    let mut rest = &word.as_bytes()[..word.len().min(SAMPLE_BYTES)];
    let (mut changes, mut syllables) = (0, 0);
    while let [one, other, ..] = *rest {
        let mut len = 1;
        if starts_with_uuid(rest) {
            len = UUID.len();
        } else if one == b'%' {
            // The digits of an escape say nothing.
            len = rest.len().min(3);
        } else if !one.is_ascii_alphanumeric() || !other.is_ascii_alphanumeric() {
        } else if one.is_ascii_digit() != other.is_ascii_digit()
            || one.is_ascii_lowercase() && other.is_ascii_uppercase()
        {
            changes += 1;
        } else if !one.is_ascii_digit() && is_vowel(one) != is_vowel(other) {
            syllables += 1;
        }
        rest = &rest[len..];
    }
    word.len() >= MIN_WORD_BYTES && changes >= evidence as usize && 3 * changes >= 2 * syllables
}

const UUID: &[u8; 36] = b"xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

fn starts_with_uuid(bytes: &[u8]) -> bool {
    let fits = |(byte, form): (&u8, &u8)| {
        if *form == b'x' {
            byte.is_ascii_hexdigit()
        } else {
            byte == form
        }
    };
    bytes.len() >= UUID.len() && bytes[8] == b'-' && bytes.iter().zip(UUID).all(fits)
}

/// Whether a random word under this name is a credential: `view_key`, but not `public_key`.
#[inline]
pub(in crate::redact) fn names_a_key(name: &str) -> bool {
    // Every member is asked this, so its last byte comes first.
    matches!(name.as_bytes(), [.., b'y' | b'Y' | b']']) && ends_in_key(name)
}

#[inline(never)]
fn ends_in_key(name: &str) -> bool {
    // `flatten` writes `view_key[0]` and `["a.key"]`.
    let last = name.trim_end_matches(|c| matches!(c, '[' | ']' | '"' | '\\' | '0'..='9'));
    let is_public = |letters: &[u8]| letters.eq_ignore_ascii_case(b"public");
    ends_with_word(last, "key") && !name.as_bytes().windows("public".len()).any(is_public)
}

/// Whether the value is a random word, or a list with one, as the values of a header are.
pub(in crate::redact) fn holds_a_random_word(value: &Value) -> bool {
    let is_random = |value: &Value| {
        let word = value.as_str().unwrap_or("").trim_ascii();
        // Some tokens have parts with dots between them, but `4f9a….png` is a file.
        let last_part = word
            .bytes()
            .rposition(|byte| byte == b'.')
            .map_or(word, |dot| &word[dot + 1..]);
        word.bytes()
            .all(|byte| is_in_random_word(byte) || byte == b'.')
            && looks_random(last_part, Evidence::Context)
    };
    let values = value
        .as_array()
        .map_or(core::slice::from_ref(value), |list| list);
    values.iter().any(is_random)
}
