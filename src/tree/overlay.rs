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

/// Merges `incoming` into `target`. Where both hold an object, the members are merged. Anywhere
/// else that both hold a value, `settle` is called with the two.
///
/// It returns the first fault that `settle` reported, with its key. It still goes on to the end, so
/// that every part of `incoming` is stored or given to `settle`, and none is dropped by recursion.
///
/// With `null_deletes`, an incoming null removes its member. An incoming object may hold such
/// nulls, so it is then always merged member by member, even where `target` has no object.
pub(super) fn overlay<F>(
    target: &mut Value,
    incoming: Value,
    null_deletes: bool,
    mut settle: impl FnMut(&mut Value, Value) -> Option<F>,
) -> Option<(KeyPath, F)> {
    // For each object that the cursor is in, the incoming members that are still to be merged.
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
    // The members to remove, each with the level of its object. They are removed together when that
    // object is left, since an ordered map shifts at each removal.
    let mut to_remove: Vec<(usize, String)> = Vec::new();
    let mut first_fault = None;
    while let (Some(members), Value::Object(object)) = (unmerged.last_mut(), cursor.current()) {
        let Some((name, incoming)) = members.next() else {
            if null_deletes {
                let first = to_remove.partition_point(|(level, _)| *level < unmerged.len());
                member::remove_all(object, to_remove.drain(first..).map(|(_, name)| name));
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
            Some(_) if null_deletes && incoming.is_null() => to_remove.push((unmerged.len(), name)),
            None if null_deletes && incoming.is_null() => {}
            _ if null_deletes && incoming.is_object() => {
                discard(object.insert(name.clone(), Value::Null).unwrap_or_default());
                cursor.enter_lifted(name.into(), Object::new().into());
                unmerged.push(members_of(incoming));
            }
            None => drop(object.insert(name, incoming)),
            Some(held) => {
                if let (Some(fault), None) = (settle(held, incoming), &first_fault) {
                    let mut path = KeyPath::from_iter(cursor.path());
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
