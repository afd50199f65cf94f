//! Picks keys, and spells them for each contender.

use dottie::{KeyPath, Segment};
use serde_json::Value;

use crate::support::documents::noise;

const KEYS: usize = 2000;

/// Leaves from all over the document, in no order.
pub fn scattered(doc: &Value) -> Vec<KeyPath> {
    let mut leaves: Vec<_> = dottie::leaves(doc)
        .map(|(path, _)| path)
        .enumerate()
        .collect();
    leaves.sort_by_key(|(n, _)| noise(*n));
    // Cloned, so that the keys lie side by side in memory as every contender's do. Freeing the
    // rest would leave holes, over which the next contender's keys would be scattered.
    let keys = leaves.leak().iter().take(KEYS);
    keys.map(|(_, path)| path.clone()).collect()
}

/// The keys with a wrong last segment: its last letter changed, or its index past the end.
pub fn misspelt(doc: &Value, keys: &[KeyPath]) -> Vec<KeyPath> {
    let misspell = |key: &KeyPath| {
        let mut key = key.clone();
        match key.pop() {
            Some(Segment::Key(name)) => {
                let mut name = name.into_owned();
                name.pop();
                key.push(name + "Q");
            }
            _ => key.push(
                dottie::get(doc, &key)
                    .and_then(Value::as_array)
                    .map_or(0, Vec::len),
            ),
        }
        key
    };
    keys.iter().map(misspell).collect()
}

pub fn each<T>(keys: &[KeyPath], spell: fn(&KeyPath) -> T) -> Vec<T> {
    keys.iter().map(spell).collect()
}

pub fn pointer(key: &KeyPath) -> String {
    key.to_pointer().unwrap()
}

pub fn dotpath(key: &KeyPath) -> String {
    let part = |step| match step {
        Step::Member(name) => name.replace('\\', r"\\").replace('.', r"\."),
        Step::Element(at) => at.to_string(),
    };
    Vec::from_iter(steps(key).into_iter().map(part)).join(".")
}

/// A segment as a hand-written chain of `Value::get` holds it.
pub enum Step {
    Member(String),
    Element(usize),
}

pub fn steps(key: &KeyPath) -> Vec<Step> {
    let step = |segment: &Segment| match segment {
        Segment::Key(name) => Step::Member(name.to_string()),
        Segment::Index(at) => Step::Element(*at as usize),
        other => unreachable!("no leaf has {other:?} in its key"),
    };
    key.segments().iter().map(step).collect()
}
