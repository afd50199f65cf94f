//! Reads a file as JSON Lines, a line at a time, or else as one document.

use std::io::{BufRead, BufReader, Cursor};
use std::vec;

use serde_json::Value;

use super::brackets::Brackets;
use super::input::{Input, unreadable};
use super::{Outcome, cause};

const ADVICE: &str = "if each line stands alone, pass --lines";

pub enum Record {
    Document(Value),
    Line(Value),
    /// Why a line is left out. It never quotes the line.
    Bad(String),
}

pub struct Records {
    input: BufReader<Input>,
    /// What was read to tell the format.
    ahead: vec::IntoIter<Record>,
    /// The latest line, and its number.
    text: Vec<u8>,
    line: usize,
    /// `None` if each line stands alone.
    brackets: Option<Brackets>,
    has_withheld: bool,
}

impl Records {
    /// The file is JSON Lines if the user says so, or if any line stands on its own as JSON.
    pub fn open(file: &str, is_lines: bool) -> Outcome<Self> {
        let mut records = Self {
            input: BufReader::new(Input::open(file)?),
            ahead: Vec::new().into_iter(),
            text: Vec::new(),
            line: 0,
            brackets: (!is_lines).then(Brackets::default),
            has_withheld: false,
        };
        let (mut ahead, mut all) = (Vec::new(), Vec::new());
        while !is_lines && !matches!(ahead.last(), Some(Record::Line(_))) {
            if !records.read_line()? {
                ahead = vec![Record::Document(records.document(all)?)];
                break;
            }
            all.extend(&records.text);
            ahead.extend(records.judge_line());
        }
        records.ahead = ahead.into_iter();
        Ok(records)
    }

    fn document(&self, text: Vec<u8>) -> Outcome<Value> {
        let input = Input::new(self.input.get_ref().name(), Cursor::new(text))?;
        input.json().map_err(|error| match self.has_withheld {
            true => format!("{error}; {ADVICE}").into(),
            false => error,
        })
    }

    fn read_line(&mut self) -> Outcome<bool> {
        self.text.clear();
        self.line += 1;
        match self.input.read_until(b'\n', &mut self.text) {
            Ok(len) => Ok(len > 0),
            Err(error) => Err(unreadable(self.input.get_ref().name(), &error)),
        }
    }

    fn judge_line(&mut self) -> Option<Record> {
        let (text, line) = (self.text.trim_ascii_end(), self.line);
        if text.is_empty() {
            return None;
        }
        let parsed = serde_json::from_slice(text);
        let is_json = parsed.is_ok();
        let reason = match parsed {
            Ok(_) if (self.brackets.as_mut()).is_some_and(|open| open.may_hold(text)) => {
                self.has_withheld = true;
                format!("may be part of the broken JSON above it, and is left out; {ADVICE}")
            }
            Ok(value) => return Some(Record::Line(value)),
            Err(error) => fault(text, &error),
        };
        if let Some(brackets) = &mut self.brackets {
            brackets.note(line, text, is_json);
        }
        Some(Record::Bad(format!("line {line} {reason}")))
    }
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
    let cause = match error.is_eof() {
        true => "it is cut off",
        false => cause::of(before, rest).unwrap_or(&wording),
    };
    format!("is not JSON at column {column}, and is left out: {cause}")
}

impl Iterator for Records {
    type Item = Outcome<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut record = self.ahead.next();
        while record.is_none() {
            match self.read_line() {
                Ok(true) => record = self.judge_line(),
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
        record.map(Ok)
    }
}
