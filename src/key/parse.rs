//! Text to segments, one at a time.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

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

    /// Like [`next_token`](Self::next_token), but the empty text and `.a` start with an empty name
    /// too. `.[0]` does not.
    pub(crate) fn next_filled_token(&mut self) -> Option<Result<Token, Malformed>> {
        let after_separator = self.text.strip_prefix(self.separator.as_str());
        let lacks_first_name =
            self.text.is_empty() || after_separator.is_some_and(|rest| !rest.starts_with('['));
        if self.at == 0 && lacks_first_name {
            return Some(Err(Fault::EmptyName.at(0)));
        }
        self.next_token()
    }

    /// Like [`next_token`](Self::next_token), but skips empty names: `.a..b.` gives `a` and `b`.
    pub(crate) fn next_token_after_empty_names(&mut self) -> Option<Result<Token, Malformed>> {
        while self.is_before_separator() {
            self.at += self.separator.len();
        }
        self.next_token()
    }

    pub(crate) const fn text(&self) -> &'a str {
        self.text
    }

    pub(crate) const fn separator(&self) -> Separator<'a> {
        self.separator
    }

    /// How many bytes of the text were read so far.
    pub(crate) const fn used(&self) -> usize {
        self.at
    }

    /// The name that these bytes stand for if their separators are part of it, as `a.b` does in
    /// `x.a.b`. The bytes must hold only bare names.
    pub(crate) fn as_one_name(&self, bytes: Range<usize>) -> Cow<'a, str> {
        decode(&self.text[bytes], Escapes::Bare(self.separator))
    }

    pub(crate) const fn next_token(&mut self) -> Option<Result<Token, Malformed>> {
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

    #[inline]
    pub(crate) fn is_before_separator(&self) -> bool {
        self.separator.is_at(self.text.as_bytes(), self.at)
    }

    /// A shortcut for speed: takes the next token if it is a name without quotes or backslashes.
    #[inline(always)]
    pub(crate) fn next_plain_name(&mut self) -> Option<&'a str> {
        let (start, end) = scan::plain_name(self.text.as_bytes(), self.separator, self.at)?;
        self.at = end;
        self.text.get(start..end)
    }

    /// A shortcut for speed: takes the next token if it is an index such as `[12]`.
    #[inline(always)]
    pub(crate) fn next_short_index(&mut self) -> Option<isize> {
        let [b'[', inside @ ..] = self.text.as_bytes().get(self.at..)? else {
            return None;
        };
        let (index, digits) = scan::short_index(inside)?;
        self.at += digits + 2;
        Some(index)
    }

    /// [`next`](Self::next), without the shortcuts. It works on a copy, so that `self` can stay in registers.
    #[inline(always)]
    pub(crate) fn next_out_of_line(&mut self) -> Option<Result<Segment<'a>, Malformed>> {
        let mut parser = self.clone();
        let token = parser.next_token()?;
        self.at = parser.at;
        Some(token.map(|token| parser.segment(token)))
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
        if self.is_at_end() {
            None
        } else if let Some(index) = self.next_short_index() {
            Some(Ok(Segment::Index(index)))
        } else if let Some(name) = self.next_plain_name() {
            Some(Ok(name.into()))
        } else {
            self.next_out_of_line()
        }
    }

    /// `set` relies on the upper bound being 0 after the last segment.
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.text.len() - self.at))
    }
}

/// Splits a key into its segments, which borrow from it unless they held an escape.
///
/// It only applies the grammar, so a [slip](crate::guide::keys#slips) such as `*` is a name.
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
