//! Where an operation starts, and how its keys are spelled.

use alloc::string::String;
use alloc::vec::Vec;

use crate::error::{Error, Result};
use crate::key::{
    AsKey, KeyForm, Malformed, Parser, Segment, Segments, Separator, parse_all, print, push_segment,
};

/// The separator of an operation's keys, and where in the document the operation starts. A view has
/// a scope of its own. Each operation is a method of this type, and the free functions call it on
/// [`Scope::ROOT`].
#[derive(Clone, Copy, Debug)]
pub struct Scope<'a> {
    pub(crate) separator: Separator<'a>,
    /// The key of the value that the operation is given. Errors start with it, and it counts
    /// towards the limit on depth.
    pub(crate) prefix: &'a [Segment<'static>],
}

impl<'a> Scope<'a> {
    pub(crate) const ROOT: Self = Self {
        separator: Separator::DOT,
        prefix: &[],
    };

    /// The scope of the value whose key in the whole document is `prefix`.
    pub(crate) fn with_prefix(self, prefix: &'a [Segment<'static>]) -> Self {
        Self { prefix, ..self }
    }

    #[inline]
    pub(crate) fn segments(self, key: &'a impl AsKey) -> impl Segments<'a> {
        key.to_segments(self.separator)
    }

    pub(crate) fn check_syntax(self, key: &impl AsKey) -> Result<()> {
        match key.key_form() {
            KeyForm::Text(text) => self.check_text(text),
            _ => Ok(()),
        }
    }

    fn check_text(self, text: &str) -> Result<()> {
        let mut parser = Parser::new(text, self.separator);
        while let Some(token) = parser.next_token() {
            token.map_err(|malformed| self.malformed("key", text, malformed))?;
        }
        Ok(())
    }

    /// Parses a whole key, for an operation that follows it more than once.
    pub(crate) fn parse(self, text: &'a str) -> Result<Vec<Segment<'a>>> {
        parse_all(text, self.separator).map_err(|malformed| self.malformed("key", text, malformed))
    }

    /// `key` with the view's prefix in front of it.
    pub(crate) fn full_key(self, key: &str) -> String {
        let mut full = print(self.prefix, self.separator);
        let separator = self.separator.as_str();
        let adjoins = key.is_empty() || key.starts_with('[') || key.starts_with(separator);
        if !full.is_empty() && !adjoins {
            full.push_str(separator);
        }
        full + key
    }

    /// The syntax error for `text`, with the view's prefix in front. `what` is "key" or "pattern".
    pub(crate) fn malformed(self, what: &str, text: &str, mut malformed: Malformed) -> Error {
        let full = self.full_key(text);
        malformed.offset += full.len() - text.len();
        malformed.into_error(what, &full)
    }

    /// The printed key of the place that `segments` lead to.
    pub(crate) fn full_place(self, segments: &[Segment<'_>]) -> String {
        let mut place = print(self.prefix, self.separator);
        for segment in segments {
            push_segment(&mut place, segment, self.separator);
        }
        place
    }
}
