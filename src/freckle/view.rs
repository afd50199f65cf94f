//! A `Freckle` over part of a document, which knows where that part is.

use core::borrow::BorrowMut;

use serde_json::Value;

use super::holder::Lend;
use super::wrapper::{Freckle, ViewContext};
use crate::error::Result;
use crate::key::{AsKey, KeyPath, Segment};
use crate::tree::Children;

/// A read-only [`Freckle`], as [`at`](Freckle::at) gives. What it returns borrows from the
/// document.
///
/// ```
/// fn port(db: dottie::View) -> dottie::Result<u16> {
///     db.fetch_as("port")
/// }
///
/// let config = dottie::Freckle::new(serde_json::json!({"db": {"port": -1}}));
/// assert_eq!(port(config.at("db")?).unwrap_err().key(), "db.port");
/// # Ok::<(), dottie::Error>(())
/// ```
pub type View<'a> = Freckle<&'a Value>;

/// A [`Freckle`] that can change what it borrows, as [`at_mut`](Freckle::at_mut) gives.
///
/// ```
/// fn enable(mut feature: dottie::ViewMut) -> dottie::Result<()> {
///     feature.set("on", true).map(drop)
/// }
///
/// let mut config = dottie::Freckle::new(serde_json::json!({"tls": {}}));
/// enable(config.at_mut("tls")?)?;
/// assert_eq!(config["tls.on"], true);
/// # Ok::<(), dottie::Error>(())
/// ```
pub type ViewMut<'a> = Freckle<&'a mut Value>;

impl<'s, 'd, V: Lend<'s, 'd>> Freckle<V> {
    /// A view of the value at `key`.
    ///
    /// The view takes and gives keys relative to itself, keeps the separator, and names the full
    /// key in its errors.
    ///
    /// # Errors
    ///
    /// Those of [`fetch`](crate::fetch).
    ///
    /// # Examples
    ///
    /// ```
    /// let doc = serde_json::json!({"db": {"replicas": [{"host": "a"}]}});
    /// let config = dottie::Freckle::new(doc);
    /// let host = config.at("db")?.at("replicas[0]")?.fetch_as::<&str>("host")?;
    /// assert_eq!(host, "a");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn at(&'s self, key: impl AsKey) -> Result<View<'d>> {
        let (path, value) = self.context.scope().locate(self.value.lend(), &key)?;
        Ok(self.context.below(path.segments(), value))
    }

    /// A view of each member of an object or element of an array, in order. A scalar has none.
    ///
    /// ```
    /// let config = dottie::Freckle::new(serde_json::json!({"servers": [{"port": 80}, {}]}));
    /// let ports: dottie::Result<Vec<u16>> =
    ///     config.at("servers")?.children().map(|server| server.fetch_as("port")).collect();
    /// assert_eq!(ports.unwrap_err().key(), "servers[1].port");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn children(&'s self) -> impl Iterator<Item = View<'d>> + use<'d, V> {
        let context = self.context.clone();
        Children::of(self.value.lend())
            .map(move |(child_id, v)| context.below(&[child_id.segment()], v))
    }
}

impl<V: BorrowMut<Value>> Freckle<V> {
    /// Like [`at`](Self::at), but mutable. The view's own depth counts toward
    /// [`MAX_DEPTH`](crate::MAX_DEPTH).
    ///
    /// # Errors
    ///
    /// Those of [`fetch`](crate::fetch).
    ///
    /// # Examples
    ///
    /// ```
    /// let mut config = dottie::Freckle::new(serde_json::json!({"db": {}}));
    /// config.at_mut("db")?.set("pool.size", 8)?;
    /// assert_eq!(config["db.pool.size"], 8);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn at_mut(&mut self, key: impl AsKey) -> Result<ViewMut<'_>> {
        self.context.view_mut(self.value.borrow_mut(), &key)
    }
}

impl<V> Freckle<V> {
    /// The key of this view within its document.
    ///
    /// Indexes are counted from the start. For a whole document, the key is empty.
    ///
    /// ```
    /// let config = dottie::Freckle::new(serde_json::json!({"servers": [{}, {}, {}]}));
    /// assert_eq!(config.at("servers[last]")?.path_prefix().to_string(), "servers[2]");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn path_prefix(&self) -> &KeyPath {
        &self.context.prefix
    }
}

impl ViewContext {
    fn below<V>(&self, path: &[Segment<'_>], value: V) -> Freckle<V> {
        let mut context = self.clone();
        context.prefix.extend(path);
        Freckle { value, context }
    }

    pub(crate) fn view_mut<'v>(
        &self,
        root: &'v mut Value,
        key: &impl AsKey,
    ) -> Result<ViewMut<'v>> {
        let (path, value) = self.scope().locate_mut(root, key)?;
        Ok(self.below(path.segments(), value))
    }
}
