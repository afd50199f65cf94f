//! A picked object, put together one member at a time.

use alloc::borrow::Cow;

use serde_json::Value;

use super::picked::Picked;
use crate::node::member::{Object, retain};
use crate::pattern::Kind;

/// Of a repeated name the last wins, as in a whole parse, also if it holds no match.
#[derive(Default)]
pub(super) struct Members {
    kept: Object,
    /// Removal waits for the end, as each one would shift an ordered map.
    withdrawn: Option<Object>,
}

impl Members {
    pub(super) fn insert(&mut self, name: Cow<'_, str>, member: Picked) {
        match member {
            Picked::Kept(value) => {
                if let Some(withdrawn) = &mut self.withdrawn {
                    withdrawn.remove(&*name);
                }
                self.kept.insert(name.into(), value);
            }
            Picked::Emptied(_) if self.kept.contains_key(&*name) => {
                (self.withdrawn.get_or_insert_default()).insert(name.into(), Value::Null);
            }
            Picked::Emptied(_) => {}
        }
    }

    #[inline]
    pub(super) fn finish(mut self) -> Picked {
        if let Some(withdrawn) = self.withdrawn {
            retain(&mut self.kept, &mut |name, _| !withdrawn.contains_key(name));
        }
        if self.kept.is_empty() {
            Picked::Emptied(Kind::Object)
        } else {
            Picked::Kept(Value::Object(self.kept))
        }
    }
}
