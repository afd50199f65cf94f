//! What the rules share while they search one text: the text, the patterns, and what was found.

use alloc::vec::Vec;
use core::ops::Range;

use super::reader::Text;
use super::value::{self, Form, FoundValue};
use super::verdict::{Patterns, Verdict};
use super::word::RandomWords;
use crate::redact::pairs::name_in_text;

/// What a redactor looks for, apart from its patterns.
#[derive(Clone, Copy)]
pub(in crate::redact) struct Options {
    pub(in crate::redact) passwords_in_urls: bool,
    pub(in crate::redact) pairs: bool,
    /// Whether a pattern has several steps, as `card.code` has, so that nesting matters.
    pub(in crate::redact) paths: bool,
    pub(in crate::redact) credentials: bool,
    pub(in crate::redact) place: Place,
}

/// What the place of a string says of the secrets in it that have no name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::redact) enum Place {
    Ordinary,
    /// Its name has a word such as `id`, so a random word stays unless a secret's name is near.
    Public,
    /// An exception matches it, so random words, passwords in prose and card numbers stay.
    Excepted,
}

pub(in crate::redact) struct TextSearch<'t, 'p> {
    pub(super) text: Text<'t>,
    pub(super) patterns: &'p mut dyn Patterns,
    pub(super) options: Options,
    pub(super) random_words: RandomWords,
    /// The start and the end of each part to hide. They may overlap.
    hidden: Vec<(usize, usize)>,
    /// How many of the first parts are in order, and overlap no other of those.
    settled: usize,
    /// The latest name that hides something. Several rules may come to the same name in a row.
    latest_name: (Range<usize>, Verdict),
    /// The part that [`hide_value`](Self::hide_value) has hidden last.
    pub(super) latest_value: Range<usize>,
}

impl<'t, 'p> TextSearch<'t, 'p> {
    pub(in crate::redact) fn new(
        string: &'t str,
        patterns: &'p mut dyn Patterns,
        options: Options,
    ) -> Self {
        Self {
            text: Text::new(string),
            patterns,
            options,
            random_words: RandomWords::default(),
            hidden: Vec::new(),
            settled: 0,
            latest_name: (0..0, Verdict::Neither),
            latest_value: 0..0,
        }
    }

    /// The verdict on the name in this range of the text.
    pub(super) fn ask(&mut self, name: Range<usize>) -> Verdict {
        let (latest_name, latest_verdict) = &self.latest_name;
        if name == *latest_name {
            return *latest_verdict;
        }
        let verdict = self.patterns.ask(&self.text, name.clone());
        if verdict.may_hide() {
            self.latest_name = (name, verdict);
        }
        verdict
    }

    /// Whether an exception matches `name`, less the dashes of an option.
    pub(super) fn is_excepted(&mut self, name: &str) -> bool {
        let name = name.trim_start_matches('-');
        !name.is_empty() && self.patterns.is_excepted(name)
    }

    /// Like [`ask`](Self::ask), for a string in a list. There, prose or a path is not a name.
    pub(super) fn ask_as_element(&mut self, string: Range<usize>) -> Verdict {
        let is_name = name_in_text(&self.text.decode(string.clone())).is_some();
        self.ask(if is_name { string } else { 0..0 })
    }

    pub(in crate::redact) fn hide(&mut self, range: Range<usize>) {
        if !range.is_empty() {
            self.hidden.push((range.start, range.end));
        }
    }

    /// Hides as much of a value as the verdict on its name calls for.
    pub(super) fn hide_value(&mut self, verdict: Verdict, value: &FoundValue) {
        match verdict {
            Verdict::Secret if !self.latest_value.contains(&value.start) => {
                if let Some(secret) = value::extent(&self.text, value) {
                    self.hide(secret.range.clone());
                    self.latest_value = self.hide_rest_of_list(value, secret.range);
                }
            }
            Verdict::Key => {
                let hide = &mut |word: Range<usize>| self.hidden.push((word.start, word.end));
                self.random_words.in_value(&self.text, value, hide);
            }
            _ => {}
        }
    }

    /// Hides the `"b"` and `"c"` of `"a", "b", "c"`, given the `a`. It returns the last of them.
    pub(super) fn hide_rest_of_list(
        &mut self,
        value: &FoundValue,
        mut last: Range<usize>,
    ) -> Range<usize> {
        if let Form::List = value.form {
            while let Some(next) = value::next_in_list(&self.text, last.end) {
                self.hide(next.range.clone());
                last = next.range;
            }
        }
        last
    }

    /// Puts the parts to hide in order, and joins those that touch.
    pub(super) fn settle(&mut self) {
        self.hidden.sort_unstable();
        self.hidden.dedup_by(|&mut (start, end), (_, earlier_end)| {
            let touches = start <= *earlier_end;
            if touches {
                *earlier_end = end.max(*earlier_end);
            }
            touches
        });
        self.settled = self.hidden.len();
    }

    /// Of the parts that were hidden at the latest [`settle`](Self::settle), the first that ends
    /// after the byte `at`.
    pub(super) fn next_hidden(&self, at: usize) -> Option<Range<usize>> {
        let parts = &self.hidden[..self.settled];
        let &(start, end) = parts.get(parts.partition_point(|&(_, end)| end <= at))?;
        Some(start..end)
    }

    /// The start and the end of each part to hide, in order.
    pub(in crate::redact) fn finish(mut self) -> Vec<(usize, usize)> {
        if self.text.steps_left() == 0 {
            self.hide(0..self.text.len());
        }
        self.settle();
        self.hidden
    }
}
