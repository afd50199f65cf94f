//! Writes JSON to a `fmt::Formatter` piece by piece, which `serde_json` offers only for a `Value`.

use alloc::string::String;
use core::cell::RefCell;
use core::{fmt, str};
use std::io::{self, Write};

use serde_core::Serialize;
use serde_json::ser::{Formatter, Serializer};

const BUFFER_BYTES: usize = 1024;

pub(super) fn write_json(value: &impl Serialize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let shared = RefCell::new(Buffered {
        buffer: String::with_capacity(BUFFER_BYTES),
        out: f,
    });
    let mut sink = Sink(&shared);
    let written = value.serialize(&mut Serializer::with_formatter(sink, sink));
    written.map_err(|_| fmt::Error)?;
    sink.flush().map_err(|_| fmt::Error)
}

/// Text that waits to be written. Each write to a `fmt::Formatter` is a dynamic call, so small
/// pieces such as `{`, `"` and `a` are gathered first.
struct Buffered<'a> {
    buffer: String,
    out: &'a mut dyn fmt::Write,
}

/// Serves the serializer both as its writer and as its [`Formatter`], and puts what either gets
/// into one buffer.
///
/// For `{"a":null}`, the writer gets the bytes `{`, `"`, `"`, `:` and `}`, while the formatter gets
/// `a` and `null` as `&str`. So long strings need not be checked for UTF-8 again.
#[derive(Clone, Copy)]
struct Sink<'s, 'a>(&'s RefCell<Buffered<'a>>);

impl Sink<'_, '_> {
    #[inline(always)]
    fn push(self, text: &str) -> io::Result<()> {
        let Buffered { buffer, out } = &mut *self.0.borrow_mut();
        if buffer.len() + text.len() > BUFFER_BYTES / 2 {
            return drain(buffer, text, *out);
        }
        buffer.push_str(text);
        Ok(())
    }
}

/// Passes on the buffer, and the text for which it has no room.
#[cold]
fn drain(buffer: &mut String, text: &str, f: &mut dyn fmt::Write) -> io::Result<()> {
    let written = f.write_str(buffer).and_then(|()| f.write_str(text));
    buffer.clear();
    written.map_err(|_| io::ErrorKind::Other.into())
}

impl Write for Sink<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    /// `serde_json` writes whole characters, mostly a single one of punctuation. For speed, only a
    /// comma checks whether the buffer is full. That is enough, since few other characters come in
    /// a row.
    #[inline(always)]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        match *bytes {
            [b','] => self.push(","),
            [ascii @ ..0x80] => {
                self.0.borrow_mut().buffer.push(ascii.into());
                Ok(())
            }
            _ => self.push(str::from_utf8(bytes).map_err(io::Error::other)?),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        let Buffered { buffer, out } = &mut *self.0.borrow_mut();
        drain(buffer, "", *out)
    }
}

impl Formatter for Sink<'_, '_> {
    #[inline]
    fn write_null<W: Write + ?Sized>(&mut self, _: &mut W) -> io::Result<()> {
        self.push("null")
    }

    #[inline]
    fn write_bool<W: Write + ?Sized>(&mut self, _: &mut W, value: bool) -> io::Result<()> {
        self.push(if value { "true" } else { "false" })
    }

    #[inline]
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        _: &mut W,
        text: &str,
    ) -> io::Result<()> {
        self.push(text)
    }
}
