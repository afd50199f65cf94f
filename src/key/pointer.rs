//! To and from JSON Pointer (RFC 6901).

use alloc::string::{String, ToString};
use core::mem;

use super::path::KeyPath;
use super::segment::Segment;
use crate::error::{Error, Result};

impl KeyPath {
    /// Reads a JSON Pointer.
    ///
    /// Each token becomes a [`Segment::Key`], which finds an element of an array if it is an
    /// index such as `7`. Unlike in RFC 6901, `-` is a name like any other, and does not append.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if the pointer neither is empty nor starts with `/`, or
    /// holds a `~` that is not part of `~0` or `~1`.
    ///
    /// # Examples
    ///
    /// ```
    /// let path = dottie::KeyPath::from_pointer("/types/text~1html/0")?;
    /// assert_eq!(path.to_string(), "types.text/html.0");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn from_pointer(pointer: &str) -> Result<Self> {
        const NO_ESCAPE: (&str, &str) = ("the `~`", "is not an escape; write `~0` for a tilde");
        let malformed = |at, wording| Err(Error::malformed("JSON Pointer", pointer, at, wording));
        let mut path = Self::default();
        let mut name = String::new();
        let mut characters = pointer.char_indices();
        match characters.next() {
            None => return Ok(path),
            Some((_, '/')) => {}
            Some(_) => return malformed(0, ("the character", "must be a `/`")),
        }
        while let Some((at, c)) = characters.next() {
            match c {
                '/' => path.push(mem::take(&mut name)),
                '~' => match characters.next() {
                    Some((_, '0')) => name.push('~'),
                    Some((_, '1')) => name.push('/'),
                    _ => return malformed(at, NO_ESCAPE),
                },
                _ => name.push(c),
            }
        }
        path.push(name);
        Ok(path)
    }

    /// The JSON Pointer to the same place.
    ///
    /// It is `None` if the path holds a negative index, Append or Prepend, which pointers cannot
    /// express.
    ///
    /// ```
    /// use dottie::KeyPath;
    ///
    /// assert_eq!(KeyPath::parse("a/b[0]")?.to_pointer().unwrap(), "/a~1b/0");
    /// assert_eq!(KeyPath::parse("a[last]")?.to_pointer(), None);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn to_pointer(&self) -> Option<String> {
        let mut pointer = String::new();
        for segment in self.segments() {
            pointer.push('/');
            match segment {
                Segment::Key(name) => name.chars().for_each(|c| match c {
                    '~' => pointer.push_str("~0"),
                    '/' => pointer.push_str("~1"),
                    _ => pointer.push(c),
                }),
                Segment::Index(index @ 0..) => pointer += &index.to_string(),
                _ => return None,
            }
        }
        Some(pointer)
    }
}
