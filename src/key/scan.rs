//! The grammar of keys. It cuts text into tokens, and allocates nothing.
//!
//! It is `const`, so that `path!` can check a key at compile time. That is why it has `while` and
//! `match` where other code would use iterators and `?`.

use super::bytes::{between, tail};
use super::escape;
use super::fault::{Fault, Malformed};
use super::search::{find_special, index_in_word};
use super::separator::Separator;

/// One segment as it was written.
#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub(crate) form: TokenForm,
    /// The bytes of its text, less any brackets and quotes.
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Where to look for the next token.
    pub(crate) next: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum TokenForm {
    /// `name`
    Bare,
    /// `a\.b`
    BareWithBackslash,
    /// `[name]`
    Bracketed,
    /// `"name"`, `["name"]` or `['name']`
    Quoted,
    /// `[2]`, `[first]` or `[last]`
    Index(isize),
    Append,
    Prepend,
}

impl Token {
    /// Whether it is a name without quotes or brackets.
    pub(crate) const fn is_bare(self) -> bool {
        matches!(self.form, TokenForm::Bare | TokenForm::BareWithBackslash)
    }
}

type TokenOrFault = Result<Token, Malformed>;

impl TokenForm {
    const fn spanning(self, start: usize, end: usize, next: usize) -> Token {
        Token {
            form: self,
            start,
            end,
            next,
        }
    }
}

/// The first token of `text` from byte `at` on, or `None` at the end of the key.
#[inline]
pub(super) const fn token(
    text: &[u8],
    separator: Separator<'_>,
    mut at: usize,
) -> Option<TokenOrFault> {
    if separator.is_at(text, at) {
        at += separator.len();
        if at >= text.len() || separator.is_at(text, at) {
            return Some(Err(Fault::EmptyName.at(at)));
        }
    } else if at >= text.len() {
        return None;
    }
    Some(match text[at] {
        b'[' => brackets(text, at),
        b'"' => quoted_part(text, separator, at),
        _ => bare(text, separator, at),
    })
}

/// A shortcut for the most common token: a name without quotes or backslashes, under a separator of
/// one byte. It returns where the name starts and ends.
#[inline(always)]
pub(super) fn plain_name(
    text: &[u8],
    separator: Separator<'_>,
    at: usize,
) -> Option<(usize, usize)> {
    let [separator] = *separator.as_str().as_bytes() else {
        return None;
    };
    let start = at + usize::from(*text.get(at)? == separator);
    if *text.get(start)? == b'"' {
        return None;
    }
    let end = find_special(text, start, separator);
    let is_whole = text
        .get(end)
        .is_none_or(|&next| next == separator || next == b'[');
    (is_whole && start < end).then_some((start, end))
}

const fn bare(text: &[u8], separator: Separator<'_>, start: usize) -> TokenOrFault {
    let mut form = TokenForm::Bare;
    let mut end = start;
    // Other libraries write the name `rows[5]` as `rows\[5]`. So an escaped `[` allows one `]` that
    // is not escaped.
    let mut escaped_open_brackets = 0_usize;
    loop {
        end = find_special(text, end, separator.first_byte());
        if separator.ends_part(text, end) {
            return Ok(form.spanning(start, end, end));
        }
        match text[end] {
            b']' if escaped_open_brackets == 0 => return Err(Fault::StrayBracket.at(end)),
            b']' => {
                escaped_open_brackets -= 1;
                end += 1;
            }
            b'\\' => {
                form = TokenForm::BareWithBackslash;
                match tail(text, end + 1) {
                    [b'[', ..] => escaped_open_brackets += 1,
                    [b']', ..] => escaped_open_brackets = escaped_open_brackets.saturating_sub(1),
                    _ => {}
                }
                end += 1 + escape::protected_len(text, separator, end);
            }
            // This is the first byte of the separator, but the rest of the separator does not
            // follow.
            _ => end += 1,
        }
    }
}

/// `"…"` outside brackets.
#[cold]
const fn quoted_part(text: &[u8], separator: Separator<'_>, open: usize) -> TokenOrFault {
    match quoted(text, open) {
        Ok(token) if !separator.ends_part(text, token.next) => {
            Err(Fault::TextAfterQuote.at(token.next))
        }
        scanned => scanned,
    }
}

/// The text from the quote at `open` to the quote that closes it.
const fn quoted(text: &[u8], open: usize) -> TokenOrFault {
    let mut at = open + 1;
    while at < text.len() {
        if text[at] == text[open] {
            return Ok(TokenForm::Quoted.spanning(open + 1, at, at + 1));
        }
        at += match text[at] {
            b'\\' => match escape::in_quotes(text, at) {
                Ok((_, len)) => len,
                Err(malformed) => return Err(malformed),
            },
            _ => 1,
        };
    }
    Err(Fault::UnclosedQuote.at(open))
}

const fn brackets(text: &[u8], open: usize) -> TokenOrFault {
    match short_index(tail(text, open + 1)) {
        Some((index, digits)) => {
            Ok(TokenForm::Index(index).spanning(open + 1, open + 1 + digits, open + 2 + digits))
        }
        None => any_brackets(text, open),
    }
}

/// A shortcut for what usually follows a `[`: a few digits and a `]`. It returns the index and the
/// number of digits. There are too few of them to overflow even a 32-bit index.
#[inline(always)]
pub(super) const fn short_index(inside: &[u8]) -> Option<(isize, usize)> {
    if let [digit @ b'0'..=b'9', b']', ..] = inside {
        return Some(((*digit - b'0') as isize, 1));
    }
    if let Some(chunk) = inside.first_chunk() {
        return index_in_word(u64::from_le_bytes(*chunk));
    }
    let mut rest = inside;
    let mut index = 0;
    while let [digit @ b'0'..=b'9', later @ ..] = rest {
        rest = later;
        index = index * 10 + (*digit - b'0') as isize;
    }
    match (rest, inside.len() - rest.len()) {
        ([b']', ..], digits @ 1..) => Some((index, digits)),
        _ => None,
    }
}

#[cold]
const fn any_brackets(text: &[u8], open: usize) -> TokenOrFault {
    let first = skip_blanks(text, open + 1);
    if first < text.len() && matches!(text[first], b'"' | b'\'') {
        return quoted_brackets(text, open, first);
    }
    let mut close = first;
    while close < text.len() && text[close] != b']' {
        if text[close] == b'[' {
            return Err(Fault::NestedBracket.at(close));
        }
        close += 1;
    }
    if close == text.len() {
        return Err(Fault::UnclosedBracket.at(open));
    }
    let form = match trim_blanks(between(text, first, close)) {
        b"" => return Err(Fault::EmptyBrackets.at(open)),
        b"first" => TokenForm::Index(0),
        b"last" => TokenForm::Index(-1),
        b"+" | b"append" | b"<<" => TokenForm::Append,
        b"-" | b"prepend" | b">>" => TokenForm::Prepend,
        word => match integer(word) {
            Some(Integer::Fits(index)) => TokenForm::Index(index),
            Some(Integer::Overflows) => return Err(Fault::IndexOverflow.at(first)),
            None => TokenForm::Bracketed,
        },
    };
    Ok(form.spanning(open + 1, close, close + 1))
}

/// `["…"]` or `['…']`.
const fn quoted_brackets(text: &[u8], open: usize, quote: usize) -> TokenOrFault {
    let token = match quoted(text, quote) {
        Ok(token) => token,
        Err(malformed) => return Err(malformed),
    };
    let close = skip_blanks(text, token.next);
    if close == text.len() {
        Err(Fault::UnclosedBracket.at(open))
    } else if text[close] == b']' {
        Ok(TokenForm::Quoted.spanning(token.start, token.end, close + 1))
    } else {
        Err(Fault::TextAfterQuote.at(close))
    }
}

/// The position of the first `byte` outside brackets and quotes. The text after it need not be a
/// key. It is `None` if there is no such byte, or if a bracket or quote before it is malformed.
pub(crate) fn find_outside_brackets(text: &str, byte: u8) -> Option<usize> {
    let text = text.as_bytes();
    let mut at = 0;
    loop {
        at = match text.get(at)? {
            b'.' => at + 1,
            b'[' => brackets(text, at).ok()?.next,
            b'"' => quoted(text, at).ok()?.next,
            _ => {
                let scanned = bare(text, Separator::DOT, at);
                let end = scanned.map_or_else(|stray| stray.offset + 1, |token| token.end);
                match text[at..end].iter().position(|&found| found == byte) {
                    Some(offset) => return Some(at + offset),
                    None => end,
                }
            }
        };
    }
}

pub(crate) enum Integer {
    Fits(isize),
    Overflows,
}

/// Reads `word` if all of it is `-?[0-9]+`.
pub(crate) const fn integer(word: &[u8]) -> Option<Integer> {
    let (sign, mut digits) = match word {
        [] | [b'-'] => return None,
        [b'-', digits @ ..] => (-1, digits),
        digits => (1, digits),
    };
    let mut value = 0_isize;
    let mut overflowed = false;
    while let [digit @ b'0'..=b'9', rest @ ..] = digits {
        let (shifted, by_shift) = value.overflowing_mul(10);
        let (sum, by_sum) = shifted.overflowing_add(sign * (*digit - b'0') as isize);
        overflowed |= by_shift || by_sum;
        value = sum;
        digits = rest;
    }
    if !digits.is_empty() {
        return None;
    }
    Some(if overflowed {
        Integer::Overflows
    } else {
        Integer::Fits(value)
    })
}

const fn skip_blanks(text: &[u8], mut at: usize) -> usize {
    while at < text.len() && matches!(text[at], b' ' | b'\t') {
        at += 1;
    }
    at
}

pub(crate) const fn trim_blanks(mut word: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] | [rest @ .., b' ' | b'\t'] = word {
        word = rest;
    }
    word
}
