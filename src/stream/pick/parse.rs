//! Picking straight from JSON text. `serde_json` does the parsing.

#[cfg(feature = "std")]
use std::io::{self, BufReader};

use serde_core::de::DeserializeSeed;
use serde_json::de::Read;
use serde_json::{Deserializer, Result, Value};

use crate::pattern::PatternSet;
use crate::stream::text::text_start;

impl PatternSet {
    /// Parses JSON text, but builds only what the patterns match.
    ///
    /// The result is what [`pick`](crate::pick) would give for the whole document.
    ///
    /// It needs about as much memory as the result takes. The result has one `Value` for each
    /// element of an array that holds a match, so [scan](Self::scan_str) a very long array instead.
    /// A byte-order mark at the start is skipped.
    ///
    /// # Limits
    ///
    /// These hold for each way to pick from text, beside [the limits that picks and scans
    /// share](crate::guide::text#limits):
    ///
    /// - `[last]` holds one element in memory while the array is read, and `[-n]` holds `n`
    ///   elements. If more than 32 indexes count from the end of one array, those elements are held
    ///   whole, and not just their wanted parts.
    /// - An unwanted element is replaced by an empty value of its own kind, and serde can tell the
    ///   kind only by reading the value. So an unwanted scalar, or the names of an unwanted object,
    ///   are checked in full: `v[0]` fails on `{"v": [1, 1e999]}`.
    /// - In a set that is used as a `DeserializeSeed`, a tagged value of YAML or CBOR is an error if
    ///   a pattern enters it, as it is when you parse a `Value`.
    ///
    /// # Errors
    ///
    /// If the text is malformed or cut off anywhere, goes on after the value, or is in UTF-16 or
    /// UTF-32. The error has a line and a column. Text that is skipped is checked less strictly;
    /// see [the manual](crate::guide::text#surprises).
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

    /// Like [`parse_str`](Self::parse_str), from a reader, which it buffers and reads to its end.
    ///
    /// It needs the `std` feature. Text that is in memory already parses faster as a string.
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
    pub fn parse_reader(&self, reader: impl io::Read) -> Result<Value> {
        let text = crate::stream::text::at_text_start(reader)?;
        self.parse_all(Deserializer::from_reader(BufReader::new(text)))
    }

    fn parse_all<'de>(&self, mut text: Deserializer<impl Read<'de>>) -> Result<Value> {
        let picked = self.deserialize(&mut text)?;
        text.end().map(|()| picked)
    }
}
