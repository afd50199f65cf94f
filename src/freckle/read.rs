//! The reads of a `Freckle`.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use serde_core::Deserialize;
use serde_json::{Map, Value};

use super::holder::Lend;
use super::wrapper::Freckle;
use crate::error::Result;
use crate::key::{AsKey, KeyPath};
use crate::pattern::{AsPattern, Select, SelectWithKeys};
use crate::tree::{self, Flattener};

impl<'s, 'd, V: Lend<'s, 'd>> Freckle<V> {
    /// The value at `key`, if there is one. See [`get`](crate::get).
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": {"b": 1}}));
    /// assert_eq!(doc.get("a.b").unwrap(), 1);
    /// ```
    #[must_use]
    pub fn get(&'s self, key: impl AsKey) -> Option<&'d Value> {
        self.setting.scope().get(self.value.lend(), &key)
    }

    /// Whether there is a value at `key`. See [`has_key`](crate::has_key).
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": {"b": 1}}));
    /// assert!(doc.has_key("a.b"));
    /// ```
    #[must_use]
    pub fn has_key(&'s self, key: impl AsKey) -> bool {
        self.get(key).is_some()
    }

    /// The value at `key`, or the reason that there is none. See [`fetch`](crate::fetch).
    ///
    /// # Errors
    ///
    /// Those of [`fetch`](crate::fetch).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": {"b": 1}}));
    /// assert_eq!(doc.fetch("a.b")?, 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn fetch(&'s self, key: impl AsKey) -> Result<&'d Value> {
        self.setting.scope().fetch(self.value.lend(), &key)
    }

    /// The value at `key`, or `default`. See [`fetch_or`](crate::fetch_or).
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": {"b": 1}}));
    /// assert_eq!(doc.fetch_or("a.c", &json!(0)), 0);
    /// ```
    #[must_use]
    pub fn fetch_or(&'s self, key: impl AsKey, default: &'d Value) -> &'d Value {
        self.get(key).unwrap_or(default)
    }

    /// The value at `key`, or what `default` makes of the key's text.
    /// See [`fetch_or_else`](crate::fetch_or_else).
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": {"b": 1}}));
    /// assert_eq!(*doc.fetch_or_else("a.c", |key| json!(key)), "a.c");
    /// ```
    #[must_use]
    pub fn fetch_or_else(
        &'s self,
        key: impl AsKey,
        default: impl FnOnce(&str) -> Value,
    ) -> Cow<'d, Value> {
        self.setting
            .scope()
            .fetch_or_else(self.value.lend(), &key, default)
    }

    /// The value at `key` as a `T`, or `None` if it is absent or null.
    /// See [`get_as`](crate::get_as).
    ///
    /// # Errors
    ///
    /// Those of [`get_as`](crate::get_as).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": {"b": 1}}));
    /// assert_eq!(doc.get_as::<u8>("a.b")?, Some(1));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn get_as<T: Deserialize<'d>>(&'s self, key: impl AsKey) -> Result<Option<T>> {
        self.setting.scope().get_as(self.value.lend(), &key)
    }

    /// The value at `key` as a `T`. See [`fetch_as`](crate::fetch_as).
    ///
    /// # Errors
    ///
    /// Those of [`fetch_as`](crate::fetch_as).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": [1, 2]}));
    /// assert_eq!(doc.fetch_as::<Vec<u8>>("a")?, [1, 2]);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn fetch_as<T: Deserialize<'d>>(&'s self, key: impl AsKey) -> Result<T> {
        self.setting.scope().fetch_as(self.value.lend(), &key)
    }

    /// A map from the key of each leaf to its value. See [`flatten`](crate::flatten).
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": [1, 2]}));
    /// assert_eq!(doc.flatten()["a[1]"], 2);
    /// ```
    #[must_use]
    pub fn flatten(&'s self) -> Map<String, Value> {
        Flattener::new()
            .syntax(&self.setting.syntax)
            .flatten(self.value.lend())
    }

    /// The key of each leaf, in document order. See [`keys`](crate::keys).
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": [1, 2]}));
    /// assert_eq!(doc.keys(), ["a[0]", "a[1]"]);
    /// ```
    #[must_use]
    pub fn keys(&'s self) -> Vec<String> {
        Flattener::new()
            .syntax(&self.setting.syntax)
            .keys(self.value.lend())
    }

    /// Each leaf with its key, lazily. See [`leaves`](crate::leaves).
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": [1, 2]}));
    /// assert_eq!(doc.leaves().count(), 2);
    /// ```
    pub fn leaves(&'s self) -> impl Iterator<Item = (KeyPath, &'d Value)> + use<'d, V> {
        tree::leaves(self.value.lend())
    }

    /// Each value below the root with its key, parents first. See [`walk`](crate::walk).
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"a": [1, 2]}));
    /// assert_eq!(doc.walk().count(), 3);
    /// ```
    pub fn walk(&'s self) -> impl Iterator<Item = (KeyPath, &'d Value)> + use<'d, V> {
        tree::walk(self.value.lend())
    }

    /// The values that `pattern` matches, lazily. See [`select`](crate::select).
    ///
    /// # Errors
    ///
    /// Those of [`select`](crate::select).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"users": [{"id": 1}, {"id": 2}]}));
    /// assert_eq!(doc.select("users[*].id")?.collect::<Vec<_>>(), [1, 2]);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn select(&'s self, pattern: impl AsPattern) -> Result<Select<'d>> {
        self.setting.scope().select(self.value.lend(), &pattern)
    }

    /// The values that `pattern` matches, each with its key.
    /// See [`select_with_keys`](crate::select_with_keys).
    ///
    /// # Errors
    ///
    /// Those of [`select_with_keys`](crate::select_with_keys).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let doc = Freckle::new(json!({"users": [{"id": 1}, {"id": 2}]}));
    /// let (key, _) = doc.select_with_keys("**.id")?.next().unwrap();
    /// assert_eq!(key.to_string(), "users[0].id");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn select_with_keys(&'s self, pattern: impl AsPattern) -> Result<SelectWithKeys<'d>> {
        self.setting
            .scope()
            .select_with_keys(self.value.lend(), &pattern)
    }
}
