//! A document as a map from keys to leaves.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt::Write;

use serde_json::{Map, Value};

use super::copy::copy;
use super::descent::Descent;
use super::key_limit::KeyLimit;
use super::walk::LeafRule;
use crate::access::Scope;
use crate::error::Result;
use crate::key::{AsKey, Syntax, push_segment};
use crate::node::ChildId;

/// A map from the key of each leaf to its value, which [`unflatten`](crate::unflatten) reverses.
///
/// A leaf is a scalar, an empty object or an empty array. The document `{}` gives an empty map. Any
/// other document that is itself a leaf gives one entry, under the empty key. [`Flattener`] has
/// options.
///
/// # Errors
///
/// [`LimitExceeded`](crate::ErrorKind::LimitExceeded) if the keys would take more than 16 MiB, and 256
/// bytes for each leaf. Each key repeats the names above it, so 100 kB of JSON could otherwise have
/// a gigabyte of keys. [`Flattener::max_key_bytes`] sets another limit.
///
/// # Examples
///
/// ```
/// use serde_json::{Value, json};
///
/// let flat = dottie::flatten(&json!({"a": [1, {}], "b.c": null}))?;
/// assert_eq!(Value::from(flat), json!({"a[0]": 1, "a[1]": {}, r#"["b.c"]"#: null}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn flatten(doc: &Value) -> Result<Map<String, Value>> {
    Flattener::new().flatten(doc)
}

/// The keys of [`flatten`], in document order, which may differ from the order of its map.
///
/// # Errors
///
/// Those of [`flatten`]. [`leaves`](crate::leaves) holds only one key at a time, and has no limit.
///
/// # Examples
///
/// ```
/// assert_eq!(dottie::keys(&serde_json::json!({"a": [1, 2]}))?, ["a[0]", "a[1]"]);
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn keys(doc: &Value) -> Result<Vec<String>> {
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
/// let flat = flattener.flatten(&doc)?;
/// assert_eq!(flat["db__ports"], serde_json::json!([1, 2]));
/// assert_eq!(flattener.unflatten(flat)?, doc);
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Flattener {
    rule: LeafRule,
    pub(super) syntax: Syntax,
    limit: KeyLimit,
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
    /// assert!(flat.unwrap()["a"].is_array());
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
    /// assert_eq!(dottie::Flattener::new().max_depth(2).flatten(&doc).unwrap()["a.b"]["c"], 1);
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
    /// assert_eq!(flattener.flatten(&serde_json::json!({"a": {"b": 1}}))?["a/b"], 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn syntax(mut self, syntax: impl Borrow<Syntax>) -> Self {
        self.syntax = syntax.borrow().clone();
        self
    }

    /// The most bytes that all the keys or column names may take together, in the place of [the
    /// default limit](flatten#errors).
    ///
    /// ```
    /// let doc = serde_json::json!({"name": [1, 2]});
    /// assert!(dottie::Flattener::new().max_key_bytes(14).flatten(&doc).is_ok());
    /// assert!(dottie::Flattener::new().max_key_bytes(13).flatten(&doc).is_err());
    /// ```
    #[must_use]
    pub fn max_key_bytes(mut self, bytes: usize) -> Self {
        self.limit = KeyLimit::total(bytes);
        self
    }

    /// Like [`flatten`], with these options.
    ///
    /// # Errors
    ///
    /// Those of [`flatten`].
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(dottie::Flattener::new().flatten(&serde_json::json!([7]))?["[0]"], 7);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn flatten(&self, doc: &Value) -> Result<Map<String, Value>> {
        let entries = self.named_leaves(doc, Naming::Keys)?.into_iter();
        // A hashed map that knows its size in advance never has to grow.
        Ok(entries.map(|(key, leaf)| (key, copy(leaf))).collect())
    }

    /// Like [`keys`], with these options.
    ///
    /// # Errors
    ///
    /// Those of [`flatten`].
    ///
    /// # Examples
    ///
    /// ```
    /// let flattener = dottie::Flattener::new().keep_arrays(true);
    /// assert_eq!(flattener.keys(&serde_json::json!({"a": [1, 2]}))?, ["a"]);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn keys(&self, doc: &Value) -> Result<Vec<String>> {
        let entries = self.named_leaves(doc, Naming::Keys)?.into_iter();
        Ok(entries.map(|(key, _)| key).collect())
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

    /// Each leaf with its name, unless the names pass the limit.
    pub(super) fn named_leaves<'v>(
        &self,
        doc: &'v Value,
        naming: Naming,
    ) -> Result<Vec<(String, &'v Value)>> {
        // The limit depends on the number of leaves. So names are kept only while they are within
        // the limit for any document, and after that they are only measured.
        let mut kept = Vec::new();
        let (mut bytes, mut leaves) = (0_usize, 0);
        self.each_leaf(doc, naming, &mut |name, leaf| {
            bytes = bytes.saturating_add(name.len());
            leaves += 1;
            if bytes <= self.limit.for_leaves(0) {
                kept.push((name.into(), leaf));
            }
        });
        self.limit.check(bytes, leaves)?;
        if kept.len() < leaves {
            kept.clear();
            self.each_leaf(doc, naming, &mut |name, leaf| {
                kept.push((name.into(), leaf))
            });
        }
        Ok(kept)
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
