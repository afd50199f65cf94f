//! The wrapper itself, and what it knows besides its value.

use core::borrow::Borrow;

use serde_json::Value;

use super::holder::Holder;
use crate::access::Scope;
use crate::error::Result;
use crate::key::{AsKey, KeyPath, Syntax};
use crate::tree;

/// A [`Value`] whose methods and indexing take keys.
///
/// It holds a `Value`, a `&Value` or a `&mut Value`. Over a `&Value` it can only read. It derefs to
/// the value, and compares, prints and serializes as the value does.
///
/// Call its own methods, such as `get`. The `dot_` methods compile on it too, but they belong to
/// the value, and know nothing of the `Freckle`'s separator, prefix or depth. A method that takes a
/// pattern needs the `patterns` feature, and one that takes overrides needs `overrides`.
///
/// ```
/// use dottie::Freckle;
/// use serde_json::json;
///
/// let mut car = Freckle::new(json!({"specs": {"mileage": 9000}}));
/// assert_eq!(car["specs.mileage"], 9000);
/// assert!(car["specs.color"].is_null());
///
/// car["specs.doors"] = json!(4);
/// car.set("owners[+]", "Ann")?;
/// assert_eq!(car, json!({"specs": {"mileage": 9000, "doors": 4}, "owners": ["Ann"]}));
/// # Ok::<(), dottie::Error>(())
/// ```
///
/// # Only the first index takes a key
///
/// Indexing gives a plain `Value`, so a second index is `serde_json`'s, and is one name. Write one
/// key instead, or take a view with [`at`](Self::at), [`at_mut`](Self::at_mut) or
/// [`children`](Self::children).
///
/// ```
/// use serde_json::json;
///
/// let mut doc = dottie::Freckle::new(json!({"users": [{}, {}]}));
/// doc["users[0]"]["address.city"] = json!("Lima"); // a mistake
/// doc["users[1].address.city"] = json!("Lima");
/// assert_eq!(doc["users"], json!([{"address.city": "Lima"}, {"address": {"city": "Lima"}}]));
/// assert_eq!(doc.at("users[1]")?["address.city"], "Lima");
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Freckle<V = Value> {
    pub(super) value: V,
    pub(super) context: ViewContext,
}

/// What a `Freckle` knows besides its value: its separator, and its key within the whole document.
#[derive(Clone, Debug, Default)]
pub(crate) struct ViewContext {
    pub(super) syntax: Syntax,
    pub(super) prefix: KeyPath,
}

impl ViewContext {
    #[inline]
    pub(super) fn scope(&self) -> Scope<'_> {
        Scope {
            separator: self.syntax.separator(),
            prefix: self.prefix.segments(),
        }
    }
}

impl<V: Holder> Freckle<V> {
    /// Wraps a `Value`, a `&Value` or a `&mut Value`.
    ///
    /// ```
    /// let mut doc = serde_json::json!({});
    /// dottie::Freckle::new(&mut doc).set("a.b", 1)?;
    /// assert_eq!(dottie::Freckle::new(&doc)["a.b"], 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn new(value: V) -> Self {
        Self {
            value,
            context: ViewContext::default(),
        }
    }

    /// Reads and prints string keys and patterns with another separator, here and in every view.
    ///
    /// ```
    /// use dottie::{Freckle, Syntax};
    ///
    /// let doc = serde_json::json!({"hosts": {"example.org": {"port": 443}}});
    /// let doc = Freckle::new(doc).with_syntax(Syntax::with_separator("/")?);
    /// assert_eq!(doc["hosts/example.org/port"], 443);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn with_syntax(mut self, syntax: impl Borrow<Syntax>) -> Self {
        self.context.syntax = syntax.borrow().clone();
        self
    }

    /// Gives back the value or reference that it holds.
    ///
    /// ```
    /// let doc = serde_json::json!([1]);
    /// assert_eq!(dottie::Freckle::new(doc.clone()).into_inner(), doc);
    /// ```
    #[must_use]
    pub fn into_inner(self) -> V {
        self.value
    }
}

#[allow(
    clippy::missing_errors_doc,
    reason = "each method links to its function"
)]
impl Freckle {
    /// Builds a document from keys and values. See [`unflatten`](crate::unflatten).
    pub fn unflatten(entries: impl IntoIterator<Item = (impl AsKey, Value)>) -> Result<Self> {
        tree::unflatten(entries).map(Self::new)
    }
}
