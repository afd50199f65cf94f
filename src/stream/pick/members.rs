//! A picked object, put together one member at a time.

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::string::String;

use serde_json::{Map, Value};

use super::picked::Picked;
use crate::pattern::Kind;

/// Of a repeated name the last wins, as in a whole parse, also if it holds no match.
#[derive(Default)]
pub(super) struct Members {
    kept: Map<String, Value>,
    /// Removal waits for the end, as each one would shift an ordered map.
    withdrawn: BTreeSet<String>,
}

impl Members {
    #[inline]
    pub(super) fn insert(&mut self, name: Cow<'_, str>, member: Picked) {
        match member {
            Picked::Kept(value) => {
                self.withdrawn.remove(&*name);
                self.kept.insert(name.into(), value);
            }
            Picked::Emptied(_) if self.kept.contains_key(&*name) => {
                self.withdrawn.insert(name.into());
            }
            Picked::Emptied(_) => {}
        }
    }

    #[inline]
    pub(super) fn finish(mut self) -> Picked {
        if !self.withdrawn.is_empty() {
            self.kept.retain(|name, _| !self.withdrawn.contains(name));
        }
        match self.kept.is_empty() {
            true => Picked::Emptied(Kind::Object),
            false => Picked::Kept(Value::Object(self.kept)),
        }
    }
}
