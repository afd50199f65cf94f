//! A picked object, put together one member at a time.

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::string::String;

use serde_json::{Map, Value};

use super::pick::{Kind, Picked};

/// Of a repeated name the last wins, as in a whole parse, also if it holds no match.
#[derive(Default)]
pub(super) struct Members {
    /// Made on demand, since most objects hold no match and a hashed map is not free.
    kept: Option<Map<String, Value>>,
    /// Removal waits for the end, as each one would shift an ordered map.
    withdrawn: BTreeSet<String>,
}

impl Members {
    #[inline]
    pub(super) fn insert(&mut self, name: Cow<'_, str>, member: Picked) {
        match (member, &mut self.kept) {
            (Picked::Kept(value), kept) => {
                self.withdrawn.remove(&*name);
                kept.get_or_insert_default().insert(name.into(), value);
            }
            (Picked::Emptied(_), Some(kept)) if kept.contains_key(&*name) => {
                self.withdrawn.insert(name.into());
            }
            _ => {}
        }
    }

    #[inline]
    pub(super) fn finish(mut self) -> Picked {
        if let (Some(kept), false) = (&mut self.kept, self.withdrawn.is_empty()) {
            kept.retain(|name, _| !self.withdrawn.contains(name));
        }
        match self.kept {
            Some(kept) if !kept.is_empty() => Picked::Kept(Value::Object(kept)),
            _ => Picked::Emptied(Kind::Object),
        }
    }
}
