//! One step of a key.

use alloc::borrow::Cow;
use alloc::string::String;

/// One step of a key.
///
/// A list of segments is a key too, and its text is never parsed. An integer beyond the range of
/// `isize` converts to the nearest index, which no array holds.
///
/// ```
/// use dottie::Segment;
///
/// let doc = serde_json::json!({"a.b": [10, 20]});
/// let key = [Segment::from("a.b"), Segment::from(-1)];
/// assert_eq!(dottie::get(&doc, &key).unwrap(), 20);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Segment<'a> {
    /// The name of a member. On an array, a name such as `12` or `-1` means that element, but `012`
    /// does not.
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

/// The index that is nearest to an integer of any type.
#[inline]
pub(super) fn nearest_index<I>(index: I) -> Segment<'static>
where
    I: TryInto<isize> + PartialOrd + Default,
{
    let nearest = if index > I::default() {
        isize::MAX
    } else {
        isize::MIN
    };
    Segment::Index(index.try_into().unwrap_or(nearest))
}

macro_rules! index_from {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Segment<'_> {
            #[inline]
            fn from(index: $integer) -> Self {
                nearest_index(index)
            }
        }
    )*};
}

index_from!(i8 i16 i32 i64 isize u8 u16 u32 u64 usize);
