//! Sets of characters. Each is a table, so that the reader passes over a run of them quickly.

/// The set of the bytes that pass a test. A `const fn` could not call a closure.
macro_rules! chars {
    (|$byte:ident| $test:expr) => {{
        let (mut members, mut written, mut at) = ([false; 256], [false; 256], 0);
        while at < members.len() {
            let $byte = at as u8;
            members[at] = $test;
            (written[at], at) = (members[at] && !starts_an_escape($byte), at + 1);
        }
        Chars { members, written }
    }};
}

/// Stands for a whole terminal colour code, such as `ESC [ 3 m`. Loggers put those around names.
pub(super) const COLOUR: char = '\x1b';

pub(super) const DIGITS: &Chars = &chars!(|byte| byte.is_ascii_digit());
pub(super) const ALPHANUMERIC: &Chars = &chars!(|byte| byte.is_ascii_alphanumeric());
pub(super) const QUOTES: &Chars = &Chars::of("\"'`");
pub(super) const SPACE: &Chars = &Chars::of(" \t\n\r\x0c\x1b");
/// White space, or a backslash that quoting again has added to an escape such as `\n`.
pub(super) const GAP: &Chars = &SPACE.and("\\");
/// What may stand between a name and its separator. In a form, `+` is a space.
pub(super) const FILLER: &Chars = &GAP.or(QUOTES).and("+");
/// A name that is read forwards, as that of an option or an XML element is.
pub(super) const WORD: &Chars = &ALPHANUMERIC.and("_-.").or(&chars!(|byte| !byte.is_ascii()));
/// A name that is read backwards from its separator, such as `user[pin]`.
pub(super) const NAME: &Chars = &WORD.and("[]");

/// The characters beyond ASCII are all in a set, or none is.
pub(super) struct Chars {
    members: [bool; 256],
    /// The members that stand for themselves wherever they are written, as `%` does not.
    written: [bool; 256],
}

impl Chars {
    pub(super) const fn of(ascii: &str) -> Self {
        let (mut listed, mut bytes) = ([false; 256], ascii.as_bytes());
        while let [byte, rest @ ..] = bytes {
            (listed[*byte as usize], bytes) = (true, rest);
        }
        chars!(|byte| listed[byte as usize])
    }

    pub(super) const fn and(&self, ascii: &str) -> Self {
        self.or(&Self::of(ascii))
    }

    pub(super) const fn or(&self, other: &Self) -> Self {
        chars!(|byte| self.members[byte as usize] || other.members[byte as usize])
    }

    pub(super) const fn not(&self) -> Self {
        chars!(|byte| !self.members[byte as usize])
    }

    #[inline]
    pub(super) fn has(&self, c: impl Into<u32>) -> bool {
        self.members[c.into().min(0xFF) as usize]
    }

    #[inline]
    pub(super) fn has_as_written(&self, byte: u8) -> bool {
        self.written[usize::from(byte)]
    }
}

#[inline]
pub(super) const fn starts_an_escape(byte: u8) -> bool {
    matches!(byte, b'%' | b'\\' | b'&' | 0x1B)
}
