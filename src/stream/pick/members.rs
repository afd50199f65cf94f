//! A picked object, put together one member at a time.

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::string::String;

use serde_json::{Map, Value};

use super::picked::Picked;
use crate::pattern::Kind;

/// Of a repeated name the last wins, as in a whole parse, also if it holds no match.
///
/// It is `None` until a member is kept, since most objects hold no match and a map is not free.
#[derive(Default)]
pub(super) struct Members(Option<Kept>);

#[derive(Default)]
struct Kept {
    members: Map<String, Value>,
    /// Removal waits for the end, as each one would shift an ordered map.
    withdrawn: Option<BTreeSet<String>>,
}

impl Members {
    #[inline]
    pub(super) fn insert(&mut self, name: Cow<'_, str>, member: Picked) {
        match (member, &mut self.0) {
            (Picked::Kept(value), kept) => {
                let kept = kept.get_or_insert_default();
                if let Some(withdrawn) = &mut kept.withdrawn {
                    withdrawn.remove(&*name);
                }
                kept.members.insert(name.into(), value);
            }
            (Picked::Emptied(_), Some(kept)) if kept.members.contains_key(&*name) => {
                kept.withdrawn.get_or_insert_default().insert(name.into());
            }
            _ => {}
        }
    }

    #[inline]
    pub(super) fn finish(self) -> Picked {
        if let Some(mut kept) = self.0 {
            if let Some(withdrawn) = kept.withdrawn {
                kept.members.retain(|name, _| !withdrawn.contains(name));
            }
            if !kept.members.is_empty() {
                return Picked::Kept(Value::Object(kept.members));
            }
        }
        Picked::Emptied(Kind::Object)
    }
}
