//! Tells a random word, such as a token, from prose, a path or an identifier.

use crate::redact::pairs::ends_with_word;

pub(in crate::redact) const MIN_WORD_BYTES: usize = 20;
/// With no evidence beside it, a word must be this long.
const MIN_LONE_WORD_BYTES: usize = 24;
/// A word is judged by this many bytes at its start, so that a long word costs no more.
pub(in crate::redact) const SAMPLE_BYTES: usize = 80;

/// What else says that a word may be a credential.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::redact) enum Evidence {
    /// It follows a secret's name, or a word such as `Basic`.
    Lead,
    /// It is the value of a name such as `view_key`.
    KeyName,
    /// It starts with `sk-` or the like, as a few ordinary words do too.
    CommonPrefix,
    /// It starts with `ghp_` or the like, as no ordinary word does. So its length is enough.
    RarePrefix,
}

/// Whether the characters of a word follow one another as random ones do.
///
/// It weighs two kinds of neighbour. A *change* is a digit beside a letter, or a capital after a
/// small letter. A *syllable* is any other vowel beside a consonant. `getUserName2` has 3 changes
/// and 8 syllables, while `x7Kq2mB9fZ4a` has 10 changes and no syllable.
pub(in crate::redact) fn looks_random(word: &str, evidence: Evidence) -> bool {
    // The fewest changes, and how many syllables two changes outweigh.
    let (least, weight) = match evidence {
        _ if word.len() < MIN_WORD_BYTES => return false,
        Evidence::RarePrefix => return true,
        Evidence::CommonPrefix => (3, 5),
        Evidence::Lead | Evidence::KeyName => (5, 3),
    };
    let is_random = |changes, syllables| changes >= least && weight * changes >= 2 * syllables;
    let sample = sample_of(word);
    let mut rest = sample;
    let mut changes = 0;
    let mut syllables = 0;
    while let [one, other, ..] = *rest {
        let mut len = 1;
        // What follows may be no part of the token, as after the `%22` that closes it.
        let may_end = matches!(one, b'%' | b'~') && sample.len() - rest.len() >= MIN_WORD_BYTES;
        if may_end && is_random(changes, syllables) {
            return true;
        } else if starts_with_uuid(rest) {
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
    is_random(changes, syllables)
}

fn sample_of(word: &str) -> &[u8] {
    &word.as_bytes()[..word.len().min(SAMPLE_BYTES)]
}

fn is_vowel(letter: u8) -> bool {
    matches!(letter | 0x20, b'a' | b'e' | b'i' | b'o' | b'u' | b'y')
}

/// Whether a word is random with no other evidence. It must be long, and its capitals and small
/// letters must alternate, as those of hex and of a UUID do not.
pub(in crate::redact) fn alternates(word: &str) -> bool {
    word.len() >= MIN_LONE_WORD_BYTES && {
        let sample = sample_of(word);
        flips(sample) >= sample.len() / 6 && is_unreadable(sample)
    }
}

/// A quick test of a text that may hold a word which [`alternates`]. The capitals of such a word
/// lie far apart, as those of a path with one short id in it do not.
#[inline]
pub(in crate::redact) fn may_alternate(text: &[u8]) -> bool {
    let mut bytes = text.iter();
    let has_span = bytes.any(u8::is_ascii_uppercase)
        && bytes.rposition(u8::is_ascii_uppercase) >= Some(MIN_LONE_WORD_BYTES / 2 - 2);
    has_span && flips(text) >= MIN_LONE_WORD_BYTES / 6
}

/// Like [`alternates`], for a word of any length. Such a word may be a part of a random one.
pub(in crate::redact) fn is_scrambled(word: &str) -> bool {
    let sample = sample_of(word);
    flips(sample) > 0 && is_unreadable(sample)
}

/// How often the case changes from one letter to the next, with only digits between them.
fn flips(word: &[u8]) -> usize {
    let (mut flips, mut previous) = (0, 0_u8);
    for &byte in word.iter().filter(|byte| !byte.is_ascii_digit()) {
        let are_letters = byte.is_ascii_alphabetic() && previous.is_ascii_alphabetic();
        flips += usize::from(are_letters && (byte ^ previous) & 0x20 != 0);
        previous = byte;
    }
    flips
}

/// Whether the signs of chance outweigh the syllables, each of which weighs 4, and the
/// punctuation, which weighs 2. A capital after a
/// small letter weighs 3, so does a rare letter, and a digit beside a letter weighs 1.
///
/// These weights take 97 in 100 random words of 24 base62 characters, and about one in 100
/// identifiers that are as long and made of short words, as `findByUserIdOrKeyType` is.
fn is_unreadable(text: &[u8]) -> bool {
    let mut weight = 0;
    let mut before = b'-';
    for &byte in text {
        weight += match byte | 0x20 {
            b'j' | b'k' | b'q' | b'v' | b'w' | b'x' | b'z' => 3,
            _ if !byte.is_ascii_alphanumeric() => -2,
            _ => 0,
        };
        weight += match (before, byte) {
            (b'a'..=b'z', b'A'..=b'Z') => 3,
            (b'a'..=b'z' | b'A'..=b'Z', b'a'..=b'z') if is_vowel(before) != is_vowel(byte) => -4,
            (b'0'..=b'9', b'a'..=b'z' | b'A'..=b'Z') | (b'a'..=b'z' | b'A'..=b'Z', b'0'..=b'9') => {
                1
            }
            _ => 0,
        };
        before = byte;
    }
    weight > 0
}

const UUID: &[u8; 36] = b"xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

fn starts_with_uuid(bytes: &[u8]) -> bool {
    let fits = |(byte, form): (&u8, &u8)| match form {
        b'x' => byte.is_ascii_hexdigit(),
        _ => byte == form,
    };
    bytes.len() >= UUID.len() && bytes[8] == b'-' && bytes.iter().zip(UUID).all(fits)
}

/// Whether a random word under this name is a credential: `view_key`, but not `public_key`.
#[inline]
pub(in crate::redact) fn names_a_key(name: &str) -> bool {
    // Every member is asked this, so its last byte comes first.
    matches!(name.as_bytes(), [.., b'y' | b'Y' | b']']) && ends_in_key(name)
}

fn ends_in_key(name: &str) -> bool {
    // `flatten` writes `view_key[0]` and `["a.key"]`.
    let last = name.trim_end_matches(|c| matches!(c, '[' | ']' | '"' | '\\' | '0'..='9'));
    let is_public = |letters: &[u8]| letters.eq_ignore_ascii_case(b"public");
    ends_with_word(last, "key") && !name.as_bytes().windows("public".len()).any(is_public)
}
