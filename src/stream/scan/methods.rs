//! Scanning JSON text. `serde_json` does the parsing.

#[cfg(feature = "std")]
use core::cell::Cell;
#[cfg(feature = "std")]
use std::io::{self, BufReader};

use serde_core::Deserialize;
use serde_json::{Deserializer, Result};

use super::flow::Flow;
use super::scanner::scan;
use crate::key::KeyPath;
use crate::pattern::PatternSet;
use crate::stream::text::text_start;

impl PatternSet {
    /// Reads each match straight from JSON text as a `T`, and hands it to `each` with its key.
    ///
    /// Matches come in the order of the text. A match that lies inside another comes only as a part
    /// of the outer one. Nothing is kept, so memory does not grow with the number of matches. If
    /// `each` returns a [`Break` or an `Err`](Flow), that is the result, and the rest of the text
    /// is not read.
    ///
    /// # Errors
    ///
    /// Matches before the error were already handed over.
    ///
    /// - A match that cannot be read as a `T`. The error has its key, unless the text is cut off.
    ///   It has a line and a column, unless the match is the whole document. Its category is
    ///   `Data`, even if the text inside the match is malformed. It leaves out the value that serde
    ///   quotes, and whatever a type's own message has in quotes.
    /// - A step that counts from the end, such as `[last]`, once it meets an array.
    /// - Those of [`parse_str`](Self::parse_str).
    ///
    /// # Examples
    ///
    /// ```
    /// let names = dottie::PatternSet::new(["users[*].name"])?;
    /// let mut lines = Vec::new();
    /// let text = r#"{"users": [{"name": "Ann"}, {}, {"name": "Bo"}]}"#;
    /// names.scan_str(text, |key, name: &str| lines.push(format!("{key} = {name}")))?;
    /// assert_eq!(lines, ["users[0].name = Ann", "users[2].name = Bo"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn scan_str<'de, T: Deserialize<'de>, R: Flow>(
        &self,
        text: &'de str,
        each: impl FnMut(&KeyPath, T) -> R,
    ) -> Result<R> {
        let start = text_start(text.as_bytes())?;
        scan(&self.trie, Deserializer::from_str(&text[start..]), each)
    }

    /// Like [`scan_str`](Self::scan_str), from UTF-8 bytes.
    ///
    /// # Errors
    ///
    /// Those of [`scan_str`](Self::scan_str).
    ///
    /// # Examples
    ///
    /// ```
    /// let mut sum = 0;
    /// dottie::PatternSet::new(["[1:]"])?.scan_slice(b"[1, 2, 3]", |_, n: u32| sum += n)?;
    /// assert_eq!(sum, 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn scan_slice<'de, T: Deserialize<'de>, R: Flow>(
        &self,
        bytes: &'de [u8],
        each: impl FnMut(&KeyPath, T) -> R,
    ) -> Result<R> {
        let start = text_start(bytes)?;
        scan(&self.trie, Deserializer::from_slice(&bytes[start..]), each)
    }

    /// Like [`scan_str`](Self::scan_str), from a reader, which it buffers.
    ///
    /// The text may be larger than memory. It needs the `std` feature.
    ///
    /// # Errors
    ///
    /// Those of [`scan_str`](Self::scan_str), and those of the reader.
    ///
    /// # Examples
    ///
    /// ```
    /// use std::io::Write;
    ///
    /// let file = std::io::Cursor::new(r#"[{"id": 1}, {"id": 2}]"#);
    /// let mut out = Vec::new();
    /// dottie::PatternSet::new(["[*].id"])?.scan_reader(file, |_, id: u64| writeln!(out, "{id}"))??;
    /// assert_eq!(out, b"1\n2\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn scan_reader<T: serde_core::de::DeserializeOwned, R: Flow>(
        &self,
        reader: impl io::Read,
        mut each: impl FnMut(&KeyPath, T) -> R,
    ) -> Result<R> {
        let is_stopped = &Cell::new(false);
        let reader = crate::stream::text::at_text_start(reader)?;
        let text = Deserializer::from_reader(BufReader::new(Stoppable { reader, is_stopped }));
        scan(&self.trie, text, |key, value| {
            let flow = each(key, value);
            is_stopped.set(R::stops(&flow));
            flow
        })
    }
}

/// A reader that ends as soon as the scan is stopped. While `serde_json` returns from an error it
/// still looks for the end of each container, and on a pipe that could wait for ever.
#[cfg(feature = "std")]
struct Stoppable<'s, R> {
    reader: R,
    is_stopped: &'s Cell<bool>,
}

#[cfg(feature = "std")]
impl<R: io::Read> io::Read for Stoppable<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_stopped.get() {
            Ok(0)
        } else {
            self.reader.read(buffer)
        }
    }
}
