//! A wrapper whose methods and indexing take keys.

mod holder;
mod read;
mod traits;
mod write;

use holder::Holder;
pub use holder::Lend;
use serde_json::Value;

use crate::access::Scope;

/// A [`Value`] whose methods and indexing take keys.
///
/// It holds a `Value`, a `&Value` or a `&mut Value`, and offers the writes unless the value is
/// shared. It derefs to the value, and compares, prints and serializes as the value does.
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
#[derive(Clone, Debug)]
pub struct Freckle<V = Value> {
    pub(crate) value: V,
    pub(crate) setting: Setting,
}

/// What a `Freckle` knows besides its value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Setting {}

impl Setting {
    #[inline]
    pub(crate) fn scope(&self) -> Scope<'_> {
        Scope::ROOT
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
            setting: Setting::default(),
        }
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
