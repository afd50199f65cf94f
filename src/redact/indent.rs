//! Lays compact JSON out as `serde_json`'s pretty printer does, which spares compiling the whole
//! redacting printer a second time.

use core::fmt::{self, Write};

pub(super) struct Indenter<'a> {
    out: &'a mut dyn Write,
    depth: usize,
    last: Last,
}

/// What the latest character was.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Opening,
    InString,
    Backslash,
    Other,
}

impl<'a> Indenter<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Self {
        Self {
            out,
            depth: 0,
            last: Last::Other,
        }
    }

    fn new_line(&mut self) -> fmt::Result {
        self.out.write_char('\n')?;
        (0..self.depth).try_for_each(|_| self.out.write_str("  "))
    }

    /// Writes a character that is in no string.
    fn punctuate(&mut self, c: char) -> Result<Last, fmt::Error> {
        let closes = matches!(c, '}' | ']');
        self.depth -= usize::from(closes);
        // An empty container stays on its line.
        if closes != (self.last == Last::Opening) {
            self.new_line()?;
        }
        self.out.write_char(c)?;
        match c {
            '"' => return Ok(Last::InString),
            '{' | '[' => {
                self.depth += 1;
                return Ok(Last::Opening);
            }
            ',' => self.new_line()?,
            ':' => self.out.write_char(' ')?,
            _ => {}
        }
        Ok(Last::Other)
    }
}

impl Write for Indenter<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // What lies inside a string is written in one piece.
        let mut unwritten = 0;
        for (at, c) in text.char_indices() {
            self.last = match (self.last, c) {
                (Last::InString, '"') => Last::Other,
                (Last::InString, '\\') => Last::Backslash,
                (Last::InString | Last::Backslash, _) => Last::InString,
                _ => {
                    self.out.write_str(&text[unwritten..at])?;
                    unwritten = at + c.len_utf8();
                    self.punctuate(c)?
                }
            };
        }
        self.out.write_str(&text[unwritten..])
    }
}
