//! What a backslash means: in a name without quotes, and inside quotes.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec;

use super::bytes::{between, tail};
use super::fault::{Fault, Malformed};
use super::separator::Separator;

/// How many bytes the backslash at `at` escapes, in a name without quotes. If that is 0, the
/// backslash is an ordinary character.
pub(super) const fn protected_len(text: &[u8], separator: Separator<'_>, at: usize) -> usize {
    match tail(text, at + 1) {
        [b'[' | b']' | b'\\', ..] => 1,
        rest if separator.is_at(rest, 0) => separator.len(),
        _ => 0,
    }
}

/// The character that the escape at `at` stands for in quotes, and the escape's length.
pub(crate) const fn in_quotes(text: &[u8], at: usize) -> Result<(char, usize), Malformed> {
    let character = match tail(text, at + 1) {
        [itself @ (b'"' | b'\'' | b'\\' | b'/'), ..] => *itself as char,
        [b'b', ..] => '\u{8}',
        [b'f', ..] => '\u{c}',
        [b'n', ..] => '\n',
        [b'r', ..] => '\r',
        [b't', ..] => '\t',
        _ => return unicode(text, at),
    };
    Ok((character, 2))
}

/// `\uXXXX`, or two of them that form a surrogate pair.
const fn unicode(text: &[u8], at: usize) -> Result<(char, usize), Malformed> {
    let Some(unit) = code_unit(text, at) else {
        return Err(Fault::BadEscape.at(at));
    };
    let (code, len) = match (unit, code_unit(text, at + 6)) {
        (0xD800..=0xDBFF, Some(low @ 0xDC00..=0xDFFF)) => {
            (0x1_0000 + (unit - 0xD800) * 0x400 + (low - 0xDC00), 12)
        }
        _ => (unit, 6),
    };
    match char::from_u32(code) {
        Some(character) => Ok((character, len)),
        None => Err(Fault::LoneSurrogate.at(at)),
    }
}

const fn code_unit(text: &[u8], at: usize) -> Option<u32> {
    let Some([b'\\', b'u', hex @ ..]) = tail(text, at).first_chunk::<6>() else {
        return None;
    };
    let mut hex = hex.as_slice();
    let mut unit = 0;
    while let [byte, rest @ ..] = hex {
        let Some(digit) = (*byte as char).to_digit(16) else {
            return None;
        };
        unit = unit * 16 + digit;
        hex = rest;
    }
    Some(unit)
}

/// Which rule holds for the backslashes of a token.
#[derive(Clone, Copy)]
pub(super) enum Escapes<'a> {
    None,
    Bare(Separator<'a>),
    Quoted,
}

/// The name that a well-formed token stands for. It is borrowed unless the token holds an escape.
#[cold]
pub(super) fn decode<'a>(raw: &'a str, escapes: Escapes<'_>) -> Cow<'a, str> {
    // An escape is longer than the text that it stands for, so the same length means that there was
    // none.
    let len = if raw.contains('\\') {
        decode_into(raw.as_bytes(), escapes, &mut [])
    } else {
        raw.len()
    };
    if len == raw.len() {
        return Cow::Borrowed(raw);
    }
    let mut key = vec![0; len];
    decode_into(raw.as_bytes(), escapes, &mut key);
    Cow::Owned(String::from_utf8(key).unwrap_or_default())
}

/// Writes the decoded name into `key`, as far as it fits, and returns its full length. A `const fn`
/// cannot allocate, so the caller measures with an empty buffer first.
pub(super) const fn decode_into(raw: &[u8], escapes: Escapes<'_>, key: &mut [u8]) -> usize {
    let mut at = 0;
    let mut len = 0;
    while at < raw.len() {
        let mut encoded = [0; 4];
        let (mut meant, written) = match (raw[at], escapes) {
            (b'\\', Escapes::Quoted) => match in_quotes(raw, at) {
                Ok((character, written)) => {
                    (character.encode_utf8(&mut encoded).as_bytes(), written)
                }
                Err(_) => return len,
            },
            (b'\\', Escapes::Bare(separator)) => match protected_len(raw, separator, at) {
                0 => (b"\\".as_slice(), 1),
                protected => (between(raw, at + 1, at + 1 + protected), 1 + protected),
            },
            _ => (core::slice::from_ref(&raw[at]), 1),
        };
        while let [byte, rest @ ..] = meant {
            if len < key.len() {
                key[len] = *byte;
            }
            meant = rest;
            len += 1;
        }
        at += written;
    }
    len
}
