//! The writes of a `Freckle`.

use core::borrow::BorrowMut;

use serde_json::Value;

use super::wrapper::Freckle;
use crate::error::Result;
use crate::key::AsKey;
use crate::pattern::AsPattern;

impl<V: BorrowMut<Value>> Freckle<V> {
    /// The value at `key`, to change in place. See [`get_mut`](crate::get_mut).
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let mut doc = Freckle::new(json!({"a": {"b": 1}}));
    /// *doc.get_mut("a.b").unwrap() = json!(2);
    /// assert_eq!(doc, json!({"a": {"b": 2}}));
    /// ```
    #[must_use]
    pub fn get_mut(&mut self, key: impl AsKey) -> Option<&mut Value> {
        self.setting.scope().get_mut(self.value.borrow_mut(), &key)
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
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let mut doc = Freckle::new(json!({}));
    /// doc.set("a[+]", 1)?;
    /// assert_eq!(doc, json!({"a": [1]}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn set(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        self.setting
            .scope()
            .set(self.value.borrow_mut(), &key, value.into())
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
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let mut doc = Freckle::new(json!({"a": [1, 2]}));
    /// doc.insert("a[1]", 9)?;
    /// assert_eq!(doc, json!({"a": [1, 9, 2]}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn insert(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        self.setting
            .scope()
            .insert(self.value.borrow_mut(), &key, value.into())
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
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let mut doc = Freckle::new(json!({"a": {"b": 1}}));
    /// assert_eq!(doc.replace("a.b", 2)?, 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn replace(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Value> {
        self.setting
            .scope()
            .replace(self.value.borrow_mut(), &key, value.into())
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
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let mut doc = Freckle::new(json!({}));
    /// assert_eq!(*doc.get_or_insert_with("a.b", || json!(0))?, 0);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn get_or_insert_with(
        &mut self,
        key: impl AsKey,
        default: impl FnOnce() -> Value,
    ) -> Result<&mut Value> {
        self.setting
            .scope()
            .get_or_insert_with(self.value.borrow_mut(), &key, default)
    }

    /// Removes and returns the value at `key`. See [`delete`](crate::delete).
    ///
    /// ```
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let mut doc = Freckle::new(json!({"a": [1, 2]}));
    /// assert_eq!(doc.delete("a[last]"), Some(json!(2)));
    /// ```
    pub fn delete(&mut self, key: impl AsKey) -> Option<Value> {
        self.setting.scope().delete(self.value.borrow_mut(), &key)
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
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let mut doc = Freckle::new(json!({"a": [1, 2]}));
    /// assert_eq!(doc.update_all("a[*]", |n| *n = json!(0))?, 2);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn update_all(
        &mut self,
        pattern: impl AsPattern,
        update: impl FnMut(&mut Value),
    ) -> Result<usize> {
        self.setting
            .scope()
            .update_all(self.value.borrow_mut(), &pattern, update)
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
    /// # use dottie::Freckle;
    /// # use serde_json::json;
    /// let mut doc = Freckle::new(json!({"users": [{"id": 1}, {"id": 2}]}));
    /// assert_eq!(doc.delete_all("**.id")?, 2);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn delete_all(&mut self, pattern: impl AsPattern) -> Result<usize> {
        self.setting
            .scope()
            .delete_all(self.value.borrow_mut(), &pattern)
    }
}
