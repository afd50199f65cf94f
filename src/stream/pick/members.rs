//! A picked object, put together one member at a time.

use alloc::borrow::Cow;

use serde_json::Value;

use super::picked::Picked;
use crate::node::member::Object;
use crate::pattern::ValueKind;

/// If a name is repeated, its last value wins, as in a whole parse. So a later value without a
/// match withdraws an earlier one with a match.
#[derive(Default)]
pub(super) struct PickedObject {
    kept: Object,
    /// The names to remove from `kept`. They are removed together at the end, since an ordered map
    /// shifts at each removal.
    withdrawn: Option<Object>,
}

impl PickedObject {
    pub(super) fn insert(&mut self, name: Cow<'_, str>, member: Picked) {
        match member {
            Picked::Kept(value) => {
                if let Some(withdrawn) = &mut self.withdrawn {
                    withdrawn.remove(&*name);
                }
                self.kept.insert(name.into(), value);
            }
            Picked::Emptied(_) if self.kept.contains_key(&*name) => {
                self.withdrawn
                    .get_or_insert_default()
                    .insert(name.into(), Value::Null);
            }
            Picked::Emptied(_) => {}
        }
    }

    #[inline]
    pub(super) fn finish(mut self) -> Picked {
        if let Some(withdrawn) = self.withdrawn {
            self.kept.retain(|name, _| !withdrawn.contains_key(name));
        }
        if self.kept.is_empty() {
            Picked::Emptied(ValueKind::Object)
        } else {
            Picked::Kept(Value::Object(self.kept))
        }
    }
}
