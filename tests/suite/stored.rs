//! What an earlier release stored opens unchanged.

use dottie::{CheckedKey, ErrorKind, Ext, Flattener, KeyPath, Pattern, Syntax};
use serde::Deserialize;
use serde_json::Value;

use crate::support::segments_as_json;

/// The stored document, and each line that has the member `name`.
fn stored(name: &str) -> (Value, Vec<Value>) {
    let lines = include_str!("../stored/0.1.jsonl").lines();
    let mut lines = Vec::from_iter(lines.map(|line| line.parse::<Value>().unwrap()));
    let doc = lines[0]["doc"].take();
    lines.retain(|line| line.get(name).is_some());
    assert!(!lines.is_empty());
    (doc, lines)
}

#[test]
fn a_flattened_map_unflattens() {
    let (doc, lines) = stored("flat");
    for line in lines {
        let syntax = Syntax::with_separator(line["separator"].as_str().unwrap()).unwrap();
        let flat = line["flat"].as_object().unwrap();
        for (key, leaf) in flat {
            assert_eq!(doc.dot_get(syntax.parse(key).unwrap()), Some(leaf), "{key}");
        }
        let flattener = Flattener::new().syntax(syntax);
        assert_eq!(flattener.unflatten(flat.clone()).as_ref(), Ok(&doc));
    }
}

#[test]
fn a_key_names_the_same_segments() {
    let (doc, lines) = stored("segments");
    for line in lines {
        let printed = line["path"].as_str().unwrap();
        let path = KeyPath::deserialize(&line["path"]).unwrap();
        assert_eq!(segments_as_json(path.segments()), line["segments"]);
        assert_eq!(*CheckedKey::deserialize(&line["checked"]).unwrap(), path);
        assert_eq!(printed.parse().as_ref(), Ok(&path));

        let value = doc.dot_fetch(&path).unwrap();
        assert_eq!(doc.dot_fetch(printed), Ok(value));
        assert_eq!(doc.clone().dot_set(printed, 0), Ok(Some(value.clone())));
    }
}

#[test]
fn a_pattern_opens_through_serde_and_matches_the_same_places() {
    let (doc, lines) = stored("segments");
    for line in lines {
        let path = KeyPath::try_from(&line["segments"]).unwrap();
        let matches = |name| {
            let pattern = Pattern::deserialize(&line[name]).unwrap();
            assert_eq!(pattern.to_string().parse().as_ref(), Ok(&pattern));
            Vec::from_iter(
                doc.dot_select_with_keys(pattern)
                    .unwrap()
                    .map(|(key, _)| key),
            )
        };
        let mut children = Vec::from_iter(doc.dot_walk().map(|(key, _)| key));
        children.retain(|key| key.parent().as_ref() == Some(&path));
        assert_eq!(matches("children"), children);
        assert_eq!(matches("pattern"), [path]);
    }
}

#[test]
fn what_no_release_printed_does_not_open() {
    for text in [
        "a.", "a..b", "a[id=2]", "a[?x]", "a[{i}]", "a[0,1]", "a[x-*]", "a[**]",
    ] {
        assert!(KeyPath::deserialize(Value::from(text)).is_err(), "{text}");
        assert!(Pattern::deserialize(Value::from(text)).is_err(), "{text}");
    }
    for text in ["a.*", "**", "a[*]", "a[1:3]", "a[ : ]"] {
        assert_eq!(KeyPath::parse(text).unwrap_err().kind(), ErrorKind::Syntax);
        assert!(
            dottie::key_parts(text)
                .unwrap()
                .last()
                .unwrap()
                .as_str()
                .is_some()
        );
    }
}
