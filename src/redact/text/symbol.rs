//! Reads text forwards and backwards, with each escape taken as the character that it stands for.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::key::escape_in_quotes;

/// Stands for a whole terminal colour code, such as `ESC [ 3 m`. Loggers put those around names.
pub(super) const COLOUR: char = '\x1b';

/// How often `%` may itself be encoded again in one escape. `%253D` is `=` with one such layer.
const MAX_PERCENT_LAYERS: usize = 3;
/// The most digits and semicolons in a colour code.
const MAX_COLOUR_DIGITS: usize = 20;
/// No escape is longer than a colour code that starts with `\u001b[`.
const MAX_ESCAPE_BYTES: usize = MAX_COLOUR_DIGITS + 8;

const ENTITIES: [(&str, char); 7] = [
    ("&quot;", '"'),
    ("&#34;", '"'),
    ("&#39;", '\''),
    ("&#x27;", '\''),
    ("&lt;", '<'),
    ("&gt;", '>'),
    ("&amp;", '&'),
];

/// One byte of the text, or one escape such as `%3D`, `\n` or `&quot;`.
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    /// What it stands for. A single byte of a longer character has that byte's number here.
    pub(super) meaning: char,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Symbol {
    #[inline]
    pub(super) fn is_escape(self) -> bool {
        self.end - self.start > 1
    }
}

#[derive(Clone, Copy)]
pub(super) struct Text<'t> {
    pub(super) string: &'t str,
    /// Where the latest escape that the scanner has passed ends. After that, reading backwards need
    /// not look for escapes.
    pub(super) end_of_escapes: usize,
}

impl<'t> Text<'t> {
    #[inline]
    pub(super) fn bytes(&self) -> &'t [u8] {
        self.string.as_bytes()
    }

    /// The symbol that starts at byte `start`.
    #[inline]
    pub(super) fn at(&self, start: usize) -> Option<Symbol> {
        let byte = *self.bytes().get(start)?;
        let escape = starts_an_escape(byte).then(|| self.escape_at(start));
        Some(escape.flatten().unwrap_or(plain(byte, start)))
    }

    /// The symbol that ends at byte `end`.
    #[inline]
    pub(super) fn before(&self, end: usize) -> Option<Symbol> {
        let byte = *self.bytes().get(end.checked_sub(1)?)?;
        let escape = (end <= self.end_of_escapes).then(|| self.escape_before(end));
        Some(escape.flatten().unwrap_or(plain(byte, end - 1)))
    }

    /// The first symbol from `start` on that is not a lone backslash.
    pub(super) fn after_backslashes(&self, start: usize) -> Option<Symbol> {
        self.at(self.skip(start, |c| c == '\\'))
    }

    /// Where the symbol at `start` ends, if it stands for `meaning`.
    pub(super) fn after(&self, start: usize, meaning: char) -> Option<usize> {
        Some(
            self.at(start)
                .filter(|symbol| symbol.meaning == meaning)?
                .end,
        )
    }

    /// What the symbol that ends at `end` stands for. At the start of the text that is a space.
    pub(super) fn meaning_before(&self, end: usize) -> char {
        self.before(end).map_or(' ', |symbol| symbol.meaning)
    }

    /// Where the run of symbols ends that starts at `start` and passes `test`.
    pub(super) fn skip(&self, mut start: usize, test: fn(char) -> bool) -> usize {
        while let Some(symbol) = self.at(start).filter(|symbol| test(symbol.meaning)) {
            start = symbol.end;
        }
        start
    }

    /// Where the run of symbols starts that ends at `end` and passes `test`.
    #[inline]
    pub(super) fn skip_back(&self, mut end: usize, test: impl Fn(char) -> bool) -> usize {
        while let Some(symbol) = self.before(end).filter(|symbol| test(symbol.meaning)) {
            end = symbol.start;
        }
        end
    }

    /// How many times a symbol was percent-encoded: 0 for `=`, 1 for `%3D` and 2 for `%253D`.
    pub(super) fn percent_depth(&self, symbol: Symbol) -> usize {
        if self.bytes()[symbol.start] == b'%' {
            (symbol.end - symbol.start) / 2
        } else {
            0
        }
    }

    /// What a range of the text stands for, less its quotes and backslashes.
    pub(super) fn decode(&self, range: Range<usize>) -> Cow<'t, str> {
        let raw = self.string.get(range.clone()).unwrap_or_default();
        if !raw
            .bytes()
            .any(|byte| starts_an_escape(byte) || is_quote(byte.into()))
        {
            return raw.into();
        }
        let (mut decoded, mut at) = (Vec::new(), range.start);
        while let Some(symbol) = self.at(at).filter(|_| at < range.end) {
            match (symbol.meaning, self.bytes()[at]) {
                ('"' | '\'' | '`' | '\\', _) => {}
                (whole, b'\\') => decoded.extend(whole.encode_utf8(&mut [0; 4]).as_bytes()),
                (byte, _) => decoded.push(byte as u8),
            }
            at = symbol.end;
        }
        String::from_utf8_lossy(&decoded).into_owned().into()
    }

    #[inline(never)]
    fn escape_before(&self, end: usize) -> Option<Symbol> {
        let earliest = end.saturating_sub(MAX_ESCAPE_BYTES);
        let nearest = self.bytes()[earliest..end]
            .iter()
            .rposition(|&byte| starts_an_escape(byte))?;
        self.escape_at(earliest + nearest)
            .filter(|escape| escape.end == end)
    }

    #[inline(never)]
    fn escape_at(&self, start: usize) -> Option<Symbol> {
        let rest = &self.bytes()[start..];
        let (meaning, mut len) = match rest {
            [b'%', digits @ ..] => percent_escape(digits)?,
            // Each quoting doubles the backslashes, so only the last of a run starts an escape.
            [b'\\', b'\\', ..] => return None,
            [b'\\', ..] => escape_in_quotes(rest, 0).ok()?,
            [b'&', ..] => {
                let (name, meaning) = ENTITIES
                    .iter()
                    .find(|(name, _)| rest.starts_with(name.as_bytes()))?;
                (*meaning, name.len())
            }
            _ => (COLOUR, 1),
        };
        if meaning == COLOUR {
            len += colour_code_len(&rest[len..]).unwrap_or(0);
        }
        let end = start + len;
        Some(Symbol {
            meaning,
            start,
            end,
        })
    }
}

#[inline]
pub(super) fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '`')
}

#[inline]
pub(super) fn is_space(c: char) -> bool {
    c.is_ascii_whitespace() || c == COLOUR
}

/// White space, or a backslash that quoting again has added to an escape such as `\n`.
#[inline]
pub(super) fn is_gap(c: char) -> bool {
    is_space(c) || c == '\\'
}

#[inline]
fn starts_an_escape(byte: u8) -> bool {
    matches!(byte, b'%' | b'\\' | b'&' | 0x1B)
}

#[inline]
fn plain(byte: u8, start: usize) -> Symbol {
    Symbol {
        meaning: byte.into(),
        start,
        end: start + 1,
    }
}

/// The meaning and the length of the escape whose `%` stands before `digits`.
fn percent_escape(digits: &[u8]) -> Option<(char, usize)> {
    let hex = |at: usize| char::from(*digits.get(at)?).to_digit(16);
    let byte_at = |at: usize| char::from_u32(hex(at)? * 16 + hex(at + 1)?);
    let (mut meaning, mut len) = (byte_at(0)?, 2);
    while meaning == '%' && len <= 2 * MAX_PERCENT_LAYERS {
        let Some(inner) = byte_at(len) else { break };
        (meaning, len) = (inner, len + 2);
    }
    Some((meaning, len + 1))
}

/// The length of the `[1;3m` that follows the escape character of a colour code.
fn colour_code_len(rest: &[u8]) -> Option<usize> {
    let inside = rest.strip_prefix(b"[")?;
    let is_parameter = |byte: &&u8| matches!(byte, b'0'..=b'9' | b';');
    let digits = inside
        .iter()
        .take(MAX_COLOUR_DIGITS)
        .take_while(is_parameter)
        .count();
    (inside.get(digits) == Some(&b'm')).then_some(digits + 2)
}
