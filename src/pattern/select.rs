//! Reading the places that a pattern matches.

use core::fmt;
use core::iter::FusedIterator;

use serde_json::Value;

use super::as_pattern::{AnyPattern, AsPattern};
use super::engine::Search;
use crate::access::Scope;
use crate::error::Result;
use crate::key::KeyPath;

/// The values that a [pattern](crate::Pattern) matches: each once, in document order, parents
/// first.
///
/// The iterator is lazy and builds no keys. It skips each part of the document in which the pattern
/// cannot match.
///
/// It needs the `patterns` feature.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) if the pattern is malformed.
///
/// # Examples
///
/// ```
/// let doc = serde_json::json!({"users": [{"id": 1}, {"id": 2, "pet": {"id": 3}}]});
/// assert_eq!(dottie::select(&doc, "users[*].id")?.collect::<Vec<_>>(), [1, 2]);
/// assert_eq!(dottie::select(&doc, "**.id")?.collect::<Vec<_>>(), [1, 2, 3]);
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn select(doc: &Value, pattern: impl AsPattern) -> Result<Select<'_>> {
    Scope::ROOT.select(doc, &pattern)
}

/// Like [`select`], with the key of each match.
///
/// It needs the `patterns` feature.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) if the pattern is malformed.
///
/// # Examples
///
/// ```
/// let doc = serde_json::json!({"users": [{}, {"id": 2}]});
/// let (key, id) = dottie::select_with_keys(&doc, "**.id")?.next().unwrap();
/// assert_eq!(format!("{key} = {id}"), "users[1].id = 2");
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn select_with_keys(doc: &Value, pattern: impl AsPattern) -> Result<SelectWithKeys<'_>> {
    Scope::ROOT.select_with_keys(doc, &pattern)
}

/// The iterator that [`select`] returns. It borrows the document, but not the pattern.
///
/// It needs the `patterns` feature.
///
/// ```
/// fn named<'a>(doc: &'a serde_json::Value, name: &str) -> dottie::Result<dottie::Select<'a>> {
///     dottie::select(doc, &format!("**.{name}"))
/// }
/// assert_eq!(named(&serde_json::json!([{"id": 1}]), "id")?.count(), 1);
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Select<'a> {
    pattern: AnyPattern,
    search: Search<'a>,
}

/// The iterator that [`select_with_keys`] returns. It borrows the document, but not the pattern.
///
/// It needs the `patterns` feature.
///
/// ```
/// let doc = serde_json::json!([5, 6]);
/// let matches: dottie::SelectWithKeys = dottie::select_with_keys(&doc, "[1:]")?;
/// assert!(matches.map(|(key, _)| key.to_string()).eq(["[1]"]));
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SelectWithKeys<'a>(Select<'a>);

impl Scope<'_> {
    pub(crate) fn select<'v>(
        self,
        root: &'v Value,
        pattern: &impl AsPattern,
    ) -> Result<Select<'v>> {
        let pattern = pattern.compile(self)?;
        let search = Search::new(pattern.trie(), root);
        Ok(Select { pattern, search })
    }

    pub(crate) fn select_with_keys<'v>(
        self,
        root: &'v Value,
        pattern: &impl AsPattern,
    ) -> Result<SelectWithKeys<'v>> {
        self.select(root, pattern).map(SelectWithKeys)
    }
}

impl<'a> Iterator for Select<'a> {
    type Item = &'a Value;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.search.next(self.pattern.trie())
    }
}

impl<'a> Iterator for SelectWithKeys<'a> {
    type Item = (KeyPath, &'a Value);

    fn next(&mut self) -> Option<Self::Item> {
        let value = self.0.next()?;
        Some((self.0.search.descent.path(), value))
    }
}

impl FusedIterator for Select<'_> {}

impl FusedIterator for SelectWithKeys<'_> {}

impl fmt::Debug for Select<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Select").field(&self.pattern).finish()
    }
}
