//! The start of JSON text: its byte-order mark, or an encoding that is not UTF-8.

#[cfg(feature = "std")]
use std::io::{Cursor, Read};

use serde_core::de::Error as _;
use serde_json::{Error, Result};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Where the text starts, past any byte-order mark. JSON starts with an ASCII character, so the
/// zeros beside that give away a wider encoding that has no mark.
pub(super) fn text_start(bytes: &[u8]) -> Result<usize> {
    let encoding = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "UTF-32",
        [1..=0x7F, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..] => "UTF-32",
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=0x7F, 0, ..] | [0, 1..=0x7F, ..] => "UTF-16",
        _ if bytes.starts_with(BYTE_ORDER_MARK.as_bytes()) => return Ok(BYTE_ORDER_MARK.len()),
        _ => return Ok(0),
    };
    // `serde_json` takes the position from the end of the message.
    Err(Error::custom(format_args!(
        "expected UTF-8, found {encoding} at line 1 column 1"
    )))
}

/// The reader from the start of its text on.
#[cfg(feature = "std")]
pub(super) fn at_text_start(mut reader: impl Read) -> Result<impl Read> {
    let mut head = alloc::vec::Vec::new();
    let mut enough_to_tell = reader.by_ref().take(4);
    enough_to_tell.read_to_end(&mut head).map_err(Error::io)?;
    head.drain(..text_start(&head)?);
    Ok(Cursor::new(head).chain(reader))
}
