//! Sets of characters, which the reader passes over quickly.

use crate::redact::vocabulary::{SEPARATORS, STRING_PREFIXES};

/// Stands for a whole terminal colour code, such as `ESC [ 3 m`. Loggers put those around names.
pub(super) const COLOUR: char = '\x1b';

pub(super) const DIGITS: &Chars = &Chars::of("0123456789");
pub(super) const ALPHANUMERIC: &Chars =
    &DIGITS.and("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
pub(super) const QUOTE_MARKS: &str = "\"'`";
pub(super) const QUOTES: &Chars = &Chars::of(QUOTE_MARKS);
pub(super) const SEPARATOR_STARTS: &Chars = &Chars::starts_of(SEPARATORS);
pub(super) const PREFIX_STARTS: &Chars = &Chars::starts_of(STRING_PREFIXES);
pub(super) const SPACE: &Chars = &Chars::of(" \t\n\r\x0c\x1b");
/// White space, or a backslash that quoting again has added to an escape such as `\n`.
pub(super) const GAP: &Chars = &SPACE.and("\\");
/// What may stand between a name and its separator. In a form, `+` is a space.
pub(super) const FILLER: &Chars = &GAP.or(QUOTES).and("+");
/// A name that is read forwards, as that of an option or an XML element is.
pub(super) const WORD: &Chars = &ALPHANUMERIC.and("_-.").or(BEYOND_ASCII);
/// A name that is read backwards from its separator, such as `user[pin]`.
pub(super) const NAME: &Chars = &WORD.and("[]");
/// The characters with which an escape starts.
const ESCAPE_STARTS: &str = "%\\&\x1b";
const BEYOND_ASCII: &Chars = &{
    let mut members = [false; 256];
    let mut byte = 0x80;
    while byte < members.len() {
        members[byte] = true;
        byte += 1;
    }
    Chars::new(members)
};

/// A set of characters, as tables by byte. The characters beyond ASCII are all in it, or none is.
pub(super) struct Chars {
    members: [bool; 256],
    /// The members that stand for themselves wherever they are written, as `%` does not.
    as_written: [bool; 256],
}

// These are `const`, so they have `while` where other code would use iterators.
impl Chars {
    const fn new(members: [bool; 256]) -> Self {
        Self {
            members,
            as_written: with(members, ESCAPE_STARTS.as_bytes(), false),
        }
    }

    pub(super) const fn of(ascii: &str) -> Self {
        Self::new(with([false; 256], ascii.as_bytes(), true))
    }

    /// The first character of each of `words`.
    pub(super) const fn starts_of(mut words: &[&str]) -> Self {
        let mut members = [false; 256];
        while let [word, rest @ ..] = words {
            members[word.as_bytes()[0] as usize] = true;
            words = rest;
        }
        Self::new(members)
    }

    pub(super) const fn and(&self, ascii: &str) -> Self {
        Self::new(with(self.members, ascii.as_bytes(), true))
    }

    pub(super) const fn or(&self, other: &Self) -> Self {
        let mut members = self.members;
        let mut byte = 0;
        while byte < members.len() {
            members[byte] |= other.members[byte];
            byte += 1;
        }
        Self::new(members)
    }

    pub(super) const fn not(&self) -> Self {
        let mut members = self.members;
        let mut byte = 0;
        while byte < members.len() {
            members[byte] = !members[byte];
            byte += 1;
        }
        Self::new(members)
    }

    pub(super) fn has(&self, c: impl Into<u32>) -> bool {
        self.members[c.into().min(0xFF) as usize]
    }

    pub(super) fn has_as_written(&self, byte: u8) -> bool {
        self.as_written[usize::from(byte)]
    }
}

/// `table`, with the entry of each of `bytes` set to `entry`.
const fn with(mut table: [bool; 256], mut bytes: &[u8], entry: bool) -> [bool; 256] {
    while let [byte, rest @ ..] = bytes {
        table[*byte as usize] = entry;
        bytes = rest;
    }
    table
}

/// Whether `byte` is one of `ascii`. In a loop, the compiler can test many bytes at once with this,
/// as it cannot with a table.
#[inline]
pub(super) fn is_among(byte: u8, ascii: &str) -> bool {
    ascii
        .bytes()
        .fold(false, |any, other| any | (other == byte))
}

#[inline]
pub(super) fn starts_an_escape(byte: u8) -> bool {
    is_among(byte, ESCAPE_STARTS)
}
