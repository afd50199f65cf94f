//! Clones a value of any depth. `serde_json`'s own clone recurses, and so overflows the stack on a
//! very deep value.
//!
//! This has a stack of its own, and does not use `Descent`. A copy is finished when its last child
//! is, and a `Descent` does not tell its caller when it leaves a level.

use alloc::vec::Vec;
use core::mem;

use serde_json::{Map, Value};

use super::children::Children;
use crate::node::{ChildId, has_children};

pub(crate) fn copy(original: &Value) -> Value {
    if has_children(original) {
        copy_container(original)
    } else {
        shallow(original)
    }
}

/// A container that is being copied.
struct UnfinishedCopy<'a> {
    copy: Value,
    /// The children of the original that `copy` does not have yet.
    pending: Children<'a>,
}

fn copy_container(original: &Value) -> Value {
    let begin = |original| UnfinishedCopy {
        copy: shallow(original),
        pending: Children::of(original),
    };
    let mut ancestors = Vec::new();
    let mut current = begin(original);
    loop {
        if let Some((child_id, child)) = current.pending.next() {
            ancestors.push((mem::replace(&mut current, begin(child)), child_id));
            continue;
        }
        let Some((parent, child_id)) = ancestors.pop() else {
            return current.copy;
        };
        let finished = mem::replace(&mut current, parent).copy;
        if let (Value::Object(object), ChildId::Member(name)) = (&mut current.copy, child_id) {
            object.insert(name.into(), finished);
        } else if let Value::Array(array) = &mut current.copy {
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
