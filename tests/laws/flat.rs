//! Flattening and unflattening.

use dottie::{ErrorKind, Flattener, KeyPath, Segment};
use serde_json::{Value, json};

use super::keys::assert_readable;
use super::{Draw, model};

pub fn unflatten_reverses_flatten(draw: &mut Draw) {
    let mut flattener = Flattener::new()
        .syntax(draw.syntax())
        .keep_arrays(draw.below(3) == 1);
    if draw.below(3) == 1 {
        flattener = flattener.max_depth(draw.below(4));
    }
    let doc = draw.value(4);
    let flat = flattener.flatten(&doc).unwrap();
    let within = |bytes| flattener.clone().max_key_bytes(bytes).flatten(&doc);
    assert_eq!(flattener.keys(&doc).unwrap().len(), flat.len());
    let key_bytes = flat.keys().map(String::len).sum();
    assert_eq!(within(key_bytes).as_ref(), Ok(&flat));
    assert!(key_bytes == 0 || within(key_bytes - 1).is_err());
    let mut entries = Vec::from_iter(flat);
    draw.shuffle(&mut entries);
    assert_eq!(flattener.unflatten(entries), Ok(doc), "{flattener:?}");
}

pub fn walks_list_every_place(draw: &mut Draw) {
    let doc = draw.value(4);
    let mut expected = model::places(&doc);
    assert_eq!(Vec::from_iter(dottie::walk(&doc)), expected[1..]);

    expected.retain(|(_, value)| model::children(value).is_empty() && doc != json!({}));
    assert_eq!(Vec::from_iter(dottie::leaves(&doc)), expected);
    assert!(
        dottie::keys(&doc)
            .unwrap()
            .into_iter()
            .eq(expected.iter().map(|(path, _)| path.to_string()))
    );
}

pub fn unflatten_keeps_every_entry_or_fails(draw: &mut Draw) {
    let entries = draw.list(5, |draw| {
        (
            KeyPath::from_iter(draw.list(3, Draw::segment)),
            draw.value(2),
        )
    });
    let doc = match dottie::unflatten(entries.clone()) {
        Ok(doc) => doc,
        Err(error) => {
            assert_readable(&error);
            assert!(
                entries
                    .iter()
                    .any(|(path, _)| path.to_string() == error.key())
            );
            return assert!(entries.len() > 1 || error.kind() != ErrorKind::Conflict);
        }
    };
    let is_data = |value: &Value| !(value.is_null() || value.is_array() || value.is_object());
    let count = |value: &Value| {
        dottie::select(value, "**")
            .unwrap()
            .filter(|v| is_data(v))
            .count()
    };
    assert_eq!(
        count(&doc),
        entries.iter().map(|(_, value)| count(value)).sum::<usize>()
    );

    // These name another element once an array has grown.
    let is_relative = |segment: &Segment| match segment {
        Segment::Key(name) => name.starts_with('-'),
        other => !matches!(other, Segment::Index(0..)),
    };
    if !entries
        .iter()
        .any(|(path, _)| path.segments().iter().any(is_relative))
    {
        for (path, value) in &entries {
            for (below, part) in model::places(value) {
                let stored = dottie::get(&doc, path.join(below).unwrap()).unwrap();
                assert!(!is_data(part) || stored == part, "{entries:?}");
            }
        }
    }
}

/// The column names are those that a hand-written recursive flattener gives.
pub fn plain_names_are_the_joined_names_or_a_conflict(draw: &mut Draw) {
    fn by_hand(value: &Value, names: &[String], columns: &mut Vec<(Vec<String>, Value)>) {
        let children: Vec<(String, &Value)> = match value {
            Value::Object(object) => object.iter().map(|(name, v)| (name.clone(), v)).collect(),
            Value::Array(array) => (0..).map(|at: u8| at.to_string()).zip(array).collect(),
            _ => Vec::new(),
        };
        if children.is_empty() && !(names.is_empty() && value.is_object()) {
            columns.push((names.to_vec(), value.clone()));
        }
        for (name, child) in children {
            by_hand(child, &[names, &[name]].concat(), columns);
        }
    }
    let separator = [".", "a", "__", "0"][draw.below(4)];
    let mut doc = draw.value(3);
    if draw.below(2) == 0 {
        doc = serde_json::json!({"a": doc, format!("a{separator}{}", draw.name()): draw.value(1)});
    }
    let mut columns = Vec::new();
    by_hand(&doc, &[], &mut columns);
    let joined = columns
        .iter()
        .map(|(names, leaf)| (names.join(separator), leaf.clone()));
    let expected = Value::from_iter(joined);

    let syntax = dottie::Syntax::with_separator(separator).unwrap();
    match Flattener::new().syntax(&syntax).flatten_plain(&doc) {
        Ok(flat) => {
            assert_eq!(flat.len(), columns.len(), "{doc}");
            assert_eq!(Value::from(flat).to_string(), expected.to_string());
        }
        Err(error) => {
            assert_eq!(error.kind(), dottie::ErrorKind::Conflict);
            let [first, second] = [error.place().unwrap(), error.key()].map(|key| {
                let path = syntax.parse(key).unwrap();
                assert!(dottie::has_key(&doc, &path), "{key} in {doc}");
                let names = path.segments().iter().map(|segment| match segment {
                    dottie::Segment::Key(name) => name.to_string(),
                    dottie::Segment::Index(at) => at.to_string(),
                    other => panic!("{other:?} names no leaf"),
                });
                Vec::from_iter(names).join(separator)
            });
            assert!(
                first == second && error.place() != Some(error.key()),
                "{error}"
            );
        }
    }
}
