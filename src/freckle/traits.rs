//! Indexing, and the traits through which a `Freckle` stands in for its value.

use core::borrow::BorrowMut;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut, Index, IndexMut};
use core::str::FromStr;

use serde_core::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::holder::Holder;
use super::wrapper::Freckle;
use crate::key::AsKey;

impl<V: Holder, K: AsKey> Index<K> for Freckle<V> {
    type Output = Value;

    /// The value at `key`, or null if the key is absent or malformed.
    ///
    /// ```
    /// let car = dottie::Freckle::new(serde_json::json!({"specs": {"doors": 4}}));
    /// assert_eq!(car["specs.doors"], 4);
    /// assert!(car["specs.wings"].is_null());
    /// ```
    #[inline]
    fn index(&self, key: K) -> &Value {
        let found = self.context.scope().get(self, &key);
        found.unwrap_or(&Value::Null)
    }
}

impl<V: Holder + BorrowMut<Value>, K: AsKey> IndexMut<K> for Freckle<V> {
    /// The value at `key`, first created as null, with its parents, if there is none.
    ///
    /// That happens for any mutable use of an index, not only for an assignment. So
    /// `doc[key].take()` and `doc[key].as_array_mut()` can create the place, or panic.
    /// [`get_mut`](Freckle::get_mut) does neither.
    ///
    /// # Panics
    ///
    /// With the error's text, wherever [`set`](crate::set) fails. Use `set` for keys that come from
    /// outside the program.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut car = dottie::Freckle::new(serde_json::json!({}));
    /// car["specs.doors"] = 4.into();
    /// assert_eq!(car, serde_json::json!({"specs": {"doors": 4}}));
    /// ```
    #[track_caller]
    fn index_mut(&mut self, key: K) -> &mut Value {
        match self
            .context
            .scope()
            .assignable(self.value.borrow_mut(), &key)
        {
            Ok(place) => place,
            Err(error) => panic!("{error}"),
        }
    }
}

impl<V: Holder> Deref for Freckle<V> {
    type Target = Value;

    #[inline]
    fn deref(&self) -> &Value {
        self.value.borrow()
    }
}

impl<V: Holder + BorrowMut<Value>> DerefMut for Freckle<V> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Value {
        self.value.borrow_mut()
    }
}

impl<V: Holder> AsRef<Value> for Freckle<V> {
    fn as_ref(&self) -> &Value {
        self
    }
}

impl<V: Holder + BorrowMut<Value>> AsMut<Value> for Freckle<V> {
    fn as_mut(&mut self) -> &mut Value {
        self
    }
}

// Not derived, so that `Freckle::default()` needs no annotation.
impl Default for Freckle {
    fn default() -> Self {
        Self::new(Value::Null)
    }
}

impl<V: Holder> From<V> for Freckle<V> {
    fn from(value: V) -> Self {
        Self::new(value)
    }
}

impl FromStr for Freckle {
    type Err = serde_json::Error;

    /// Parses JSON text.
    ///
    /// # Errors
    ///
    /// Those of [`serde_json::from_str`].
    ///
    /// # Examples
    ///
    /// ```
    /// let car: dottie::Freckle = r#"{"specs": {"doors": 4}}"#.parse()?;
    /// assert_eq!(car["specs.doors"], 4);
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    fn from_str(text: &str) -> serde_json::Result<Self> {
        text.parse().map(Self::new)
    }
}

impl From<Freckle> for Value {
    fn from(freckle: Freckle) -> Self {
        freckle.into_inner()
    }
}

impl<V: Holder, W: Holder> PartialEq<Freckle<W>> for Freckle<V> {
    fn eq(&self, other: &Freckle<W>) -> bool {
        **self == **other
    }
}

impl<V: Holder> Eq for Freckle<V> {}

impl<V: Holder> PartialEq<Value> for Freckle<V> {
    fn eq(&self, other: &Value) -> bool {
        **self == *other
    }
}

impl<V: Holder> PartialEq<Freckle<V>> for Value {
    fn eq(&self, other: &Freckle<V>) -> bool {
        *self == **other
    }
}

impl<V: Holder> Hash for Freckle<V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Value::hash(self, state);
    }
}

impl<V: Holder> fmt::Display for Freckle<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&**self, f)
    }
}

impl<V: Holder> Serialize for Freckle<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Value::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Freckle {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Value::deserialize(deserializer).map(Self::new)
    }
}
