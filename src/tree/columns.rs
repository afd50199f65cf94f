//! A document as a map from plain column names to leaves.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use serde_json::{Map, Value};

use super::copy::copy;
use super::flatten::{Flattener, Naming};
use crate::access::name_of;
use crate::error::{Error, ErrorKind, Result};
use crate::key::quote_name;
use crate::node::has_children;

impl Flattener {
    /// Like [`flatten`](Self::flatten), but gives plain column names such as `tags.0`.
    ///
    /// Member names are joined by the separator just as they are, with no quoting, and an index is
    /// a bare number. The leaves and the options are those of `flatten`. A column name is not a
    /// key: `get` may not find it, and `unflatten` cannot reverse it.
    ///
    /// # Errors
    ///
    /// Those of [`flatten`](crate::flatten), for the column names, and
    /// [`Conflict`](ErrorKind::Conflict) if two leaves would get the same name. The error's
    /// [`place`](Error::place) is the key of the first leaf, and its [`key`](Error::key) is that of
    /// the second.
    ///
    /// # Examples
    ///
    /// ```
    /// use serde_json::{Value, json};
    ///
    /// let flattener = dottie::Flattener::new();
    /// let columns = flattener.flatten_plain(&json!({"m": {"Loading...": 1}, "f": [2]}))?;
    /// assert_eq!(Value::from(columns), json!({"m.Loading...": 1, "f.0": 2}));
    ///
    /// assert!(flattener.flatten_plain(&json!({"a": {"b": 1}, "a.b": 2})).is_err());
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn flatten_plain(&self, doc: &Value) -> Result<Map<String, Value>> {
        // A leaf with children is copied only once the names are known to differ. The map would
        // drop a duplicate by recursion, which overflows the stack on a very deep value.
        let mut entries = Vec::new();
        let mut nested_leaves = Vec::new();
        for (name, leaf) in self.named_leaves(doc, Naming::Plain)? {
            if has_children(leaf) {
                nested_leaves.push((name.clone(), leaf));
                entries.push((name, Value::Null));
            } else {
                entries.push((name, copy(leaf)));
            }
        }
        let leaf_count = entries.len();
        let mut columns = Map::from_iter(entries);
        if columns.len() < leaf_count {
            return Err(self.name_conflict(doc));
        }
        for (name, leaf) in nested_leaves {
            columns.insert(name, copy(leaf));
        }
        Ok(columns)
    }

    /// The error for the first two leaves that have the same column name.
    #[cold]
    fn name_conflict(&self, doc: &Value) -> Error {
        let mut names_seen = Map::new();
        let mut repeated = None;
        self.each_leaf(doc, Naming::Plain, &mut |name, _| {
            if repeated.is_none() && names_seen.insert(name.into(), Value::Null).is_some() {
                repeated = Some(String::from(name));
            }
        });
        let repeated = repeated.unwrap_or_default();

        let mut rivals = Vec::new();
        self.each_leaf(doc, Naming::Plain, &mut |name, leaf| {
            if name == repeated && rivals.len() < 2 {
                rivals.push(leaf);
            }
        });
        let mut keys = [String::new(), String::new()];
        self.each_leaf(doc, Naming::Keys, &mut |key, leaf| {
            if let Some(at) = rivals.iter().position(|rival| core::ptr::eq(*rival, leaf)) {
                keys[at] = key.into();
            }
        });

        let [first, second] = keys;
        let separator = self.syntax.separator();
        let message = format!(
            "cannot flatten the document: both {} and {} would be the column {}",
            name_of(&first, separator),
            name_of(&second, separator),
            quote_name(&repeated)
        );
        Error::new(ErrorKind::Conflict, &second, message).with_place(first)
    }
}
