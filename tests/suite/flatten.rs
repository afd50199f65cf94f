//! Flattening, walking, and entries that overlap.

use std::fs;

use dottie::{ErrorKind, Ext, Flattener, MAX_PADDING, Syntax, unflatten};
use serde_json::{Value, json};

use crate::support::{extra_files, scrambled};

fn both_orders(entries: Value) -> [dottie::Result<Value>; 2] {
    let entries: Vec<(String, Value)> = serde_json::from_value(entries).unwrap();
    [
        unflatten(entries.clone()),
        unflatten(entries.into_iter().rev()),
    ]
}

#[test]
fn real_documents_survive_the_round_trip() {
    fn count_leaves(value: &Value) -> usize {
        match value {
            Value::Array(array) => array.iter().map(count_leaves).sum::<usize>().max(1),
            Value::Object(object) => object.values().map(count_leaves).sum::<usize>().max(1),
            _ => 1,
        }
    }
    let own = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/overrides.json");
    for file in [vec![own.into()], extra_files("DOTTIE_DOCUMENTS", "json")].concat() {
        let doc: Value = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
        let flat = dottie::flatten(&doc).unwrap();
        println!("{} leaves in {}", flat.len(), file.display());
        assert_eq!(flat.len(), count_leaves(&doc));
        assert!(
            flat.iter()
                .all(|(key, leaf)| dottie::get(&doc, key) == Some(leaf))
        );
        assert!(
            unflatten(scrambled(flat)).unwrap() == doc,
            "{}",
            file.display()
        );
    }
}

#[test]
fn listings_are_in_document_order_through_every_way_in() {
    let doc = json!({"a": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, {"b": {}}]});
    let printed = |(key, _): (dottie::KeyPath, &Value)| key.to_string();
    let keys = doc.dot_keys().unwrap();
    assert_eq!(keys[8..], ["a[8]", "a[9]", "a[10].b"]);
    assert!(doc.dot_leaves().map(printed).eq(keys));
    assert!(
        doc.dot_walk()
            .skip(10)
            .map(printed)
            .eq(["a[9]", "a[10]", "a[10].b"])
    );
    assert!(doc.dottie().leaves().eq(dottie::leaves(&doc)));
    assert!(doc.dottie().walk().eq(dottie::walk(&doc)));
    assert_eq!(dottie::walk(&json!(1)).count(), 0);
}

#[test]
fn a_view_lists_relative_keys_in_its_own_syntax() {
    let doc = json!({"a": {"b": {"c": 1}}});
    let slash = Syntax::with_separator("/").unwrap();
    let view = doc.dottie().with_syntax(slash).at("a").unwrap();
    assert_eq!(view.keys().unwrap(), ["b/c"]);
    assert_eq!(Value::from(view.flatten().unwrap()), json!({"b/c": 1}));
    assert_eq!(view.select("*/c").unwrap().count(), 1);
    assert_eq!(view.select("*/c[").unwrap_err().key(), "a/*/c[");
}

#[test]
fn options_decide_what_is_kept_whole() {
    let doc = json!({"a": [{"b": 1}], "c": {"d": {"e": 2}}});
    let flat = |flattener: Flattener| Value::from(flattener.flatten(&doc).unwrap());
    assert_eq!(
        flat(Flattener::new().keep_arrays(true)),
        json!({"a": [{"b": 1}], "c.d.e": 2})
    );
    assert_eq!(
        flat(Flattener::new().max_depth(2)),
        json!({"a[0]": {"b": 1}, "c.d": {"e": 2}})
    );
    assert_eq!(flat(Flattener::new().max_depth(0)), json!({"": doc}));
}

#[test]
fn entries_that_fit_together_merge_in_either_order() {
    for (entries, expected) in [
        (json!([]), json!({})),
        (
            json!([["a[1]", null], ["a[0]", null]]),
            json!({"a": [null, null]}),
        ),
        (json!([["a", null], ["a.b", 1]]), json!({"a": {"b": 1}})),
        (json!([["a", []], ["a[0]", 1]]), json!({"a": [1]})),
        (json!([["a", []], ["a", [1]]]), json!({"a": [1]})),
        (
            json!([["", {"a": {"b": 1}, "z": 3}], ["a.c", 2]]),
            json!({"a": {"b": 1, "c": 2}, "z": 3}),
        ),
    ] {
        assert_eq!(both_orders(entries), [Ok(expected.clone()), Ok(expected)]);
    }
}

#[test]
fn entries_that_clash_are_a_conflict_in_either_order() {
    for (entries, place) in [
        (json!([["a", 1], ["a", 1]]), "a"),
        (json!([["a", null], ["a", 1]]), "a"),
        (json!([["a", null], ["a", null]]), "a"),
        (json!([["a", null], ["a", {"b": 1}]]), "a"),
        (json!([["a[1]", null], ["a[1]", 1]]), "a[1]"),
        (json!([["", null], ["", []]]), ""),
        (json!([["a", {"b": null}], ["a.b", 1]]), "a.b"),
        (json!([["a", false], ["a.b", null]]), "a"),
        (json!([["a[0]", 1], ["a.b", 2]]), "a"),
        (json!([["a", []], ["a", {}]]), "a"),
        (json!([["a", [1]], ["a", [2]]]), "a"),
        (json!([["", 1], ["a", 2]]), ""),
        (
            json!([["a", {"a": {"x": 0}, "b": {"c": 1}}], ["a.b.c", 2]]),
            "a.b.c",
        ),
    ] {
        let later_keys = [&entries[1][0], &entries[0][0]];
        for (result, key) in both_orders(entries.clone()).into_iter().zip(later_keys) {
            let error = result.unwrap_err();
            assert_eq!(
                (error.kind(), error.place()),
                (ErrorKind::Conflict, Some(place))
            );
            assert_eq!(error.key(), key);
        }
    }
    assert_eq!(
        both_orders(json!([["a", 1], ["a.b", 2]])).map(|result| result.unwrap_err().to_string()),
        [
            "cannot unflatten `a.b`: `a` is a number, not an object; another entry made it so",
            "cannot unflatten `a`: another entry made `a` an object",
        ]
    );
}

#[test]
fn a_null_entry_is_told_from_padding_after_it_has_shifted() {
    let with = |last: &str| {
        let keys = [("v[1]", Value::Null), ("v[-]", json!(0)), (last, json!(1))];
        unflatten(keys).map_err(|error| error.kind())
    };
    assert_eq!(with("v[1]"), Ok(json!({"v": [0, 1, null]})));
    assert_eq!(with("v[2]"), Err(ErrorKind::Conflict));
}

#[test]
fn the_first_malformed_key_goes_ahead_of_any_other_error() {
    let [forward, backward] = both_orders(json!([["a", 1], ["a", 2], ["b[", 3], ["c]", 4]]));
    assert_eq!(forward.unwrap_err().key(), "b[");
    assert_eq!(backward.unwrap_err().key(), "c]");
}

#[test]
fn padding_counts_only_while_it_is_unfilled() {
    // Each prelude pads `a` with two nulls, and fills this many of them.
    for (prelude, filled) in [
        (json!([["a[2]", 0]]), 0),
        (json!([["a[2]", 0], ["a[0]", 0], ["a[1].x", 0]]), 2),
        (json!([["a[2]", 0], ["a[0]", null], ["a[0].x", 0]]), 1),
        (
            json!([["a[2]", 0], ["n", [null, {"m": null}]], ["n[0]", 0], ["n[1].m.x", 0]]),
            0,
        ),
    ] {
        let prelude: Vec<(String, Value)> = serde_json::from_value(prelude).unwrap();
        let room = MAX_PADDING + (prelude.len() + 1) - (2 - filled);
        let pad = |nulls| {
            unflatten(
                prelude
                    .iter()
                    .cloned()
                    .chain([(format!("b[{nulls}]"), json!(0))]),
            )
        };
        assert!(pad(room).is_ok(), "{prelude:?}");
        assert_eq!(
            pad(room + 1).unwrap_err().kind(),
            ErrorKind::LimitExceeded,
            "{prelude:?}"
        );
    }
}
