//! Keys with another separator.

use alloc::borrow::Cow;
use alloc::string::String;

use super::parse::Parser;
use super::path::KeyPath;
use super::print::print;
use super::separator::Separator;
use super::slip;
use crate::error::{Error, Result};

/// Keys with another separator than the dot.
///
/// Brackets and quotes work as usual, and `\` escapes the whole separator. Give a `Syntax` to
/// [`Freckle::with_syntax`](crate::Freckle::with_syntax) or
/// [`Flattener::syntax`](crate::Flattener::syntax), or use it to parse and print keys.
///
/// ```
/// let env = dottie::Syntax::with_separator("__")?;
/// let path = env.parse("hosts__example.org__ports[0]")?;
/// assert_eq!(path.to_string(), r#"hosts["example.org"].ports[0]"#);
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Syntax {
    separator: Cow<'static, str>,
}

impl Syntax {
    /// A syntax whose separator has one or more characters.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if it is empty, or holds any of `[ ] \ " *`.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(dottie::Syntax::with_separator("::").is_ok());
    /// assert!(dottie::Syntax::with_separator("*").is_err());
    /// ```
    pub fn with_separator(separator: &str) -> Result<Self> {
        let (offset, problem) = match separator.find(['[', ']', '\\', '"', '*']) {
            Some(offset) => (offset, r#"is reserved; avoid `[`, `]`, `\`, `"` and `*`"#),
            None if separator.is_empty() => (0, "is missing; a separator cannot be empty"),
            None => {
                let separator = Cow::Owned(separator.into());
                return Ok(Self { separator });
            }
        };
        Err(Error::malformed(
            "separator",
            separator,
            offset,
            ("the character", problem),
        ))
    }

    /// Parses a key that is spelled with this separator.
    ///
    /// # Errors
    ///
    /// Those of [`KeyPath::parse`].
    ///
    /// # Examples
    ///
    /// ```
    /// let slash = dottie::Syntax::with_separator("/")?;
    /// assert_eq!(slash.parse(r"types/text\/html")?.to_string(), "types.text/html");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn parse(&self, key: &str) -> Result<KeyPath> {
        KeyPath::parse_with(key, self.separator())
    }

    /// Like [`parse`](Self::parse), but drops empty names, which every other call refuses.
    ///
    /// With an empty `id`, `users.{id}` becomes all of `users`. So use it only on text in which
    /// extra separators are known to mean nothing. The quoted name `[""]` stays.
    ///
    /// # Errors
    ///
    /// Those of [`KeyPath::parse`], other than for an empty name.
    ///
    /// # Examples
    ///
    /// ```
    /// let slash = dottie::Syntax::with_separator("/")?;
    /// assert!(slash.parse("/usr//lib/").is_err());
    /// assert_eq!(slash.format(&slash.normalize("/usr//lib/")?), "usr/lib");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn normalize(&self, key: &str) -> Result<KeyPath> {
        let mut path = KeyPath::default();
        let mut parser = Parser::new(key, self.separator());
        while let Some(token) = parser.next_token_after_empty_names() {
            let slip = |token| slip::never_printed(key, token, path.is_empty());
            match token.and_then(|token| slip(token).map_or(Ok(token), Err)) {
                Ok(token) => path.push(parser.segment(token)),
                Err(malformed) => return Err(malformed.into_error("key", key)),
            }
        }
        Ok(path)
    }

    /// Prints a key with this separator, so that [`parse`](Self::parse) gives it back.
    ///
    /// ```
    /// let slash = dottie::Syntax::with_separator("/")?;
    /// assert_eq!(slash.format(&"a.b.c/d".parse()?), r#"a/b["c/d"]"#);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn format(&self, path: &KeyPath) -> String {
        print(path.segments(), self.separator())
    }

    #[inline]
    pub(crate) fn separator(&self) -> Separator<'_> {
        Separator(&self.separator)
    }
}

impl Default for Syntax {
    #[inline]
    fn default() -> Self {
        Self {
            separator: Cow::Borrowed(Separator::DOT.as_str()),
        }
    }
}
