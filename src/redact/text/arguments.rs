//! Finds the password in a command line or an SQL statement that stands in text.

use core::ops::Range;

use super::chars::{Chars, GAP, QUOTES, SPACE};
use super::quote::Quote;
use super::reader::Text;
use super::search::TextSearch;
use super::value::{self, Form};
use super::verdict::Verdict;
use crate::redact::credentials::{CommandLine, PasswordOption};

pub(super) const IDENTIFIED: &str = "identified";

const BETWEEN_ARGUMENTS: &Chars = &GAP.or(QUOTES).and(",()[];|&");
const IN_ARGUMENT: &Chars = &BETWEEN_ARGUMENTS.not();

#[derive(Default)]
pub(super) struct Commands {
    /// The first byte that has not been read yet.
    at: usize,
    /// Whether a verb of SQL stands before the byte `verbs_read_to`.
    is_sql: bool,
    verbs_read_to: usize,
}

impl Commands {
    /// Reads the argument that holds the byte `clue`. If that argument is a program such as
    /// `mysql`, the rest of the command is read too.
    pub(super) fn read_from(&mut self, search: &mut TextSearch<'_, '_>, clue: usize) {
        if clue < self.at {
            return;
        }
        self.at = search.text.skip_back(clue, IN_ARGUMENT).max(self.at);
        let mut command = CommandLine::default();
        // After a quote, a `;` may lie inside an argument, so it no longer ends the command.
        let mut has_quote = false;
        while let Some(symbol) = search.text.at(self.at) {
            let text = &search.text;
            let start = symbol.start;
            self.at = symbol.end;
            has_quote |= QUOTES.has(symbol.meaning);
            let ends_command = match symbol.meaning {
                ';' | '|' => !has_quote,
                '&' => !has_quote && text.meaning_at(self.at) == '&',
                // A command goes on in an indented line, and in a YAML list.
                '\n' => !has_quote && !matches!(text.meaning_at(self.at), ' ' | '\t' | '-'),
                _ => false,
            };
            if IN_ARGUMENT.has(symbol.meaning) {
                self.at = text.skip(self.at, IN_ARGUMENT);
                let argument = text.raw(start..self.at);
                if argument.eq_ignore_ascii_case(IDENTIFIED) {
                    let is_sql = argument.starts_with("ID") || self.has_sql_verb(text, start);
                    after_identified(search, self.at, is_sql);
                } else if let Some(option) = command.read(argument) {
                    self.at = after_option(search, start..self.at, option).unwrap_or(self.at);
                }
            }
            if ends_command || !command.has_begun() && self.at > clue {
                return;
            }
        }
    }

    fn has_sql_verb(&mut self, text: &Text<'_>, end: usize) -> bool {
        while !self.is_sql && self.verbs_read_to < end && text.steps_left() > 0 {
            let word = self.verbs_read_to..text.skip(self.verbs_read_to, IN_ARGUMENT);
            self.is_sql = ["create", "alter", "grant"]
                .iter()
                .any(|verb| is(text, &word, verb));
            self.verbs_read_to = text.skip(word.end, BETWEEN_ARGUMENTS);
        }
        self.is_sql
    }
}

fn is(text: &Text<'_>, word: &Range<usize>, wanted: &str) -> bool {
    word.len() == wanted.len() && text.raw(word.clone()).eq_ignore_ascii_case(wanted)
}

/// `IDENTIFIED BY 'pw'` and `IDENTIFIED WITH plugin BY 'pw'`. Prose has "identified by" too, so an
/// unquoted value counts only if `is_sql`.
fn after_identified(search: &mut TextSearch<'_, '_>, end: usize, is_sql: bool) {
    let text = &search.text;
    let next_word = |from| {
        let start = text.skip(from, GAP);
        start..text.skip(start, &const { GAP.not() })
    };
    let mut word = next_word(end);
    if is(text, &word, "with") {
        word = next_word(next_word(word.end).end);
    }
    let is_quoted = || Quote::at(text, text.skip(word.end, SPACE)).is_some();
    if is(text, &word, "by") && (is_sql || is_quoted()) {
        search.hide_value(Verdict::Secret, &Form::Single.at(word.end));
    }
}

/// Hides the value of a password option. If the scan need not read that value again, it returns
/// where the value ends.
fn after_option(
    search: &mut TextSearch<'_, '_>,
    argument: Range<usize>,
    option: PasswordOption,
) -> Option<usize> {
    let text = &search.text;
    let mut start = argument.start + option.len;
    let next = text.after_backslashes(start)?;
    // In a printed array, the option has quotes of its own: `String("-p"), String("pw")`.
    let is_closed = QUOTES.has(next.meaning) && text.meaning_before(argument.start) == next.meaning;
    if is_closed || SPACE.has(text.meaning_at(start)) {
        if !option.takes_next {
            return None;
        }
        start = match is_closed {
            true => text.start_of_backslashes(text.skip(next.end, &const { GAP.and(",)") })),
            false => text.skip(start, SPACE),
        };
    }
    let value = Form::Single.at(start);
    if !option.has_user {
        search.hide_value(Verdict::Secret, &value);
        return None;
    }
    let Range { mut start, end } = value::extent(text, &value)?.range;
    let is_quoted = end < text.trimmed_len;
    if text.meaning_at(start) == ',' {
        start = text.skip(start, &const { GAP.and(",") });
    }
    let word_end = match is_quoted {
        true => end,
        false => text.skip(start, &const { SPACE.not() }),
    };
    let word = text.raw(start..word_end);
    if let Some(offset) =
        option.password_start(word.trim_end_matches(['"', '\'', '\\', ')', ']', ',']))
    {
        search.hide(start + offset..end);
        return Some(end);
    }
    Some(word_end)
}
