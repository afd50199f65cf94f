//! The limits and the errors of `set_all`. Its law is in `tests/laws/set_all.rs`.

use dottie::{ErrorKind, Ext, MAX_DEPTH, MAX_PADDING};
use serde_json::{Value, json};

#[test]
fn the_writes_share_one_limit_on_padding() {
    let mut doc = json!([[], [], []]);
    let error = doc
        .dot_set_all(&format!("*[{}]", MAX_PADDING / 2), 1)
        .unwrap_err();
    assert_eq!(
        (error.kind(), error.key()),
        (ErrorKind::LimitExceeded, "[2][32768]")
    );
    assert_eq!(doc, json!([[], [], []]));
    assert_eq!(
        doc.dot_set_all(&format!("[1:][{}]", MAX_PADDING / 2), 1),
        Ok(2)
    );
}

#[test]
fn the_depth_of_the_view_and_of_the_match_count() {
    let mut doc = json!({});
    doc.dot_set(["a"; 100], Value::Null).unwrap();
    let mut view = doc.dot_at_mut(["a"; 10]).unwrap();
    let pattern = |depth: usize| ".*".repeat(90) + &".b".repeat(depth - 100);
    let error = view.set_all(&pattern(MAX_DEPTH + 1), 1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
    assert!(error.key().starts_with(&("a.".repeat(100) + "b")));
    assert_eq!(view.set_all(&pattern(MAX_DEPTH), 1), Ok(1));
}

#[test]
fn an_error_names_the_first_place_that_refuses() {
    let mut doc = json!({"v": [{}, "x", 7]});
    assert_eq!(
        doc.dot_set_all("v[*].meta.v", 1).unwrap_err().to_string(),
        "cannot set `v[1].meta.v`: `v[1]` is a string, not an object"
    );
    for (pattern, offset) in [
        ("v.**.a", 2),
        ("v[*].**", 5),
        ("v[+].*", 1),
        ("*[-][1:]", 1),
        ("v[*].a[", 6),
    ] {
        assert_eq!(
            doc.dot_set_all(pattern, 1).unwrap_err().offset(),
            Some(offset)
        );
    }
    assert_eq!(doc, json!({"v": [{}, "x", 7]}));
}

#[test]
fn the_document_is_not_copied() {
    let mut doc = json!({"v": [{"text": "x".repeat(1 << 20)}, {"on": true}]});
    let counted =
        allocation_counter::measure(|| assert_eq!(doc.dot_set_all("v[*].on", false), Ok(2)));
    assert!(counted.bytes_total < 20_000, "{counted:?}");
}

#[test]
fn a_name_that_looks_like_a_glob_is_created_only_in_quotes() {
    let before = json!({"s": {"a": {"x-*": {}}, "b": {}}});
    for (pattern, offset, quoted, count) in [
        ("s.web-*.on", 6, r#"s["web-*"].on"#, 1),
        ("new.*a.b*", 4, r#"new["*a"]["b*"]"#, 1),
        // The first match has that member, and the second does not.
        ("s.*.x-*.on", 6, r#"s.*["x-*"].on"#, 2),
    ] {
        let mut doc = before.clone();
        let error = doc.dot_set_all(pattern, 1).unwrap_err();
        assert_eq!((error.offset(), &doc), (Some(offset), &before));
        assert_eq!(doc.dot_set_all(quoted, 1), Ok(count));
    }
    assert_eq!(before.clone().dot_set_all("s.a.x-*.on", 1), Ok(1));
}
