//! The random words that are no secret: ids, hashes, certificates and public keys.

use super::random::alternates;
use crate::pattern::syntax::is_word_boundary;

#[rustfmt::skip]
const PUBLIC_WORDS: [&str; 10] = [
    "sha", "hash", "digest", "checksum", "etag", "cursor", "fingerprint", "integrity", "nonce", "public",
];

/// What a name says of a random word in its value. A later variant keeps more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::redact) enum Publicity {
    Unknown,
    /// The name has a word such as `hash`, so the value stays unless a secret's name is near.
    Public,
    /// The name has the word `id`, so the value stays even then.
    Id,
}

pub(in crate::redact) fn publicity(name: &str) -> Publicity {
    let mut found = Publicity::Unknown;
    let mut before = b' ';
    for (start, first) in name.bytes().enumerate() {
        // A small letter after a letter starts no word, which settles it for most bytes.
        let may_start = first.is_ascii_uppercase()
            || first.is_ascii_lowercase() && !before.is_ascii_alphabetic();
        before = first;
        let is_word =
            |word: &&str| word.as_bytes()[0] == first | 0x20 && has_word_at(name, start, word);
        if may_start && is_word(&"id") {
            found = Publicity::Id;
        } else if may_start && PUBLIC_WORDS.iter().any(is_word) {
            found = found.max(Publicity::Public);
        }
    }
    // One random word in a hundred holds an `Id` by chance.
    match found {
        Publicity::Unknown => found,
        _ if alternates(name) => Publicity::Unknown,
        _ => found,
    }
}

/// Whether `word` or its plural is a whole word of `name` from this byte on.
fn has_word_at(name: &str, start: usize, word: &str) -> bool {
    let is_there = |at: usize, text: &str| {
        let written = name.get(at..at + text.len());
        written.is_some_and(|written| written.eq_ignore_ascii_case(text))
    };
    let end = start + word.len();
    let ends_with =
        |ending: &&str| is_there(end, ending) && is_word_boundary(name, end + ending.len());
    is_there(start, word) && is_word_boundary(name, start) && ["", "s", "es"].iter().any(ends_with)
}

/// Whether a PEM block with this label, such as `PUBLIC KEY`, is meant to be shown.
pub(in crate::redact) fn is_public_block(label: &str) -> bool {
    label.contains("CERTIFICATE") || label.contains("PUBLIC")
}

/// Whether this base64 is a public key or a certificate, to judge by its first bytes.
pub(in crate::redact) fn is_public_key(word: &str) -> bool {
    // SSH's RSA, Ed25519 and ECDSA keys, a key on the curve P-256, and `-----BEGIN CERT`.
    const STARTS: [&str; 5] = [
        "AAAAB3Nza",
        "AAAAC3Nza",
        "AAAAE2Vj",
        "MFkwEwYH",
        "LS0tLS1CRUdJTiBDRVJU",
    ];
    match word.as_bytes() {
        // In DER, a certificate or a public key starts with two sequences. A private key has its
        // version in place of the second.
        [
            b'M',
            b'I',
            b'I',
            _,
            _,
            b'D' | b'T' | b'j' | b'z',
            b'C',
            b'C',
            ..,
        ]
        | [b'M', b'I', b'I', _, _, b'j', b'A', b'N', ..] => true,
        _ => STARTS.iter().any(|start| word.starts_with(start)),
    }
}
