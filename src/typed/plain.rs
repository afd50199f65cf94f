//! Reads a place as a Rust type, with `serde_json`'s own deserializer.

use alloc::string::ToString;

use serde_core::Deserialize;
use serde_json::Value;

#[cfg(feature = "field-paths")]
use super::blame::failing_field;
use super::secrecy::{quoting, without_values};
use super::unreadable::names_the_field;
use crate::access::{Action, Scope};
use crate::error::{Error, Result};
use crate::key::{AsKey, KeyPath};
use crate::node::ValueRef;

/// Like [`fetch_as`], but `None` if the place is absent or null.
///
/// Use it for a value with a default. A document of the wrong shape is an
/// error, so the default does not cover up that mistake. It converts nothing, so `"80"` is not a
/// number, and it ignores the members that `T` does not know.
///
/// The manual compares [what each call gives if a key finds
/// nothing](crate::guide::errors#when-a-key-finds-nothing).
///
/// # Errors
///
/// Those of [`try_get`](crate::try_get), and [`Deserialize`](crate::ErrorKind::Deserialize) if the value
/// is not a `T`.
///
/// # Examples
///
/// ```
/// use serde_json::{Value, json};
///
/// fn port(config: &Value) -> dottie::Result<u16> {
///     Ok(dottie::get_as(config, "db.port")?.unwrap_or(5432))
/// }
///
/// assert_eq!(port(&json!({"db": {"port": 6543}})), Ok(6543));
/// assert_eq!(port(&json!({})), Ok(5432));
/// assert!(port(&json!({"db": "postgres://x"})).is_err());
/// assert!(port(&json!({"db": {"port": "6543"}})).is_err());
/// ```
pub fn get_as<'a, T: Deserialize<'a>>(doc: &'a Value, key: impl AsKey) -> Result<Option<T>> {
    Scope::ROOT.get_as(doc, &key)
}

/// The value at `key` as a `T`. The value is not cloned, and a `&str` borrows from the document.
///
/// An error [shows no value](crate::guide::typed#errors). With the `field-paths` feature, it names
/// the field that did not fit. To find that field, a
/// read that has failed is run a second time, so reads that succeed pay nothing. If the value nests
/// more than [`MAX_DEPTH`](crate::MAX_DEPTH) levels deep, the error names only `key`.
///
/// # Errors
///
/// Those of [`fetch`](crate::fetch), and [`Deserialize`](crate::ErrorKind::Deserialize) if the value is not
/// a `T`.
///
/// # Examples
///
/// ```
/// let config = serde_json::json!({"db": {"host": "localhost", "port": "x"}});
/// assert_eq!(dottie::fetch_as::<&str>(&config, "db.host")?, "localhost");
/// assert_eq!(
///     dottie::fetch_as::<u16>(&config, "db.port").unwrap_err().to_string(),
///     "cannot read `db.port`: invalid type: string, expected u16",
/// );
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn fetch_as<'a, T: Deserialize<'a>>(doc: &'a Value, key: impl AsKey) -> Result<T> {
    Scope::ROOT.fetch_as(doc, &key)
}

impl Scope<'_> {
    pub(crate) fn get_as<'v, T: Deserialize<'v>>(
        self,
        root: &'v Value,
        key: &impl AsKey,
    ) -> Result<Option<T>> {
        not_null(self.try_get(root, key, Action::Read)?)
            .map(|value| self.read_plainly(root.into(), key, value))
            .transpose()
    }

    pub(crate) fn fetch_as<'v, T: Deserialize<'v>>(
        self,
        root: &'v Value,
        key: &impl AsKey,
    ) -> Result<T> {
        let value = self.fetch(root, key)?;
        self.read_plainly(root.into(), key, value)
    }

    pub(super) fn read_plainly<'v, T: Deserialize<'v>>(
        self,
        root: ValueRef<'_>,
        key: &impl AsKey,
        value: &'v Value,
    ) -> Result<T> {
        T::deserialize(value).map_err(|cause| {
            let field = names_the_field(value).then(|| failing_field::<T>(value));
            let key = key.to_text(self.separator);
            self.refuse_plainly(root, &key, value, &field.unwrap_or_default(), &cause)
        })
    }

    #[cold]
    fn refuse_plainly(
        self,
        root: ValueRef<'_>,
        key: &str,
        value: &Value,
        field: &KeyPath,
        cause: &serde_json::Error,
    ) -> Error {
        let cause = cause.to_string();
        // A type may have caught an earlier error, and then `field` is not where its own message comes
        // from. So that message is searched for all the values, and serde's only for the field's.
        let culprit = self.get(value, field).filter(|_| quoting(&cause).is_some());
        let cause = without_values(&cause, culprit.unwrap_or(value));
        self.unreadable(root, key, field, &cause)
    }
}

#[inline]
pub(super) fn not_null(found: Option<&Value>) -> Option<&Value> {
    found.filter(|value| !value.is_null())
}

#[cfg(not(feature = "field-paths"))]
#[allow(clippy::extra_unused_type_parameters)]
fn failing_field<'v, T: Deserialize<'v>>(_: &'v Value) -> KeyPath {
    KeyPath::default()
}
