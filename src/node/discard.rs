//! Drops a value of any depth. `serde_json`'s own drop recurses, and so overflows the stack on a
//! very deep value. The crate passes each value that it throws away to [`discard`].

use alloc::vec::Vec;

use serde_json::Value;

#[inline]
pub(crate) fn discard(value: Value) {
    if is_container(&value) {
        take_apart(value);
    }
}

#[inline]
pub(crate) fn is_container(value: &Value) -> bool {
    value.is_array() || value.is_object()
}

fn take_apart(value: Value) {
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
