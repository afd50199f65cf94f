//! Dropping a value of any depth. `serde_json`'s own drop recurses.

use alloc::vec::Vec;

use serde_json::Value;

pub(crate) fn discard(value: Value) {
    let is_container = |value: &Value| value.is_array() || value.is_object();
    let mut pending = Vec::new();
    let mut next = Some(value);
    while let Some(value) = next {
        match value {
            Value::Array(array) => pending.extend(array.into_iter().filter(is_container)),
            Value::Object(object) => pending.extend(object.into_values().filter(is_container)),
            _ => {}
        }
        next = pending.pop();
    }
}
