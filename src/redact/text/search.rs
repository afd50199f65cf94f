//! What the passes over one text share: the text, the patterns, and what has been found.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::ops::Range;

use super::name::{NameChecker, Sought};
use super::reader::Text;
use super::symbol::{Symbol, is_quote};
use super::value::{self, Form, FoundValue, QuoteSet, Secret};
use super::word;

pub(super) struct Search<'t, 'p> {
    pub(super) text: Text<'t>,
    pub(super) names: NameChecker<'p>,
    /// The kinds of quote that the current pass has come by.
    quotes_passed: QuoteSet,
    /// The start and the end of each part to hide. They may overlap.
    hidden: BinaryHeap<(usize, usize)>,
    /// The part that the current pass has hidden last.
    latest: Range<usize>,
}

impl<'t, 'p> Search<'t, 'p> {
    pub(super) fn new(string: &'t str, names: NameChecker<'p>) -> Self {
        Self {
            text: Text::new(string),
            names,
            quotes_passed: QuoteSet::default(),
            hidden: BinaryHeap::new(),
            latest: 0..0,
        }
    }

    pub(super) fn begin_pass(&mut self) {
        (self.quotes_passed, self.latest) = (QuoteSet::default(), 0..0);
        self.text.end_of_escapes = 0;
    }

    /// The symbol at `start`, as the next one that the pass comes by.
    #[inline(never)]
    pub(super) fn advance(&mut self, start: usize) -> Option<Symbol> {
        let symbol = self.text.at(start)?;
        if symbol.is_escape() {
            self.text.end_of_escapes = symbol.end;
        }
        if is_quote(symbol.meaning) && self.text.byte(symbol.end - 1)? == symbol.meaning as u8 {
            self.quotes_passed.insert(symbol.meaning as u8);
        }
        Some(symbol)
    }

    /// Whether the text of this range is the name that is sought.
    pub(super) fn is_secret(&mut self, name: Range<usize>) -> bool {
        self.names.is_secret(&self.text, name)
    }

    #[inline(never)]
    pub(super) fn hide(&mut self, range: Range<usize>) {
        if !range.is_empty() {
            self.hidden.push((range.start, range.end));
            self.latest = range;
        }
    }

    /// Hides the value of a name that was sought, unless it starts inside the latest hidden part.
    pub(super) fn hide_value(&mut self, value: FoundValue) {
        if !self.latest.contains(&value.0) {
            if let Some(secret) = self.extent(&value) {
                self.hide(secret.range.clone());
                self.hide_rest_of_list(&value, secret.range.end);
            }
        }
    }

    /// How far a value reaches. It is `None` if there is nothing in it to hide.
    pub(super) fn extent(&self, value: &FoundValue) -> Option<Secret> {
        if self.names.sought == Sought::Secrets {
            return value::extent(&self.text, value, self.quotes_passed);
        }
        let range = word::random_value(&self.text, value.0)?;
        let resume_at = range.end;
        Some(Secret { range, resume_at })
    }

    /// Hides the `"b"` and `"c"` of `"a", "b", "c"`, given where the `a` ends.
    pub(super) fn hide_rest_of_list(&mut self, value: &FoundValue, mut end: usize) {
        if let (Form::List, Sought::Secrets) = (&value.1, self.names.sought) {
            while let Some(next) = value::next_in_list(&self.text, end, self.quotes_passed) {
                end = next.range.end;
                self.hide(next.range);
            }
        }
    }

    /// The parts to hide, in order, with those that touch made one.
    pub(super) fn finish(mut self) -> Vec<Range<usize>> {
        if self.text.steps_left() == 0 {
            self.hide(0..self.text.len());
        }
        let mut parts: Vec<Range<usize>> = Vec::new();
        for (start, end) in self.hidden.into_sorted_vec() {
            match parts.last_mut() {
                Some(last) if start <= last.end => last.end = last.end.max(end),
                _ => parts.push(start..end),
            }
        }
        parts
    }
}
