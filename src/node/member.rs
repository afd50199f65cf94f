//! Finding, removing and renaming an object's members, whichever map `serde_json` was built with.

use alloc::collections::BTreeMap;
use alloc::string::String;

use serde_json::{Map, Value};

use super::discard::discard;
use super::name::{Name, same_name};

pub(crate) type Object = Map<String, Value>;

/// How the names start by which `serde_json` passes a raw value or an exact number as a map.
pub(crate) const SERDE_JSON_PRIVATE: &str = "$serde_json::private::";

/// Whether `serde_json/preserve_order` has made the map a hash table. Only speed depends on this.
const IS_HASHED: bool = size_of::<Object>() != size_of::<BTreeMap<String, Value>>();

/// Up to this many members, a scan beats the map's own lookup: most names differ in length, which
/// shows without hashing them or fetching their bytes.
const SCAN_LIMIT: usize = if IS_HASHED { 32 } else { 12 };

#[inline(always)]
pub(crate) fn get<'v>(object: &'v Object, name: &str) -> Option<(&'v String, &'v Value)> {
    if object.len() <= SCAN_LIMIT {
        object.iter().find(|(member, _)| same_name(member, name))
    } else {
        object.get_key_value::<dyn Name>(&name)
    }
}

#[inline(always)]
pub(crate) fn get_mut<'v>(object: &'v mut Object, name: &str) -> Option<&'v mut Value> {
    if object.len() > SCAN_LIMIT {
        return object.get_mut::<dyn Name>(&name);
    }
    // Not `find`, which may stay a call and slow each write.
    for (own, member) in object {
        if same_name(own, name) {
            return Some(member);
        }
    }
    None
}

/// Under `serde_json/preserve_order`, which any crate in the build can turn on, `remove` swaps the
/// last member in. Only then does `Map` have these methods of its own, and an inherent method wins
/// over a trait's.
#[allow(dead_code)]
trait SortedMap {
    fn shift_remove(&mut self, name: &str) -> Option<Value>;

    fn swap_remove(&mut self, name: &str) -> Option<Value> {
        self.shift_remove(name)
    }
}

impl SortedMap for Object {
    fn shift_remove(&mut self, name: &str) -> Option<Value> {
        self.remove(name)
    }
}

/// Removes a member and keeps the order of the others.
pub(crate) fn remove(object: &mut Object, name: &str) -> Option<Value> {
    object.shift_remove(name)
}

/// A shared copy of `Map::retain`, which is large, for callers that seldom remove anything.
pub(crate) fn retain(object: &mut Object, keeps: &mut dyn FnMut(&str, &mut Value) -> bool) {
    object.retain(|name, member| keeps(name, member));
}

/// Removes and drops members, and keeps the order of the others.
pub(crate) fn remove_all(object: &mut Object, names: impl Iterator<Item = String>) {
    let mut removed = Object::new();
    for name in names {
        discard(get_mut(object, &name).map_or(Value::Null, Value::take));
        // Each removal would shift an ordered map.
        if IS_HASHED {
            removed.insert(name, Value::Null)
        } else {
            object.remove(&name)
        };
    }
    if !removed.is_empty() {
        retain(object, &mut |name, _| !removed.contains_key(name));
    }
}

/// Puts a member named `new` in the position of the member `old`, and drops any other of that name.
pub(crate) fn succeed(object: &mut Object, old: &str, new: &str, value: Value) {
    object.shift_remove(new);
    object.insert(new.into(), value);
    object.swap_remove(old);
}
