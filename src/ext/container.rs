//! The basic reads and writes as methods of a bare `Map` or `Vec`.

use alloc::string::String;
use alloc::vec::Vec;

use serde_core::Deserialize;
use serde_json::{Map, Value};

use crate::access::container::Container;
use crate::access::{self, container};
use crate::error::Result;
use crate::key::AsKey;
use crate::typed;

impl ContainerExt for Map<String, Value> {}

impl ContainerExt for Vec<Value> {}

/// The basic reads and writes of [`Ext`](crate::Ext), for a bare `Map<String, Value>` or
/// `Vec<Value>`. The trait is sealed.
///
/// These methods copy nothing, and give the results and messages that a `Value` holding the
/// container would give. There are two differences, because the container itself is not a `Value`:
///
/// - The empty key names nothing. `dot_get` finds no value, and each method that returns a `Result`
///   fails with [`EmptyKey`](crate::ErrorKind::EmptyKey).
/// - `dot_force_set` cannot turn a `Map` into an array or a `Vec` into an object, so that case stays
///   a [`TypeMismatch`](crate::ErrorKind::TypeMismatch).
///
/// For any other operation, move the container into a `Value` first.
///
/// ```
/// use dottie::ContainerExt;
///
/// let mut extra = serde_json::Map::new();
/// extra.dot_set("labels.tier", "gold")?;
/// assert_eq!(extra.dot_fetch_as::<&str>("labels.tier")?, "gold");
/// # Ok::<(), dottie::Error>(())
/// ```
#[allow(
    clippy::missing_errors_doc,
    reason = "each method links to its function"
)]
pub trait ContainerExt: Container {
    /// The value at `key`, if there is one. See [`get`](crate::get).
    #[must_use]
    fn dot_get(&self, key: impl AsKey) -> Option<&Value> {
        container::get(Self::node(self), &key)
    }

    /// The value at `key`, to change in place. See [`get_mut`](crate::get_mut).
    #[must_use]
    fn dot_get_mut(&mut self, key: impl AsKey) -> Option<&mut Value> {
        container::get_mut(self, &key)
    }

    /// Whether there is a value at `key`. See [`has_key`](crate::has_key).
    #[must_use]
    fn dot_has_key(&self, key: impl AsKey) -> bool {
        self.dot_get(key).is_some()
    }

    /// The value at `key`, or the reason that there is none. See [`fetch`](crate::fetch).
    fn dot_fetch(&self, key: impl AsKey) -> Result<&Value> {
        container::fetch(Self::node(self), &key)
    }

    /// The value at `key` as a `T`, unless absent or null. See [`get_as`](crate::get_as).
    fn dot_get_as<'d, T: Deserialize<'d>>(&'d self, key: impl AsKey) -> Result<Option<T>> {
        typed::get_as_in(Self::node(self), &key)
    }

    /// The value at `key` as a `T`. See [`fetch_as`](crate::fetch_as).
    fn dot_fetch_as<'d, T: Deserialize<'d>>(&'d self, key: impl AsKey) -> Result<T> {
        typed::fetch_as_in(Self::node(self), &key)
    }

    /// Stores `value` at `key`, creating parents. See [`set`](crate::set).
    fn dot_set(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        write(self, key, value.into(), access::set)
    }

    /// Like `dot_set`, but replaces a scalar in the way. See [`force_set`](crate::force_set).
    fn dot_force_set(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        write(self, key, value.into(), container::force_set)
    }

    /// Adds `value` to a parent that exists. See [`insert`](crate::insert).
    fn dot_insert(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
        write(self, key, value.into(), access::insert)
    }

    /// Stores `value` only where a value exists. See [`replace`](crate::replace).
    fn dot_replace(&mut self, key: impl AsKey, value: impl Into<Value>) -> Result<Value> {
        write(self, key, value.into(), access::replace)
    }

    /// The value at `key`, set if absent. See [`get_or_insert_with`](crate::get_or_insert_with).
    fn dot_get_or_insert_with(
        &mut self,
        key: impl AsKey,
        default: impl FnOnce() -> Value,
    ) -> Result<&mut Value> {
        container::get_or_insert_with(self, &key, default)
    }

    /// Removes and returns the value at `key`. See [`delete`](crate::delete).
    fn dot_delete(&mut self, key: impl AsKey) -> Result<Option<Value>> {
        Self::as_value(self, |root| access::delete(root, key))
    }
}

/// Runs a write on a bare container, which is moved into a `Value` for that time. If the user's
/// `Into<Value>` panicked meanwhile, the container would be left empty. So the caller converts
/// `value` first.
fn write<C: Container + ?Sized, K, T>(
    container: &mut C,
    key: K,
    value: Value,
    operation: impl FnOnce(&mut Value, K, Value) -> T,
) -> T {
    C::as_value(container, |root| operation(root, key, value))
}
