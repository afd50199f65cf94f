//! The error and its kinds.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt;

use crate::line::{bounded, quote};

/// A `Result` whose error is [`Error`] unless you name another.
///
/// ```
/// fn port(config: &serde_json::Value) -> dottie::Result<&serde_json::Value> {
///     dottie::fetch(config, "db.port")
/// }
/// assert!(port(&serde_json::json!({})).is_err());
/// ```
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why an operation was refused. The document is as it was before the call.
///
/// The message is one line of less than 1 KB, in which characters that cannot be seen are escaped.
/// Beyond the key that failed, it [shows no data](crate::guide::errors#messages) of the document. Its wording may improve, so programs should match on
/// [`kind`](Self::kind).
///
/// ```
/// let doc = serde_json::json!({"kids": ["Ann", "Bo"]});
/// let error = dottie::fetch(&doc, "kids[2].name").unwrap_err();
/// assert_eq!(error.to_string(), "key not found: `kids[2].name`: `kids` has 2 elements");
/// ```
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<ErrorDetails>);

#[derive(Clone, PartialEq, Eq)]
struct ErrorDetails {
    kind: ErrorKind,
    key: String,
    place: Option<String>,
    offset: Option<usize>,
    message: String,
}

/// The class of an [`Error`].
///
/// ```
/// let mut doc = serde_json::json!({"color": "red"});
/// let error = dottie::set(&mut doc, "color.shade", "dark").unwrap_err();
/// assert_eq!(error.kind(), dottie::ErrorKind::TypeMismatch);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A key, pattern, override, variable, form field, JSON Pointer or separator is malformed, or
    /// holds a [slip](crate::guide::keys#slips). This comes before any other error, except in
    /// [`resolve_key`](crate::resolve_key), which asks the document first.
    Syntax,
    /// A write was given the empty key, which names the whole document.
    EmptyKey,
    /// The place is absent: [`try_get`](crate::try_get) would give `None`.
    NotFound,
    /// The document has the wrong shape: the key met a value that cannot hold its next segment.
    /// Or a write was given a value of the wrong type.
    TypeMismatch,
    /// A write named a position before the start of an array. Or `insert`, or a name such as `7`,
    /// named one beyond its length.
    OutOfRange,
    /// A write would pass [`MAX_PADDING`](crate::MAX_PADDING) or [`MAX_DEPTH`](crate::MAX_DEPTH).
    /// It is also given if the keys of [`flatten`](crate::flatten) are too long, a variable's name
    /// has too many words of dashes, or the text of [`resolve_key`](crate::resolve_key) is too long.
    LimitExceeded,
    /// Two values claim one place, in [`unflatten`](crate::unflatten) or [`rename`](crate::rename),
    /// two leaves would get one name in [`flatten_plain`](crate::Flattener::flatten_plain), or a
    /// string key, a variable or the text of [`resolve_key`](crate::resolve_key) could name either
    /// of two places. Two variables for one key, with different texts, are one too.
    Conflict,
    /// The value does not fit the type that was asked for, or a strict read met an unknown member.
    Deserialize,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, key: impl Into<String>, message: String) -> Self {
        Self(Box::new(ErrorDetails {
            kind,
            key: key.into(),
            place: None,
            offset: None,
            message: bounded(message),
        }))
    }

    /// A syntax error that reads "malformed `what` `text`: `subject` at byte `offset` `problem`".
    pub(crate) fn malformed(
        what: &str,
        text: &str,
        offset: usize,
        (subject, problem): (&str, &str),
    ) -> Self {
        let quoted = quote(text);
        let message = format!("malformed {what} {quoted}: {subject} at byte {offset} {problem}");
        Self::syntax(text, offset, message)
    }

    pub(crate) fn syntax(text: &str, offset: usize, message: String) -> Self {
        let mut error = Self::new(ErrorKind::Syntax, text, message);
        error.0.offset = Some(offset);
        error
    }

    /// Adds `advice` to the end of the message.
    pub(crate) fn with_advice(mut self, advice: &str) -> Self {
        self.0.message = bounded(self.0.message + advice);
        self
    }

    pub(crate) fn with_place(mut self, place: String) -> Self {
        self.0.place = Some(place);
        self
    }

    /// The class of the error.
    ///
    /// ```
    /// let error = dottie::key_parts("a[0").unwrap_err();
    /// assert_eq!(error.kind(), dottie::ErrorKind::Syntax);
    /// ```
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The whole key that was refused, however long it is.
    ///
    /// For other kinds of input it is the pattern, the variable's name, the pointer or the
    /// separator. In an error from a view, it starts with the view's own key.
    ///
    /// ```
    /// let error = dottie::fetch(&serde_json::json!({}), "a[last]").unwrap_err();
    /// assert_eq!(error.key(), "a[last]");
    /// ```
    #[must_use]
    pub fn key(&self) -> &str {
        &self.0.key
    }

    /// The key of the place where the operation stopped.
    ///
    /// The indexes of existing elements are counted from the start. It is empty for the root, and
    /// `None` for [`ErrorKind::Syntax`].
    ///
    /// ```
    /// let doc = serde_json::json!({"kids": [{}, {}]});
    /// let error = dottie::fetch(&doc, "kids[last].name.first").unwrap_err();
    /// assert_eq!(error.place(), Some("kids[1]"));
    /// ```
    #[must_use]
    pub fn place(&self) -> Option<&str> {
        self.0.place.as_deref()
    }

    /// For [`ErrorKind::Syntax`], the byte offset of the fault within [`key`](Self::key).
    ///
    /// ```
    /// assert_eq!(dottie::key_parts("ab[0").unwrap_err().offset(), Some(2));
    /// ```
    #[must_use]
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }
}

// This is not derived, because `unwrap` prints it and the stored key can be of any length.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.0.kind)
            .field("message", &self.0.message)
            .finish_non_exhaustive()
    }
}
