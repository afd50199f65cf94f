//! Text to segments, one at a time.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::iter;

use super::escape::{Escapes, decode};
use super::fault::{Fault, Malformed};
use super::scan::{self, Token, TokenForm};
use super::segment::Segment;
use super::separator::Separator;
use crate::error::Result;

/// An iterator over the segments of a string key. It ends after the first fault.
#[derive(Clone)]
pub(crate) struct Parser<'a> {
    text: &'a str,
    separator: Separator<'a>,
    at: usize,
}

impl<'a> Parser<'a> {
    #[inline]
    pub(crate) const fn new(text: &'a str, separator: Separator<'a>) -> Self {
        Self::after(0, text, separator)
    }

    /// A parser that skips the first `used` bytes of `text`.
    #[inline]
    pub(crate) const fn after(used: usize, text: &'a str, separator: Separator<'a>) -> Self {
        Self {
            text,
            separator,
            at: used,
        }
    }

    /// Like [`next_token`](Self::next_token), but an empty part is a fault, where that function
    /// skips it. The empty text, `.a`, `a.` and `a..b` each have one, but `a.[0]` does not.
    pub(crate) fn next_filled_token(&mut self) -> Option<Result<Token, Malformed>> {
        let text = self.text.as_bytes();
        let separator = self.separator;
        if self.is_at_end() && self.at > 0 {
            return None;
        }
        let start = separator.start_of_part(self.text, self.at);
        let is_empty = match start {
            _ if !separator.is_at(text, start) => start == text.len(),
            0 => text.get(separator.len()) != Some(&b'['),
            _ => true,
        };
        if is_empty {
            return Some(Err(Fault::EmptyPart.at(start)));
        }
        self.next_token()
    }

    /// The next token. For speed, the loops of reads and writes inline the scanner instead.
    pub(crate) const fn next_token(&mut self) -> Option<Result<Token, Malformed>> {
        self.scan()
    }

    #[inline(always)]
    const fn scan(&mut self) -> Option<Result<Token, Malformed>> {
        let scanned = scan::token(self.text.as_bytes(), self.separator, self.at);
        self.at = match scanned {
            Some(Ok(token)) => token.next,
            _ => self.text.len(),
        };
        scanned
    }

    #[inline]
    pub(crate) fn is_at_end(&self) -> bool {
        self.at >= self.text.len()
    }

    /// A shortcut for reads: takes the next token if it is a name without quotes or backslashes.
    #[inline(always)]
    pub(crate) fn next_plain_name(&mut self) -> Option<&'a str> {
        let (start, end) = scan::plain_name(self.text.as_bytes(), self.separator, self.at)?;
        self.at = end;
        self.text.get(start..end)
    }

    /// A shortcut for reads: takes the next token if it is an index such as `[12]`.
    #[inline(always)]
    pub(crate) fn next_short_index(&mut self) -> Option<isize> {
        let [b'[', inside @ ..] = self.text.as_bytes().get(self.at..)? else {
            return None;
        };
        let (index, digits) = scan::short_index(inside)?;
        self.at += digits + 2;
        Some(index)
    }

    #[inline(always)]
    pub(crate) fn segment(&self, token: Token) -> Segment<'a> {
        let raw = || &self.text[token.start..token.end];
        match token.form {
            TokenForm::Bare | TokenForm::Bracketed => Segment::Key(Cow::Borrowed(raw())),
            TokenForm::BareWithBackslash => {
                Segment::Key(decode(raw(), Escapes::Bare(self.separator)))
            }
            TokenForm::Quoted => Segment::Key(decode(raw(), Escapes::Quoted)),
            TokenForm::Index(index) => Segment::Index(index),
            TokenForm::Append => Segment::Append,
            TokenForm::Prepend => Segment::Prepend,
        }
    }

    /// The segments before the first fault. It uses [`next_token`](Self::next_token), and so adds
    /// little code.
    pub(crate) fn well_formed(mut self) -> impl Iterator<Item = Segment<'a>> {
        iter::from_fn(move || {
            let token = self.next_token()?.ok()?;
            Some(self.segment(token))
        })
    }
}

impl<'a> Iterator for Parser<'a> {
    type Item = Result<Segment<'a>, Malformed>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.scan()? {
            Ok(token) => Ok(self.segment(token)),
            Err(malformed) => Err(malformed),
        })
    }

    /// `set` relies on the upper bound being 0 after the last segment.
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.text.len() - self.at))
    }
}

/// Splits a key into its segments, which borrow from it unless they held an escape.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) if the key is malformed.
///
/// # Examples
///
/// ```
/// use dottie::Segment;
///
/// assert_eq!(dottie::key_parts("users[last]")?, [Segment::from("users"), Segment::Index(-1)]);
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn key_parts(key: &str) -> Result<Vec<Segment<'_>>> {
    parse_all(key, Separator::DOT).map_err(|malformed| malformed.into_error("key", key))
}

pub(crate) fn parse_all<'a>(
    key: &'a str,
    separator: Separator<'a>,
) -> Result<Vec<Segment<'a>>, Malformed> {
    let mut parser = Parser::new(key, separator);
    let mut segments = Vec::new();
    while let Some(token) = parser.next_token() {
        segments.push(parser.segment(token?));
    }
    Ok(segments)
}

/// Whether `text` holds a `.` or a `[`, and so looks like a nested key.
///
/// It does not check that the key is well formed; [`key_parts`] does.
///
/// ```
/// assert!(dottie::is_dottie_key("user.name"));
/// assert!(!dottie::is_dottie_key("name"));
/// ```
#[must_use]
pub fn is_dottie_key(text: &str) -> bool {
    text.contains(['.', '['])
}
