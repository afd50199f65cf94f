//! An owned, parsed key.

use alloc::vec::Vec;
use core::{fmt, slice};

use super::as_key::{AsKey, KeyForm, SealedKey, Segments};
use super::parse::Parser;
use super::print::build_key;
use super::segment::Segment;
use super::separator::Separator;
use super::slip;
use super::text_traits::text_traits;
use crate::error::Result;

/// An owned key, parsed once.
///
/// It prints and serializes as a string that parses back to an equal `KeyPath`. The default is the
/// empty key, which names the whole document. Parsing refuses only the [slips](crate::guide::keys#slips)
/// that no stored key can hold, so for a key from a config file use a
/// [`CheckedKey`](crate::CheckedKey).
///
/// Paths compare segment by segment. So `a[2]` sorts before `a[10]`, and `a.0` differs from `a[0]`
/// even if both find the same element.
///
/// ```
/// let city: dottie::KeyPath = "users[last].city".parse()?;
/// let doc = serde_json::json!({"users": [{"city": "Oslo"}]});
/// assert_eq!(dottie::fetch(&doc, &city)?, "Oslo");
/// assert_eq!(city.to_string(), "users[-1].city");
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KeyPath {
    segments: Vec<Segment<'static>>,
}

impl KeyPath {
    /// Parses a key.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if the key is malformed, or holds a wildcard or a slip
    /// in brackets, as `users.*` and `users[id=2]` do.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(dottie::KeyPath::parse("a.[first]b")?.to_string(), "a[0].b");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn parse(key: &str) -> Result<Self> {
        Self::parse_with(key, Separator::DOT)
    }

    pub(super) fn parse_with(key: &str, separator: Separator<'_>) -> Result<Self> {
        let parser = Parser::new(key, separator);
        match slip::check_parsed(parser.clone()) {
            Ok(()) => Ok(parser.well_formed().collect()),
            Err(malformed) => Err(malformed.into_error("key", key)),
        }
    }

    /// The segments, from the root down.
    ///
    /// ```
    /// let path = dottie::KeyPath::parse("a[1]")?;
    /// assert_eq!(path.segments(), ["a".into(), 1.into()]);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn segments(&self) -> &[Segment<'static>] {
        &self.segments
    }

    pub(crate) fn segments_mut(&mut self) -> &mut [Segment<'static>] {
        &mut self.segments
    }

    /// The last segment, or `None` at the root.
    ///
    /// ```
    /// let path = dottie::KeyPath::parse(r#"events["checkout.session"]"#)?;
    /// assert_eq!(path.last().and_then(|last| last.as_str()), Some("checkout.session"));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn last(&self) -> Option<&Segment<'static>> {
        self.segments.last()
    }

    /// The number of segments.
    ///
    /// ```
    /// assert_eq!(dottie::KeyPath::parse("a.b[1]")?.len(), 3);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        self.segments.len()
    }

    /// Whether this is the root.
    ///
    /// ```
    /// assert!(dottie::KeyPath::default().is_empty());
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    /// Adds one segment. A string is taken as one name, and is not parsed.
    ///
    /// ```
    /// let mut path = dottie::KeyPath::default();
    /// path.push("example.org");
    /// path.push(0);
    /// assert_eq!(path.to_string(), r#"["example.org"][0]"#);
    /// ```
    pub fn push<'a>(&mut self, segment: impl Into<Segment<'a>>) {
        self.segments.push(segment.into().into_owned());
    }

    /// Removes and returns the last segment, or `None` at the root.
    ///
    /// ```
    /// let mut path = dottie::KeyPath::parse("a[1]")?;
    /// assert_eq!(path.pop(), Some(1.into()));
    /// assert_eq!(path.to_string(), "a");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn pop(&mut self) -> Option<Segment<'static>> {
        self.segments.pop()
    }

    /// The path without its last segment, or `None` at the root.
    ///
    /// ```
    /// assert_eq!(dottie::KeyPath::parse("a.b[1]")?.parent(), Some("a.b".parse()?));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn parent(&self) -> Option<Self> {
        let mut parent = self.clone();
        parent.pop().map(|_| parent)
    }

    /// This path followed by all the segments of `key`.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse), if `key` is a string.
    ///
    /// # Examples
    ///
    /// ```
    /// let db = dottie::KeyPath::parse("db")?;
    /// assert_eq!(db.join("replicas[0]")?.to_string(), "db.replicas[0]");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn join(&self, key: impl AsKey) -> Result<Self> {
        let mut joined = self.clone();
        match key.key_form() {
            KeyForm::Text(text) => joined.segments.append(&mut Self::parse(text)?.segments),
            _ => joined.extend(key.to_segments(Separator::DOT).flatten()),
        }
        Ok(joined)
    }

    /// Whether the path begins with the segments of `prefix`. A malformed prefix gives `false`.
    ///
    /// ```
    /// let path = dottie::KeyPath::parse("users[0].name")?;
    /// assert!(path.starts_with("users[0]"));
    /// assert!(!path.starts_with("user"));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn starts_with(&self, prefix: impl AsKey) -> bool {
        self.after(&prefix).is_some()
    }

    /// What follows `prefix`, or `None` if the path does not [start with](Self::starts_with) it.
    ///
    /// ```
    /// let path = dottie::KeyPath::parse("users[0].name")?;
    /// assert_eq!(path.strip_prefix("users"), Some("[0].name".parse()?));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn strip_prefix(&self, prefix: impl AsKey) -> Option<Self> {
        Some(self.after(&prefix)?.iter().collect())
    }

    /// The new key of this place, once an element was put in front of those of `array`. Both keys
    /// must count their indexes from the start.
    pub(crate) fn after_prepending_to(mut self, array: &Self) -> Self {
        if self.segments.starts_with(&array.segments) {
            if let Some(Segment::Index(index)) = self.segments.get_mut(array.len()) {
                *index += 1;
            }
        }
        self
    }

    fn after(&self, prefix: &impl AsKey) -> Option<&[Segment<'static>]> {
        let mut prefix = prefix.to_segments(Separator::DOT);
        prefix.try_fold(self.segments(), |rest, segment| {
            let (first, rest) = rest.split_first()?;
            (*first == segment.ok()?).then_some(rest)
        })
    }
}

impl AsKey for KeyPath {}

impl SealedKey for KeyPath {
    #[inline]
    fn key_form(&self) -> KeyForm<'_> {
        KeyForm::Parsed
    }

    #[inline]
    fn to_segments<'k>(&'k self, separator: Separator<'k>) -> impl Segments<'k> {
        self.segments().to_segments(separator)
    }
}

impl fmt::Display for KeyPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&build_key(&self.segments))
    }
}

text_traits!(KeyPath);

impl<'p> IntoIterator for &'p KeyPath {
    type Item = &'p Segment<'static>;
    type IntoIter = slice::Iter<'p, Segment<'static>>;

    /// The segments, from the root down.
    ///
    /// ```
    /// let path = dottie::KeyPath::parse("a[1]")?;
    /// assert!((&path).into_iter().map(|segment| segment.to_string()).eq(["a", "[1]"]));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn into_iter(self) -> Self::IntoIter {
        self.segments.iter()
    }
}

impl<'a, S: Into<Segment<'a>>> FromIterator<S> for KeyPath {
    fn from_iter<I: IntoIterator<Item = S>>(segments: I) -> Self {
        let mut path = Self::default();
        path.extend(segments);
        path
    }
}

impl<'a, S: Into<Segment<'a>>> Extend<S> for KeyPath {
    fn extend<I: IntoIterator<Item = S>>(&mut self, segments: I) {
        let segments = segments.into_iter();
        self.segments.reserve(segments.size_hint().0);
        for segment in segments {
            self.push(segment);
        }
    }
}
