//! Tells a random word, such as a token, from prose, a path or an identifier.

use serde_json::Value;

use crate::redact::pairs::{ends_with_word, holds_a_value};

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

/// Whether all of the text is a random word. Some tokens have parts with dots between them, and
/// then the last part decides, since `4f9a….png` is a file.
#[inline(never)]
pub(in crate::redact) fn is_random_word(text: &str) -> bool {
    let (word, mut last_part) = (text.trim_ascii(), 0);
    for (at, byte) in word.bytes().enumerate() {
        match byte {
            b'.' => last_part = at + 1,
            _ if is_in_random_word(byte) => {}
            _ => return false,
        }
    }
    looks_random(&word[last_part..], Evidence::Context)
}

/// Whether the value is a random word, or a list with one, as the values of a header are.
#[inline(never)]
pub(in crate::redact) fn holds_a_random_word(value: &Value) -> bool {
    let values = value
        .as_array()
        .map_or(core::slice::from_ref(value), |list| list);
    values
        .iter()
        .any(|value| value.as_str().is_some_and(is_random_word))
}

/// The same for the value of a pair, which may be wrapped, as in `{"stringValue": "…"}`.
pub(in crate::redact) fn pair_holds_a_random_word(value: &Value) -> bool {
    let Value::Object(wrapper) = value else {
        return holds_a_random_word(value);
    };
    wrapper
        .iter()
        .any(|(name, inner)| holds_a_value(name) && holds_a_random_word(inner))
}
