//! The reads of a `Freckle`.

use alloc::borrow::Cow;

use serde_core::Deserialize;
use serde_json::Value;

use super::{Freckle, Lend};
use crate::error::Result;
use crate::key::AsKey;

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
}
