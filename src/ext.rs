//! The free functions as methods of `Value`.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::BorrowMut;

use serde_core::Deserialize;
use serde_json::{Map, Value};

use crate::access;
use crate::error::Result;
use crate::freckle::{Freckle, Setting, View, ViewMut};
use crate::key::{AsKey, KeyPath};
use crate::pattern::{self, AsPattern, Select, SelectWithKeys};
use crate::tree;

pub trait Sealed: BorrowMut<Value> + Into<Value> {}

impl Sealed for Value {}

impl Dottie for Value {}

/// Every operation as a method of [`Value`]. It is exported both as `Dottie` and as `Ext`, and is
/// sealed.
///
/// The methods start with `dot_`, because `Value::get` would shadow a plain `get`.
///
/// ```
/// use dottie::Ext;
///
/// let mut doc = serde_json::json!({"a": {"b": [1, 2]}});
/// doc.dot_set("a.c", true)?;
/// assert_eq!(doc.dot_get("a.b[1]").unwrap(), 2);
/// # Ok::<(), dottie::Error>(())
/// ```
pub trait Dottie: Sealed {
    /// The value at `key`, if there is one. See [`get`](crate::get).
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": {"b": 1}});
    /// assert_eq!(doc.dot_get("a.b").unwrap(), 1);
    /// ```
    #[must_use]
    fn dot_get(&self, key: impl AsKey) -> Option<&Value> {
        access::get(self.borrow(), key)
    }

    /// The value at `key`, to change in place. See [`get_mut`](crate::get_mut).
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let mut doc = json!({"a": {"b": 1}});
    /// *doc.dot_get_mut("a.b").unwrap() = json!(2);
    /// assert_eq!(doc, json!({"a": {"b": 2}}));
    /// ```
    #[must_use]
    fn dot_get_mut(&mut self, key: impl AsKey) -> Option<&mut Value> {
        access::get_mut(self.borrow_mut(), key)
    }

    /// Whether there is a value at `key`. See [`has_key`](crate::has_key).
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": {"b": 1}});
    /// assert!(doc.dot_has_key("a.b"));
    /// ```
    #[must_use]
    fn dot_has_key(&self, key: impl AsKey) -> bool {
        access::has_key(self.borrow(), key)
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
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": {"b": 1}});
    /// assert_eq!(doc.dot_fetch("a.b")?, 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_fetch(&self, key: impl AsKey) -> Result<&Value> {
        access::fetch(self.borrow(), key)
    }

    /// The value at `key`, or `default`. See [`fetch_or`](crate::fetch_or).
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": {"b": 1}});
    /// assert_eq!(doc.dot_fetch_or("a.c", &json!(0)), 0);
    /// ```
    #[must_use]
    fn dot_fetch_or<'d>(&'d self, key: impl AsKey, default: &'d Value) -> &'d Value {
        access::fetch_or(self.borrow(), key, default)
    }

    /// The value at `key`, or what `default` makes of the key's text.
    /// See [`fetch_or_else`](crate::fetch_or_else).
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": {"b": 1}});
    /// assert_eq!(*doc.dot_fetch_or_else("a.c", |key| json!(key)), "a.c");
    /// ```
    #[must_use]
    fn dot_fetch_or_else(
        &self,
        key: impl AsKey,
        default: impl FnOnce(&str) -> Value,
    ) -> Cow<'_, Value> {
        access::fetch_or_else(self.borrow(), key, default)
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
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": {"b": 1}});
    /// assert_eq!(doc.dot_get_as::<u8>("a.b")?, Some(1));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_get_as<'d, T: Deserialize<'d>>(&'d self, key: impl AsKey) -> Result<Option<T>> {
        access::get_as(self.borrow(), key)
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
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": [1, 2]});
    /// assert_eq!(doc.dot_fetch_as::<Vec<u8>>("a")?, [1, 2]);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_fetch_as<'d, T: Deserialize<'d>>(&'d self, key: impl AsKey) -> Result<T> {
        access::fetch_as(self.borrow(), key)
    }

    /// Stores `value` at `key`, creating parents, and returns the old value.
    /// See [`set`](crate::set).
    ///
    /// # Errors
    ///
    /// Those of [`set`](crate::set).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let mut doc = json!({});
    /// doc.dot_set("a[+]", 1)?;
    /// assert_eq!(doc, json!({"a": [1]}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_set(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        access::set(self.borrow_mut(), key, value)
    }

    /// Adds `value` to a parent that exists, shifting an array's elements.
    /// See [`insert`](crate::insert).
    ///
    /// # Errors
    ///
    /// Those of [`insert`](crate::insert).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let mut doc = json!({"a": [1, 2]});
    /// doc.dot_insert("a[1]", 9)?;
    /// assert_eq!(doc, json!({"a": [1, 9, 2]}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_insert(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        access::insert(self.borrow_mut(), key, value)
    }

    /// Stores `value` only where a value exists, and returns the old one.
    /// See [`replace`](crate::replace).
    ///
    /// # Errors
    ///
    /// Those of [`replace`](crate::replace).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let mut doc = json!({"a": {"b": 1}});
    /// assert_eq!(doc.dot_replace("a.b", 2)?, 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_replace(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Value> {
        access::replace(self.borrow_mut(), key, value)
    }

    /// The value at `key`, first set to what `default` returns if there is none.
    /// See [`get_or_insert_with`](crate::get_or_insert_with).
    ///
    /// # Errors
    ///
    /// Those of [`get_or_insert_with`](crate::get_or_insert_with).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let mut doc = json!({});
    /// assert_eq!(*doc.dot_get_or_insert_with("a.b", || json!(0))?, 0);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_get_or_insert_with(
        &mut self,
        key: impl AsKey,
        default: impl FnOnce() -> Value,
    ) -> Result<&mut Value> {
        access::get_or_insert_with(self.borrow_mut(), key, default)
    }

    /// Removes and returns the value at `key`. See [`delete`](crate::delete).
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let mut doc = json!({"a": [1, 2]});
    /// assert_eq!(doc.dot_delete("a[last]"), Some(json!(2)));
    /// ```
    fn dot_delete(&mut self, key: impl AsKey) -> Option<Value> {
        access::delete(self.borrow_mut(), key)
    }

    /// A map from the key of each leaf to its value. See [`flatten`](crate::flatten).
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": [1, 2]});
    /// assert_eq!(doc.dot_flatten()["a[1]"], 2);
    /// ```
    #[must_use]
    fn dot_flatten(&self) -> Map<String, Value> {
        tree::flatten(self.borrow())
    }

    /// The key of each leaf, in document order. See [`keys`](crate::keys).
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": [1, 2]});
    /// assert_eq!(doc.dot_keys(), ["a[0]", "a[1]"]);
    /// ```
    #[must_use]
    fn dot_keys(&self) -> Vec<String> {
        tree::keys(self.borrow())
    }

    /// Each leaf with its key, lazily. See [`leaves`](crate::leaves).
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": [1, 2]});
    /// assert_eq!(doc.dot_leaves().count(), 2);
    /// ```
    fn dot_leaves(&self) -> impl Iterator<Item = (KeyPath, &Value)> {
        tree::leaves(self.borrow())
    }

    /// Each value below the root with its key, parents first. See [`walk`](crate::walk).
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": [1, 2]});
    /// assert_eq!(doc.dot_walk().count(), 3);
    /// ```
    fn dot_walk(&self) -> impl Iterator<Item = (KeyPath, &Value)> {
        tree::walk(self.borrow())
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
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"users": [{"id": 1}, {"id": 2}]});
    /// assert_eq!(doc.dot_select("users[*].id")?.collect::<Vec<_>>(), [1, 2]);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_select(&self, pattern: impl AsPattern) -> Result<Select<'_>> {
        pattern::select(self.borrow(), pattern)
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
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"users": [{"id": 1}, {"id": 2}]});
    /// let (key, _) = doc.dot_select_with_keys("**.id")?.next().unwrap();
    /// assert_eq!(key.to_string(), "users[0].id");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_select_with_keys(&self, pattern: impl AsPattern) -> Result<SelectWithKeys<'_>> {
        pattern::select_with_keys(self.borrow(), pattern)
    }

    /// Calls `update` on each match, and counts them. See [`update_all`](crate::update_all).
    ///
    /// # Errors
    ///
    /// Those of [`update_all`](crate::update_all).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let mut doc = json!({"a": [1, 2]});
    /// assert_eq!(doc.dot_update_all("a[*]", |n| *n = json!(0))?, 2);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_update_all(
        &mut self,
        pattern: impl AsPattern,
        update: impl FnMut(&mut Value),
    ) -> Result<usize> {
        pattern::update_all(self.borrow_mut(), pattern, update)
    }

    /// Removes each match, and counts them. See [`delete_all`](crate::delete_all).
    ///
    /// # Errors
    ///
    /// Those of [`delete_all`](crate::delete_all).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let mut doc = json!({"users": [{"id": 1}, {"id": 2}]});
    /// assert_eq!(doc.dot_delete_all("**.id")?, 2);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_delete_all(&mut self, pattern: impl AsPattern) -> Result<usize> {
        pattern::delete_all(self.borrow_mut(), pattern)
    }

    /// Builds a document from keys and values. See [`unflatten`](crate::unflatten).
    ///
    /// # Errors
    ///
    /// Those of [`unflatten`](crate::unflatten).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::{json, Value};
    /// assert_eq!(Value::dot_unflatten([("a[0]", json!(1))])?, json!({"a": [1]}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_unflatten(entries: impl IntoIterator<Item = (impl AsKey, Value)>) -> Result<Value> {
        tree::unflatten(entries)
    }

    /// A view of the value at `key`. See [`Freckle::at`].
    ///
    /// # Errors
    ///
    /// Those of [`fetch`](crate::fetch).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let doc = json!({"a": {"b": 1}});
    /// assert_eq!(doc.dot_at("a")?["b"], 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_at(&self, key: impl AsKey) -> Result<View<'_>> {
        self.dottie().at(key)
    }

    /// A mutable view of the value at `key`. See [`Freckle::at_mut`].
    ///
    /// # Errors
    ///
    /// Those of [`fetch`](crate::fetch).
    ///
    /// # Examples
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let mut doc = json!({"a": {}});
    /// doc.dot_at_mut("a")?.set("b", 1)?;
    /// assert_eq!(doc, json!({"a": {"b": 1}}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn dot_at_mut(&mut self, key: impl AsKey) -> Result<ViewMut<'_>> {
        Setting::default().view_mut(self.borrow_mut(), &key)
    }

    /// A view of each member or element. See [`Freckle::children`].
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// assert_eq!(json!([7, 8]).dot_children().count(), 2);
    /// ```
    fn dot_children(&self) -> impl Iterator<Item = View<'_>> {
        self.dottie().children()
    }

    /// A [`Freckle`] that reads this value.
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// assert_eq!(json!({"a": {"b": 1}}).dottie()["a.b"], 1);
    /// ```
    #[must_use]
    fn dottie(&self) -> Freckle<&Value> {
        Freckle::new(self.borrow())
    }

    /// A [`Freckle`] that reads and changes this value.
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// let mut doc = json!({});
    /// doc.dottie_mut()["a.b"] = json!(1);
    /// assert_eq!(doc, json!({"a": {"b": 1}}));
    /// ```
    #[must_use]
    fn dottie_mut(&mut self) -> Freckle<&mut Value> {
        Freckle::new(self.borrow_mut())
    }

    /// A [`Freckle`] that owns this value.
    ///
    /// ```
    /// # use dottie::Ext;
    /// # use serde_json::json;
    /// assert_eq!(json!({"a": {"b": 1}}).into_dottie()["a.b"], 1);
    /// ```
    #[must_use]
    fn into_dottie(self) -> Freckle {
        Freckle::new(self.into())
    }
}
