//! `Pattern`, and what `update_all` promises its closure.

use std::panic::{AssertUnwindSafe, catch_unwind};

use dottie::{Ext, Pattern};
use serde_json::{Value, json};

#[test]
fn update_all_goes_children_first_and_ignores_what_it_makes() {
    let mut doc = json!({"x": {"x": 1}, "y": {"x": 2}});
    let mut seen = Vec::new();
    let count = doc.dot_update_all("**.x", |value| {
        seen.push(value.clone());
        *value = json!({"x": value.take()});
    });
    assert_eq!(count, Ok(3));
    assert_eq!(seen, [json!(1), json!({"x": {"x": 1}}), json!(2)]);
}

#[test]
fn a_panic_in_the_closure_loses_nothing() {
    let mut doc = json!({"a": [{"b": 1}, {"b": "stop"}, {"b": 3}], "z": 4});
    let double = |value: &mut Value| *value = json!(value.as_u64().unwrap() * 2);
    assert!(
        catch_unwind(AssertUnwindSafe(|| doc
            .dottie_mut()
            .update_all("**.b", double)))
        .is_err()
    );
    assert_eq!(
        doc,
        json!({"a": [{"b": 2}, {"b": "stop"}, {"b": 3}], "z": 4})
    );
}

#[test]
fn a_panic_in_the_test_loses_only_what_it_condemned() {
    for depth in [0, 100] {
        let inner = json!({"a": null, "b": [null, 1], "c": null, "d": "stop", "e": null});
        let mut doc = (0..depth).fold(inner, |inner, _| json!([inner]));
        let test = |value: &Value| {
            assert_ne!(value, "stop");
            value.is_null()
        };
        assert!(catch_unwind(AssertUnwindSafe(|| doc.dot_delete_where("**", test))).is_err());
        let inner = doc
            .dot_get("[0]".repeat(depth))
            .unwrap()
            .as_object()
            .unwrap();
        // By the map's own lookup, which a half-done removal would break.
        let left = ["b", "d", "e"].map(|name| inner.get(name).cloned());
        assert_eq!(left, [json!([1]), json!("stop"), json!(null)].map(Some));
    }
}

#[test]
fn a_pattern_prints_and_serializes_as_text() {
    let pattern = Pattern::parse(r#"**.**[*]["*"][ 1 :][:-2][last].a"#).unwrap();
    let text = r#"**.*["*"][1:][:-2][-1].a"#;
    assert_eq!(serde_json::to_value(&pattern).unwrap(), text);
    assert_eq!(
        serde_json::from_value::<Pattern>(json!(text)).unwrap(),
        pattern
    );
    assert!(serde_json::from_value::<Pattern>(json!("[+]")).is_err());
    let doc = json!([]);
    let matches = dottie::select(&doc, String::from("a.*")).unwrap();
    assert_eq!(format!("{matches:?}"), r#"Select(Pattern("a.*"))"#);
}

#[test]
fn a_malformed_pattern_says_where() {
    assert_eq!(
        "a.*[+]".parse::<Pattern>().unwrap_err().to_string(),
        "malformed pattern `a.*[+]`: the `[` at byte 3 names a new element, which no pattern can match"
    );
}

#[test]
fn patterns_compare_and_hash_by_their_steps() {
    use std::hash::{BuildHasher, RandomState};

    let [a, same, other] = ["a[*]", "a.*", "a.**"].map(|text| Pattern::parse(text).unwrap());
    let hasher = RandomState::new();
    assert!(a == same && hasher.hash_one(&a) == hasher.hash_one(&same));
    assert!(a != other && hasher.hash_one(&a) != hasher.hash_one(&other));
}
