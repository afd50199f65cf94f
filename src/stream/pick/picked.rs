//! What picking makes of one value.

use serde_json::Value;

use crate::pattern::Kind;

pub(super) enum Picked {
    /// It is a match, or holds one.
    Kept(Value),
    Emptied(Kind),
}

impl Picked {
    pub(super) fn into_value(self) -> Value {
        match self {
            Self::Kept(value) => value,
            Self::Emptied(kind) => kind.empty(),
        }
    }
}
