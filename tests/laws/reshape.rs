//! Merging, renaming and pruning as naively as possible, for the law of writes.

use std::ptr;

use dottie::{ErrorKind, Segment};
use serde_json::{Value, json};

use super::model::{children, get, has_wrong_shape, make, places, remove};

pub fn merge(doc: &mut Value, path: &[Segment], value: Value) -> Result<(), ErrorKind> {
    fn lay(held: &mut Value, incoming: Value) {
        match incoming {
            Value::Object(members) if held.is_object() => {
                members
                    .into_iter()
                    .for_each(|(name, member)| lay(&mut held[name], member));
            }
            other => *held = other,
        }
    }
    match value {
        Value::Null => return Ok(()),
        Value::Object(_) => {}
        _ => return Err(ErrorKind::TypeMismatch),
    }
    match make(doc, path)? {
        place @ (Value::Null | Value::Object(_)) => lay(place, value),
        _ => return Err(ErrorKind::TypeMismatch),
    }
    Ok(())
}

pub fn rename(doc: &mut Value, from: &[Segment], to: &[Segment]) -> Result<(), ErrorKind> {
    if from.is_empty() || to.is_empty() {
        return Err(ErrorKind::EmptyKey);
    }
    if has_wrong_shape(doc, from) {
        return Err(ErrorKind::TypeMismatch);
    }
    let source = get(doc, from).ok_or(ErrorKind::NotFound)?;
    let is_at = |path: &[Segment], value| get(doc, path).is_some_and(|found| ptr::eq(found, value));
    let stays = (1..=to.len()).any(|len| is_at(&to[..len], source));
    let parent = get(doc, &from[..from.len() - 1]).unwrap();
    let siblings =
        (parent.is_object() && is_at(&to[..to.len() - 1], parent)).then(|| parent.clone());

    // A marker shows where the old place has shifted to.
    let marker = if stays { Value::Null } else { json!(u64::MAX) };
    let value = std::mem::replace(make(doc, from)?, marker.clone());
    match make(doc, to)? {
        place @ Value::Null => *place = value.clone(),
        _ => return Err(ErrorKind::Conflict),
    }
    match (stays, siblings, from.last(), to.last()) {
        (true, ..) => {}
        (_, Some(Value::Object(before)), Some(Segment::Key(old)), Some(Segment::Key(new))) => {
            let others = before.into_iter().filter(|(name, _)| name != new);
            let renamed =
                others.map(|(name, v)| (if name == *old { new.to_string() } else { name }, v));
            *make(doc, &from[..from.len() - 1])? = renamed.collect();
        }
        _ => {
            let (old_place, _) = places(doc)
                .into_iter()
                .find(|(_, v)| **v == marker)
                .unwrap();
            remove(doc, old_place.segments());
        }
    }
    Ok(())
}

/// Removes the value at a key that exists and is not the root, and the parents that this empties.
pub fn prune(doc: &mut Value, path: &[Segment]) {
    remove(doc, path);
    let parent = &path[..path.len() - 1];
    if !parent.is_empty() && children(get(doc, parent).unwrap()).is_empty() {
        prune(doc, parent);
    }
}
