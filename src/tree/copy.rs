//! Cloning a value of any depth. `serde_json`'s own clone recurses.

use alloc::vec::Vec;
use core::mem;

use serde_json::{Map, Value};

use super::children::{Children, has_children};
use crate::node::Slot;

pub(crate) fn copy(original: &Value) -> Value {
    if has_children(original) {
        copy_container(original)
    } else {
        shallow(original)
    }
}

fn copy_container(original: &Value) -> Value {
    let begin = |original| (shallow(original), Children::of(original));
    let mut ancestors = Vec::new();
    let mut current = begin(original);
    loop {
        if let Some((slot, child)) = current.1.next() {
            ancestors.push((mem::replace(&mut current, begin(child)), slot));
            continue;
        }
        let Some((parent, slot)) = ancestors.pop() else {
            return current.0;
        };
        let (finished, _) = mem::replace(&mut current, parent);
        if let (Value::Object(object), Slot::Member(name)) = (&mut current.0, slot) {
            object.insert(name.into(), finished);
        } else if let Value::Array(array) = &mut current.0 {
            array.push(finished);
        }
    }
}

/// A copy without its children.
fn shallow(original: &Value) -> Value {
    match original {
        Value::Object(object) => Value::Object(Map::with_capacity(object.len())),
        Value::Array(array) => Value::Array(Vec::with_capacity(array.len())),
        Value::String(text) => Value::String(text.clone()),
        Value::Number(number) => Value::Number(number.clone()),
        Value::Bool(boolean) => Value::Bool(*boolean),
        Value::Null => Value::Null,
    }
}
