//! Decides which key a text stands for, or why it stands for none.

use serde_json::Value;

use super::reading::{Reader, Reading};
use super::rest::{Nesting, Rest};
use crate::key::{KeyPath, Malformed, Separator, parse_all};

/// The most bytes in a text. It bounds the work that one text can cause.
pub(super) const TEXT_LIMIT: usize = 8192;

/// Whether the call is `resolve_key` or `resolve_key_strict`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ResolveMode {
    Lenient,
    Strict,
}

#[derive(Clone, Copy)]
pub(super) struct Resolver<'a> {
    pub(super) root: &'a Value,
    pub(super) separator: Separator<'a>,
    pub(super) mode: ResolveMode,
}

pub(super) enum Unresolved<'a> {
    TooLong,
    /// These readings are equally good.
    TwoPlaces(Reading<'a>, Reading<'a>),
    /// The text after this reading holds a slip.
    Slip(Reading<'a>, Malformed),
    /// The names after this reading may or may not nest.
    Unclear(Reading<'a>, Rest<'a>),
}

impl<'a> Resolver<'a> {
    pub(super) fn is_strict(self) -> bool {
        self.mode == ResolveMode::Strict
    }

    /// The key of `text`, with each index as it was typed.
    pub(super) fn resolve(self, text: &'a str) -> Result<KeyPath, Unresolved<'a>> {
        if text.len() > TEXT_LIMIT {
            return Err(Unresolved::TooLong);
        }
        let reader = Reader {
            text,
            separator: self.separator,
        };
        // No other reading can beat a key that exists, so the search is skipped for speed.
        let exact = reader.by_grammar(self.root);
        if exact.used == text.len() && !text.is_empty() {
            return Ok(exact.path);
        }
        match reader.best(self.root) {
            (winner, None) => self.complete(winner, text),
            (one, Some(other)) => Err(Unresolved::TwoPlaces(one, other)),
        }
    }

    /// Whether `key` resolves to the very segments that the grammar reads in it.
    pub(super) fn takes_as_written(self, key: &'a str) -> bool {
        match (self.resolve(key), parse_all(key, self.separator)) {
            (Ok(resolved), Ok(written)) => resolved.segments() == written,
            _ => false,
        }
    }

    /// The key of a reading, followed by the rest of the text.
    pub(super) fn complete(
        self,
        reading: Reading<'a>,
        text: &'a str,
    ) -> Result<KeyPath, Unresolved<'a>> {
        let mut rest = Rest::default();
        if let Err(slip) = rest.read(reading.used, text, self.separator) {
            return Err(Unresolved::Slip(reading, slip));
        }
        match reading.value {
            Value::Object(object) => match rest.nesting(object, self.separator) {
                Nesting::Nested => {}
                Nesting::OneName => rest.join_bare_names(0, self.separator),
                Nesting::Unclear => return Err(Unresolved::Unclear(reading, rest)),
            },
            Value::Array(_) => rest.settle_index(),
            _ => {}
        }
        if self.is_strict() && rest.first_of_bare_names().is_some() {
            return Err(Unresolved::Unclear(reading, rest));
        }
        Ok(rest.after(reading.path))
    }
}
