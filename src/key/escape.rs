//! What a backslash means, in a bare key and in quotes.

use alloc::borrow::Cow;
use alloc::string::String;

use super::fault::{Fault, Malformed};
use super::separator::Separator;

/// How many bytes the backslash at `at` protects in a bare key. At 0 it stands for itself.
pub(super) const fn protected_len(text: &[u8], separator: Separator<'_>, at: usize) -> usize {
    match text.split_at(at + 1).1 {
        [b'[' | b']' | b'\\', ..] => 1,
        rest if separator.is_at(rest, 0) => separator.len(),
        _ => 0,
    }
}

/// The character that the escape at `at` stands for in quotes, and the escape's length.
pub(super) const fn in_quotes(text: &[u8], at: usize) -> Result<(char, usize), Malformed> {
    let character = match text.split_at(at + 1).1 {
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
    let Some([b'\\', b'u', hex @ ..]) = text.split_at(at).1.first_chunk::<6>() else {
        return None;
    };
    let mut hex = hex.as_slice();
    let mut unit = 0;
    while let [byte, rest @ ..] = hex {
        let Some(digit) = (*byte as char).to_digit(16) else {
            return None;
        };
        (unit, hex) = (unit * 16 + digit, rest);
    }
    Some(unit)
}

/// The key that a bare token spells.
#[cold]
pub(super) fn decode_bare<'a>(raw: &'a str, separator: Separator<'_>) -> Cow<'a, str> {
    let mut key = String::new();
    let mut copied = 0;
    let mut searched = 0;
    while let Some(found) = raw[searched..].find('\\') {
        let backslash = searched + found;
        let protected = protected_len(raw.as_bytes(), separator, backslash);
        if protected > 0 {
            key.push_str(&raw[copied..backslash]);
            copied = backslash + 1;
        }
        searched = backslash + 1 + protected;
    }
    finish(key, raw, copied)
}

/// The key that a quoted token spells.
#[cold]
pub(super) fn decode_quoted(raw: &str) -> Result<Cow<'_, str>, Malformed> {
    let mut key = String::new();
    let mut copied = 0;
    while let Some(found) = raw[copied..].find('\\') {
        let backslash = copied + found;
        let (character, len) = in_quotes(raw.as_bytes(), backslash)?;
        key.push_str(&raw[copied..backslash]);
        key.push(character);
        copied = backslash + len;
    }
    Ok(finish(key, raw, copied))
}

/// Adds the rest of `raw` to `key`, or lends all of `raw` if it held no escape.
fn finish(key: String, raw: &str, copied: usize) -> Cow<'_, str> {
    match copied {
        0 => Cow::Borrowed(raw),
        _ => Cow::Owned(key + &raw[copied..]),
    }
}
