//! Where a quoted text closes.

use core::ops::Range;

use super::chars::{Chars, PREFIX_STARTS, QUOTES, WORD};
use super::reader::Text;
use super::symbol::Symbol;
use crate::redact::vocabulary::STRING_PREFIXES;

/// A quote and the backslashes before it, such as `"`, `\"` or `%22`.
#[derive(Clone, Copy)]
pub(super) struct Quote {
    pub(super) mark: char,
    /// The number of backslashes before the mark: 1 in `\"a\"`, which is a string that was quoted
    /// again. An opening quote and its closing quote have the same number.
    pub(super) backslashes: usize,
    /// The bytes of the mark: 1 for `"` and `\"`, and 3 for `%22`.
    mark_len: usize,
    pub(super) end: usize,
}

impl Quote {
    pub(super) fn of(text: &Text<'_>, symbol: Symbol) -> Self {
        // The symbol `\"` has one backslash of its own.
        let own_backslashes = usize::from(symbol.len() == 2);
        let mut backslashes = own_backslashes;
        let mut start = symbol.start;
        while let Some(backslash) = text.before(start).filter(|other| other.meaning == '\\') {
            backslashes += 1;
            start = backslash.start;
        }
        Self {
            mark: symbol.meaning,
            backslashes,
            mark_len: symbol.len() - own_backslashes,
            end: symbol.end,
        }
    }

    /// The quote at `start`. An encoded quote such as `%22` gives `None`.
    pub(super) fn at(text: &Text<'_>, start: usize) -> Option<Self> {
        let symbol = text.after_backslashes(start)?;
        QUOTES
            .has(text.byte(symbol.end - 1)?)
            .then(|| Self::of(text, symbol))
    }

    /// Like [`at`](Self::at), but a prefix such as the `b` of `b'…'` may come first.
    pub(super) fn after_any_prefix(text: &Text<'_>, start: usize) -> Option<Self> {
        Self::at(text, end_of_prefix(text, start).unwrap_or(start))
    }

    /// Whether both quotes are written in the same way, apart from their marks.
    pub(super) fn is_written_as(self, other: Self) -> bool {
        (self.backslashes, self.mark_len) == (other.backslashes, other.mark_len)
    }

    /// The quote before byte `limit` that closes this one.
    ///
    /// `"a\\"` ends in an escaped backslash. But inside another kind of quote, as in Python's
    /// `'"a\\", b"'`, the backslashes were doubled and the quote was not. `may_be_enclosed` says
    /// whether to allow for that.
    pub(super) fn closing(
        self,
        text: &Text<'_>,
        limit: usize,
        may_be_enclosed: &dyn Fn() -> bool,
    ) -> Option<Symbol> {
        let mut at = self.end;
        loop {
            let quote = text.first_after(at, &const { QUOTES.not() })?;
            at = Some(quote.end).filter(|&end| end < limit)?;
            let other = Self::of(text, quote);
            if (other.mark, other.mark_len) == (self.mark, self.mark_len) {
                // In `"a \"b"`, the last quote has fewer backslashes than the `\"`. It closes the
                // outer string, so the inner string was cut off.
                let extra = other.backslashes.checked_sub(self.backslashes)?;
                if extra == 0 || extra % (2 * (self.backslashes + 1)) == 0 && !may_be_enclosed() {
                    return Some(quote);
                }
            }
        }
    }
}

/// If a string's prefix starts at `start`, as the `b` of `b'…'` does, the position after it.
pub(super) fn end_of_prefix(text: &Text<'_>, start: usize) -> Option<usize> {
    text.byte(start).filter(|&first| PREFIX_STARTS.has(first))?;
    let is_before_quote = |&end: &usize| {
        let next = text.after_backslashes(end);
        next.is_some_and(|next| QUOTES.has(next.meaning))
    };
    let written = STRING_PREFIXES
        .iter()
        .filter(|prefix| text.has_at(start, prefix));
    written
        .map(|prefix| start + prefix.len())
        .find(is_before_quote)
}

/// If a string's prefix ends at `end`, the position at which it starts. Otherwise it is `end`.
pub(super) fn skip_prefix_back(text: &Text<'_>, end: usize) -> usize {
    let written = STRING_PREFIXES
        .iter()
        .filter(|prefix| text.has_before(end, prefix));
    end - written.map(|prefix| prefix.len()).max().unwrap_or(0)
}

/// If a quote ends at `end`, the position at which it starts, with its backslashes. Otherwise it is
/// `end`.
pub(super) fn skip_quote_back(text: &Text<'_>, end: usize) -> usize {
    match text.before(end) {
        Some(quote) if QUOTES.has(quote.meaning) => text.start_of_backslashes(quote.start),
        _ => end,
    }
}

/// The position after the last quote with this `mark` before `end`, if there is such a quote.
pub(super) fn start_of_quoted(text: &Text<'_>, end: usize, mark: char) -> Option<usize> {
    let inside = match mark {
        '"' => &const { Chars::of("\"").not() },
        '\'' => &const { Chars::of("'").not() },
        '`' => &const { Chars::of("`").not() },
        _ => return None,
    };
    Some(text.skip_back(end, inside)).filter(|&start| start > 0)
}

/// If a quoted word and a colon start at `start`, as in `"user":`, the range of that word.
pub(super) fn quoted_word_before_colon(text: &Text<'_>, start: usize) -> Option<Range<usize>> {
    let opening = Quote::at(text, start)?;
    let end = text.find(opening.end..text.len(), &const { WORD.not() })?;
    let closing = Quote::at(text, end)?;
    let is_closed = closing.mark == opening.mark && closing.is_written_as(opening);
    (is_closed && text.has_at(closing.end, ":")).then_some(opening.end..end)
}
