//! Very deep and very long documents. Recursion would overflow the stack here, and quadratic work
//! would not finish.

use allocation_counter::measure;
use dottie::{ErrorKind, Flattener};
use serde_json::{Map, Value, json};

use crate::support::scrambled;

const DEPTH: usize = 100_000;
const LENGTH: usize = 300_000;

/// `{"x": [{"x": [… 7 …]}]}`, with `DEPTH` containers.
fn deep() -> Value {
    (0..DEPTH / 2).fold(json!(7), |inner, _| {
        Value::Object(Map::from_iter([("x".into(), Value::Array(vec![inner]))]))
    })
}

fn deepest_key() -> String {
    vec!["x[0]"; DEPTH / 2].join(".")
}

/// `serde_json`'s own drop recurses.
fn take_apart(value: Value) {
    let mut pending = vec![value];
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(array) => pending.extend(array),
            Value::Object(object) => pending.extend(object.into_values()),
            _ => {}
        }
    }
}

#[test]
fn a_deep_document_is_read_written_and_flattened() {
    let (mut doc, key) = (deep(), deepest_key());
    assert_eq!(dottie::set(&mut doc, &key, 8), Ok(Some(json!(7))));
    assert_eq!(
        Value::from(dottie::flatten(&doc).unwrap()),
        json!({&key: 8})
    );
    assert!(dottie::leaves(&doc).map(|(path, _)| path.len()).eq([DEPTH]));
    assert_eq!(
        dottie::fetch(&doc, format!("{key}.y")).unwrap_err().place(),
        Some(&*key)
    );
    assert_eq!(dottie::delete(&mut doc, &key), Ok(Some(json!(8))));
    take_apart(doc);
}

#[test]
fn a_deep_value_is_kept_whole_and_merged() {
    let doc = deep();
    let flat = Flattener::new().keep_arrays(true).flatten(&doc).unwrap();
    let rebuilt = dottie::unflatten(flat).unwrap();
    assert_eq!(dottie::get(&rebuilt, deepest_key()), Some(&json!(7)));

    let nest = |leaf| (0..DEPTH).fold(leaf, |inner, _| Value::from_iter([("x", inner)]));
    let merged =
        dottie::unflatten([("", nest(json!({"a": 1}))), ("", nest(json!({"b": 2})))]).unwrap();
    assert_eq!(
        dottie::get(&merged, vec!["x"; DEPTH]),
        Some(&json!({"a": 1, "b": 2}))
    );
    [doc, rebuilt, merged].into_iter().for_each(take_apart);
}

#[test]
fn a_deep_document_is_reshaped() {
    let nest = |leaf| (0..DEPTH).fold(leaf, |inner, _| Value::from_iter([("x", inner)]));
    let mut doc = nest(Value::from_iter([("a", deep())]));
    dottie::merge(&mut doc, "", nest(json!({"a": 1}))).unwrap();
    assert!(dottie::rename(&mut doc, "x", "x.y").is_err());
    dottie::rename(&mut doc, "x", "y").unwrap();
    let key = format!("y.{}a", "x.".repeat(DEPTH - 1));
    dottie::rename(&mut doc, &key, format!("{key}b")).unwrap();
    assert_eq!(
        dottie::delete_and_prune(&mut doc, format!("{key}b")),
        Ok(Some(json!(1)))
    );
    assert_eq!(doc, json!({}));
}

#[test]
fn null_deletes_at_any_depth_and_width() {
    let merger = dottie::Merger::new().null_deletes(true);
    let nest = |leaf| (0..DEPTH).fold(leaf, |inner, _| Value::from_iter([("x", inner)]));
    let mut doc = Value::from_iter([("a", deep()), ("x", vec![deep()].into())]);
    merger
        .merge(&mut doc, "", nest(json!({"b": null})))
        .unwrap();
    assert_eq!(dottie::get(&doc, vec!["x"; DEPTH]), Some(&json!({})));
    merger
        .merge(&mut doc, "", json!({"a": null, "x": null}))
        .unwrap();

    let wide = |value: Value| Value::from_iter((0..DEPTH).map(|n| (n.to_string(), value.clone())));
    merger.merge(&mut doc, "", wide(true.into())).unwrap();
    merger.merge(&mut doc, "", wide(Value::Null)).unwrap();
    assert_eq!(doc, json!({}));
}

#[test]
fn a_deep_document_is_overridden() {
    let replacing = ["x:=1", "x.y=2"].map(|text| dottie::Override::parse(text).unwrap());
    let mut doc = deep();
    assert!(dottie::apply_overrides(&mut doc, &replacing).is_err());
    dottie::apply_overrides(&mut doc, &replacing[..1]).unwrap();
    assert_eq!(doc, json!({"x": 1}));
}

#[test]
fn a_deep_value_that_is_refused_is_dropped_safely() {
    assert!(dottie::set(&mut json!(1), "a", deep()).is_err());
    assert!(dottie::merge(&mut json!(1), "", deep()).is_err());
    assert!(dottie::merge(&mut json!(1), "a", deep()).is_err());
    assert!(dottie::merge(&mut json!({}), "", Value::Array(vec![deep()])).is_err());
    assert!(dottie::unflatten([("a", deep()), ("a", deep()), ("b", deep())]).is_err());
}

#[test]
fn a_deep_document_is_searched_and_edited() {
    let mut doc = deep();
    assert_eq!(
        dottie::select(&doc, "**.**.**.**.x").unwrap().count(),
        DEPTH / 2
    );
    assert_eq!(
        dottie::select(&doc, "**.x.**.x.**.x.**.y").unwrap().count(),
        0
    );
    for pattern in ["x", "**.x[0]", &deepest_key()] {
        let picked = dottie::pick(&doc, pattern).unwrap();
        assert_eq!(dottie::get(&picked, deepest_key()), Some(&json!(7)));
        take_apart(picked);
    }
    // Each `**` that is reached makes the states before it needless.
    let many = ".**.x".repeat(1000);
    let counted = measure(|| {
        assert_eq!(
            dottie::select(&doc, &many).unwrap().count(),
            DEPTH / 2 - 999
        )
    });
    assert!(counted.bytes_max < 500 * DEPTH as u64, "{counted:?}");
    assert_eq!(dottie::update_all(&mut doc, "**", |_| {}), Ok(DEPTH + 1));
    assert_eq!(dottie::delete_all(&mut doc, "**.**.**.**.x"), Ok(DEPTH / 2));
    assert_eq!(doc, json!({}));
    assert_eq!(dottie::delete_all(&mut deep(), "x"), Ok(1));
}

#[test]
fn a_deep_document_is_redacted_and_printed() {
    for (pattern, depth) in [("pin", dottie::MAX_DEPTH), (".y.pin", 512), ("x", 1)] {
        let redactor = dottie::Redactor::new([pattern]).unwrap().search_text(false);
        let (redactor, mut doc) = (redactor.search_credentials(false), deep());
        let printed = redactor.redacted(&doc).to_string();
        let (before, _) = printed.split_once("\"[REDACTED]\"").unwrap();
        assert_eq!(before.matches(['{', '[']).count(), depth);
        assert_eq!(redactor.redact(&mut doc), usize::from(depth < 512));
        take_apart(doc);
    }
}

#[test]
fn a_long_dotted_name_is_redacted() {
    let mut doc = json!({"a.0.".repeat(LENGTH / 4) + "pin": 1});
    let redactor = dottie::Redactor::new(["**.a.*.b", "**.*.pin"]).unwrap();
    assert_eq!(redactor.redact(&mut doc), 1);
}

#[test]
fn select_is_lazy_and_stays_out_of_what_it_cannot_reach() {
    let doc = Value::Array(vec![json!({"id": 1}), deep()]);
    // Going down the deep half takes megabytes of bookkeeping.
    let bytes = |pattern, matches| {
        let taken = || dottie::select(&doc, pattern).unwrap().take(matches).count();
        measure(|| assert_eq!(taken(), 1)).bytes_total
    };
    assert!(bytes("**.id", 1) < 4096);
    assert!(bytes("*.id", 2) < 4096);
    assert!(bytes("[:1].**.id", 2) < 4096);
    assert!(bytes("**.id", 2) > 1_000_000);
    take_apart(doc);
}

#[test]
fn select_builds_no_keys() {
    let doc = Value::from(vec![json!({"user": {"id": 1}}); 1000]);
    let counted = measure(|| assert_eq!(dottie::select(&doc, "**.id").unwrap().count(), 1000));
    assert!(counted.count_total < 20, "{counted:?}");
}

#[test]
fn a_long_array_unflattens_in_any_order() {
    let doc = Value::from_iter(0..LENGTH);
    let flat = dottie::flatten(&doc).unwrap();
    let backward = (0..LENGTH)
        .rev()
        .map(|n| ([dottie::Segment::from(n)], json!(n)));
    assert!(dottie::unflatten(backward).unwrap() == doc);
    assert!(dottie::unflatten(scrambled(flat.clone())).unwrap() == doc);
    assert!(dottie::unflatten(flat).unwrap() == doc);
}

#[test]
fn most_of_a_long_array_is_deleted_at_once() {
    let mut doc = Value::from_iter(0..LENGTH);
    assert_eq!(dottie::delete_all(&mut doc, "[1:-1]"), Ok(LENGTH - 2));
    assert_eq!(doc, json!([0, LENGTH - 1]));
}

#[test]
fn many_sparse_entries_are_refused_before_much_is_built() {
    let entries = (0..5000).map(|n| (format!("k{n}[60000]"), json!(1)));
    let counted = measure(|| {
        assert_eq!(
            dottie::unflatten(entries).unwrap_err().kind(),
            ErrorKind::LimitExceeded
        );
    });
    let one_array = 60_000 * size_of::<Value>() as u64;
    assert!(counted.bytes_max < 4 * one_array, "{counted:?}");
}

#[test]
fn huge_keys_are_refused_before_they_are_built() {
    // This is 1 MB of JSON, with 125 GB of keys.
    let doc = json!({"n".repeat(500_000): vec![0; 250_000]});
    let counted = measure(|| {
        let plain = Flattener::new().flatten_plain(&doc);
        for error in [
            dottie::flatten(&doc).err(),
            dottie::keys(&doc).err(),
            plain.err(),
        ] {
            assert_eq!(error.unwrap().kind(), ErrorKind::LimitExceeded);
        }
    });
    assert!(counted.bytes_max < 20_000_000, "{counted:?}");
}

#[test]
fn keys_may_take_16_mib_and_256_bytes_for_each_leaf() {
    // The long name comes first, before the leaves that make room for it.
    let keys = |len| dottie::keys(&json!({"a".repeat(len): 0, "b": 0})).map(|keys| keys.len());
    let room = (16 << 20) + 2 * 256 - "b".len();
    assert_eq!(keys(room), Ok(2));
    assert_eq!(keys(room + 1).unwrap_err().kind(), ErrorKind::LimitExceeded);
}
