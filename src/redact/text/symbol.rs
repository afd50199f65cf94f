//! The characters of a text, with each escape taken as the character that it stands for.

use super::chars::{ALPHANUMERIC, COLOUR, Chars, QUOTES, starts_an_escape};
use crate::key::escape_in_quotes;

/// How often `%` may itself be encoded again in one escape. `%253D` is `=` with one such layer.
const MAX_PERCENT_LAYERS: usize = 3;
/// The most digits and semicolons in a colour code.
const MAX_COLOUR_DIGITS: usize = 20;
/// No escape is longer than a colour code that starts with `\u001b[`.
const MAX_ESCAPE_BYTES: usize = MAX_COLOUR_DIGITS + 8;

/// The most characters between the `&#` and the `;` of an entity.
const MAX_ENTITY_DIGITS: usize = 8;

const ENTITIES: [(&[u8], char); 5] = [
    (b"quot;", '"'),
    (b"apos;", '\''),
    (b"lt;", '<'),
    (b"gt;", '>'),
    (b"amp;", '&'),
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
    /// The number of bytes with which it is written.
    pub(super) fn len(self) -> usize {
        self.end - self.start
    }

    pub(super) fn is_escape(self) -> bool {
        self.len() > 1
    }
}

/// The escape that starts at byte `start`, which must [start one](starts_an_escape).
pub(super) fn escape_at(bytes: &[u8], start: usize) -> Option<Symbol> {
    let rest = &bytes[start..];
    let (meaning, mut len) = match rest {
        [b'%', digits @ ..] => percent_escape(digits)?,
        // Each quoting doubles the backslashes, so only the last of a run starts an escape.
        [b'\\', b'\\', ..] => return None,
        [b'\\', ..] => escape_in_quotes(rest, 0).ok()?,
        [b'&', name @ ..] => entity(name)?,
        _ => (COLOUR, 1),
    };
    if meaning == COLOUR {
        len += colour_code_len(&rest[len..]).unwrap_or(0);
    }
    Some(Symbol {
        meaning,
        start,
        end: start + len,
    })
}

/// The escape that holds the byte before `end`, if there is one.
pub(super) fn escape_before(bytes: &[u8], end: usize) -> Option<Symbol> {
    const INSIDE: &Chars = &ALPHANUMERIC.or(QUOTES).and("/#;[");
    let earliest = end.saturating_sub(MAX_ESCAPE_BYTES);
    let start = earliest + bytes[earliest..end].iter().rposition(|&b| !INSIDE.has(b))?;
    let escape = starts_an_escape(bytes[start]).then(|| escape_at(bytes, start))?;
    escape.filter(|escape| escape.end >= end)
}

#[inline]
pub(super) fn plain(byte: u8, start: usize) -> Symbol {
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
    let mut meaning = byte_at(0)?;
    let mut len = 2;
    while meaning == '%' && len <= 2 * MAX_PERCENT_LAYERS {
        let Some(inner) = byte_at(len) else { break };
        meaning = inner;
        len += 2;
    }
    Some((meaning, len + 1))
}

/// The meaning and the length of the entity whose `&` stands before `name`: `&lt;`, `&#60;` or
/// `&#x3C;`.
fn entity(name: &[u8]) -> Option<(char, usize)> {
    let (radix, digits_start) = match name {
        [b'#', b'x' | b'X', ..] => (16, 2),
        [b'#', ..] => (10, 1),
        _ => {
            let (known, meaning) = ENTITIES.iter().find(|(known, _)| name.starts_with(known))?;
            return Some((*meaning, known.len() + 1));
        }
    };
    let mut code = 0;
    for at in digits_start..=MAX_ENTITY_DIGITS {
        let byte = *name.get(at)?;
        if byte == b';' && at > digits_start {
            return Some((char::from_u32(code)?, at + 2));
        }
        code = code * radix + char::from(byte).to_digit(radix)?;
    }
    None
}

/// The length of the `[1;3m` that follows the escape character of a colour code.
fn colour_code_len(rest: &[u8]) -> Option<usize> {
    let inside = rest.strip_prefix(b"[")?;
    let is_parameter = |byte: &&u8| matches!(byte, b'0'..=b'9' | b';');
    let parameters = inside.iter().take(MAX_COLOUR_DIGITS);
    let digits = parameters.take_while(is_parameter).count();
    (inside.get(digits) == Some(&b'm')).then_some(digits + 2)
}
