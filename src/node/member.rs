//! Finding, removing and renaming an object's members, whichever map `serde_json` was built with.

use alloc::collections::BTreeMap;
use alloc::string::String;

use serde_json::{Map, Value};

use super::discard::discard;
use super::name::{LookupName, same_name};

pub(crate) type Object = Map<String, Value>;

/// `serde_json` hands a raw value, or a number of arbitrary precision, to a visitor as a map with
/// one member. The name of that member starts with this.
pub(crate) const SERDE_JSON_PRIVATE: &str = "$serde_json::private::";

/// Whether `serde_json/preserve_order` has made the map a hash table. Otherwise it is a `BTreeMap`,
/// whose members are sorted by name.
const IS_HASHED: bool = size_of::<Object>() != size_of::<BTreeMap<String, Value>>();

/// Up to this many members, comparing each name in turn is faster than the map's own lookup. Most
/// names differ in length, and a length can be compared without hashing the name or loading its
/// bytes.
const SCAN_LIMIT: usize = if IS_HASHED { 32 } else { 12 };

#[inline(always)]
#[allow(clippy::manual_find, reason = "see the comment")]
pub(crate) fn get<'v>(object: &'v Object, name: &str) -> Option<(&'v String, &'v Value)> {
    if object.len() > SCAN_LIMIT {
        return object.get_key_value::<dyn LookupName>(&name);
    }
    // Here and in `get_mut`, this is a plain loop because the compiler may not inline `find`, which
    // slows a lookup by a fifth.
    for member in object {
        if same_name(member.0, name) {
            return Some(member);
        }
    }
    None
}

/// The value of a member. Unlike [`get`], it is not copied into each caller.
pub(crate) fn value<'v>(object: &'v Object, name: &str) -> Option<&'v Value> {
    Some(get(object, name)?.1)
}

#[inline(always)]
pub(crate) fn get_mut<'v>(object: &'v mut Object, name: &str) -> Option<&'v mut Value> {
    if object.len() > SCAN_LIMIT {
        return object.get_mut::<dyn LookupName>(&name);
    }
    for (own, member) in object {
        if same_name(own, name) {
            return Some(member);
        }
    }
    None
}

/// Whether the member `one` comes before the member `other`. If either is absent, the result means
/// nothing.
#[inline]
pub(crate) fn comes_before(object: &Object, one: &str, other: &str) -> bool {
    if !IS_HASHED {
        return one < other;
    }
    let first = object
        .keys()
        .find(|name| same_name(name, one) || same_name(name, other));
    first.is_some_and(|name| same_name(name, one))
}

/// Lets the code below call `shift_remove` and `swap_remove` on either kind of map.
///
/// Any crate in a build can turn on `serde_json/preserve_order`, and dottie cannot test for that
/// with `cfg`. With the feature, `Map::remove` would move the last member into the gap. `Map` then
/// has these two methods itself, and Rust prefers a type's own method to a trait's. Without the
/// feature, this trait's methods are called.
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

/// Removes and drops members, and keeps the order of the others.
pub(crate) fn remove_all(object: &mut Object, names: impl Iterator<Item = String>) {
    let mut removed = Object::new();
    for name in names {
        discard(get_mut(object, &name).map_or(Value::Null, Value::take));
        // An ordered map shifts its later members at each removal, so all are removed together
        // below.
        if IS_HASHED {
            removed.insert(name, Value::Null)
        } else {
            object.remove(&name)
        };
    }
    if !removed.is_empty() {
        object.retain(|name, _| !removed.contains_key(name));
    }
}

/// Replaces the member `old` with a member `new` that holds `value`. In an ordered map, the new
/// member takes the position of the old one. Any other member named `new` is dropped.
pub(crate) fn rename_in_place(object: &mut Object, old: &str, new: &str, value: Value) {
    object.shift_remove(new);
    object.insert(new.into(), value);
    // This moves the last member, which is the new one, into the gap.
    object.swap_remove(old);
}
