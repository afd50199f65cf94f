//! Reads a file as JSON Lines, a line at a time, or else as one document.

use std::io::{BufRead, BufReader, Cursor};
use std::vec;

use serde::de::IgnoredAny;
use serde_json::Value;

use super::Outcome;
use super::input::{Input, unreadable};

pub enum Record {
    Document(Value),
    Line(Value),
    /// The reason never quotes the line.
    Bad {
        line: usize,
        reason: &'static str,
    },
}

pub struct Records {
    input: BufReader<Input>,
    /// What was read to tell the format.
    ahead: vec::IntoIter<Record>,
    /// The latest line, and its number.
    text: Vec<u8>,
    line: usize,
    /// How many bad lines came in a row, and the last of them.
    bad_lines: usize,
    above: Vec<u8>,
}

impl Records {
    /// The file is JSON Lines if any line stands on its own as JSON.
    pub fn open(file: &str) -> Outcome<Self> {
        let mut records = Self {
            input: BufReader::new(Input::open(file)?),
            ahead: Vec::new().into_iter(),
            text: Vec::new(),
            line: 0,
            bad_lines: 0,
            above: Vec::new(),
        };
        let (mut ahead, mut all) = (Vec::new(), Vec::new());
        while !matches!(ahead.last(), Some(Record::Line(_))) {
            if !records.read_line()? {
                let name = records.input.get_ref().name();
                ahead = vec![Record::Document(
                    Input::new(name, Cursor::new(all))?.json()?,
                )];
                break;
            }
            all.extend(&records.text);
            ahead.extend(records.judge_line());
        }
        records.ahead = ahead.into_iter();
        Ok(records)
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
        if self.text.trim_ascii().is_empty() {
            return None;
        }
        let reason = match serde_json::from_slice(&self.text) {
            Ok(_) if self.continues_above() => "may be part of the broken JSON above it",
            Ok(value) => {
                self.bad_lines = 0;
                return Some(Record::Line(value));
            }
            Err(_) if std::str::from_utf8(&self.text).is_err() => "is not UTF-8",
            Err(_) => "is not JSON",
        };
        self.bad_lines += 1;
        self.above.clone_from(&self.text);
        let line = self.line;
        Some(Record::Bad { line, reason })
    }

    /// A line from inside a longer value can be JSON too, but has lost the names that make it secret.
    fn continues_above(&self) -> bool {
        let is_indented = self.text.starts_with(b" ") || self.text.starts_with(b"\t");
        let is_open =
            |text: &[u8]| serde_json::from_slice::<IgnoredAny>(text).is_err_and(|e| e.is_eof());
        match (self.bad_lines, self.above.trim_ascii_end()) {
            (0, _) => false,
            _ if is_indented => true,
            (1, above) if above.starts_with(b"{") => is_open(&[&*self.above, &self.text].concat()),
            (_, above) => matches!(above, [.., b'[' | b'{' | b':' | b',']),
        }
    }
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
