//! The only way to read the text, and the reason that a search takes linear time.
//!
//! Each read costs a step for each byte or symbol that it looks at, and a text has a fixed number
//! of steps for each of its bytes. Once they are used up, every read finds nothing, so each loop
//! ends, and the whole text is hidden. A rule that looks too far can therefore hide too much, but
//! it can neither leak nor take quadratic time. `steps.rs` tests that no rule comes near the limit.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::array;
use core::cell::{Cell, OnceCell};
use core::ops::Range;

use super::chars::{Chars, QUOTE_MARKS, QUOTES, SEPARATOR_STARTS, is_among, starts_an_escape};
use super::symbol::{Symbol, escape_at, escape_before, plain};
use crate::redact::vocabulary::SEPARATORS;

pub(super) const STEPS_PER_BYTE: usize = 256;

const BACKSLASH: &Chars = &Chars::of("\\");

pub(super) struct Text<'t> {
    /// This is private, so that no rule can read it without paying.
    string: &'t str,
    /// Where the white space at the end of the text starts.
    pub(super) trimmed_len: usize,
    /// Most texts have no escape, and then reading backwards need not look for one.
    may_have_escapes: bool,
    /// Where each of [`QUOTE_MARKS`] first stands. It is worked out when it is first needed.
    first_quotes: OnceCell<[Option<usize>; QUOTE_MARKS.len()]>,
    steps_left: Cell<usize>,
}

impl<'t> Text<'t> {
    pub(super) fn new(string: &'t str) -> Self {
        // Unlike `any`, a fold tests many bytes at a time.
        let or_escape = |any, byte| any | starts_an_escape(byte);
        Self {
            string,
            trimmed_len: string.trim_ascii_end().len(),
            may_have_escapes: string.bytes().fold(false, or_escape),
            first_quotes: OnceCell::new(),
            steps_left: Cell::new(STEPS_PER_BYTE.saturating_mul(string.len() + 1)),
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.string.len()
    }

    pub(super) fn steps_left(&self) -> usize {
        self.steps_left.get()
    }

    /// Uses up `steps`, and returns the bytes of the text. Once no steps are left, it returns
    /// `None`.
    #[inline]
    fn pay(&self, steps: usize) -> Option<&'t [u8]> {
        let left = self.steps_left.get().saturating_sub(steps);
        self.steps_left.set(left);
        (left > 0).then_some(self.string.as_bytes())
    }

    #[inline]
    pub(super) fn byte(&self, at: usize) -> Option<u8> {
        self.pay(1)?.get(at).copied()
    }

    /// The text in `range`, with its escapes as they are written.
    pub(super) fn raw(&self, range: Range<usize>) -> &'t str {
        let paid = self.pay(range.len());
        paid.and_then(|_| self.string.get(range)).unwrap_or("")
    }

    /// Whether `literal` is written from byte `start` on.
    pub(super) fn has_at(&self, start: usize, literal: &str) -> bool {
        let rest = self.pay(1).and_then(|bytes| bytes.get(start..));
        // Usually the first byte differs, and a loop finds that out sooner than `memcmp` does.
        let written = rest.and_then(|rest| rest.get(..literal.len()));
        written.is_some_and(|written| written.iter().zip(literal.bytes()).all(|(a, b)| *a == b))
    }

    /// Whether `literal` is written right before byte `end`.
    pub(super) fn has_before(&self, end: usize, literal: &str) -> bool {
        end.checked_sub(literal.len())
            .is_some_and(|start| self.has_at(start, literal))
    }

    /// The position of the first byte in `range` that is in `set`. It does not look into escapes.
    pub(super) fn find(&self, range: Range<usize>, set: &Chars) -> Option<usize> {
        let bytes = self.pay(1)?.get(range.start..range.end.min(self.len()))?;
        let found = bytes.iter().position(|&byte| set.has(byte));
        self.pay(found.unwrap_or(bytes.len()))?;
        Some(range.start + found?)
    }

    /// The position after the last `byte` in `range`, or else the start of `range`.
    pub(super) fn after_last(&self, range: Range<usize>, byte: u8) -> usize {
        let bytes = self.pay(1).and_then(|bytes| bytes.get(range.clone()));
        let found = bytes.and_then(|bytes| bytes.iter().rposition(|&other| other == byte));
        let start = range.start + found.map_or(0, |at| at + 1);
        self.pay(range.end.saturating_sub(start));
        start
    }

    /// The first position in `range` at which `literal` is written.
    pub(super) fn find_text(&self, mut range: Range<usize>, literal: &str) -> Option<usize> {
        self.pay(1)?;
        let first = literal.bytes().next();
        range.find(|&at| self.byte(at) == first && self.has_at(at, literal))
    }

    /// Whether a quote of another kind than `mark` stands before byte `end`.
    pub(super) fn has_other_quote_before(&self, end: usize, mark: char) -> bool {
        let find = || array::from_fn(|at| self.find_text(0..self.len(), &QUOTE_MARKS[at..=at]));
        let mut firsts = self.first_quotes.get_or_init(find).iter().flatten();
        firsts.any(|&at| at < end && self.meaning_at(at) != mark)
    }

    /// The symbol that starts at byte `start`.
    pub(super) fn at(&self, start: usize) -> Option<Symbol> {
        let byte = self.byte(start)?;
        let escape = starts_an_escape(byte).then(|| escape_at(self.string.as_bytes(), start));
        Some(escape.flatten().unwrap_or(plain(byte, start)))
    }

    /// The symbol that ends at byte `end`.
    pub(super) fn before(&self, end: usize) -> Option<Symbol> {
        let bytes = self.string.as_bytes();
        let byte = self.byte(end.checked_sub(1)?)?;
        let escape = self.may_have_escapes.then(|| escape_before(bytes, end));
        let escape = escape.flatten().filter(|escape| escape.end == end);
        Some(escape.unwrap_or(plain(byte, end - 1)))
    }

    /// The first symbol from `start` on that is not in `set`.
    pub(super) fn first_after(&self, start: usize, set: &Chars) -> Option<Symbol> {
        let bytes = self.pay(1)?;
        let mut at = start;
        let found = loop {
            match bytes.get(at) {
                Some(&byte) if set.has_as_written(byte) => at += 1,
                Some(&byte) if !starts_an_escape(byte) => break Some(plain(byte, at)),
                _ => match self.at(at) {
                    Some(symbol) if set.has(symbol.meaning) => at = symbol.end,
                    other => break other,
                },
            }
        };
        self.pay(at - start);
        found
    }

    /// The first symbol from `start` on that is not a lone backslash.
    pub(super) fn after_backslashes(&self, start: usize) -> Option<Symbol> {
        self.first_after(start, BACKSLASH)
    }

    /// If the symbol at `start` stands for `meaning`, the position after that symbol.
    pub(super) fn after(&self, start: usize, meaning: char) -> Option<usize> {
        let symbol = self.at(start)?;
        (symbol.meaning == meaning).then_some(symbol.end)
    }

    /// If a separator such as `=>` starts with the symbol `first`, the position after that
    /// separator. If several fit, the longest one counts.
    #[inline]
    pub(super) fn end_of_separator(&self, first: Symbol) -> Option<usize> {
        if !SEPARATOR_STARTS.has(first.meaning) {
            return None;
        }
        let mut longest = None;
        for separator in SEPARATORS {
            let mut marks = separator.bytes().map(char::from);
            if marks.next() == Some(first.meaning) {
                longest = longest.max(marks.try_fold(first.end, |at, mark| self.after(at, mark)));
            }
        }
        longest
    }

    /// The first symbol from `start` on that is written as a quote, as a `<` or as an escape.
    pub(super) fn next_quote_tag_or_escape(&self, start: usize) -> Option<Symbol> {
        let is_stop = |byte| is_among(byte, QUOTE_MARKS) | (byte == b'<') | starts_an_escape(byte);
        // This reads all of a long text, so it tests 16 bytes at once while that many are left.
        let mut rest = self.pay(1)?.get(start..)?;
        let offset = loop {
            let Some((chunk, after)) = rest.split_first_chunk::<16>() else {
                break rest.iter().take_while(|&&byte| !is_stop(byte)).count();
            };
            let mut stops = *chunk;
            for byte in &mut stops {
                *byte = is_stop(*byte).into();
            }
            match u128::from_le_bytes(stops) {
                0 => rest = after,
                stops => break stops.trailing_zeros() as usize / 8,
            }
        };
        let at = self.len() - rest.len() + offset;
        self.pay(at - start);
        self.at(at)
    }

    /// What the symbol at `start` stands for. At the end of the text that is a space.
    pub(super) fn meaning_at(&self, start: usize) -> char {
        self.at(start).map_or(' ', |symbol| symbol.meaning)
    }

    /// What the symbol that ends at `end` stands for. At the start of the text that is a space.
    pub(super) fn meaning_before(&self, end: usize) -> char {
        self.before(end).map_or(' ', |symbol| symbol.meaning)
    }

    /// Whether a parameter of a URL's query or fragment can start at `start`.
    pub(super) fn follows_query_mark(&self, start: usize) -> bool {
        matches!(self.meaning_before(start), '?' | '&' | '#')
    }

    /// Skips forwards from `start` over the symbols in `set`, and returns the position reached.
    pub(super) fn skip(&self, start: usize, set: &Chars) -> usize {
        self.first_after(start, set)
            .map_or(self.len().max(start), |symbol| symbol.start)
    }

    /// Skips backwards from `end` over the symbols in `set`, and returns the position reached.
    pub(super) fn skip_back(&self, mut end: usize, set: &Chars) -> usize {
        while let Some(bytes) = self.pay(1).filter(|bytes| end <= bytes.len()) {
            let stop = bytes[..end].iter().rposition(|&b| !set.has_as_written(b));
            let start = stop.map_or(0, |at| at + 1);
            self.pay(end - start);
            // The run may start with the tail of an escape, as `20pin` does in `%20pin`.
            let escape = self.may_have_escapes.then(|| escape_before(bytes, start));
            let Some(last) = start.checked_sub(1) else {
                return 0;
            };
            let escape = escape.flatten().filter(|escape| escape.end <= end);
            match escape.unwrap_or(plain(bytes[last], last)) {
                symbol if set.has(symbol.meaning) => end = symbol.start,
                symbol => return symbol.end,
            }
        }
        end
    }

    /// Like [`skip_back`](Self::skip_back), but it stops at the first character that lies `most`
    /// bytes back.
    pub(super) fn skip_back_within(&self, end: usize, set: &Chars, most: usize) -> usize {
        let mut start = end;
        while let Some(last) = self.before(start).filter(|last| set.has(last.meaning)) {
            start = last.start;
            if end - start >= most && self.string.is_char_boundary(start) {
                break;
            }
        }
        start
    }

    /// Skips backwards from `end` over any backslashes, such as those before the mark of `\\\"`.
    pub(super) fn start_of_backslashes(&self, end: usize) -> usize {
        self.skip_back(end, BACKSLASH)
    }

    /// How many times a symbol was percent-encoded: 0 for `=`, 1 for `%3D` and 2 for `%253D`.
    pub(super) fn percent_depth(&self, symbol: Symbol) -> usize {
        match self.byte(symbol.start) {
            Some(b'%') => symbol.len() / 2,
            _ => 0,
        }
    }

    /// What a range of the text stands for, less its quotes and backslashes.
    pub(super) fn decode(&self, range: Range<usize>) -> Cow<'t, str> {
        let raw = self.raw(range.clone());
        const PLAIN: &Chars = &QUOTES.not();
        if raw.bytes().all(|byte| PLAIN.has_as_written(byte)) {
            return raw.into();
        }
        let mut decoded = Vec::new();
        let mut at = range.start;
        while let Some(symbol) = self.at(at).filter(|_| at < range.end) {
            match (symbol.meaning, self.string.as_bytes()[at]) {
                ('"' | '\'' | '`' | '\\', _) => {}
                (whole, b'\\' | b'&') => decoded.extend(whole.encode_utf8(&mut [0; 4]).as_bytes()),
                (byte, _) => decoded.push(byte as u8),
            }
            at = symbol.end;
        }
        String::from_utf8_lossy(&decoded).into_owned().into()
    }
}
