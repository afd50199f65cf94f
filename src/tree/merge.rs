//! Laying an object over another, as one config file over the last.

use alloc::format;
use core::mem;

use serde_json::Value;

use super::overlay::overlay;
use crate::access::{Action, Padding, Scope, Survey, type_of};
use crate::error::{Error, ErrorKind, Result};
use crate::key::AsKey;
use crate::node::discard;

/// Lays the object `value` over the object at `key`, which may be the root. Null or nothing there
/// becomes an object, as in [`set`](crate::set).
///
/// Below that, two objects merge, and any other incoming value replaces the one held, arrays and
/// null included. Members that exist keep their order. A `value` that is null, as from an empty
/// file, changes nothing.
///
/// It copies nothing, and its time follows what is merged or replaced, not the document.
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
    Scope::ROOT.merge(doc, &key, value.into())
}

impl Scope<'_> {
    pub(crate) fn merge(self, root: &mut Value, key: &impl AsKey, value: Value) -> Result<()> {
        if !value.is_object() {
            let given = (!value.is_null()).then(|| type_of(&value));
            discard(value);
            self.check_syntax(key)?;
            return given.map_or(Ok(()), |given| {
                Err(self.no_object(root, key, "the value to merge", given))
            });
        }
        let place = match self.survey(root, key, Padding::ONE_WRITE) {
            Ok(Survey::Root(place) | Survey::Occupied(place)) => place,
            Ok(Survey::Vacant(plan)) => self.make(root, key, plan),
            Err(stop) => return Err(self.refuse(root, key, value, Action::Merge, stop)),
        };
        if !place.is_object() && !place.is_null() {
            let held = type_of(&*place);
            discard(value);
            return Err(self.no_object(root, key, "it", held));
        }
        overlay(place, value, |held, incoming| {
            discard(mem::replace(held, incoming));
            None::<()>
        });
        Ok(())
    }

    fn no_object(self, root: &Value, key: &impl AsKey, subject: &str, found: &str) -> Error {
        let reason = format!("{subject} is {found}, not an object");
        self.unfit(root, key, ErrorKind::TypeMismatch, Action::Merge, &reason)
    }
}
