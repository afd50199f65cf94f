//! Sequences of writes.

use std::mem;

use dottie::{ErrorKind, Ext, Freckle, KeyPath, Segment};
use serde_json::Value;

use super::keys::assert_readable;
use super::{Draw, model, reshape};

#[derive(Clone, Copy, Debug)]
enum Write<'a> {
    Set,
    Insert,
    Replace,
    Delete,
    Prune,
    Merge,
    RenameTo(&'a KeyPath),
}

type Outcome = Result<Option<Value>, ErrorKind>;

fn by_the_model(write: Write, doc: &mut Value, path: &[Segment], value: Value) -> Outcome {
    match write {
        Write::Merge => return reshape::merge(doc, path, value).map(|()| None),
        Write::RenameTo(to) => return reshape::rename(doc, path, to.segments()).map(|()| None),
        _ => {}
    }
    let old = model::get(doc, path).cloned();
    let Some((last, parents)) = path.split_last() else {
        return Err(ErrorKind::EmptyKey);
    };
    match (write, model::get(doc, parents)) {
        (Write::Delete | Write::Prune | Write::Replace, _) | (Write::Insert, None)
            if model::has_wrong_shape(doc, path) =>
        {
            return Err(ErrorKind::TypeMismatch);
        }
        (Write::Delete, _) => old.iter().for_each(|_| model::remove(doc, path)),
        (Write::Prune, _) => old.iter().for_each(|_| reshape::prune(doc, path)),
        (Write::Replace, _) if old.is_none() => return Err(ErrorKind::NotFound),
        (Write::Insert, None) => return Err(ErrorKind::NotFound),
        (Write::Insert, Some(Value::Null)) => return Err(ErrorKind::TypeMismatch),
        (Write::Insert, Some(Value::Array(array))) => {
            let at = model::element(last, array.len())?;
            if at > array.len() {
                return Err(ErrorKind::OutOfRange);
            }
            model::make(doc, parents)?
                .as_array_mut()
                .unwrap()
                .insert(at, value);
            return Ok(None);
        }
        _ => *model::make(doc, path)? = value,
    }
    Ok(old)
}

/// Each way in is given another type of key.
fn by_the_crate(
    draw: &mut Draw,
    write: Write,
    doc: &mut Value,
    path: &KeyPath,
    value: Value,
) -> Outcome {
    let syntax = draw.syntax();
    let (text, list) = (model::quoted(path), path.segments());
    let mut freckle = Freckle::new(&mut *doc).with_syntax(&syntax);
    let outcome = match (write, draw.below(3)) {
        (Write::Set, 0) => dottie::set(doc, path, value),
        (Write::Set, 1) => doc.dot_set(list, value),
        (Write::Set, _) => freckle.set(text, value),
        (Write::Insert, 0) => dottie::insert(doc, path, value),
        (Write::Insert, 1) => doc.dot_insert(list, value),
        (Write::Insert, _) => freckle.insert(text, value),
        (Write::Replace, 0) => dottie::replace(doc, path, value).map(Some),
        (Write::Replace, 1) => doc.dot_replace(list, value).map(Some),
        (Write::Replace, _) => freckle.replace(text, value).map(Some),
        (Write::Delete, 0) => dottie::delete(doc, path),
        (Write::Delete, 1) => doc.dot_delete(list),
        (Write::Delete, _) => freckle.delete(text),
        (Write::Prune, 0) => dottie::delete_and_prune(doc, path),
        (Write::Prune, 1) => doc.dot_delete_and_prune(list),
        (Write::Prune, _) => freckle.delete_and_prune(text),
        (Write::Merge, 0) => dottie::merge(doc, path, value).map(|()| None),
        (Write::Merge, 1) => doc.dot_merge(list, value).map(|()| None),
        (Write::Merge, _) => freckle.merge(text, value).map(|()| None),
        (Write::RenameTo(to), 0) => dottie::rename(doc, path, to).map(|()| None),
        (Write::RenameTo(to), 1) => doc.dot_rename(list, to.segments()).map(|()| None),
        (Write::RenameTo(to), _) => freckle.rename(text, model::quoted(to)).map(|()| None),
    };
    outcome
        .inspect_err(assert_readable)
        .map_err(|error| error.kind())
}

pub fn writes_match_the_model_and_failures_change_nothing(draw: &mut Draw) {
    let mut doc = draw.value(3);
    for _ in 0..=draw.below(6) {
        let to = draw.path_near(&doc);
        let writes = [
            Write::Set,
            Write::Insert,
            Write::Replace,
            Write::Delete,
            Write::Prune,
            Write::Merge,
            Write::RenameTo(&to),
        ];
        let write = writes[draw.below(writes.len())];
        let depth = if let Write::Merge = write { 3 } else { 1 };
        let (path, value) = (draw.path_near(&doc), draw.value(depth));
        let (before, mut modelled) = (doc.to_string(), doc.clone());
        let expected = by_the_model(write, &mut modelled, path.segments(), value.clone());
        let outcome = by_the_crate(draw, write, &mut doc, &path, value);
        assert_eq!(outcome, expected, "{write:?} {path} in {before}");
        // As text, so that the order of members counts.
        let after = if outcome.is_ok() {
            modelled.to_string()
        } else {
            before
        };
        assert_eq!(doc.to_string(), after, "{write:?} {path}");
        if after.len() > 2000 {
            return;
        }
    }
}

pub fn what_was_set_is_got_back_and_nothing_else_changes(draw: &mut Draw) {
    let before = draw.value(3);
    let (path, value) = (draw.path_near(&before), draw.value(1));
    let mut doc = before.clone();
    if dottie::set(&mut doc, &path, value.clone()).is_err() {
        return assert_eq!(doc, before);
    }
    let readable = KeyPath::from_iter(path.segments().iter().map(|segment| match segment {
        Segment::Append => Segment::Index(-1),
        Segment::Prepend => Segment::Index(0),
        other => other.clone(),
    }));
    let mut place = doc.dot_at_mut(readable).unwrap();
    assert_eq!(mem::take(&mut *place), value);

    let written = place.path_prefix().clone();
    if !path.segments().contains(&Segment::Prepend) {
        for (other, old) in model::places(&before) {
            if !other.starts_with(&written) && !written.starts_with(&other) {
                assert_eq!(dottie::get(&doc, &other), Some(old), "{other} after {path}");
            }
        }
    }
}

/// `force_set` is `set`, on the document in which the value that `set` blames is null, unless that
/// value has children.
pub fn force_set_is_set_once_the_obstacle_is_null(draw: &mut Draw) {
    let before = draw.value(3);
    let (mut key, value) = (draw.path_near(&before).to_string(), draw.value(1));
    if draw.below(8) == 0 {
        key += &draw.text(2);
    }
    let mut by_set = before.clone();
    let mut expected = dottie::set(&mut by_set, &key, value.clone());
    if let Some(error) = expected
        .clone()
        .err()
        .filter(|e| e.kind() == ErrorKind::TypeMismatch)
        .filter(|e| model::children(dottie::get(&before, e.place().unwrap()).unwrap()).is_empty())
    {
        let obstacle = dottie::get_mut(&mut by_set, error.place().unwrap()).map(Value::take);
        expected = dottie::set(&mut by_set, &key, value.clone()).map(|_| obstacle);
    }
    let after = if expected.is_ok() { &by_set } else { &before };

    let mut doc = before.clone();
    let outcome = match draw.below(3) {
        0 => dottie::force_set(&mut doc, &key, value),
        1 => doc.dot_force_set(&key, value),
        _ => Freckle::new(&mut doc).force_set(&key, value),
    };
    assert_eq!(outcome, expected, "{key} in {before}");
    assert_eq!(doc.to_string(), after.to_string(), "{key} in {before}");
}
