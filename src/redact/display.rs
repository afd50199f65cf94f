//! Writes JSON to a formatter, which `serde_json` offers only for a `Value`.

use core::fmt;

use serde_core::Serialize;

#[cfg(feature = "std")]
pub(super) fn write_json(value: &impl Serialize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    use std::io::{self, BufWriter, Write};

    struct Text<'a, 'f>(&'a mut fmt::Formatter<'f>);

    impl Write for Text<'_, '_> {
        /// `serde_json` writes whole characters, and the buffer never splits a write.
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            let text = core::str::from_utf8(bytes).map_err(io::Error::other)?;
            self.0.write_str(text).map_err(io::Error::other)?;
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let is_pretty = f.alternate();
    let mut out = BufWriter::with_capacity(1024, Text(f));
    let written = match is_pretty {
        true => serde_json::to_writer_pretty(&mut out, value),
        false => serde_json::to_writer(&mut out, value),
    };
    written.map_err(|_| fmt::Error)?;
    out.flush().map_err(|_| fmt::Error)
}

/// Without `std`, `serde_json` writes only to a buffer of its own.
#[cfg(not(feature = "std"))]
pub(super) fn write_json(value: &impl Serialize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let text = match f.alternate() {
        true => serde_json::to_string_pretty(value),
        false => serde_json::to_string(value),
    };
    f.write_str(&text.map_err(|_| fmt::Error)?)
}
