//! What picking makes of one value.

use serde_json::Value;

use crate::pattern::ValueKind;

pub(super) enum Picked {
    /// The value is a match, or holds one.
    Kept(Value),
    /// The value holds no match, so only its kind is remembered.
    Emptied(ValueKind),
}

impl Picked {
    pub(super) fn into_value(self) -> Value {
        match self {
            Self::Kept(value) => value,
            Self::Emptied(kind) => kind.empty(),
        }
    }
}
