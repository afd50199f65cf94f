//! Reading one place as a Rust type.

use alloc::format;
use core::fmt::Display;

use serde_core::Deserialize;
use serde_json::Value;

#[cfg(feature = "field-paths")]
use super::blame::failing_field;
use super::coerce::{self, Refusal, Strictness};
use crate::access::{Action, MAX_DEPTH, Scope, container, name_of};
use crate::error::{Error, ErrorKind, Result};
use crate::key::{AsKey, KeyPath};
use crate::node::{ValueRef, is_container};
use crate::tree::path_to;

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
/// Those of [`try_get`](crate::try_get), and [`Deserialize`](ErrorKind::Deserialize) if the value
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
/// With the `field-paths` feature, an error names the field that did not fit. To find that field, a
/// read that has failed is run a second time, so reads that succeed pay nothing. If the value nests
/// more than [`MAX_DEPTH`] levels deep, the error names only `key`.
///
/// # Errors
///
/// Those of [`fetch`](crate::fetch), and [`Deserialize`](ErrorKind::Deserialize) if the value is not
/// a `T`.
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

/// Like [`get_as`], with the conversions of [`fetch_coerced`].
///
/// # Errors
///
/// Those of [`get_as`].
///
/// # Examples
///
/// ```
/// let query = serde_json::json!({"page": "2"});
/// assert_eq!(dottie::get_coerced::<u32>(&query, "page")?, Some(2));
/// assert_eq!(dottie::get_coerced::<u32>(&query, "size")?, None);
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn get_coerced<'a, T: Deserialize<'a>>(doc: &'a Value, key: impl AsKey) -> Result<Option<T>> {
    Scope::ROOT.get_coerced(doc, &key)
}

/// Like [`fetch_as`], for values that arrived as text.
///
/// The type that you ask for decides what the text means, at every depth:
///
/// - A number or a boolean can be read from a string, such as `"80"` or `"on"`.
/// - A sequence can be read from a string with commas, or from an object with the members `0`, `1`
///   and so on.
/// - A field or variant can be spelt otherwise, such as `maxConns` for `max_conns`.
///
/// No integer is rounded or wrapped. If `fetch_as` reads a value and leaves no member over, this
/// gives the same result. The manual has [the rules in
/// full](crate::guide::typed#values-that-arrived-as-text).
///
/// # Errors
///
/// Those of [`fetch_as`]. Settings often hold secrets, so the message leaves out the strings and
/// numbers that were being read. It cannot do that if a type prints only a part of one.
///
/// # Examples
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Db {
///     max_conns: u32,
///     ports: Vec<u16>,
/// }
///
/// let config = serde_json::json!({"db": {"maxConns": "9", "ports": "80, 443"}});
/// let db: Db = dottie::fetch_coerced(&config, "db")?;
/// assert_eq!((db.max_conns, db.ports), (9, vec![80, 443]));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn fetch_coerced<'a, T: Deserialize<'a>>(doc: &'a Value, key: impl AsKey) -> Result<T> {
    Scope::ROOT.fetch_coerced(doc, &key)
}

/// Converts text as [`fetch_coerced`] does, and refuses a member that no field takes.
///
/// It reads as if every struct had `#[serde(deny_unknown_fields)]`. Use it for settings, where a
/// mistyped name would otherwise leave the default in place without a word.
///
/// It also refuses a number that would become infinite, as `1e39` does in an `f32`.
///
/// Serde hides the fields of a struct that has a `#[serde(flatten)]` field, and everything inside
/// such a field, an untagged enum or an internally tagged enum. Unknown names there are not
/// noticed.
///
/// # Errors
///
/// Those of [`fetch_coerced`], and [`Deserialize`](ErrorKind::Deserialize) for a member that no
/// field takes. The error gives the full key of that member, and a field with a similar name if
/// there is one.
///
/// # Examples
///
/// ```
/// #[derive(Debug, serde::Deserialize)]
/// struct Db {
///     port: u16,
/// }
///
/// let config = serde_json::json!({"db": {"port": 5432, "prot": 1}});
/// assert_eq!(
///     dottie::fetch_strict::<Db>(&config, "db").unwrap_err().to_string(),
///     "cannot read `db.prot`: unknown field `prot`; did you mean `port`?",
/// );
/// ```
pub fn fetch_strict<'a, T: Deserialize<'a>>(doc: &'a Value, key: impl AsKey) -> Result<T> {
    Scope::ROOT.fetch_strict(doc, &key)
}

/// Converts text as [`fetch_strict`] does, but gives `None` if the place is absent or null.
///
/// Use it for an optional setting that may have arrived as text. It reads `0` as `false` and
/// `"a, b"` as a list, so for data with the right JSON types, use [`get_as`].
///
/// It catches a mistyped name only inside a struct that it reads. In `{"db": {"prot": 1}}`, the key
/// `db.port` is just absent.
///
/// The manual compares [what each call gives if a key finds
/// nothing](crate::guide::errors#when-a-key-finds-nothing).
///
/// # Errors
///
/// Those of [`try_get`](crate::try_get), and [`Deserialize`](ErrorKind::Deserialize) as for
/// [`fetch_strict`].
///
/// # Examples
///
/// ```
/// let config = serde_json::json!({"db": {"port": "6543"}, "log": "off"});
/// assert_eq!(dottie::get_strict(&config, "db.port"), Ok(Some(6543)));
/// assert_eq!(dottie::get_strict::<u32>(&config, "db.timeout"), Ok(None));
/// assert!(dottie::get_strict::<String>(&config, "log.level").is_err());
/// ```
pub fn get_strict<'a, T: Deserialize<'a>>(doc: &'a Value, key: impl AsKey) -> Result<Option<T>> {
    Scope::ROOT.get_strict(doc, &key)
}

/// [`get_as`] on a bare container.
pub(crate) fn get_as_in<'v, T: Deserialize<'v>>(
    root: ValueRef<'v>,
    key: &impl AsKey,
) -> Result<Option<T>> {
    not_null(container::try_get(root, key)?)
        .map(|value| Scope::ROOT.read_plainly(root, key, value))
        .transpose()
}

/// [`fetch_as`] on a bare container.
pub(crate) fn fetch_as_in<'v, T: Deserialize<'v>>(
    root: ValueRef<'v>,
    key: &impl AsKey,
) -> Result<T> {
    Scope::ROOT.read_plainly(root, key, container::fetch(root, key)?)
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

    pub(crate) fn get_coerced<'v, T: Deserialize<'v>>(
        self,
        root: &'v Value,
        key: &impl AsKey,
    ) -> Result<Option<T>> {
        not_null(self.try_get(root, key, Action::Read)?)
            .map(|value| self.coerce(root, key, value, Strictness::Lenient))
            .transpose()
    }

    pub(crate) fn fetch_coerced<'v, T: Deserialize<'v>>(
        self,
        root: &'v Value,
        key: &impl AsKey,
    ) -> Result<T> {
        self.coerce(root, key, self.fetch(root, key)?, Strictness::Lenient)
    }

    pub(crate) fn fetch_strict<'v, T: Deserialize<'v>>(
        self,
        root: &'v Value,
        key: &impl AsKey,
    ) -> Result<T> {
        self.coerce(root, key, self.fetch(root, key)?, Strictness::Strict)
    }

    pub(crate) fn get_strict<'v, T: Deserialize<'v>>(
        self,
        root: &'v Value,
        key: &impl AsKey,
    ) -> Result<Option<T>> {
        not_null(self.try_get(root, key, Action::Read)?)
            .map(|value| self.coerce(root, key, value, Strictness::Strict))
            .transpose()
    }

    fn read_plainly<'v, T: Deserialize<'v>>(
        self,
        root: ValueRef<'_>,
        key: &impl AsKey,
        value: &'v Value,
    ) -> Result<T> {
        T::deserialize(value).map_err(|cause| {
            let field = names_the_field(value).then(|| failing_field::<T>(value));
            self.unreadable(root, key, &field.unwrap_or_default(), &cause)
        })
    }

    fn coerce<'v, T: Deserialize<'v>>(
        self,
        root: &Value,
        key: &impl AsKey,
        value: &'v Value,
        strictness: Strictness,
    ) -> Result<T> {
        coerce::read(value, strictness).map_err(|refusal| {
            self.unreadable(
                root.into(),
                key,
                &refused_field(&refusal, value, strictness),
                &refusal,
            )
        })
    }

    /// The error for `field` of the value at `key`.
    #[cold]
    fn unreadable(
        self,
        root: ValueRef<'_>,
        key: &impl AsKey,
        field: &KeyPath,
        cause: &dyn Display,
    ) -> Error {
        let key = key.to_text(self.separator);
        let place = self.place_within(root, &key, field);
        let key = self.full_key(&key);
        let name = name_of(if field.is_empty() { &key } else { &place }, self.separator);
        let message = format!("cannot read {name}: {cause}");
        Error::new(ErrorKind::Deserialize, &key, message).with_place(place)
    }
}

#[inline]
fn not_null(found: Option<&Value>) -> Option<&Value> {
    found.filter(|value| !value.is_null())
}

/// Whether an error names the field that failed, and not just the key that was asked for. Finding
/// the field of a plain read takes several times as much stack as the read itself, hence the limit
/// on depth.
#[cold]
fn names_the_field(value: &Value) -> bool {
    let mut is_too_deep = |inner: &Value, depth| depth >= MAX_DEPTH && is_container(inner);
    cfg!(feature = "field-paths") && path_to(value, &mut is_too_deep).is_none()
}

/// The field that an error of a coerced read names. A lenient read names none in a very deep value,
/// just as `fetch_as` names none. A strict read names the field at any depth, since its caller
/// needs the key of the unknown member.
#[cold]
fn refused_field(refusal: &Refusal, value: &Value, strictness: Strictness) -> KeyPath {
    if strictness == Strictness::Strict || names_the_field(value) {
        refusal.path_from(value)
    } else {
        KeyPath::default()
    }
}

#[cfg(not(feature = "field-paths"))]
#[allow(clippy::extra_unused_type_parameters)]
fn failing_field<'v, T: Deserialize<'v>>(_: &'v Value) -> KeyPath {
    KeyPath::default()
}
