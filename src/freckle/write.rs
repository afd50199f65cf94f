//! The writes of a `Freckle`.

use core::borrow::{Borrow, BorrowMut};

use serde_json::Value;

use super::wrapper::Freckle;
use crate::error::Result;
use crate::key::AsKey;
#[cfg(feature = "overrides")]
use crate::overrides::Override;
#[cfg(feature = "patterns")]
use crate::pattern::AsPattern;
use crate::tree::Merger;

#[allow(
    clippy::missing_errors_doc,
    reason = "each method links to its function"
)]
impl<V: BorrowMut<Value>> Freckle<V> {
    /// The value at `key`, to change in place. See [`get_mut`](crate::get_mut).
    #[must_use]
    pub fn get_mut(&mut self, key: impl AsKey) -> Option<&mut Value> {
        self.context.scope().get_mut(self.value.borrow_mut(), &key)
    }

    /// Stores `value` at `key`, creating parents. See [`set`](crate::set).
    pub fn set(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        self.context
            .scope()
            .set(self.value.borrow_mut(), &key, value.into())
    }

    /// Like `set`, but replaces a scalar in the way. See [`force_set`](crate::force_set).
    pub fn force_set(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        self.context
            .scope()
            .force_set(self.value.borrow_mut(), &key, value.into())
    }

    /// Adds `value` to a parent that exists. See [`insert`](crate::insert).
    pub fn insert(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        self.context
            .scope()
            .insert(self.value.borrow_mut(), &key, value.into())
    }

    /// Stores `value` only where a value exists. See [`replace`](crate::replace).
    pub fn replace(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Value> {
        self.context
            .scope()
            .replace(self.value.borrow_mut(), &key, value.into())
    }

    /// The value at `key`, set if absent. See [`get_or_insert_with`](crate::get_or_insert_with).
    pub fn get_or_insert_with(
        &mut self,
        key: impl AsKey,
        default: impl FnOnce() -> Value,
    ) -> Result<&mut Value> {
        self.context
            .scope()
            .get_or_insert_with(self.value.borrow_mut(), &key, default)
    }

    /// Removes and returns the value at `key`. See [`delete`](crate::delete).
    pub fn delete(&mut self, key: impl AsKey) -> Result<Option<Value>> {
        self.context.scope().delete(self.value.borrow_mut(), &key)
    }

    /// Deletes, along with emptied parents. See [`delete_and_prune`](crate::delete_and_prune).
    pub fn delete_and_prune(&mut self, key: impl AsKey) -> Result<Option<Value>> {
        self.context
            .scope()
            .delete_and_prune(self.value.borrow_mut(), &key)
    }

    /// Moves the value at `from` to `to`. See [`rename`](crate::rename).
    pub fn rename(&mut self, from: impl AsKey, to: impl AsKey) -> Result<()> {
        self.context
            .scope()
            .rename(self.value.borrow_mut(), &from, &to)
    }

    /// Lays an object over the one at `key`. See [`merge`](crate::merge).
    pub fn merge(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<()> {
        self.context
            .scope()
            .merge(&Merger::new(), self.value.borrow_mut(), &key, value.into())
    }

    /// Applies overrides, all or none. See [`apply_overrides`](crate::apply_overrides).
    #[cfg(feature = "overrides")]
    pub fn apply_overrides(
        &mut self,
        overrides: impl IntoIterator<Item = impl Borrow<Override>>,
    ) -> Result<()> {
        self.context
            .scope()
            .apply_overrides(self.value.borrow_mut(), None, overrides)
    }

    /// Applies overrides, with the types of `defaults`, which are the defaults of this view's own
    /// value. See [`apply_overrides_typed_by`](crate::apply_overrides_typed_by).
    #[cfg(feature = "overrides")]
    pub fn apply_overrides_typed_by(
        &mut self,
        defaults: &Value,
        overrides: impl IntoIterator<Item = impl Borrow<Override>>,
    ) -> Result<()> {
        self.context
            .scope()
            .apply_overrides(self.value.borrow_mut(), Some(defaults), overrides)
    }

    /// Sets a key at each match, all or none. See [`set_all`](crate::set_all).
    #[cfg(feature = "patterns")]
    pub fn set_all(&mut self, pattern: &str, value: impl Into<Value>) -> Result<usize> {
        self.context
            .scope()
            .set_all(self.value.borrow_mut(), pattern, value.into())
    }

    /// Calls `update` on each match, and counts them. See [`update_all`](crate::update_all).
    #[cfg(feature = "patterns")]
    pub fn update_all(
        &mut self,
        pattern: impl AsPattern,
        update: impl FnMut(&mut Value),
    ) -> Result<usize> {
        self.context
            .scope()
            .update_all(self.value.borrow_mut(), &pattern, update)
    }

    /// Removes each match, and counts them. See [`delete_all`](crate::delete_all).
    #[cfg(feature = "patterns")]
    pub fn delete_all(&mut self, pattern: impl AsPattern) -> Result<usize> {
        self.delete_where(pattern, |_| true)
    }

    /// Removes each match that passes `test`. See [`delete_where`](crate::delete_where).
    #[cfg(feature = "patterns")]
    pub fn delete_where(
        &mut self,
        pattern: impl AsPattern,
        test: impl FnMut(&Value) -> bool,
    ) -> Result<usize> {
        self.context
            .scope()
            .delete_where(self.value.borrow_mut(), &pattern, test)
    }
}
