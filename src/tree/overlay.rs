//! Lays one value over another, member by member. `merge` and `unflatten` differ only in what they
//! do where the two are not both objects.

use alloc::vec;
use core::mem;

use serde_json::Value;

use super::cursor::Cursor;
use crate::key::KeyPath;
use crate::node::member;

/// Calls `settle` with the held and the incoming value wherever they are not both objects. It gives
/// the first place at which `settle` reported a fault, and goes on to the end all the same, so that
/// all of `incoming` is either stored or handed to `settle`.
pub(super) fn overlay<F>(
    target: &mut Value,
    incoming: Value,
    mut settle: impl FnMut(&mut Value, Value) -> Option<F>,
) -> Option<(KeyPath, F)> {
    let mut unmerged = match incoming {
        Value::Object(members) if target.is_object() => vec![members.into_iter()],
        incoming => return Some((KeyPath::default(), settle(target, incoming)?)),
    };
    let mut cursor = Cursor::new(target);
    let mut first_fault = None;
    while let (Some(members), Value::Object(object)) = (unmerged.last_mut(), cursor.current()) {
        let Some((name, incoming)) = members.next() else {
            unmerged.pop();
            cursor.leave();
            continue;
        };
        match (member::get_mut(object, &name), incoming) {
            (None, incoming) => drop(object.insert(name, incoming)),
            (Some(held @ Value::Object(_)), Value::Object(members)) => {
                let lifted = mem::take(held);
                cursor.enter_lifted(name.into(), lifted);
                unmerged.push(members.into_iter());
            }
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
