//! The free functions as methods of `Value`.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::{Borrow, BorrowMut};

use serde_core::Deserialize;
use serde_json::{Map, Value};

use crate::access;
use crate::error::Result;
use crate::freckle::{Freckle, View, ViewContext, ViewMut};
use crate::key::{AsKey, KeyPath};
#[cfg(feature = "overrides")]
use crate::overrides::{self, Override};
#[cfg(feature = "patterns")]
use crate::pattern::{self, AsPattern, Select, SelectWithKeys};
use crate::{tree, typed};

pub trait SealedValue: BorrowMut<Value> + Into<Value> {}

impl SealedValue for Value {}

impl Ext for Value {}

/// Every operation as a method of [`Value`].
///
/// The methods start with `dot_`, because `Value::get` would shadow a plain `get`. The trait is
/// sealed, and `Dottie` is another name for it. A method that takes a pattern needs the `patterns`
/// feature, and one that takes overrides needs `overrides`.
///
/// ```
/// use dottie::Ext;
///
/// let mut doc = serde_json::json!({"a": {"b": [1, 2]}});
/// doc.dot_set("a.c", true)?;
/// assert_eq!(doc.dot_get("a.b[1]").unwrap(), 2);
/// # Ok::<(), dottie::Error>(())
/// ```
#[allow(
    clippy::missing_errors_doc,
    reason = "each method links to its function"
)]
pub trait Ext: SealedValue {
    /// The value at `key`, if there is one. See [`get`](crate::get).
    #[inline(always)]
    #[must_use]
    fn dot_get(&self, key: impl AsKey) -> Option<&Value> {
        access::get(self.borrow(), key)
    }

    /// Like `dot_get`, but refuses a wrong shape. See [`try_get`](crate::try_get).
    fn dot_try_get(&self, key: impl AsKey) -> Result<Option<&Value>> {
        access::try_get(self.borrow(), key)
    }

    /// The value at `key`, to change in place. See [`get_mut`](crate::get_mut).
    #[must_use]
    fn dot_get_mut(&mut self, key: impl AsKey) -> Option<&mut Value> {
        access::get_mut(self.borrow_mut(), key)
    }

    /// Whether there is a value at `key`. See [`has_key`](crate::has_key).
    #[must_use]
    fn dot_has_key(&self, key: impl AsKey) -> bool {
        access::has_key(self.borrow(), key)
    }

    /// The value at `key`, or the reason that there is none. See [`fetch`](crate::fetch).
    fn dot_fetch(&self, key: impl AsKey) -> Result<&Value> {
        access::fetch(self.borrow(), key)
    }

    /// The value at `key`, or `default`. See [`fetch_or`](crate::fetch_or).
    #[must_use]
    fn dot_fetch_or<'d>(&'d self, key: impl AsKey, default: &'d Value) -> &'d Value {
        access::fetch_or(self.borrow(), key, default)
    }

    /// The value at `key`, or one made from the key. See [`fetch_or_else`](crate::fetch_or_else).
    #[must_use]
    fn dot_fetch_or_else(
        &self,
        key: impl AsKey,
        default: impl FnOnce(&str) -> Value,
    ) -> Cow<'_, Value> {
        access::fetch_or_else(self.borrow(), key, default)
    }

    /// The value at `key` as a `T`, unless absent or null. See [`get_as`](crate::get_as).
    fn dot_get_as<'d, T: Deserialize<'d>>(&'d self, key: impl AsKey) -> Result<Option<T>> {
        typed::get_as(self.borrow(), key)
    }

    /// The value at `key` as a `T`. See [`fetch_as`](crate::fetch_as).
    fn dot_fetch_as<'d, T: Deserialize<'d>>(&'d self, key: impl AsKey) -> Result<T> {
        typed::fetch_as(self.borrow(), key)
    }

    /// Like `dot_get_as`, for values from text. See [`get_coerced`](crate::get_coerced).
    fn dot_get_coerced<'d, T: Deserialize<'d>>(&'d self, key: impl AsKey) -> Result<Option<T>> {
        typed::get_coerced(self.borrow(), key)
    }

    /// Like `dot_fetch_as`, for values from text. See [`fetch_coerced`](crate::fetch_coerced).
    fn dot_fetch_coerced<'d, T: Deserialize<'d>>(&'d self, key: impl AsKey) -> Result<T> {
        typed::fetch_coerced(self.borrow(), key)
    }

    /// Converts text, unless absent or null. See [`get_strict`](crate::get_strict).
    fn dot_get_strict<'d, T: Deserialize<'d>>(&'d self, key: impl AsKey) -> Result<Option<T>> {
        typed::get_strict(self.borrow(), key)
    }

    /// Converts text, and refuses unknown fields. See [`fetch_strict`](crate::fetch_strict).
    fn dot_fetch_strict<'d, T: Deserialize<'d>>(&'d self, key: impl AsKey) -> Result<T> {
        typed::fetch_strict(self.borrow(), key)
    }

    /// The key of the place that a person means. See [`resolve_key`](crate::resolve_key).
    fn dot_resolve_key(&self, text: &str) -> Result<KeyPath> {
        access::resolve_key(self.borrow(), text)
    }

    /// A key with no guess at nesting. See [`resolve_key_strict`](crate::resolve_key_strict).
    fn dot_resolve_key_strict(&self, text: &str) -> Result<KeyPath> {
        access::resolve_key_strict(self.borrow(), text)
    }

    /// Stores `value` at `key`, creating parents. See [`set`](crate::set).
    fn dot_set(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        access::set(self.borrow_mut(), key, value)
    }

    /// Like `dot_set`, but replaces a scalar in the way. See [`force_set`](crate::force_set).
    fn dot_force_set(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        access::force_set(self.borrow_mut(), key, value)
    }

    /// Adds `value` to a parent that exists. See [`insert`](crate::insert).
    fn dot_insert(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        access::insert(self.borrow_mut(), key, value)
    }

    /// Stores `value` only where a value exists. See [`replace`](crate::replace).
    fn dot_replace(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Value> {
        access::replace(self.borrow_mut(), key, value)
    }

    /// The value at `key`, set if absent. See [`get_or_insert_with`](crate::get_or_insert_with).
    fn dot_get_or_insert_with(
        &mut self,
        key: impl AsKey,
        default: impl FnOnce() -> Value,
    ) -> Result<&mut Value> {
        access::get_or_insert_with(self.borrow_mut(), key, default)
    }

    /// Removes and returns the value at `key`. See [`delete`](crate::delete).
    fn dot_delete(&mut self, key: impl AsKey) -> Result<Option<Value>> {
        access::delete(self.borrow_mut(), key)
    }

    /// Deletes, along with emptied parents. See [`delete_and_prune`](crate::delete_and_prune).
    fn dot_delete_and_prune(&mut self, key: impl AsKey) -> Result<Option<Value>> {
        access::delete_and_prune(self.borrow_mut(), key)
    }

    /// Moves the value at `from` to `to`. See [`rename`](crate::rename).
    fn dot_rename(&mut self, from: impl AsKey, to: impl AsKey) -> Result<()> {
        access::rename(self.borrow_mut(), from, to)
    }

    /// Lays an object over the one at `key`. See [`merge`](crate::merge).
    fn dot_merge(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<()> {
        tree::merge(self.borrow_mut(), key, value)
    }

    /// Applies overrides, all or none. See [`apply_overrides`](crate::apply_overrides).
    #[cfg(feature = "overrides")]
    fn dot_apply_overrides(
        &mut self,
        overrides: impl IntoIterator<Item = impl Borrow<Override>>,
    ) -> Result<()> {
        overrides::apply_overrides(self.borrow_mut(), overrides)
    }

    /// Applies overrides, with the types of `defaults`. See
    /// [`apply_overrides_typed_by`](crate::apply_overrides_typed_by).
    #[cfg(feature = "overrides")]
    fn dot_apply_overrides_typed_by(
        &mut self,
        defaults: &Value,
        overrides: impl IntoIterator<Item = impl Borrow<Override>>,
    ) -> Result<()> {
        overrides::apply_overrides_typed_by(self.borrow_mut(), defaults, overrides)
    }

    /// A map from the key of each leaf to its value. See [`flatten`](crate::flatten).
    fn dot_flatten(&self) -> Result<Map<String, Value>> {
        tree::flatten(self.borrow())
    }

    /// The key of each leaf, in document order. See [`keys`](crate::keys).
    fn dot_keys(&self) -> Result<Vec<String>> {
        tree::keys(self.borrow())
    }

    /// Each leaf with its key, lazily. See [`leaves`](crate::leaves).
    fn dot_leaves(&self) -> impl Iterator<Item = (KeyPath, &Value)> {
        tree::leaves(self.borrow())
    }

    /// Each value below the root with its key, parents first. See [`walk`](crate::walk).
    fn dot_walk(&self) -> impl Iterator<Item = (KeyPath, &Value)> {
        tree::walk(self.borrow())
    }

    /// The values that `pattern` matches, lazily. See [`select`](crate::select).
    #[cfg(feature = "patterns")]
    fn dot_select(&self, pattern: impl AsPattern) -> Result<Select<'_>> {
        pattern::select(self.borrow(), pattern)
    }

    /// Each match with its key. See [`select_with_keys`](crate::select_with_keys).
    #[cfg(feature = "patterns")]
    fn dot_select_with_keys(&self, pattern: impl AsPattern) -> Result<SelectWithKeys<'_>> {
        pattern::select_with_keys(self.borrow(), pattern)
    }

    /// A copy that holds only the matches. See [`pick`](crate::pick).
    #[cfg(feature = "patterns")]
    fn dot_pick(&self, pattern: impl AsPattern) -> Result<Value> {
        pattern::pick(self.borrow(), pattern)
    }

    /// Sets a key at each match, all or none. See [`set_all`](crate::set_all).
    #[cfg(feature = "patterns")]
    fn dot_set_all(&mut self, pattern: &str, value: impl Into<Value>) -> Result<usize> {
        pattern::set_all(self.borrow_mut(), pattern, value)
    }

    /// Calls `update` on each match, and counts them. See [`update_all`](crate::update_all).
    #[cfg(feature = "patterns")]
    fn dot_update_all(
        &mut self,
        pattern: impl AsPattern,
        update: impl FnMut(&mut Value),
    ) -> Result<usize> {
        pattern::update_all(self.borrow_mut(), pattern, update)
    }

    /// Removes each match, and counts them. See [`delete_all`](crate::delete_all).
    #[cfg(feature = "patterns")]
    fn dot_delete_all(&mut self, pattern: impl AsPattern) -> Result<usize> {
        pattern::delete_all(self.borrow_mut(), pattern)
    }

    /// Removes each match that passes `test`. See [`delete_where`](crate::delete_where).
    #[cfg(feature = "patterns")]
    fn dot_delete_where(
        &mut self,
        pattern: impl AsPattern,
        test: impl FnMut(&Value) -> bool,
    ) -> Result<usize> {
        pattern::delete_where(self.borrow_mut(), pattern, test)
    }

    /// Builds a document from keys and values. See [`unflatten`](crate::unflatten).
    fn dot_unflatten(entries: impl IntoIterator<Item = (impl AsKey, Value)>) -> Result<Value> {
        tree::unflatten(entries)
    }

    /// A view of the value at `key`. See [`Freckle::at`].
    fn dot_at(&self, key: impl AsKey) -> Result<View<'_>> {
        self.dottie().at(key)
    }

    /// A mutable view of the value at `key`. See [`Freckle::at_mut`].
    fn dot_at_mut(&mut self, key: impl AsKey) -> Result<ViewMut<'_>> {
        ViewContext::default().view_mut(self.borrow_mut(), &key)
    }

    /// A view of each member or element. See [`Freckle::children`].
    fn dot_children(&self) -> impl Iterator<Item = View<'_>> {
        self.dottie().children()
    }

    /// A [`Freckle`] that reads this value. See [`Freckle::new`].
    #[must_use]
    fn dottie(&self) -> Freckle<&Value> {
        Freckle::new(self.borrow())
    }

    /// A [`Freckle`] that reads and changes this value. See [`Freckle::new`].
    #[must_use]
    fn dottie_mut(&mut self) -> Freckle<&mut Value> {
        Freckle::new(self.borrow_mut())
    }

    /// A [`Freckle`] that owns this value. See [`Freckle::new`].
    #[must_use]
    fn into_dottie(self) -> Freckle {
        Freckle::new(self.into())
    }
}
