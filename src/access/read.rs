//! Reading one place.

use alloc::borrow::Cow;

use serde_json::Value;

use super::create::Plan;
use super::descend::{descend, descend_mut, descend_unrolled, get_dotted, get_separated};
use super::failure::{Action, Failure};
use super::scope::Scope;
use crate::error::Result;
use crate::key::{AsKey, KeyForm, KeyPath, Separator};
use crate::node::child;

/// The value at `key`, or `None` if there is none or the key is malformed. A stored null is `Some`.
///
/// It allocates nothing, unless the key holds an escape.
///
/// ```
/// let doc = serde_json::json!({"users": [{"name": "Ann"}, {"name": "Bo"}]});
/// assert_eq!(dottie::get(&doc, "users[last].name").unwrap(), "Bo");
/// assert_eq!(dottie::get(&doc, "users[2].name"), None);
/// ```
#[inline(always)]
#[must_use]
pub fn get(doc: &Value, key: impl AsKey) -> Option<&Value> {
    Scope::ROOT.get(doc, &key)
}

/// Like [`get`], but mutable. It creates nothing.
///
/// ```
/// let mut doc = serde_json::json!({"tags": ["a"]});
/// *dottie::get_mut(&mut doc, "tags[0]").unwrap() = "b".into();
/// assert_eq!(doc["tags"][0], "b");
/// ```
#[inline]
#[must_use]
pub fn get_mut(doc: &mut Value, key: impl AsKey) -> Option<&mut Value> {
    Scope::ROOT.get_mut(doc, &key)
}

/// Whether [`get`] finds a value.
///
/// ```
/// let doc = serde_json::json!({"a": {"b": null}});
/// assert!(dottie::has_key(&doc, "a.b"));
/// assert!(!dottie::has_key(&doc, "a.c"));
/// ```
#[doc(alias = "contains_key")]
#[inline]
#[must_use]
pub fn has_key(doc: &Value, key: impl AsKey) -> bool {
    get(doc, key).is_some()
}

/// Like [`get`], with an error that says why there is no value.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) or [`NotFound`](crate::ErrorKind::NotFound).
///
/// # Examples
///
/// ```
/// let doc = serde_json::json!({"user": {"age": 7}});
/// assert_eq!(dottie::fetch(&doc, "user.age")?, 7);
/// assert_eq!(
///     dottie::fetch(&doc, "user.aeg").unwrap_err().to_string(),
///     "key not found: `user.aeg`: `user` has no key `aeg` (it has `age`)",
/// );
/// # Ok::<(), dottie::Error>(())
/// ```
#[inline]
pub fn fetch(doc: &Value, key: impl AsKey) -> Result<&Value> {
    Scope::ROOT.fetch(doc, &key)
}

/// The value at `key`, or `default` where [`get`] finds none.
///
/// ```
/// use serde_json::json;
///
/// assert_eq!(dottie::fetch_or(&json!({}), "db.port", &json!(5432)), 5432);
/// ```
#[inline]
#[must_use]
pub fn fetch_or<'a>(doc: &'a Value, key: impl AsKey, default: &'a Value) -> &'a Value {
    get(doc, key).unwrap_or(default)
}

/// The value at `key`. If [`get`] finds none, it calls `default` with the key's text and returns
/// the result.
///
/// ```
/// let labels = serde_json::json!({});
/// let label = dottie::fetch_or_else(&labels, "menu.quit", |key| format!("<{key}>").into());
/// assert_eq!(*label, "<menu.quit>");
/// ```
#[must_use]
pub fn fetch_or_else(
    doc: &Value,
    key: impl AsKey,
    default: impl FnOnce(&str) -> Value,
) -> Cow<'_, Value> {
    Scope::ROOT.fetch_or_else(doc, &key, default)
}

impl Scope<'_> {
    #[inline(always)]
    pub(crate) fn get<'v>(self, root: &'v Value, key: &impl AsKey) -> Option<&'v Value> {
        match key.key_form() {
            KeyForm::Text(text) if self.separator == Separator::DOT => get_dotted(root, text),
            KeyForm::Text(text) => get_separated(root, text, self.separator),
            KeyForm::Literal => descend(root, self.segments(key)),
            KeyForm::Tuple => descend_unrolled(root, key),
            KeyForm::List => self.get_listed(root, key),
        }
    }

    /// This is not forced inline, so that all the calls with one type of list can share its code.
    #[inline]
    fn get_listed<'v>(self, root: &'v Value, key: &impl AsKey) -> Option<&'v Value> {
        descend(root, self.segments(key))
    }

    #[inline]
    pub(crate) fn get_mut<'v>(
        self,
        root: &'v mut Value,
        key: &impl AsKey,
    ) -> Option<&'v mut Value> {
        descend_mut(root, self.segments(key))
    }

    #[inline]
    pub(crate) fn fetch<'v>(self, root: &'v Value, key: &impl AsKey) -> Result<&'v Value> {
        self.get(root, key)
            .ok_or_else(|| self.explain(root, key, Action::Read, Failure::Absent))
    }

    /// Like `fetch`, but also gives the key with indexes from the start.
    pub(crate) fn locate<'v>(
        self,
        root: &'v Value,
        key: &impl AsKey,
    ) -> Result<(KeyPath, &'v Value)> {
        let mut path = KeyPath::default();
        let found = self.segments(key).try_fold(root, |node, segment| {
            let (child_id, child) = child(node, &segment.ok()?)?;
            path.push(child_id.segment());
            Some(child)
        });
        let value = found.ok_or_else(|| self.explain(root, key, Action::Read, Failure::Absent))?;
        Ok((path, value))
    }

    pub(crate) fn locate_mut<'v>(
        self,
        root: &'v mut Value,
        key: &impl AsKey,
    ) -> Result<(KeyPath, &'v mut Value)> {
        let (path, _) = self.locate(root, key)?;
        let value = self.make(root, &path, Plan::EXISTS);
        Ok((path, value))
    }

    pub(crate) fn fetch_or_else<'v>(
        self,
        root: &'v Value,
        key: &impl AsKey,
        default: impl FnOnce(&str) -> Value,
    ) -> Cow<'v, Value> {
        match self.get(root, key) {
            Some(value) => Cow::Borrowed(value),
            None => Cow::Owned(default(&key.to_text(self.separator))),
        }
    }
}
