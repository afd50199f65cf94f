//! Lays one value over another, member by member. `merge` and `unflatten` differ only in what they
//! do where the two are not both objects.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use serde_json::Value;
use serde_json::map::IntoIter;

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
            if !target.is_object() {
                discard(mem::replace(target, Object::new().into()));
            }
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
        match member::get_mut(object, &name) {
            Some(held @ Value::Object(_)) if incoming.is_object() => {
                let lifted = held.take();
                cursor.enter_lifted(name.into(), lifted);
                unmerged.push(members_of(incoming));
            }
            Some(_) if null_deletes && incoming.is_null() => doomed.push((unmerged.len(), name)),
            None if null_deletes && incoming.is_null() => {}
            _ if null_deletes && incoming.is_object() => {
                discard(object.insert(name.clone(), Value::Null).unwrap_or_default());
                cursor.enter_lifted(name.into(), Object::new().into());
                unmerged.push(members_of(incoming));
            }
            None => drop(object.insert(name, incoming)),
            Some(held) => {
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

#[inline]
fn members_of(object: Value) -> IntoIter {
    match object {
        Value::Object(members) => members.into_iter(),
        _ => Object::new().into_iter(),
    }
}
