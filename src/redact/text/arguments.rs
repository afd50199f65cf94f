//! Finds the password in a command line or an SQL statement that stands in text.

use core::ops::Range;

use super::search::Search;
use super::symbol::{is_gap, is_quote, is_space};
use super::value::{Form, FoundValue, OpeningQuote};
use crate::redact::credentials::{CommandLine, PasswordOption};

pub(super) const SQL_CLUE: &str = "identified";

fn is_in_argument(c: char) -> bool {
    !is_gap(c) && !is_quote(c) && !matches!(c, ',' | '(' | ')' | '[' | ']' | ';' | '|' | '&')
}

pub(super) fn scan(search: &mut Search<'_, '_>) {
    search.begin_pass();
    let (mut command, mut at) = (CommandLine::default(), 0);
    // After a quote, a `;` may lie inside an argument, so it no longer ends the command.
    let mut has_quote = false;
    let mut is_sql = false;
    while let Some(symbol) = search.advance(at) {
        let text = &search.text;
        at = symbol.end;
        if !is_in_argument(symbol.meaning) {
            has_quote = command.has_begun() && (has_quote || is_quote(symbol.meaning));
            let ends_command = match symbol.meaning {
                ';' | '|' => true,
                '&' => text.meaning_at(at) == '&',
                // A command goes on in an indented line, and in a YAML list.
                '\n' => !matches!(text.meaning_at(at), ' ' | '\t' | '-'),
                _ => false,
            };
            if ends_command && !has_quote {
                command = CommandLine::default();
            }
            continue;
        }
        at = text.skip(at, is_in_argument);
        let argument = text.raw(symbol.start..at);
        let is = |word: &&str| argument.eq_ignore_ascii_case(word);
        is_sql |= ["create", "alter", "grant"].iter().any(is);
        if is(&SQL_CLUE) {
            after_identified(search, at, is_sql || argument.starts_with("ID"));
        } else if let Some(option) = command.read(argument) {
            at = after_option(search, symbol.start..at, option).unwrap_or(at);
        }
    }
}

/// `IDENTIFIED BY 'pw'` and `IDENTIFIED WITH plugin BY 'pw'`. Prose has "identified by" too, so an
/// unquoted value counts only if `is_sql`.
fn after_identified(search: &mut Search<'_, '_>, end: usize, is_sql: bool) {
    let text = &search.text;
    let next_word = |from| {
        let start = text.skip(from, is_gap);
        start..text.skip(start, |c| !is_gap(c))
    };
    let is = |word: &Range<usize>, wanted: &str| {
        word.len() == wanted.len() && text.raw(word.clone()).eq_ignore_ascii_case(wanted)
    };
    let mut word = next_word(end);
    if is(&word, "with") {
        word = next_word(next_word(word.end).end);
    }
    let is_quoted = || OpeningQuote::at(text, text.skip(word.end, is_space)).is_some();
    if is(&word, "by") && (is_sql || is_quoted()) {
        search.hide_value(FoundValue(word.end, Form::Single));
    }
}

/// Hides the value of a password option. If the scan need not read that value again, it returns
/// where the value ends.
fn after_option(
    search: &mut Search<'_, '_>,
    argument: Range<usize>,
    option: PasswordOption,
) -> Option<usize> {
    let text = &search.text;
    let mut start = argument.start + option.len;
    let next = text.after_backslashes(start)?;
    // In a printed array, the option has quotes of its own: `String("-p"), String("pw")`.
    let is_closed = is_quote(next.meaning) && text.meaning_before(argument.start) == next.meaning;
    if is_closed || is_space(text.meaning_at(start)) {
        if !option.takes_next {
            return None;
        }
        start = match is_closed {
            true => text
                .start_of_backslashes(text.skip(next.end, |c| is_gap(c) || matches!(c, ',' | ')'))),
            false => text.skip(start, is_space),
        };
    }
    let value = FoundValue(start, Form::Single);
    if !option.has_user {
        search.hide_value(value);
        return None;
    }
    let Range { mut start, end } = search.extent(&value)?.range;
    let is_quoted = end < text.trimmed_len;
    if text.meaning_at(start) == ',' {
        start = text.skip(start, |c| is_gap(c) || c == ',');
    }
    let word_end = if is_quoted {
        end
    } else {
        text.skip(start, |c| !is_space(c))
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
