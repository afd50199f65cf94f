//! The error for a value that does not fit its type.

use alloc::format;
use core::fmt::Display;

use serde_json::Value;

use crate::access::{MAX_DEPTH, Scope, name_of};
use crate::error::{Error, ErrorKind};
use crate::key::KeyPath;
use crate::node::{ValueRef, nests_deeper_than};

impl Scope<'_> {
    /// The error for `field` of the value at `key`.
    #[cold]
    pub(super) fn unreadable(
        self,
        root: ValueRef<'_>,
        key: &str,
        field: &KeyPath,
        cause: &dyn Display,
    ) -> Error {
        let place = self.place_within(root, key, field);
        let key = self.full_key(key);
        let name = name_of(if field.is_empty() { &key } else { &place }, self.separator);
        let message = format!("cannot read {name}: {cause}");
        Error::new(ErrorKind::Deserialize, &key, message).with_place(place)
    }
}

/// Whether an error names the field that failed, and not just the key that was asked for. Finding
/// the field of a plain read takes several times as much stack as the read itself, hence the limit
/// on depth.
#[cold]
pub(super) fn names_the_field(value: &Value) -> bool {
    cfg!(feature = "field-paths") && !nests_deeper_than(value, MAX_DEPTH)
}
