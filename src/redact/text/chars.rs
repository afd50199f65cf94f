//! Sets of characters, which the reader passes over quickly.

/// Stands for a whole terminal colour code, such as `ESC [ 3 m`. Loggers put those around names.
pub(super) const COLOUR: char = '\x1b';

pub(super) const DIGITS: &Chars = &Chars::of("0123456789");
pub(super) const ALPHANUMERIC: &Chars =
    &DIGITS.and("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
pub(super) const QUOTES: &Chars = &Chars::of("\"'`");
pub(super) const SPACE: &Chars = &Chars::of(" \t\n\r\x0c\x1b");
/// White space, or a backslash that quoting again has added to an escape such as `\n`.
pub(super) const GAP: &Chars = &SPACE.and("\\");
/// What may stand between a name and its separator. In a form, `+` is a space.
pub(super) const FILLER: &Chars = &GAP.or(QUOTES).and("+");
/// A name that is read forwards, as that of an option or an XML element is.
pub(super) const WORD: &Chars = &ALPHANUMERIC.and("_-.").or(BEYOND_ASCII);
/// A name that is read backwards from its separator, such as `user[pin]`.
pub(super) const NAME: &Chars = &WORD.and("[]");
const ESCAPE_STARTS: &str = "%\\&\x1b";
const BEYOND_ASCII: &Chars = &Chars::new([0, 0, u64::MAX, u64::MAX]);

/// The characters beyond ASCII are all in a set, or none is.
pub(super) struct Chars {
    /// One bit for each byte.
    bits: [u64; 4],
    /// Not zero for each member that stands for itself wherever it is written, as `%` does not. It
    /// is a table for speed, and is made eight entries at a time so that the build is quick too.
    written: [[u8; 8]; 32],
}

impl Chars {
    const fn new(bits: [u64; 4]) -> Self {
        let (starts, mut written, mut at) = (const { bits_of(ESCAPE_STARTS) }, [[0; 8]; 32], 0);
        while at < written.len() {
            let eight = (bits[at / 8] & !starts[at / 8]) >> (at % 8 * 8) & 0xFF;
            written[at] = ((eight * 0x0101_0101_0101_0101) & 0x8040_2010_0804_0201).to_le_bytes();
            at += 1;
        }
        Self { bits, written }
    }

    pub(super) const fn of(ascii: &str) -> Self {
        Self::new(bits_of(ascii))
    }

    pub(super) const fn and(&self, ascii: &str) -> Self {
        self.or(&Self::of(ascii))
    }

    pub(super) const fn or(&self, other: &Self) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (self.bits, other.bits);
        Self::new([a | e, b | f, c | g, d | h])
    }

    pub(super) const fn not(&self) -> Self {
        Self::new([!self.bits[0], !self.bits[1], !self.bits[2], !self.bits[3]])
    }

    pub(super) fn has(&self, c: impl Into<u32>) -> bool {
        let byte = c.into().min(0xFF) as usize;
        self.bits[byte / 64] >> (byte % 64) & 1 == 1
    }

    pub(super) fn has_as_written(&self, byte: u8) -> bool {
        self.written.as_flattened()[usize::from(byte)] != 0
    }
}

const fn bits_of(ascii: &str) -> [u64; 4] {
    let (mut bits, mut bytes) = ([0; 4], ascii.as_bytes());
    while let [byte, rest @ ..] = bytes {
        bits[*byte as usize / 64] |= 1 << (*byte % 64);
        bytes = rest;
    }
    bits
}

#[inline]
pub(super) fn starts_an_escape(byte: u8) -> bool {
    (ESCAPE_STARTS.bytes()).fold(false, |any, start| any | (start == byte))
}
