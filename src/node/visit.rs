//! Looking at every value of a document, in no particular order and without recursion.
//!
//! It serves the layers that cannot use `tree`, and whoever needs no keys.

use alloc::vec::Vec;

use serde_json::Value;

/// Calls `look` with each value, the root too, and the number of containers around it.
pub(crate) fn each_value(root: &Value, look: &mut dyn FnMut(&Value, usize)) {
    let (mut pending, mut next) = (Vec::new(), Some((root, 0)));
    while let Some((value, depth)) = next {
        look(value, depth);
        match value {
            Value::Array(array) => array.iter().for_each(|v| pending.push((v, depth + 1))),
            Value::Object(object) => object.values().for_each(|v| pending.push((v, depth + 1))),
            _ => {}
        }
        next = pending.pop();
    }
}
