//! The lines of a file, with a way to look ahead and then come back.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use serde::Deserialize;
use serde_json::Value;

use super::Outcome;
use super::input::{Input, unreadable};

pub struct Lines {
    input: BufReader<Input>,
    /// Lines that were read from the file, but not yet taken.
    ahead: VecDeque<Vec<u8>>,
    has_ended: bool,
    /// How many lines were taken.
    pub taken: usize,
}

impl Lines {
    pub fn new(input: Input) -> Self {
        Self {
            input: BufReader::new(input),
            ahead: VecDeque::new(),
            has_ended: false,
            taken: 0,
        }
    }

    pub fn file_name(&self) -> &str {
        self.input.get_ref().name()
    }

    /// The next line, with its line end.
    pub fn take(&mut self) -> Outcome<Option<Vec<u8>>> {
        if let Err(error) = self.peek(0) {
            return Err(unreadable(self.file_name(), &error));
        }
        self.taken += 1;
        Ok(self.ahead.pop_front())
    }

    /// The first byte that is not white space, after the next `skipped` lines.
    pub fn visible_byte_after(&mut self, skipped: usize) -> Outcome<Option<u8>> {
        let mut distance = skipped;
        loop {
            match self.peek(distance) {
                Ok(Some(line)) if line.trim_ascii().is_empty() => distance += 1,
                Ok(line) => return Ok(line.map(|line| line.trim_ascii_start()[0])),
                Err(error) => return Err(unreadable(self.file_name(), &error)),
            }
        }
    }

    /// The value that starts with `first_line` and ends at the end of a coming line, if there is
    /// one, and the number of coming lines that it fills. No line is taken.
    pub fn value_from(&mut self, first_line: &[u8]) -> Outcome<Option<(Value, usize)>> {
        let mut coming = ComingLines {
            lines: self,
            line: 0,
            offset: 0,
        };
        let mut parser = serde_json::Deserializer::from_reader(first_line.chain(&mut coming));
        let parsed = Value::deserialize(&mut parser);
        let ComingLines { line, offset, .. } = coming;
        match parsed {
            Ok(value) if self.ahead[line][offset..].trim_ascii().is_empty() => {
                Ok(Some((value, line + 1)))
            }
            Err(error) if error.is_io() => Err(unreadable(self.file_name(), &error)),
            _ => Ok(None),
        }
    }

    /// Whether the next line has been looked at, and is indented.
    pub fn is_next_indented(&self) -> bool {
        self.ahead
            .front()
            .is_some_and(|line| matches!(line[0], b' ' | b'\t'))
    }

    /// The line that comes after `distance` more lines.
    fn peek(&mut self, distance: usize) -> io::Result<Option<&[u8]>> {
        while self.ahead.len() <= distance && !self.has_ended {
            let mut line = Vec::new();
            self.input.read_until(b'\n', &mut line)?;
            self.has_ended = !line.ends_with(b"\n");
            // Rotated files that were joined have their zero bytes at the start of a line.
            let zeros = line.iter().take_while(|&&byte| byte == 0).count();
            if zeros < line.len() {
                line.drain(..zeros);
                self.ahead.push_back(line);
            }
        }
        Ok(self.ahead.get(distance).map(Vec::as_slice))
    }
}

/// Reads the coming lines without taking them.
struct ComingLines<'a> {
    lines: &'a mut Lines,
    /// The line and the byte in it that will be read next.
    line: usize,
    offset: usize,
}

impl Read for ComingLines<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(line) = self.lines.peek(self.line)? {
            if self.offset < line.len() {
                let len = (&line[self.offset..]).read(buffer)?;
                self.offset += len;
                return Ok(len);
            }
            self.line += 1;
            self.offset = 0;
        }
        Ok(0)
    }
}
