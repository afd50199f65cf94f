//! Limits, member order and closures. `tests/cases` holds the plain inputs and results.

use std::panic::{AssertUnwindSafe, catch_unwind};

use dottie::{ErrorKind, Ext, MAX_DEPTH, MAX_PADDING};
use serde_json::{Value, json};

#[test]
fn padding_is_summed_over_one_write() {
    let mut doc = json!([1, 2]);
    let key = |inner| format!("[12][{inner}]");
    let error = dottie::set(&mut doc, key(MAX_PADDING - 9), 1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
    assert_eq!(doc, json!([1, 2]));

    dottie::set(&mut doc, key(MAX_PADDING - 10), 1).unwrap();
    dottie::set(&mut doc, key(2 * MAX_PADDING - 9), 2).unwrap();
    assert_eq!(doc[12].as_array().unwrap().len(), 2 * MAX_PADDING - 8);
}

#[test]
fn padding_reserves_no_more_than_it_needs() {
    let mut doc = json!([]);
    dottie::set(&mut doc, [dottie::Segment::from(MAX_PADDING)], 1).unwrap();
    assert_eq!(doc.as_array().unwrap().capacity(), MAX_PADDING + 1);
}

#[test]
fn the_deepest_write_is_the_deepest_that_parses_back() {
    let mut doc = Value::Null;
    dottie::set(&mut doc, ["a"; MAX_DEPTH], ()).unwrap();
    assert_eq!(
        serde_json::from_str::<Value>(&doc.to_string()).unwrap(),
        doc
    );
    assert!(serde_json::from_str::<Value>(&format!("[{doc}]")).is_err());

    let before = doc.clone();
    let error = dottie::set(&mut doc, ["a"; MAX_DEPTH + 1], 1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
    assert_eq!(doc, before);
}

#[test]
fn a_write_that_creates_no_container_has_no_depth_limit() {
    let mut doc = (0..200).fold(json!([]), |inner, _| Value::Array(vec![inner]));
    let deepest = "[0]".repeat(200);
    dottie::set(&mut doc, format!("{deepest}[+]"), 1).unwrap();
    assert_eq!(dottie::get(&doc, &deepest), Some(&json!([1])));
    let error = dottie::set(&mut doc, format!("{deepest}[+].a"), 1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
}

#[test]
fn delete_keeps_the_order_of_the_other_members() {
    let mut doc = json!({"d": 1, "b": 2, "e": 3, "a": 4, "c": 5});
    let names = |doc: &Value| Vec::from_iter(doc.as_object().unwrap().keys().cloned());
    let mut expected = names(&doc);
    expected.retain(|name| name != "b");
    assert_eq!(dottie::delete(&mut doc, "b"), Ok(Some(json!(2))));
    assert_eq!(names(&doc), expected);
}

#[test]
fn members_are_found_in_objects_of_every_size() {
    let mut doc = json!({});
    for size in 0..100 {
        let name = |n: usize| format!("{}{n}", "member".repeat(n % 4));
        assert_eq!(dottie::get(&doc, name(size)), None);
        assert_eq!(dottie::set(&mut doc, name(size), size), Ok(None));
        for n in 0..=size {
            assert_eq!(dottie::get(&doc, name(n)).unwrap(), n);
            assert_eq!(*dottie::get_mut(&mut doc, name(n)).unwrap(), n);
        }
    }
}

#[test]
fn get_or_insert_with_calls_its_closure_only_to_fill_a_vacancy() {
    let mut doc = json!({"null": null, "text": "x"});
    let unwanted = || panic!("the closure ran");
    assert!(
        dottie::get_or_insert_with(&mut doc, "null", unwanted)
            .unwrap()
            .is_null()
    );
    assert!(
        dottie::get_or_insert_with(&mut doc, "", unwanted)
            .unwrap()
            .is_object()
    );
    for key in ["text.a", "new[-1]", "new.a["] {
        assert!(dottie::get_or_insert_with(&mut doc, key, unwanted).is_err());
    }
    let list = dottie::get_or_insert_with(&mut doc, "null[+]", || json!([1])).unwrap();
    list[0] = json!(2);
    assert_eq!(doc, json!({"null": [[2]], "text": "x"}));
}

#[test]
fn a_panic_in_the_closure_leaves_no_parents_behind() {
    let mut doc = json!({"a": null});
    let call = || {
        drop(dottie::get_or_insert_with(&mut doc, "a.b[3]", || {
            panic!("no default")
        }))
    };
    assert!(catch_unwind(AssertUnwindSafe(call)).is_err());
    assert_eq!(doc, json!({"a": null}));
}

#[test]
fn defaults_stand_in_for_absent_and_malformed_keys_but_not_for_null() {
    let doc = json!({"a": null});
    assert_eq!(dottie::fetch_or(&doc, "a", &json!(1)), &Value::Null);
    assert_eq!(dottie::fetch_or(&doc, "a[", &json!(1)), 1);
    let echo = |key: &str| json!(key);
    assert_eq!(*dottie::fetch_or_else(&doc, "a", echo), Value::Null);
    assert_eq!(*dottie::fetch_or_else(&doc, "b[last]", echo), "b[last]");
    assert_eq!(
        *dottie::fetch_or_else(&doc, ["b", "c.d"], echo),
        r#"b["c.d"]"#
    );
}

#[test]
fn numbers_pass_through_untouched() {
    // With `serde_json/arbitrary_precision`, every digit of these is kept.
    let text = r#"{"n": [123456789012345678901234567890, 0.10000000000000000000001, 1.50, -0.0]}"#;
    let doc: Value = serde_json::from_str(text).unwrap();
    let mut rebuilt = json!({});
    for (key, number) in dottie::flatten(&doc).unwrap() {
        dottie::set(&mut rebuilt, key, number).unwrap();
    }
    assert_eq!(dottie::update_all(&mut rebuilt, "**", |_| {}), Ok(6));
    let flat = dottie::Flattener::new()
        .keep_arrays(true)
        .flatten(&rebuilt)
        .unwrap();
    assert_eq!(
        dottie::unflatten(flat).unwrap().to_string(),
        doc.to_string()
    );
    assert_eq!(
        dottie::fetch_as::<Value>(&doc, "n[0]").unwrap(),
        doc["n"][0]
    );
}

#[test]
fn a_large_object_never_mistakes_one_name_for_another() {
    let doc = Value::from_iter((0..5000).map(|n| (format!("{}", 2 * n), 2 * n)));
    for n in 0..10_000 {
        let expected = (n % 2 == 0).then(|| json!(n));
        assert_eq!(dottie::get(&doc, n.to_string()), expected.as_ref());
    }
}

#[test]
fn the_methods_hand_on_their_defaults() {
    let mut doc = json!({});
    assert_eq!(*doc.dot_fetch_or_else("a", |key| json!(key)), "a");
    assert_eq!(*doc.dottie().fetch_or_else("b", |key| json!(key)), "b");
    assert_eq!(doc.dot_fetch_or("a", &json!(1)), 1);
    assert_eq!(doc.dottie().fetch_or("a", &json!(2)), 2);
    assert_eq!(*doc.dot_get_or_insert_with("a", || json!(3)).unwrap(), 3);
    assert_eq!(
        *doc.dottie_mut()
            .get_or_insert_with("b", || json!(4))
            .unwrap(),
        4
    );
    assert_eq!(doc, json!({"a": 3, "b": 4}));
}
