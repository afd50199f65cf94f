//! Reads that find nothing, and must say why.

use dottie::{KeyPath, Segment};
use jsonptr::Pointer;
use serde_json::Value;

use crate::one_place::round;
use crate::spelling::{each, misspelt, pointer};
use crate::support::report::Report;

pub fn all(report: &mut Report, doc: &Value, keys: &[KeyPath]) {
    let absent = misspelt(doc, keys);
    try_get(report, "try_get", doc, keys);
    try_get(report, "try_get, absent", doc, &absent);

    let is_in = |key: &KeyPath, sizes: &std::ops::RangeInclusive<usize>| {
        let parent = dottie::get(doc, key.parent().unwrap()).and_then(Value::as_object);
        parent.is_some_and(|object| sizes.contains(&object.len()))
    };
    for (operation, sizes) in [
        ("fetch, no member of 1 to 9", 1..=9),
        ("fetch, no member of 40", 38..=42),
    ] {
        let keys = absent.iter().filter(|key| is_in(key, &sizes)).cloned();
        failed_fetch(report, operation, doc, &Vec::from_iter(keys));
    }
    let past_the_end = keys.iter().filter_map(|key| past_the_end(doc, key));
    failed_fetch(
        report,
        "fetch, past the end",
        doc,
        &Vec::from_iter(past_the_end),
    );

    let is_scalar = |value: &Value| value.is_string() || value.is_number() || value.is_boolean();
    let scalars = keys
        .iter()
        .filter(|key| dottie::get(doc, key).is_some_and(is_scalar));
    let below = scalars.map(|key| key.join("id").unwrap());
    failed_fetch(
        report,
        "fetch, scalar in the way",
        doc,
        &Vec::from_iter(below),
    );
}

/// The key up to its last index, with that index moved past the end of its array.
fn past_the_end(doc: &Value, key: &KeyPath) -> Option<KeyPath> {
    let last = key
        .segments()
        .iter()
        .rposition(|segment| matches!(segment, Segment::Index(_)))?;
    let mut key = KeyPath::from_iter(&key.segments()[..last]);
    key.push(dottie::get(doc, &key)?.as_array()?.len());
    Some(key)
}

fn try_get(report: &mut Report, operation: &str, doc: &Value, keys: &[KeyPath]) {
    let strings = each(keys, KeyPath::to_string);
    for key in &strings {
        assert_eq!(dottie::try_get(doc, key), Ok(dottie::get(doc, key)));
    }
    report.race(
        operation,
        &mut [
            ("try_get", &mut || {
                round(&strings, |key| dottie::try_get(doc, key))
            }),
            ("get", &mut || round(&strings, |key| dottie::get(doc, key))),
        ],
        &[("try_get", &["get"])],
    );
}

/// Both contenders make their error and drop it. Neither prints it.
fn failed_fetch(report: &mut Report, operation: &str, doc: &Value, keys: &[KeyPath]) {
    if keys.is_empty() {
        return;
    }
    let (strings, pointers) = (each(keys, KeyPath::to_string), each(keys, pointer));
    let by_dottie = |key: &String| dottie::fetch(doc, key).unwrap_err();
    let by_jsonptr = |key: &String| Pointer::parse(key).unwrap().resolve(doc).unwrap_err();
    for (string, pointer) in strings.iter().zip(&pointers) {
        let place = KeyPath::parse(by_dottie(string).place().unwrap()).unwrap();
        assert_eq!(place.len(), by_jsonptr(pointer).position());
    }
    report.race(
        operation,
        &mut [
            ("fetch", &mut || round(&strings, by_dottie)),
            ("jsonptr", &mut || round(&pointers, by_jsonptr)),
        ],
        &[("fetch", &["jsonptr"])],
    );
}
