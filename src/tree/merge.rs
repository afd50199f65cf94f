//! Laying an object over another, as one config file over the last.

use alloc::format;
use core::convert::Infallible;
use core::mem;

use serde_json::Value;

use super::overlay::overlay;
use crate::access::{Action, Failure, Padding, Scope, type_of};
use crate::error::{Error, ErrorKind, Result};
use crate::key::AsKey;
use crate::node::discard;

/// Merges the object `value` into the object at `key`.
///
/// The key `""` is the whole document. If `key` holds null or nothing, an object is created there,
/// as in [`set`](crate::set).
///
/// Where both have an object under the same name, those objects are merged too. Otherwise the
/// incoming value replaces the one that is there, whatever their types are: a null replaces an
/// object, and an object replaces a string. Members that exist keep their order.
///
/// If `value` itself is null, as from an empty file, nothing changes. A [`Merger`] can append to
/// arrays and remove members.
///
/// It copies nothing. Its time depends on the size of what is merged or replaced, and not on the
/// size of the document.
///
/// # Errors
///
/// The document is left as it was.
///
/// - [`TypeMismatch`](ErrorKind::TypeMismatch) if `value`, or what is at `key`, is neither an object
///   nor null.
/// - Those of [`set`](crate::set), other than `EmptyKey`.
///
/// # Examples
///
/// ```
/// use serde_json::json;
///
/// let mut config = json!({"tags": ["x", "y"], "log": {"level": "info"}});
/// dottie::merge(&mut config, "", json!({"tags": ["z"], "log": {"json": true}}))?;
/// assert_eq!(config, json!({"tags": ["z"], "log": {"level": "info", "json": true}}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn merge(doc: &mut Value, key: impl AsKey, value: impl Into<Value>) -> Result<()> {
    Merger::new().merge(doc, key, value)
}

/// [`merge`] with options: it can append to arrays, and let a null remove a member.
///
/// ```
/// use serde_json::json;
///
/// let mut config = json!({"plugins": ["a"], "proxy": "p"});
/// let merger = dottie::Merger::new().append_arrays(true).null_deletes(true);
/// merger.merge(&mut config, "", json!({"plugins": ["b"], "proxy": null}))?;
/// assert_eq!(config, json!({"plugins": ["a", "b"]}));
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Merger {
    append_arrays: bool,
    null_deletes: bool,
}

impl Merger {
    /// A merger that behaves as [`merge`] does.
    ///
    /// ```
    /// let mut doc = serde_json::json!({"a": [1]});
    /// dottie::Merger::new().merge(&mut doc, "", serde_json::json!({"a": null}))?;
    /// assert_eq!(doc, serde_json::json!({"a": null}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether an incoming array is appended to the array that is there. By default it replaces
    /// that array.
    ///
    /// ```
    /// let mut doc = serde_json::json!({"a": [1]});
    /// dottie::Merger::new().append_arrays(true).merge(&mut doc, "", serde_json::json!({"a": [1]}))?;
    /// assert_eq!(doc, serde_json::json!({"a": [1, 1]}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn append_arrays(mut self, append: bool) -> Self {
        self.append_arrays = append;
        self
    }

    /// Whether an incoming null removes the member.
    ///
    /// Between two objects, that is the merge of RFC 7396. If the layer or the place is no object,
    /// the rules of [`merge`] hold, and not the RFC's.
    ///
    /// By default the null is stored. Nulls inside arrays are stored either way.
    ///
    /// Under `preserve_order`, removing members takes one pass over their object, to keep the order
    /// of the others.
    ///
    /// ```
    /// let mut doc = serde_json::json!({"a": 1});
    /// let layer = serde_json::json!({"a": null, "b": {"c": null}});
    /// dottie::Merger::new().null_deletes(true).merge(&mut doc, "", layer)?;
    /// assert_eq!(doc, serde_json::json!({"b": {}}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn null_deletes(mut self, delete: bool) -> Self {
        self.null_deletes = delete;
        self
    }

    /// Like [`merge`], with these options.
    ///
    /// # Errors
    ///
    /// Those of [`merge`].
    ///
    /// # Examples
    ///
    /// ```
    /// let mut doc = serde_json::json!({});
    /// dottie::Merger::new().merge(&mut doc, "db", serde_json::json!({"port": 1}))?;
    /// assert_eq!(doc["db"]["port"], 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn merge(&self, doc: &mut Value, key: impl AsKey, value: impl Into<Value>) -> Result<()> {
        Scope::ROOT.merge(self, doc, &key, value.into())
    }
}

impl Scope<'_> {
    pub(crate) fn merge(
        self,
        merger: &Merger,
        root: &mut Value,
        key: &impl AsKey,
        value: Value,
    ) -> Result<()> {
        if !value.is_object() {
            let given = (!value.is_null()).then(|| type_of(&value));
            discard(value);
            self.check_syntax(key)?;
            if let Err(Failure::Doubtful) = self.survey(&*root, key, Padding::ONE_WRITE) {
                return Err(self.explain(root, key, Action::Merge, Failure::Doubtful));
            }
            return given.map_or(Ok(()), |given| {
                Err(self.no_object(root, key, "the value to merge", given))
            });
        }
        let place = match self.survey(&*root, key, Padding::ONE_WRITE) {
            Ok(survey) => self.make(root, key, survey.plan()),
            Err(failure) => return Err(self.refuse(root, key, value, Action::Merge, failure)),
        };
        if !place.is_object() && !place.is_null() {
            let held = type_of(&*place);
            discard(value);
            return Err(self.no_object(root, key, "it", held));
        }
        // The option is tested here, once. Testing it for each member slows a plain merge.
        if merger.append_arrays {
            overlay(place, value, merger.null_deletes, append)
        } else {
            overlay(place, value, merger.null_deletes, replace)
        };
        Ok(())
    }

    fn no_object(self, root: &Value, key: &impl AsKey, subject: &str, found: &str) -> Error {
        let reason = format!("{subject} is {found}, not an object");
        let key = key.to_text(self.separator);
        self.refuse_because(root, &key, ErrorKind::TypeMismatch, Action::Merge, &reason)
    }
}

#[inline]
fn replace(held: &mut Value, incoming: Value) -> Option<Infallible> {
    discard(mem::replace(held, incoming));
    None
}

fn append(held: &mut Value, incoming: Value) -> Option<Infallible> {
    match (held, incoming) {
        (Value::Array(held), Value::Array(more)) => {
            held.extend(more);
            None
        }
        (held, incoming) => replace(held, incoming),
    }
}
