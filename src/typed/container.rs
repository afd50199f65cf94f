//! The typed reads of a bare `Map` or `Vec`.

use serde_core::Deserialize;

use super::plain::not_null;
use crate::access::{Scope, container};
use crate::error::Result;
use crate::key::AsKey;
use crate::node::ValueRef;

/// `get_as` on a bare container.
pub(crate) fn get_as_in<'v, T: Deserialize<'v>>(
    root: ValueRef<'v>,
    key: &impl AsKey,
) -> Result<Option<T>> {
    not_null(container::try_get(root, key)?)
        .map(|value| Scope::ROOT.read_plainly(root, key, value))
        .transpose()
}

/// `fetch_as` on a bare container.
pub(crate) fn fetch_as_in<'v, T: Deserialize<'v>>(
    root: ValueRef<'v>,
    key: &impl AsKey,
) -> Result<T> {
    Scope::ROOT.read_plainly(root, key, container::fetch(root, key)?)
}
