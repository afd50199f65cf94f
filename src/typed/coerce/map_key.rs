//! Notices two names that become one key of a map, as `01` and `1` do. The map would keep only the
//! last of them.
//!
//! The keys themselves are of an unknown type, and cannot be compared. So each conversion of a name
//! notes its result as text.

use alloc::collections::BTreeSet;
use alloc::string::String;
use core::cell::{Cell, RefCell};
use core::fmt::{Display, Write};

use super::refusal::{Refusal, Result};
use crate::node::member::Object;

/// What the name that is being read was converted to: `1` for `01`, and `1,true` for `1, on`. It is
/// `None` while nothing was converted.
#[derive(Default)]
pub(super) struct ConvertedKey(Cell<Option<String>>);

impl ConvertedKey {
    pub(super) fn note(&self, part: &dyn Display) {
        let mut key = self.0.take().map_or_else(String::new, |key| key + ",");
        // Writing to a `String` cannot fail.
        let _ = write!(key, "{part}");
        self.0.set(Some(key));
    }

    #[inline]
    pub(super) fn take(&self) -> Option<String> {
        self.0.take()
    }
}

/// The keys of one map.
pub(super) struct MapKeys<'de> {
    object: &'de Object,
    /// The keys so far that differ from their names. The others are the names in `object`.
    converted: RefCell<BTreeSet<String>>,
}

impl<'de> MapKeys<'de> {
    #[inline]
    pub(super) fn of(object: &'de Object) -> Self {
        let converted = RefCell::default();
        Self { object, converted }
    }

    /// Notes that the member `name` became `key`, and fails if another member does too.
    pub(super) fn add(&self, name: &str, key: String) -> Result<()> {
        if key == name || !self.object.contains_key(&key) && self.converted.borrow_mut().insert(key)
        {
            return Ok(());
        }
        Err(Refusal::safe(
            "its name and another become the same key of the map",
        ))
    }
}
