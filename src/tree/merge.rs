//! Putting two values in one place without overwriting either.

use alloc::vec::Vec;

use serde_json::{Value, map};

use super::cursor::Cursor;
use crate::access::{discard, type_of};
use crate::key::KeyPath;

/// The first place that both values claim.
pub(super) struct Clash {
    pub(super) path: KeyPath,
    pub(super) held_type: &'static str,
}

/// After a clash the merge goes on, so that all of `incoming` is either stored or discarded.
pub(super) fn merge(target: &mut Value, incoming: Value) -> Option<Clash> {
    let mut cursor = Cursor::new(target);
    let mut unmerged = Vec::new();
    let mut clash = None;
    let mut next = Some(incoming);
    while let Some(incoming) = next {
        match (cursor.current(), incoming) {
            (_, Value::Null) => {}
            (held @ Value::Null, incoming) => *held = incoming,
            (Value::Object(_), Value::Object(members)) => unmerged.push(members.into_iter()),
            (Value::Array(_), Value::Array(elements)) if elements.is_empty() => {}
            (Value::Array(held), Value::Array(elements)) if held.is_empty() => *held = elements,
            (held, incoming) => {
                let held_type = type_of(held);
                clash.get_or_insert_with(|| Clash {
                    path: cursor.trail().collect(),
                    held_type,
                });
                discard(incoming);
            }
        }
        next = next_member(&mut cursor, &mut unmerged);
    }
    clash
}

/// Takes the next incoming member, and moves the cursor to its place. `unmerged` holds what is left
/// of the incoming object at each depth.
fn next_member(cursor: &mut Cursor<'_>, unmerged: &mut Vec<map::IntoIter>) -> Option<Value> {
    loop {
        if cursor.trail().len() == unmerged.len() {
            cursor.leave();
        }
        if let Some((name, value)) = unmerged.last_mut()?.next() {
            cursor
                .current()
                .as_object_mut()?
                .entry(&name)
                .or_insert(Value::Null);
            cursor.enter(name.into());
            return Some(value);
        }
        unmerged.pop();
    }
}
