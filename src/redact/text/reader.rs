//! The only way to read the text, and the reason that a search takes linear time.
//!
//! Each read costs a step for each byte or symbol that it looks at, and a text has a fixed number
//! of steps for each of its bytes. Once they are used up, every read finds nothing, so each loop
//! ends, and the whole text is hidden. A rule that looks too far can therefore hide too much, but
//! it can neither leak nor take quadratic time. `steps.rs` tests that no rule comes near the limit.
//!
//! The rules call these functions in many places. They are not inlined, which keeps the build
//! short.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use super::symbol::{Symbol, escape_at, escape_before, is_quote, plain, starts_an_escape};

pub(super) const STEPS_PER_BYTE: usize = 256;

pub(super) struct Text<'t> {
    /// This is private, so that no rule can read it without paying.
    string: &'t str,
    /// Where the white space at the end of the text starts.
    pub(super) trimmed_len: usize,
    /// No escape that matters ends after this byte. For speed, reading backwards from a later byte
    /// does not look for escapes. Once a pass has come by the `%3D` of `a%3Db=1`, it is 4.
    pub(super) end_of_escapes: usize,
    steps_left: Cell<usize>,
}

impl<'t> Text<'t> {
    pub(super) fn new(string: &'t str) -> Self {
        Self {
            string,
            trimmed_len: string.trim_ascii_end().len(),
            end_of_escapes: 0,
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

    /// The bytes of the text, for the price of these steps. It is `None` once the steps are used
    /// up.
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
    #[inline(never)]
    pub(super) fn raw(&self, range: Range<usize>) -> &'t str {
        let paid = self.pay(range.len());
        paid.and_then(|_| self.string.get(range)).unwrap_or("")
    }

    /// Whether `literal` is written from byte `start` on.
    #[inline(never)]
    pub(super) fn has_at(&self, start: usize, literal: &str) -> bool {
        let rest = self.pay(1).and_then(|bytes| bytes.get(start..));
        // Mostly the first byte differs, which a loop finds out sooner than `memcmp` does.
        let written = rest.and_then(|rest| rest.get(..literal.len()));
        written.is_some_and(|written| written.iter().zip(literal.bytes()).all(|(a, b)| *a == b))
    }

    /// Whether `literal` is written right before byte `end`.
    #[inline(never)]
    pub(super) fn has_before(&self, end: usize, literal: &str) -> bool {
        (end.checked_sub(literal.len())).is_some_and(|start| self.has_at(start, literal))
    }

    /// The position of the first byte from `start` on that is in `set`.
    #[inline]
    pub(super) fn find_in_set(&self, start: usize, set: &[bool; 256]) -> Option<usize> {
        let (bytes, mut at) = (self.pay(1)?, start);
        let is_in_set = |&byte: &u8| set[usize::from(byte)];
        // For speed, this tests eight bytes at a time, with one branch for all eight.
        while let Some(chunk) = bytes.get(at..)?.first_chunk::<8>() {
            if chunk.iter().fold(false, |any, byte| any | is_in_set(byte)) {
                break;
            }
            at += chunk.len();
        }
        while bytes.get(at).is_some_and(|byte| !is_in_set(byte)) {
            at += 1;
        }
        self.pay(at - start)?.get(at).map(|_| at)
    }

    /// The position of the first byte in `range` that passes `test`.
    #[inline(never)]
    pub(super) fn find(&self, range: Range<usize>, test: &dyn Fn(u8) -> bool) -> Option<usize> {
        for at in range {
            if test(self.byte(at)?) {
                return Some(at);
            }
        }
        None
    }

    /// The first position in `range` at which `literal` is written.
    #[inline(never)]
    pub(super) fn find_text(&self, mut range: Range<usize>, literal: &str) -> Option<usize> {
        loop {
            let at = self.find(range.clone(), &|byte| literal.as_bytes()[0] == byte)?;
            if self.has_at(at, literal) {
                return Some(at);
            }
            range.start = at + 1;
        }
    }

    /// The symbol that starts at byte `start`.
    #[inline(never)]
    pub(super) fn at(&self, start: usize) -> Option<Symbol> {
        let byte = self.byte(start)?;
        let escape = starts_an_escape(byte).then(|| escape_at(self.string.as_bytes(), start));
        Some(escape.flatten().unwrap_or(plain(byte, start)))
    }

    /// The symbol that ends at byte `end`.
    #[inline(never)]
    pub(super) fn before(&self, end: usize) -> Option<Symbol> {
        let byte = self.byte(end.checked_sub(1)?)?;
        let escape =
            (end <= self.end_of_escapes).then(|| escape_before(self.string.as_bytes(), end));
        Some(escape.flatten().unwrap_or(plain(byte, end - 1)))
    }

    /// The first symbol from `start` on that is not a lone backslash.
    pub(super) fn after_backslashes(&self, start: usize) -> Option<Symbol> {
        self.at(self.skip(start, |c| c == '\\'))
    }

    /// Where the symbol at `start` ends, if it stands for `meaning`.
    #[inline(never)]
    pub(super) fn after(&self, start: usize, meaning: char) -> Option<usize> {
        let symbol = self.at(start)?;
        (symbol.meaning == meaning).then_some(symbol.end)
    }

    /// What the symbol at `start` stands for. At the end of the text that is a space.
    #[inline(never)]
    pub(super) fn meaning_at(&self, start: usize) -> char {
        self.at(start).map_or(' ', |symbol| symbol.meaning)
    }

    /// What the symbol that ends at `end` stands for. At the start of the text that is a space.
    #[inline(never)]
    pub(super) fn meaning_before(&self, end: usize) -> char {
        self.before(end).map_or(' ', |symbol| symbol.meaning)
    }

    /// Whether a parameter of a URL's query or fragment can start at `start`.
    pub(super) fn follows_query_mark(&self, start: usize) -> bool {
        matches!(self.meaning_before(start), '?' | '&' | '#')
    }

    /// Where the run of symbols ends that starts at `start` and passes `test`.
    #[inline(never)]
    pub(super) fn skip(&self, mut start: usize, test: fn(char) -> bool) -> usize {
        while let Some(symbol) = self.at(start).filter(|symbol| test(symbol.meaning)) {
            start = symbol.end;
        }
        start
    }

    /// Where the run of symbols starts that ends at `end` and passes `test`.
    #[inline(never)]
    pub(super) fn skip_back(&self, mut end: usize, test: fn(char) -> bool) -> usize {
        while let Some(symbol) = self.before(end).filter(|symbol| test(symbol.meaning)) {
            end = symbol.start;
        }
        end
    }

    /// Where the backslashes start that stand right before `end`: for a quote, where its escapes
    /// start.
    pub(super) fn start_of_backslashes(&self, end: usize) -> usize {
        self.skip_back(end, |c| c == '\\')
    }

    /// How many times a symbol was percent-encoded: 0 for `=`, 1 for `%3D` and 2 for `%253D`.
    pub(super) fn percent_depth(&self, symbol: Symbol) -> usize {
        match self.byte(symbol.start) {
            Some(b'%') => (symbol.end - symbol.start) / 2,
            _ => 0,
        }
    }

    /// What a range of the text stands for, less its quotes and backslashes.
    pub(super) fn decode(&self, range: Range<usize>) -> Cow<'t, str> {
        let raw = self.raw(range.clone());
        if !(raw.bytes()).any(|byte| starts_an_escape(byte) || is_quote(byte.into())) {
            return raw.into();
        }
        let (mut decoded, mut at) = (Vec::new(), range.start);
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
