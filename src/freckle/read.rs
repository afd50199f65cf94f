//! The reads of a `Freckle`.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use serde_core::Deserialize;
use serde_json::{Map, Value};

use super::holder::Lend;
use super::wrapper::Freckle;
use crate::access::{Action, ResolveMode};
use crate::error::Result;
use crate::key::{AsKey, KeyPath};
#[cfg(feature = "patterns")]
use crate::pattern::{AsPattern, Select, SelectWithKeys};
use crate::tree::{self, Flattener};

#[allow(
    clippy::missing_errors_doc,
    reason = "each method links to its function"
)]
impl<'s, 'd, V: Lend<'s, 'd>> Freckle<V> {
    /// The value at `key`, if there is one. See [`get`](crate::get).
    #[inline(always)]
    #[must_use]
    pub fn get(&'s self, key: impl AsKey) -> Option<&'d Value> {
        self.context.scope().get(self.value.lend(), &key)
    }

    /// Like `get`, but refuses a wrong shape. See [`try_get`](crate::try_get).
    pub fn try_get(&'s self, key: impl AsKey) -> Result<Option<&'d Value>> {
        self.context
            .scope()
            .try_get(self.value.lend(), &key, Action::Read)
    }

    /// Whether there is a value at `key`. See [`has_key`](crate::has_key).
    #[must_use]
    pub fn has_key(&'s self, key: impl AsKey) -> bool {
        self.get(key).is_some()
    }

    /// The value at `key`, or the reason that there is none. See [`fetch`](crate::fetch).
    pub fn fetch(&'s self, key: impl AsKey) -> Result<&'d Value> {
        self.context.scope().fetch(self.value.lend(), &key)
    }

    /// The value at `key`, or `default`. See [`fetch_or`](crate::fetch_or).
    #[must_use]
    pub fn fetch_or(&'s self, key: impl AsKey, default: &'d Value) -> &'d Value {
        self.get(key).unwrap_or(default)
    }

    /// The value at `key`, or one made from the key. See [`fetch_or_else`](crate::fetch_or_else).
    #[must_use]
    pub fn fetch_or_else(
        &'s self,
        key: impl AsKey,
        default: impl FnOnce(&str) -> Value,
    ) -> Cow<'d, Value> {
        self.context
            .scope()
            .fetch_or_else(self.value.lend(), &key, default)
    }

    /// The value at `key` as a `T`, unless absent or null. See [`get_as`](crate::get_as).
    pub fn get_as<T: Deserialize<'d>>(&'s self, key: impl AsKey) -> Result<Option<T>> {
        self.context.scope().get_as(self.value.lend(), &key)
    }

    /// The value at `key` as a `T`. See [`fetch_as`](crate::fetch_as).
    pub fn fetch_as<T: Deserialize<'d>>(&'s self, key: impl AsKey) -> Result<T> {
        self.context.scope().fetch_as(self.value.lend(), &key)
    }

    /// Like `get_as`, for values from text. See [`get_coerced`](crate::get_coerced).
    pub fn get_coerced<T: Deserialize<'d>>(&'s self, key: impl AsKey) -> Result<Option<T>> {
        self.context.scope().get_coerced(self.value.lend(), &key)
    }

    /// Like `fetch_as`, for values from text. See [`fetch_coerced`](crate::fetch_coerced).
    pub fn fetch_coerced<T: Deserialize<'d>>(&'s self, key: impl AsKey) -> Result<T> {
        self.context.scope().fetch_coerced(self.value.lend(), &key)
    }

    /// Converts text, unless absent or null. See [`get_strict`](crate::get_strict).
    pub fn get_strict<T: Deserialize<'d>>(&'s self, key: impl AsKey) -> Result<Option<T>> {
        self.context.scope().get_strict(self.value.lend(), &key)
    }

    /// Converts text, and refuses unknown fields. See [`fetch_strict`](crate::fetch_strict).
    pub fn fetch_strict<T: Deserialize<'d>>(&'s self, key: impl AsKey) -> Result<T> {
        self.context.scope().fetch_strict(self.value.lend(), &key)
    }

    /// The key, within this view, that a person means. See [`resolve_key`](crate::resolve_key).
    pub fn resolve_key(&'s self, text: &str) -> Result<KeyPath> {
        self.context
            .scope()
            .resolve_key(self.value.lend(), text, ResolveMode::Lenient)
    }

    /// A key with no guess at nesting. See [`resolve_key_strict`](crate::resolve_key_strict).
    pub fn resolve_key_strict(&'s self, text: &str) -> Result<KeyPath> {
        self.context
            .scope()
            .resolve_key(self.value.lend(), text, ResolveMode::Strict)
    }

    /// A map from the key of each leaf to its value. See [`flatten`](crate::flatten).
    pub fn flatten(&'s self) -> Result<Map<String, Value>> {
        Flattener::new()
            .syntax(&self.context.syntax)
            .flatten(self.value.lend())
    }

    /// The key of each leaf, in document order. See [`keys`](crate::keys).
    pub fn keys(&'s self) -> Result<Vec<String>> {
        Flattener::new()
            .syntax(&self.context.syntax)
            .keys(self.value.lend())
    }

    /// Each leaf with its key, lazily. See [`leaves`](crate::leaves).
    pub fn leaves(&'s self) -> impl Iterator<Item = (KeyPath, &'d Value)> + use<'d, V> {
        tree::leaves(self.value.lend())
    }

    /// Each value below the root with its key, parents first. See [`walk`](crate::walk).
    pub fn walk(&'s self) -> impl Iterator<Item = (KeyPath, &'d Value)> + use<'d, V> {
        tree::walk(self.value.lend())
    }

    /// The values that `pattern` matches, lazily. See [`select`](crate::select).
    #[cfg(feature = "patterns")]
    pub fn select(&'s self, pattern: impl AsPattern) -> Result<Select<'d>> {
        self.context.scope().select(self.value.lend(), &pattern)
    }

    /// Each match with its key. See [`select_with_keys`](crate::select_with_keys).
    #[cfg(feature = "patterns")]
    pub fn select_with_keys(&'s self, pattern: impl AsPattern) -> Result<SelectWithKeys<'d>> {
        self.context
            .scope()
            .select_with_keys(self.value.lend(), &pattern)
    }

    /// A copy that holds only the matches. See [`pick`](crate::pick).
    #[cfg(feature = "patterns")]
    pub fn pick(&'s self, pattern: impl AsPattern) -> Result<Value> {
        self.context.scope().pick(self.value.lend(), &pattern)
    }
}
