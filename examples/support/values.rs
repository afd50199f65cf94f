//! Cuts a stream at each line end that follows a whole value, so that a scan can take one at a
//! time.

use std::io::{self, BufRead, Read};

/// A reader of just the next value of `input`. It does not hold a line in memory, since one line
/// may be the whole file.
pub struct NextValue<R> {
    input: R,
    pub progress: Progress,
}

#[derive(Default)]
pub struct Progress {
    pub line_ends: usize,
    /// Whether anything but white space was read.
    pub has_begun: bool,
    has_ended: bool,
    depth: isize,
    in_string: bool,
    is_escaped: bool,
}

impl<R> NextValue<R> {
    pub fn of(input: R) -> Self {
        let progress = Progress::default();
        Self { input, progress }
    }
}

impl Progress {
    fn pass(&mut self, byte: u8) {
        self.has_begun |= !byte.is_ascii_whitespace();
        self.line_ends += usize::from(byte == b'\n');
        match byte {
            _ if self.is_escaped => self.is_escaped = false,
            b'"' => self.in_string = !self.in_string,
            _ if self.in_string => self.is_escaped = byte == b'\\',
            b'[' | b'{' => self.depth += 1,
            b']' | b'}' => self.depth -= 1,
            b'\n' => self.has_ended = self.has_begun && self.depth == 0,
            _ => {}
        }
    }
}

impl<R: BufRead> Read for NextValue<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.progress.has_ended {
            return Ok(0);
        }
        let mut len = 0;
        for (&byte, room) in self.input.fill_buf()?.iter().zip(buffer) {
            *room = byte;
            len += 1;
            self.progress.pass(byte);
            if self.progress.has_ended {
                break;
            }
        }
        self.input.consume(len);
        Ok(len)
    }
}
