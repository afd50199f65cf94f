//! A record that says it is a secret, as in `{"kind": "Secret", "data": …}`. All these words match
//! in any case.

use alloc::string::String;

use serde_json::Value;

use crate::node::member::Object;

pub(in crate::redact) const SECRET_KINDS: &[&str] = &["secret", "securestring"];

#[inline]
fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| word.eq_ignore_ascii_case(known))
}

pub(in crate::redact) fn holds_a_kind(member: &str) -> bool {
    is_among(member, &["kind", "type"])
}

pub(in crate::redact) fn is_secret_kind(kind: &str) -> bool {
    is_among(kind, SECRET_KINDS)
}

/// Whether this member holds the secret, in a record of such a kind.
#[inline]
pub(in crate::redact) fn holds_contents(member: &str) -> bool {
    // Every member is asked this, so its last byte comes first.
    matches!(member.as_bytes(), [.., b'a' | b'A' | b'e' | b'E'])
        && is_among(member, &["data", "stringdata", "value"])
}

pub(in crate::redact) fn is_of_a_secret_kind(object: &Object) -> bool {
    let says_so = |(name, kind): (&String, &Value)| {
        holds_a_kind(name) && kind.as_str().is_some_and(is_secret_kind)
    };
    object.iter().any(says_so)
}
