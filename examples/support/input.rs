//! Reads files as people save them.

use std::error::Error;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};

use serde_json::Value;

use super::{Outcome, cause};

/// How much of a stream is remembered. It is well over what a `BufReader` reads ahead.
const RECENT_BYTES: usize = 64 * 1024;

/// How many bytes it takes to tell UTF-8 from UTF-16 and UTF-32.
const HEAD_BYTES: usize = 4;

/// A file from its first character on. It remembers enough of what was read to say why it is not
/// JSON.
pub struct Input {
    name: String,
    reader: Box<dyn Read>,
    recent: Vec<u8>,
    /// The line on which `recent` starts, and how many bytes of that line are forgotten.
    line: usize,
    forgotten: usize,
}

/// Reads a JSON file, or standard input for `-`.
pub fn read_json(file: &str) -> Outcome<Value> {
    Input::open(file)?.json()
}

/// Reads a UTF-8 file, or standard input for `-`, with `\n` line ends.
pub fn read_text(file: &str) -> Outcome<String> {
    let mut input = Input::open(file)?;
    let mut bytes = Vec::new();
    let read = input.reader.read_to_end(&mut bytes);
    read.map_err(|error| unreadable(&input.name, &error))?;
    let text = std::str::from_utf8(&bytes).map_err(|error| {
        let lines = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n');
        not_utf8(&input.name, lines.count())
    })?;
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

impl Input {
    /// Opens a file, or standard input for `-`.
    pub fn open(file: &str) -> Outcome<Self> {
        match file {
            "-" => Self::new("standard input", io::stdin()),
            _ => Self::new(file, File::open(file).map_err(|e| unreadable(file, &e))?),
        }
    }

    pub fn new(name: &str, reader: impl Read + 'static) -> Outcome<Self> {
        let mut reader = BufReader::new(reader);
        let mut head = Vec::new();
        let zeros = read_head(&mut reader, &mut head).map_err(|error| unreadable(name, &error))?;
        let refuse = |encoding| Err(format!("{name} is in {encoding}; save it as UTF-8").into());
        let text = match (zeros, &head[..]) {
            (2, [0xFE, 0xFF, ..]) | (_, [0xFF, 0xFE, 0, 0] | [_, 0, 0, 0]) => {
                return refuse("UTF-32");
            }
            (_, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, ..]) => return refuse("UTF-16"),
            (_, [0xEF, 0xBB, 0xBF, text @ ..] | text) => io::Cursor::new(text.to_vec()),
        };
        // A terminal would wait for more input if it were read again after its end.
        let rest = reader.take(if head.len() < HEAD_BYTES { 0 } else { u64::MAX });
        Ok(Self {
            name: name.into(),
            reader: Box::new(text.chain(rest)),
            recent: Vec::new(),
            line: 1,
            forgotten: 0,
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn json(mut self) -> Outcome<Value> {
        serde_json::from_reader(BufReader::new(&mut self)).map_err(|error| self.blame(&error, 0))
    }

    /// Explains an error that `serde_json` has just met in this input. `lines_above` is the number
    /// of lines that were read before that parser began.
    pub fn blame(&self, error: &serde_json::Error, lines_above: usize) -> Box<dyn Error> {
        let name = &self.name;
        if error.is_io() {
            return unreadable(name, error);
        }
        let (line, column) = (lines_above + error.line(), error.column());
        let around = self.split_at(line, column);
        // In some code pages, the second byte of a character looks like a backslash. So any error
        // may really be caused by the encoding.
        if let Some(line) = self.first_stray_byte() {
            return not_utf8(name, line);
        }
        if error.to_string().contains("invalid unicode code point") {
            return not_utf8(name, line);
        }
        let is_whole = (self.line, self.forgotten) == (1, 0);
        if is_whole && self.recent.trim_ascii().is_empty() {
            return format!("{name} is empty").into();
        }
        let cause = if error.is_eof() {
            Some("it is cut off")
        } else {
            around.and_then(|(before, rest)| cause::of(before, rest))
        };
        let error = format!("{} at line {line} column {column}", cause::wording(error));
        match cause {
            Some(cause) => format!("{name} is not JSON: {cause} ({error})").into(),
            None => format!("{name} is not JSON: {error}").into(),
        }
    }

    /// The line of the first byte remembered that is not UTF-8.
    fn first_stray_byte(&self) -> Option<usize> {
        // A character may be cut off at either end.
        let continues = |byte: &&u8| self.forgotten > 0 && (0x80..0xC0).contains(*byte);
        let text = &self.recent[self.recent.iter().take(3).take_while(continues).count()..];
        let error = std::str::from_utf8(text).err()?;
        let line_ends = text[..error.valid_up_to()]
            .iter()
            .filter(|&&byte| byte == b'\n');
        error.error_len().map(|_| self.line + line_ends.count())
    }

    /// What is remembered before the byte at this position, and from that byte on.
    fn split_at(&self, line: usize, column: usize) -> Option<(&[u8], &[u8])> {
        let lines = self.recent.split_inclusive(|&byte| byte == b'\n');
        let through = match line.checked_sub(self.line)? {
            0 => column.checked_sub(self.forgotten)?,
            above => lines.take(above).map(<[u8]>::len).sum::<usize>() + column,
        };
        self.recent.split_at_checked(through.checked_sub(1)?)
    }

    fn forget(&mut self, bytes: usize) {
        let old = &self.recent[..bytes];
        self.line += old.iter().filter(|&&byte| byte == b'\n').count();
        let after_line_end = old.iter().rev().position(|&byte| byte == b'\n');
        self.forgotten = after_line_end.unwrap_or(self.forgotten + bytes);
        self.recent.drain(..bytes);
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.recent.len() > 2 * RECENT_BYTES {
            self.forget(self.recent.len() - RECENT_BYTES);
        }
        let len = self.reader.read(buffer)?;
        self.recent.extend(&buffer[..len]);
        Ok(len)
    }
}

/// Skips the zero bytes that log rotation leaves at the start of a file, and reads the bytes after
/// them into `head`. It returns how many it skipped.
fn read_head(reader: &mut impl BufRead, head: &mut Vec<u8>) -> io::Result<usize> {
    let mut zeros = 0;
    loop {
        let buffer = reader.fill_buf()?;
        if buffer.is_empty() {
            return Ok(zeros);
        }
        let run = buffer.iter().take_while(|&&byte| byte == 0).count();
        if run == 0 {
            reader.take(HEAD_BYTES as u64).read_to_end(head)?;
            return Ok(zeros);
        }
        reader.consume(run);
        zeros += run;
    }
}

pub fn unreadable(name: &str, error: &dyn Error) -> Box<dyn Error> {
    format!("cannot read {name}: {error}").into()
}

fn not_utf8(name: &str, line: usize) -> Box<dyn Error> {
    let advice = "may be in a code page such as Windows-1252 or Shift JIS; save it as UTF-8";
    format!("{name} is not UTF-8 on line {line}, and {advice}").into()
}
