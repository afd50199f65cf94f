//! Reading one place as a Rust type.

use alloc::format;

use serde_core::Deserialize;
use serde_json::Value;

use super::explain::name_of;
use super::scope::Scope;
use crate::error::{Error, ErrorKind, Result};
use crate::key::{AsKey, KeyPath};

/// The value at `key` as a `T`, or `None` if it is absent or null. See [`fetch_as`].
///
/// # Errors
///
/// [`Syntax`](ErrorKind::Syntax) or [`Deserialize`](ErrorKind::Deserialize).
///
/// # Examples
///
/// ```
/// let config = serde_json::json!({"db": {"port": 5432, "user": null}});
/// assert_eq!(dottie::get_as::<u16>(&config, "db.port")?, Some(5432));
/// assert_eq!(dottie::get_as::<&str>(&config, "db.user")?, None);
/// assert!(dottie::get_as::<u8>(&config, "db.port").is_err());
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn get_as<'a, T: Deserialize<'a>>(doc: &'a Value, key: impl AsKey) -> Result<Option<T>> {
    Scope::ROOT.get_as(doc, &key)
}

/// The value at `key` as a `T`. The value is not cloned, and a `&str` borrows from the document.
///
/// With the `field-paths` feature, an error names the very field that did not fit. To find it, a
/// read that has failed is run a second time, so reads that succeed pay nothing.
///
/// # Errors
///
/// [`Syntax`](ErrorKind::Syntax), [`NotFound`](ErrorKind::NotFound) or
/// [`Deserialize`](ErrorKind::Deserialize).
///
/// # Examples
///
/// ```
/// let config = serde_json::json!({"db": {"host": "localhost", "port": "x"}});
/// assert_eq!(dottie::fetch_as::<&str>(&config, "db.host")?, "localhost");
/// assert_eq!(
///     dottie::fetch_as::<u16>(&config, "db.port").unwrap_err().to_string(),
///     r#"cannot read `db.port`: invalid type: string "x", expected u16"#,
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
        match self.get(root, key) {
            Some(Value::Null) => Ok(None),
            Some(value) => self.deserialize(root, key, value).map(Some),
            None => self.check_syntax(key).map(|()| None),
        }
    }

    pub(crate) fn fetch_as<'v, T: Deserialize<'v>>(
        self,
        root: &'v Value,
        key: &impl AsKey,
    ) -> Result<T> {
        self.deserialize(root, key, self.fetch(root, key)?)
    }

    fn deserialize<'v, T: Deserialize<'v>>(
        self,
        root: &Value,
        key: &impl AsKey,
        value: &'v Value,
    ) -> Result<T> {
        let cause = match T::deserialize(value) {
            Ok(typed) => return Ok(typed),
            Err(cause) => cause,
        };
        let field = failing_field::<T>(value);
        let place = self.place_within(root, key, &field);
        let key = self.full_key(&key.to_text(self.separator));
        let name = name_of(if field.is_empty() { &key } else { &place });
        let message = format!("cannot read {name}: {cause}");
        Err(Error::new(ErrorKind::Deserialize, &key, &message).with_place(place))
    }
}

/// The way from `value` to the field that does not fit a `T`, as far as the document holds it.
#[cfg(feature = "field-paths")]
fn failing_field<'v, T: Deserialize<'v>>(value: &'v Value) -> KeyPath {
    use serde_path_to_error::Segment as Field;

    let Err(error) = serde_path_to_error::deserialize::<_, T>(value) else {
        return KeyPath::default();
    };
    let fields = error.path().iter().scan(value, |node, field| {
        let segment = match field {
            Field::Seq { index } => (*index).into(),
            Field::Map { key: name } | Field::Enum { variant: name } => name.into(),
            Field::Unknown => return None,
        };
        (_, *node) = super::step::child(node, &segment)?;
        Some(segment)
    });
    fields.collect()
}

#[cfg(not(feature = "field-paths"))]
#[allow(clippy::extra_unused_type_parameters)]
fn failing_field<'v, T: Deserialize<'v>>(_: &'v Value) -> KeyPath {
    KeyPath::default()
}
