//! Reading one place.

use alloc::borrow::Cow;

use serde_json::Value;

use super::create::Plan;
use super::descend::{
    Existing, ExistingOrAbsent, Lookup, descend, descend_dotted, descend_mut, descend_separated,
    descend_unrolled, unless_absent,
};
use super::failure::{Action, Failure};
use super::scope::Scope;
use crate::error::Result;
use crate::key::{AsKey, KeyForm, KeyPath, Separator};
use crate::node::child;

/// The value at `key`, or `None` if there is none or the key is malformed.
///
/// A stored null is `Some`. It allocates nothing, unless the key holds an escape.
///
/// The manual compares [what each call gives if a key finds
/// nothing](crate::guide::errors#when-a-key-finds-nothing).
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

/// Like [`get`], but `None` means only that the place is absent.
///
/// A place is absent if the key stops at a null, or at a value that could hold the next segment.
/// Otherwise the document has the wrong shape for the key, and [`set`](crate::set) would refuse it
/// too. It allocates nothing, unless it fails or the key holds an escape.
///
/// The manual compares [what each call gives if a key finds
/// nothing](crate::guide::errors#when-a-key-finds-nothing).
///
/// # Errors
///
/// - [`Syntax`](crate::ErrorKind::Syntax) if the key is malformed, or is a string with a
///   [slip](crate::guide::keys#slips) that names no member.
/// - [`Conflict`](crate::ErrorKind::Conflict) if a string key finds nothing, but [a member's name
///   holds its dots](crate::guide::keys#names-that-hold-a-dot).
/// - [`TypeMismatch`](crate::ErrorKind::TypeMismatch) if the document has the wrong shape.
///
/// # Examples
///
/// ```
/// use serde_json::json;
///
/// assert_eq!(dottie::try_get(&json!({"db": {"port": 1}}), "db.port")?, Some(&json!(1)));
/// assert_eq!(dottie::try_get(&json!({"db": {}}), "db.port")?, None);
/// assert_eq!(
///     dottie::try_get(&json!({"db": "postgres://x"}), "db.port").unwrap_err().to_string(),
///     "cannot read `db.port`: `db` is a string, not an object",
/// );
/// # Ok::<(), dottie::Error>(())
/// ```
#[inline]
pub fn try_get(doc: &Value, key: impl AsKey) -> Result<Option<&Value>> {
    Scope::ROOT.try_get(doc, &key, Action::Read)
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
/// The manual compares [what each call gives if a key finds
/// nothing](crate::guide::errors#when-a-key-finds-nothing).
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
/// The manual compares [what each call gives if a key finds
/// nothing](crate::guide::errors#when-a-key-finds-nothing).
///
/// # Errors
///
/// Those of [`try_get`], and [`NotFound`](crate::ErrorKind::NotFound) where that gives `None`.
///
/// # Examples
///
/// ```
/// let doc = serde_json::json!({"user": {"age": 7}});
/// assert_eq!(dottie::fetch(&doc, "user.age")?, 7);
/// assert_eq!(
///     dottie::fetch(&doc, "user.aeg").unwrap_err().to_string(),
///     "key not found: `user.aeg`: `user` has no key `aeg` (it has 1 member; did you mean `age`?)",
/// );
/// # Ok::<(), dottie::Error>(())
/// ```
#[inline]
pub fn fetch(doc: &Value, key: impl AsKey) -> Result<&Value> {
    Scope::ROOT.fetch(doc, &key)
}

/// The value at `key`, or `default` where [`get`] finds none.
///
/// The manual compares [what each call gives if a key finds
/// nothing](crate::guide::errors#when-a-key-finds-nothing).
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

/// The value at `key`, or else what `default` makes of the key's text.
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
        self.look_up::<Existing>(root, key)
    }

    /// `action` is the operation that an error speaks of.
    #[inline]
    pub(crate) fn try_get<'v>(
        self,
        root: &'v Value,
        key: &impl AsKey,
        action: Action,
    ) -> Result<Option<&'v Value>> {
        match self.look_up::<ExistingOrAbsent>(root, key) {
            Some(value) => Ok(unless_absent(value)),
            None => Err(self.explain(root, key, action, Failure::Missed)),
        }
    }

    /// Picks the fastest loop for the type of the key.
    #[inline(always)]
    fn look_up<'v, L: Lookup>(self, root: &'v Value, key: &impl AsKey) -> Option<&'v Value> {
        match key.key_form() {
            KeyForm::Text(text) if self.separator == Separator::DOT => {
                descend_dotted::<L>(root, text)
            }
            KeyForm::Text(text) => descend_separated::<L>(root, text, self.separator),
            KeyForm::Literal => descend::<L>(root, self.segments(key)),
            KeyForm::Tuple => descend_unrolled::<L>(root, key),
            KeyForm::List | KeyForm::Parsed | KeyForm::Derived => {
                self.look_up_listed::<L>(root, key)
            }
        }
    }

    /// A list has no constants for the loop to make use of, so this is not forced inline.
    #[inline]
    fn look_up_listed<'v, L: Lookup>(self, root: &'v Value, key: &impl AsKey) -> Option<&'v Value> {
        descend::<L>(root, self.segments(key))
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
            .ok_or_else(|| self.explain(root, key, Action::Read, Failure::Missed))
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
        let value = found.ok_or_else(|| self.explain(root, key, Action::Read, Failure::Missed))?;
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
