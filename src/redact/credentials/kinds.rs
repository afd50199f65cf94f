//! A record that says it is a secret, as in `{"kind": "Secret", "data": …}`. All these words match
//! in any case.

use alloc::string::String;

use serde_json::Value;

use crate::node::member::Object;
use crate::redact::pairs::ends_with_word;

pub(in crate::redact) const SECRET_KINDS: &[&str] = &["secret", "securestring"];

fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| word.eq_ignore_ascii_case(known))
}

pub(in crate::redact) fn holds_a_kind(member: &str) -> bool {
    is_one_of(member, &["kind", "type"])
}

pub(in crate::redact) fn is_secret_kind(kind: &str) -> bool {
    is_one_of(kind, SECRET_KINDS)
}

/// Whether this member holds the secret, in a record of such a kind.
#[inline]
pub(in crate::redact) fn holds_contents(member: &str) -> bool {
    let is_whole = |word: &&str| ends_with_word(member, word) && member.len() == word.len();
    ["data", "stringdata", "value"].iter().any(is_whole)
}

pub(in crate::redact) fn is_of_a_secret_kind(object: &Object) -> bool {
    let says_so = |(name, kind): (&String, &Value)| {
        holds_a_kind(name) && kind.as_str().is_some_and(is_secret_kind)
    };
    object.iter().any(says_so)
}
