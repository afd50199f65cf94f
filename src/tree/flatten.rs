//! A document as a map from keys to leaves.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::borrow::Borrow;

use serde_json::{Map, Value};

use super::copy::copy;
use super::descent::Descent;
use super::walk::LeafRule;
use crate::access::Scope;
use crate::error::{Error, ErrorKind, Result};
use crate::key::{AsKey, Syntax, push_segment};

/// A map from the key of each leaf to its value, which [`unflatten`](crate::unflatten) reverses.
///
/// A leaf is a scalar or an empty container. The root `{}` gives an empty map, and any other root
/// that is a leaf stands under the empty key. [`Flattener`] has options.
///
/// Each key repeats the names above it, so 100 KB of JSON can have a gigabyte of keys. Give a
/// document that you do not trust to [`Flattener::flatten_within`].
///
/// ```
/// use serde_json::{Value, json};
///
/// let flat = dottie::flatten(&json!({"a": [1, {}], "b.c": null}));
/// assert_eq!(Value::from(flat), json!({"a[0]": 1, "a[1]": {}, r#"["b.c"]"#: null}));
/// ```
#[must_use]
pub fn flatten(doc: &Value) -> Map<String, Value> {
    Flattener::new().flatten(doc)
}

/// The keys of [`flatten`], in document order, which may differ from the order of its map. They can
/// be as large as there; [`leaves`](crate::leaves) holds one at a time.
///
/// ```
/// assert_eq!(dottie::keys(&serde_json::json!({"a": [1, 2]})), ["a[0]", "a[1]"]);
/// ```
#[must_use]
pub fn keys(doc: &Value) -> Vec<String> {
    Flattener::new().keys(doc)
}

/// [`flatten`] and [`unflatten`](crate::unflatten), with options. None of them loses data.
///
/// ```
/// use dottie::{Flattener, Syntax};
///
/// let doc = serde_json::json!({"db": {"ports": [1, 2]}});
/// let flattener = Flattener::new().keep_arrays(true).syntax(Syntax::with_separator("__")?);
/// let flat = flattener.flatten(&doc);
/// assert_eq!(flat["db__ports"], serde_json::json!([1, 2]));
/// assert_eq!(flattener.unflatten(flat)?, doc);
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Flattener {
    rule: LeafRule,
    syntax: Syntax,
}

impl Flattener {
    /// A flattener that behaves as [`flatten`] does.
    ///
    /// ```
    /// let doc = serde_json::json!({"a": [1]});
    /// assert_eq!(dottie::Flattener::new().flatten(&doc), dottie::flatten(&doc));
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether arrays are leaves.
    ///
    /// ```
    /// let flat = dottie::Flattener::new().keep_arrays(true).flatten(&serde_json::json!({"a": [1]}));
    /// assert!(flat["a"].is_array());
    /// ```
    #[must_use]
    pub fn keep_arrays(mut self, keep: bool) -> Self {
        self.rule.keep_arrays = keep;
        self
    }

    /// The most segments in a key. Whatever lies deeper is kept whole.
    ///
    /// ```
    /// let doc = serde_json::json!({"a": {"b": {"c": 1}}});
    /// assert_eq!(dottie::Flattener::new().max_depth(2).flatten(&doc)["a.b"]["c"], 1);
    /// ```
    #[must_use]
    pub fn max_depth(mut self, segments: usize) -> Self {
        self.rule.max_depth = Some(segments);
        self
    }

    /// The syntax in which keys are printed and parsed.
    ///
    /// ```
    /// let flattener = dottie::Flattener::new().syntax(dottie::Syntax::with_separator("/")?);
    /// assert_eq!(flattener.flatten(&serde_json::json!({"a": {"b": 1}}))["a/b"], 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn syntax(mut self, syntax: impl Borrow<Syntax>) -> Self {
        self.syntax = syntax.borrow().clone();
        self
    }

    /// Like [`flatten`], with these options.
    ///
    /// ```
    /// assert_eq!(dottie::Flattener::new().flatten(&serde_json::json!([7]))["[0]"], 7);
    /// ```
    #[must_use]
    pub fn flatten(&self, doc: &Value) -> Map<String, Value> {
        let mut entries = Vec::new();
        self.each_entry(doc, &mut |key, leaf| entries.push((key.into(), copy(leaf))));
        // A hashed map that knows its size in advance never has to grow.
        Map::from_iter(entries)
    }

    /// Like [`flatten`](Self::flatten), for a document that you do not trust. It first measures the
    /// keys, in time that follows the document and not the keys.
    ///
    /// # Errors
    ///
    /// [`LimitExceeded`](ErrorKind::LimitExceeded), before anything is built, if the keys would total
    /// more than `max_key_bytes`.
    ///
    /// # Examples
    ///
    /// ```
    /// let doc = serde_json::json!({"name": [1, 2]});
    /// assert_eq!(dottie::Flattener::new().flatten_within(&doc, 14)?.len(), 2);
    /// assert!(dottie::Flattener::new().flatten_within(&doc, 13).is_err());
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn flatten_within(&self, doc: &Value, max_key_bytes: usize) -> Result<Map<String, Value>> {
        let mut total = 0_usize;
        self.each_entry(doc, &mut |key, _| total = total.saturating_add(key.len()));
        if total > max_key_bytes {
            let message = format!(
                "cannot flatten the document: its keys would total more than {max_key_bytes} bytes"
            );
            return Err(
                Error::new(ErrorKind::LimitExceeded, "", &message).with_place(String::new())
            );
        }
        Ok(self.flatten(doc))
    }

    /// Like [`unflatten`](crate::unflatten), with keys in this syntax.
    ///
    /// # Errors
    ///
    /// Those of [`unflatten`](crate::unflatten).
    ///
    /// # Examples
    ///
    /// ```
    /// let flattener = dottie::Flattener::new().syntax(dottie::Syntax::with_separator("/")?);
    /// assert_eq!(flattener.unflatten([("a/b", 1.into())])?["a"]["b"], 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn unflatten(
        &self,
        entries: impl IntoIterator<Item = (impl AsKey, Value)>,
    ) -> Result<Value> {
        let separator = self.syntax.separator();
        Scope {
            separator,
            ..Scope::ROOT
        }
        .unflatten(entries.into_iter().collect())
    }

    pub(crate) fn keys(&self, doc: &Value) -> Vec<String> {
        let mut keys = Vec::new();
        self.each_entry(doc, &mut |key, _| keys.push(key.into()));
        keys
    }

    /// Calls `found` with each leaf and its printed key. Neighbours share the start of their keys, so
    /// only the rest is printed anew.
    fn each_entry(&self, doc: &Value, found: &mut dyn FnMut(&str, &Value)) {
        let mut descent = Descent::new(doc);
        let mut key = String::new();
        let mut key_len_at_depth = vec![0];
        while let Some(leaf) = self.rule.next_leaf(&mut descent) {
            let (shared_depth, new_slots) = descent.trail_news();
            key.truncate(key_len_at_depth[shared_depth]);
            key_len_at_depth.truncate(shared_depth + 1);
            for slot in new_slots {
                push_segment(&mut key, &slot.segment(), self.syntax.separator());
                key_len_at_depth.push(key.len());
            }
            found(&key, leaf);
        }
    }
}
