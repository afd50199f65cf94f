//! Lays one value over another, member by member. `merge` and `unflatten` differ only in what they
//! do where the two are not both objects.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use serde_json::Value;

use super::cursor::Cursor;
use crate::key::KeyPath;
use crate::node::discard;
use crate::node::member::{self, Object};

/// Calls `settle` with the held and the incoming value wherever they are not both objects. It gives
/// the first place at which `settle` reported a fault, and goes on to the end all the same, so that
/// all of `incoming` is either stored or handed to `settle`.
///
/// With `null_deletes`, an incoming null removes its member, and so each incoming object is gone
/// through, whatever it meets.
pub(super) fn overlay<F>(
    target: &mut Value,
    incoming: Value,
    null_deletes: bool,
    mut settle: impl FnMut(&mut Value, Value) -> Option<F>,
) -> Option<(KeyPath, F)> {
    let mut unmerged = match incoming {
        Value::Object(members) if target.is_object() || null_deletes => {
            *target = into_object(target.take());
            vec![members.into_iter()]
        }
        incoming => return Some((KeyPath::default(), settle(target, incoming)?)),
    };
    let mut cursor = Cursor::new(target);
    // The names to remove once an object is left, each with the level of that object.
    let mut doomed: Vec<(usize, String)> = Vec::new();
    let mut first_fault = None;
    while let (Some(members), Value::Object(object)) = (unmerged.last_mut(), cursor.current()) {
        let Some((name, incoming)) = members.next() else {
            if null_deletes {
                let first = doomed.partition_point(|(level, _)| *level < unmerged.len());
                member::remove_all(object, doomed.drain(first..).map(|(_, name)| name));
            }
            unmerged.pop();
            cursor.leave();
            continue;
        };
        match (member::get_mut(object, &name), incoming) {
            (Some(_), Value::Null) if null_deletes => doomed.push((unmerged.len(), name)),
            (None, Value::Null) if null_deletes => {}
            (Some(held), Value::Object(members)) if held.is_object() || null_deletes => {
                let lifted = into_object(held.take());
                cursor.enter_lifted(name.into(), lifted);
                unmerged.push(members.into_iter());
            }
            (None, Value::Object(members)) if null_deletes => {
                object.insert(name.clone(), Value::Null);
                cursor.enter_lifted(name.into(), Object::new().into());
                unmerged.push(members.into_iter());
            }
            (None, incoming) => drop(object.insert(name, incoming)),
            (Some(held), incoming) => {
                if let (Some(fault), None) = (settle(held, incoming), &first_fault) {
                    let mut path = KeyPath::from_iter(cursor.trail());
                    path.push(name);
                    first_fault = Some((path, fault));
                }
            }
        }
    }
    first_fault
}

/// The value if it is an object, or else an empty one.
#[inline]
fn into_object(value: Value) -> Value {
    if value.is_object() {
        return value;
    }
    discard(value);
    Object::new().into()
}
