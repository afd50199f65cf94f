//! Reads the records of a log: one on each line, or each spread over several lines.
//!
//! A line from inside a longer record can be JSON by itself, but it has lost the names that make it
//! a secret. So a line is left out wherever there is a sign that it lies inside something longer.

use std::io::Cursor;
use std::vec;

use serde_json::Value;

use super::brackets::Brackets;
use super::input::Input;
use super::lines::Lines;
use super::{Outcome, cause, prefix};

const ADVICE: &str = "if each line stands alone, pass --lines";

pub enum Record {
    /// A value that was spread over several lines.
    Document(Value),
    /// A value on one line, after a prefix that may be empty.
    Line { prefix: String, value: Value },
    /// Why a line is left out. It never quotes the line.
    Bad(String),
}

pub struct Records {
    lines: Lines,
    /// What was read up to the first good record.
    first_records: vec::IntoIter<Record>,
    /// The brackets of the lines that were left out. It is `None` if each line stands alone.
    brackets: Option<Brackets>,
    /// Whether `--lines` would have let a line through.
    has_withheld: bool,
}

impl Records {
    /// Unless `lines_stand_alone`, a file without any good record is read as one document. That
    /// gives one error for a broken document, and not one for each of its lines.
    pub fn open(file: &str, lines_stand_alone: bool) -> Outcome<Self> {
        let mut records = Self {
            lines: Lines::new(Input::open(file)?),
            first_records: Vec::new().into_iter(),
            brackets: (!lines_stand_alone).then(Brackets::default),
            has_withheld: false,
        };
        let mut first = Vec::new();
        let mut text = Vec::new();
        while !lines_stand_alone && matches!(first.last(), None | Some(Record::Bad(_))) {
            let Some(line) = records.lines.take()? else {
                first = vec![Record::Document(records.document(text)?)];
                break;
            };
            text.extend(&line);
            first.extend(records.record_from(&line)?);
        }
        records.first_records = first.into_iter();
        Ok(records)
    }

    fn document(&self, text: Vec<u8>) -> Outcome<Value> {
        let name = self.lines.file_name();
        let has_old_line_ends = text.trim_ascii().contains(&b'\r') && !text.contains(&b'\n');
        match Input::new(name, Cursor::new(text))?.json() {
            Err(_) if has_old_line_ends => {
                Err(format!("{name} is not JSON: {}", cause::CARRIAGE_RETURNS).into())
            }
            Err(error) if self.has_withheld => Err(format!("{error}; {ADVICE}").into()),
            parsed => parsed,
        }
    }

    /// The record that starts on this line, which was just taken. A blank line has none.
    fn record_from(&mut self, line: &[u8]) -> Outcome<Option<Record>> {
        let text = line.trim_ascii_end();
        let number = self.lines.taken;
        if text.is_empty() {
            return Ok(None);
        }
        let parsed = serde_json::from_slice(text);
        let is_json = parsed.is_ok();
        let outcome = match parsed {
            Ok(value) => self.whole_line(text, value)?,
            Err(error) if error.is_eof() => {
                self.several_lines(line)?.ok_or_else(|| fault(text, &error))
            }
            Err(error) => match prefix::split(text) {
                Some((prefix, value)) => self.prefixed_line(text, prefix, value),
                None => Err(fault(text, &error)),
            },
        };
        Ok(Some(outcome.unwrap_or_else(|reason| {
            if let Some(brackets) = &mut self.brackets {
                brackets.note(number, text, is_json);
            }
            Record::Bad(format!("line {number} {reason}"))
        })))
    }

    /// A line that is JSON from end to end, or why it is left out.
    fn whole_line(&mut self, text: &[u8], value: Value) -> Outcome<Result<Record, String>> {
        if let Err(reason) = self.check_brackets(text) {
            return Ok(Err(reason));
        }
        // The start of a record may be missing, as after `tail`, and then no bracket is open.
        let is_indented = text[0].is_ascii_whitespace();
        let is_scalar = !value.is_object() && !value.is_array();
        // Other lines do not wait for the next, so that a log can be followed while it grows.
        let is_doubtful = is_indented || is_scalar || self.lines.taken == 1;
        if is_indented && is_scalar
            || is_doubtful
                && self
                    .lines
                    .visible_byte_after(0)?
                    .is_some_and(is_inside_a_value)
        {
            return Ok(Err(
                "may be the end of a longer record, and is left out".into()
            ));
        }
        let prefix = String::new();
        Ok(Ok(Record::Line { prefix, value }))
    }

    /// A pretty-printed record. Its first line is not indented. That line holds just a bracket, or
    /// else the next line is indented.
    fn several_lines(&mut self, first_line: &[u8]) -> Outcome<Option<Record>> {
        let is_first = self.lines.taken == 1;
        if !first_line.starts_with(b"{") && !first_line.starts_with(b"[") {
            return Ok(None);
        }
        let Some((value, more_lines)) = self.lines.value_from(first_line)? else {
            return Ok(None);
        };
        let is_pretty = first_line.trim_ascii().len() == 1 || self.lines.is_next_indented();
        if !is_pretty
            || self.check_brackets(first_line).is_err()
            || is_first
                && self
                    .lines
                    .visible_byte_after(more_lines)?
                    .is_some_and(is_inside_a_value)
        {
            return Ok(None);
        }
        for _ in 0..more_lines {
            self.lines.take()?;
        }
        Ok(Some(Record::Document(value)))
    }

    fn prefixed_line(&mut self, text: &[u8], prefix: &str, value: Value) -> Result<Record, String> {
        // A line such as `  card: {…}` may be a member, so it does not show that a new record
        // starts.
        let may_be_a_member =
            text[0].is_ascii_whitespace() || prefix::name_of_record(prefix).is_some();
        self.check_brackets(if may_be_a_member {
            text
        } else {
            &text[prefix.len()..]
        })?;
        let prefix = prefix.into();
        Ok(Record::Line { prefix, value })
    }

    /// Fails if the text may lie inside the brackets of a line that was left out.
    fn check_brackets(&mut self, text: &[u8]) -> Result<(), String> {
        if self
            .brackets
            .as_mut()
            .is_some_and(|open| open.may_hold(text))
        {
            self.has_withheld = true;
            return Err(format!(
                "may be part of the broken JSON above it, and is left out; {ADVICE}"
            ));
        }
        Ok(())
    }
}

/// Whether a line that starts with this byte can only stand inside an object or array.
fn is_inside_a_value(byte: u8) -> bool {
    matches!(byte, b']' | b'}' | b',' | b':')
}

/// What is wrong with a line, and at which column.
fn fault(text: &[u8], error: &serde_json::Error) -> String {
    if let Err(stray) = std::str::from_utf8(text) {
        if stray.error_len().is_some() {
            let column = stray.valid_up_to() + 1;
            return format!("is not UTF-8 at column {column}, and is left out");
        }
    }
    let column = error.column();
    let (before, rest) = text.split_at(column.saturating_sub(1));
    let wording = cause::wording(error);
    let cause = if error.is_eof() {
        "it is cut off"
    } else {
        cause::of(before, rest).unwrap_or(&wording)
    };
    format!("is not JSON at column {column}, and is left out: {cause}")
}

impl Iterator for Records {
    type Item = Outcome<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut record = self.first_records.next();
        while record.is_none() {
            let line = self.lines.take().transpose()?;
            match line.and_then(|line| self.record_from(&line)) {
                Ok(found) => record = found,
                Err(error) => return Some(Err(error)),
            }
        }
        record.map(Ok)
    }
}
