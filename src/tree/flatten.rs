//! A document as a map from keys to leaves.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt::Write;

use serde_json::{Map, Value};

use super::copy::copy;
use super::descent::Descent;
use super::walk::LeafRule;
use crate::access::Scope;
use crate::error::{Error, ErrorKind, Result};
use crate::key::{AsKey, Syntax, push_segment};
use crate::node::ChildId;

/// A map from the key of each leaf to its value, which [`unflatten`](crate::unflatten) reverses.
///
/// A leaf is a scalar, an empty object or an empty array. The document `{}` gives an empty map. Any
/// other document that is itself a leaf gives one entry, under the empty key. [`Flattener`] has
/// options.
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

/// The keys of [`flatten`], in document order.
///
/// That order may differ from the order of its map. Together the keys can be just as large as in
/// `flatten`. [`leaves`](crate::leaves) holds only one key at a time.
///
/// ```
/// assert_eq!(dottie::keys(&serde_json::json!({"a": [1, 2]})), ["a[0]", "a[1]"]);
/// ```
#[must_use]
pub fn keys(doc: &Value) -> Vec<String> {
    Flattener::new().keys(doc)
}

/// [`flatten`] and [`unflatten`](crate::unflatten), with options.
///
/// None of the options loses data. For the column names of a table, see
/// [`flatten_plain`](Self::flatten_plain).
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
    pub(super) syntax: Syntax,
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

    /// Whether an array is kept whole, as one leaf. By default each element gets a key.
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

    /// Like [`flatten`](Self::flatten), for a document that you do not trust.
    ///
    /// It first adds up the lengths of the keys. That takes time in proportion to the document,
    /// however long the keys are.
    ///
    /// # Errors
    ///
    /// [`LimitExceeded`](ErrorKind::LimitExceeded), before anything is built, if the keys would
    /// total more than `max_key_bytes`.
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
            return Err(Error::new(ErrorKind::LimitExceeded, "", message).with_place(String::new()));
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

    /// Calls `found` with the printed key and the value of each leaf.
    pub(super) fn each_entry<'v>(&self, doc: &'v Value, found: &mut dyn FnMut(&str, &'v Value)) {
        self.each_leaf(doc, Naming::Keys, found);
    }

    /// Calls `found` with the name and the value of each leaf. Neighbouring leaves share the start
    /// of their names, so only the rest is printed anew.
    pub(super) fn each_leaf<'v>(
        &self,
        doc: &'v Value,
        naming: Naming,
        found: &mut dyn FnMut(&str, &'v Value),
    ) {
        let separator = self.syntax.separator();
        let mut descent = Descent::new(doc);
        let mut name = String::new();
        let mut name_len_at_depth = vec![0];
        while let Some(leaf) = self.rule.next_leaf(&mut descent) {
            let (shared_depth, new_child_ids) = descent.path_since_last_call();
            name.truncate(name_len_at_depth[shared_depth]);
            name_len_at_depth.truncate(shared_depth + 1);
            for child_id in new_child_ids {
                match naming {
                    Naming::Keys => push_segment(&mut name, &child_id.segment(), separator),
                    Naming::Plain => {
                        if name_len_at_depth.len() > 1 {
                            name.push_str(separator.as_str());
                        }
                        push_plain(&mut name, child_id);
                    }
                }
                name_len_at_depth.push(name.len());
            }
            found(&name, leaf);
        }
    }
}

/// How the leaves of a document are named.
#[derive(Clone, Copy)]
pub(super) enum Naming {
    /// By their printed keys, such as `a["b.c"][0]`.
    Keys,
    /// By plain column names, such as `a.b.c.0`.
    Plain,
}

fn push_plain(name: &mut String, child_id: ChildId<'_>) {
    match child_id {
        ChildId::Member(member) => name.push_str(member),
        // Most indexes have one digit, and the formatting machinery is slow.
        ChildId::Element(digit @ 0..10) => name.push(char::from(b'0' + digit as u8)),
        // Writing to a `String` cannot fail.
        ChildId::Element(index) => _ = write!(name, "{index}"),
    }
}
