//! The three types that a `Freckle` can hold, and how long a borrow from each may last.

use core::borrow::Borrow;

use serde_json::Value;

/// `Value`, `&Value` or `&mut Value`.
pub trait Holder: Borrow<Value> {}

impl Holder for Value {}
impl Holder for &Value {}
impl Holder for &mut Value {}

/// How long what a [`Freckle`](crate::Freckle) returns may live. The trait is sealed.
///
/// Borrowing the `Freckle` for `'s` gives results that last for `'d`. Over a `&Value`, they borrow
/// from the document and outlive the `Freckle`. Over a `Value` or a `&mut Value`, they borrow from
/// the `Freckle`. You need to name this trait only to accept all three:
///
/// ```
/// use dottie::{Freckle, Lend};
///
/// fn name<'a, V: Lend<'a, 'a>>(user: &'a Freckle<V>) -> Option<&'a str> {
///     user.get("name.first")?.as_str()
/// }
///
/// let doc = serde_json::json!({"name": {"first": "Ann"}});
/// assert_eq!(name(&Freckle::new(&doc)), Some("Ann"));
/// assert_eq!(name(&Freckle::new(doc)), Some("Ann"));
/// ```
pub trait Lend<'s, 'd>: Holder {
    #[doc(hidden)]
    fn lend(&'s self) -> &'d Value;
}

impl<'s: 'd, 'd> Lend<'s, 'd> for Value {
    #[inline]
    fn lend(&'s self) -> &'d Value {
        self
    }
}

impl<'s: 'd, 'd> Lend<'s, 'd> for &mut Value {
    #[inline]
    fn lend(&'s self) -> &'d Value {
        self
    }
}

impl<'s, 'd, 'doc: 'd> Lend<'s, 'd> for &'doc Value {
    #[inline]
    fn lend(&'s self) -> &'d Value {
        self
    }
}
