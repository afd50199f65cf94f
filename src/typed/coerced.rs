//! Reads a place as a Rust type, where values may have arrived as text.

use serde_core::Deserialize;
use serde_json::Value;

use super::coerce::{self, Refusal, Strictness};
use super::plain::not_null;
use super::unreadable::names_the_field;
use crate::access::{Action, Scope};
use crate::error::Result;
use crate::key::{AsKey, KeyPath};

/// Like [`get_as`](crate::get_as), with the conversions of [`fetch_coerced`].
///
/// # Errors
///
/// Those of [`get_as`](crate::get_as).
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

/// Like [`fetch_as`](crate::fetch_as), for values that arrived as text.
///
/// The type that you ask for decides what the text means, at every depth:
///
/// - A number or a boolean can be read from a string, such as `"80"` or `"on"`.
/// - A sequence can be read from a string with commas, or from an object with the members `0`, `1`
///   and so on.
/// - A field or variant can be spelt otherwise, such as `maxConns` for `max_conns`.
///
/// It refuses a value that it would have to drop or change: no integer is rounded or wrapped, and
/// no float is read as a string. The manual has [the rules in
/// full](crate::guide::typed#values-that-arrived-as-text).
///
/// # Errors
///
/// Those of [`fetch_as`](crate::fetch_as).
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
/// Serde hides the fields of a struct that has a `#[serde(flatten)]` field, and everything inside
/// such a field, an untagged enum or an internally tagged enum. Unknown names there are not
/// noticed.
///
/// # Errors
///
/// Those of [`fetch_coerced`], and [`Deserialize`](crate::ErrorKind::Deserialize) for a member that no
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
/// `"a, b"` as a list, so for data with the right JSON types, use [`get_as`](crate::get_as).
///
/// It catches a mistyped name only inside a struct that it reads. In `{"db": {"prot": 1}}`, the key
/// `db.port` is just absent.
///
/// The manual compares [what each call gives if a key finds
/// nothing](crate::guide::errors#when-a-key-finds-nothing).
///
/// # Errors
///
/// Those of [`try_get`](crate::try_get), and [`Deserialize`](crate::ErrorKind::Deserialize) as for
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

impl Scope<'_> {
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
                &key.to_text(self.separator),
                &refused_field(&refusal, value, strictness),
                &refusal,
            )
        })
    }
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
