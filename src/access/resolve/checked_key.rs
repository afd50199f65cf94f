//! A key that was checked for slips without a document.

use alloc::boxed::Box;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Deref;

use serde_json::Value;

use super::resolve_key::resolve_key;
use crate::error::Result;
use crate::key::{KeyPath, Segment, TupleItem, key_by_way_of, text_traits};

/// A key from a config file or a flag, parsed once and checked for slips.
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Rule {
///     drop: dottie::CheckedKey,
/// }
///
/// let rule: Rule = serde_json::from_str(r#"{"drop": "users.ann"}"#)?;
/// let mut doc = serde_json::json!({"users": {"ann": 1, "bo": 2}});
/// assert_eq!(dottie::delete(&mut doc, &rule.drop), Ok(Some(1.into())));
///
/// // A `KeyPath` would take this `$` for a name.
/// assert!(serde_json::from_str::<Rule>(r#"{"drop": "$.users"}"#).is_err());
/// # Ok::<(), serde_json::Error>(())
/// ```
///
/// There is no document to ask, so dots always separate, and a name with a dot needs quotes.
///
/// It derefs to its [`KeyPath`], and compares and sorts by its segments. It prints and
/// serializes as it was written.
#[derive(Clone)]
pub struct CheckedKey {
    path: KeyPath,
    /// The key as it was written. The path would print `v[last]` as `v[-1]`.
    text: Box<str>,
}

impl CheckedKey {
    /// Parses a key as [`resolve_key`] does for a document that is null.
    ///
    /// # Errors
    ///
    /// - [`Syntax`](crate::ErrorKind::Syntax) if the key is malformed or empty, or holds a slip
    ///   such as `users.`, `$.users` or `users[*].id`.
    /// - [`LimitExceeded`](crate::ErrorKind::LimitExceeded) if it is longer than 8,192 bytes.
    ///
    /// # Examples
    ///
    /// ```
    /// use dottie::CheckedKey;
    ///
    /// assert_eq!(CheckedKey::parse(r#"headers["x-*"]"#)?.len(), 2);
    /// assert!(CheckedKey::parse("headers.x-*").is_err());
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self> {
        Ok(Self {
            path: resolve_key(&Value::Null, text)?,
            text: text.into(),
        })
    }
}

impl Deref for CheckedKey {
    type Target = KeyPath;

    #[inline]
    fn deref(&self) -> &KeyPath {
        &self.path
    }
}

impl From<CheckedKey> for KeyPath {
    fn from(key: CheckedKey) -> Self {
        key.path
    }
}

impl PartialEq for CheckedKey {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path
    }
}

impl Eq for CheckedKey {}

impl PartialOrd for CheckedKey {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for CheckedKey {
    fn cmp(&self, other: &Self) -> Ordering {
        self.path.cmp(&other.path)
    }
}

impl Hash for CheckedKey {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.path.hash(state);
    }
}

impl fmt::Display for CheckedKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

text_traits!(CheckedKey);
key_by_way_of!(KeyPath, Self::deref, impl[] CheckedKey);

impl TupleItem for CheckedKey {
    #[inline]
    fn item_segments(&self) -> impl Iterator<Item = Segment<'_>> {
        self.path.item_segments()
    }
}
