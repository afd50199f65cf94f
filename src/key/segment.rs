//! One step of a key.

use alloc::borrow::Cow;
use alloc::string::String;

/// One step of a key.
///
/// A list of segments is a key too, and its text is never parsed. A string converts to a name, and
/// a `usize` to an index. An index from the end is written `Segment::Index(-1)`.
///
/// ```
/// use dottie::Segment;
///
/// let doc = serde_json::json!({"a.b": [10, 20]});
/// let key = [Segment::from("a.b"), Segment::Index(-1)];
/// assert_eq!(dottie::get(&doc, &key).unwrap(), 20);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Segment<'a> {
    /// The name of a member. On an array, a name such as `12` means that element, but `012` and `-1`
    /// do not.
    Key(Cow<'a, str>),
    /// An element of an array. A negative index counts from the end.
    Index(isize),
    /// A new element after the last, spelled `[+]`.
    Append,
    /// A new element before the first, spelled `[-]`.
    Prepend,
}

impl Segment<'_> {
    /// The name as it is, with no quotes, or `None` if the segment is not a name.
    ///
    /// ```
    /// use dottie::Segment;
    ///
    /// assert_eq!(Segment::from("a.b").as_str(), Some("a.b"));
    /// assert_eq!(Segment::from(2).as_str(), None);
    /// ```
    #[must_use]
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Key(name) => Some(name),
            _ => None,
        }
    }

    /// The segment that finds what this one has just written: `[-1]` for `[+]`.
    pub(crate) fn once_written(self) -> Self {
        match self {
            Self::Append => Self::Index(-1),
            Self::Prepend => Self::Index(0),
            other => other,
        }
    }

    /// Copies borrowed text, so that the segment outlives the key it came from.
    ///
    /// ```
    /// let segment = dottie::Segment::from(&String::from("name")).into_owned();
    /// assert_eq!(segment, dottie::Segment::from("name"));
    /// ```
    #[must_use]
    pub fn into_owned(self) -> Segment<'static> {
        match self {
            Self::Key(text) => Segment::Key(Cow::Owned(text.into_owned())),
            Self::Index(index) => Segment::Index(index),
            Self::Append => Segment::Append,
            Self::Prepend => Segment::Prepend,
        }
    }
}

impl<'a> From<&'a Segment<'_>> for Segment<'a> {
    #[inline]
    fn from(segment: &'a Segment<'_>) -> Self {
        match segment {
            Segment::Key(text) => Self::Key(Cow::Borrowed(text)),
            Segment::Index(index) => Self::Index(*index),
            Segment::Append => Self::Append,
            Segment::Prepend => Self::Prepend,
        }
    }
}

impl<'a> From<&'a str> for Segment<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        Self::Key(Cow::Borrowed(text))
    }
}

impl<'a> From<&'a String> for Segment<'a> {
    #[inline]
    fn from(text: &'a String) -> Self {
        Self::Key(Cow::Borrowed(text))
    }
}

impl From<String> for Segment<'_> {
    fn from(text: String) -> Self {
        Self::Key(Cow::Owned(text))
    }
}

// As in `value[i]`, only a `usize` is an index. An id is usually a `u64` or an `i64`, and as an
// index it would pad an array up to that id.
impl From<usize> for Segment<'_> {
    #[inline]
    fn from(index: usize) -> Self {
        Self::Index(index.try_into().unwrap_or(isize::MAX))
    }
}
