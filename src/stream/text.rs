//! The start of JSON text: its byte-order mark, or an encoding that is not UTF-8.

#[cfg(feature = "std")]
use std::io::{self, Cursor, Read};

use serde_core::de::Error as _;
use serde_json::{Error, Result};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Where the text starts, after any byte-order mark. UTF-16 and UTF-32 are errors. They can be
/// recognised without a mark too, because JSON starts with an ASCII character, which those
/// encodings pad with zeros.
pub(super) fn text_start(bytes: &[u8]) -> Result<usize> {
    let encoding = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "UTF-32",
        [1..=0x7F, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..] => "UTF-32",
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=0x7F, 0, ..] | [0, 1..=0x7F, ..] => "UTF-16",
        _ if bytes.starts_with(BYTE_ORDER_MARK.as_bytes()) => return Ok(BYTE_ORDER_MARK.len()),
        _ => return Ok(0),
    };
    // `serde_json` reads the line and column of a custom error from the end of its message.
    Err(Error::custom(format_args!(
        "expected UTF-8, found {encoding} at line 1 column 1"
    )))
}

/// The reader from the start of its text on.
#[cfg(feature = "std")]
pub(super) fn at_text_start(reader: impl Read) -> Result<impl Read> {
    let mut rest = Fused {
        reader: Some(reader),
        failure: None,
    };
    let mut head = alloc::vec::Vec::new();
    // `serde_json` has no public way to wrap an I/O error, so it is left to meet the error itself.
    rest.failure = rest.by_ref().take(4).read_to_end(&mut head).err();
    head.drain(..text_start(&head)?);
    Ok(Cursor::new(head).chain(rest))
}

/// A reader that is not read again once it has ended. A terminal would wait for more input.
#[cfg(feature = "std")]
struct Fused<R> {
    /// It is `None` after the end.
    reader: Option<R>,
    /// An error that the reader gave earlier, and that the next read returns.
    failure: Option<io::Error>,
}

#[cfg(feature = "std")]
impl<R: Read> Read for Fused<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(failure) = self.failure.take() {
            return Err(failure);
        }
        let len = self
            .reader
            .as_mut()
            .map_or(Ok(0), |reader| reader.read(buffer))?;
        if len == 0 && !buffer.is_empty() {
            self.reader = None;
        }
        Ok(len)
    }
}
