//! Picking straight from JSON text. `serde_json` does the parsing.

#[cfg(feature = "std")]
use std::io::{self, BufReader, Read as _};

use serde_core::de::{DeserializeSeed, Error as _};
use serde_json::de::Read;
use serde_json::{Deserializer, Error, Result, Value};

use crate::pattern::PatternSet;

const BYTE_ORDER_MARK: &str = "\u{feff}";

impl PatternSet {
    /// What [`pick`](crate::pick) would give of the parsed text, without building the rest.
    ///
    /// Memory follows the result, not the text. An index or slice that counts from an array's end
    /// holds as many elements as it counts back. A leading byte-order mark is skipped.
    ///
    /// # Errors
    ///
    /// With a line and column, if the text is malformed or cut off anywhere, goes on after the value,
    /// or is in UTF-16 or UTF-32. Where no pattern leads, `serde_json` checks the grammar, but not
    /// the depth of nesting, the range of numbers, or that strings are valid Unicode.
    ///
    /// # Examples
    ///
    /// ```
    /// let wanted = dottie::PatternSet::new(["total", "users[last].name"])?;
    /// let text = r#"{"users": [{"name": "Ann"}, {"name": "Bo", "age": 7}], "total": 2}"#;
    /// let picked = wanted.parse_str(text)?;
    /// assert_eq!(picked, serde_json::json!({"users": [{}, {"name": "Bo"}], "total": 2}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse_str(&self, text: &str) -> Result<Value> {
        let start = text_start(text.as_bytes())?;
        self.parse_all(Deserializer::from_str(&text[start..]))
    }

    /// Like [`parse_str`](Self::parse_str), from UTF-8 bytes.
    ///
    /// # Errors
    ///
    /// Those of [`parse_str`](Self::parse_str).
    ///
    /// # Examples
    ///
    /// ```
    /// let picked = dottie::PatternSet::new(["id"])?.parse_slice(br#"{"id": 7, "x": 0}"#)?;
    /// assert_eq!(picked, serde_json::json!({"id": 7}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse_slice(&self, bytes: &[u8]) -> Result<Value> {
        let start = text_start(bytes)?;
        self.parse_all(Deserializer::from_slice(&bytes[start..]))
    }

    /// Like [`parse_str`](Self::parse_str), from a reader, which it buffers and reads to its end. It
    /// needs the `std` feature. Text that is in memory already parses faster as a string.
    ///
    /// # Errors
    ///
    /// Those of [`parse_str`](Self::parse_str), and those of the reader.
    ///
    /// # Examples
    ///
    /// ```
    /// let file = std::io::Cursor::new(r#"{"rows": [{"id": 1}, {"id": 2}]}"#);
    /// let picked = dottie::PatternSet::new(["rows[last].id"])?.parse_reader(file)?;
    /// assert_eq!(dottie::fetch(&picked, "rows[last].id")?, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn parse_reader(&self, mut reader: impl io::Read) -> Result<Value> {
        let mut head = alloc::vec::Vec::new();
        let mut enough_to_tell = reader.by_ref().take(4);
        enough_to_tell.read_to_end(&mut head).map_err(Error::io)?;
        let text = head[text_start(&head)?..].chain(reader);
        self.parse_all(Deserializer::from_reader(BufReader::new(text)))
    }

    fn parse_all<'de>(&self, mut text: Deserializer<impl Read<'de>>) -> Result<Value> {
        let picked = self.deserialize(&mut text)?;
        text.end().map(|()| picked)
    }
}

/// Where the text starts, past any byte-order mark. JSON starts with an ASCII character, so the
/// zeros beside that give away a wider encoding that has no mark.
fn text_start(bytes: &[u8]) -> Result<usize> {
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
