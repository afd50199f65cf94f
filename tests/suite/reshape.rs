//! What `merge`, `rename` and `delete_and_prune` say and cost. The laws check their results.

use allocation_counter::measure;
use dottie::{ContainerExt, ErrorKind, Ext, Freckle, MAX_DEPTH, Syntax};
use serde_json::{Map, Value, json};

#[test]
fn a_refusal_in_a_view_names_the_full_key_and_the_reason() {
    let before = json!({"v": {"cid": 7, "old": "n/a", "q": [{}]}});
    let slash = Syntax::with_separator("/").unwrap();
    let mut doc = Freckle::new(before.clone()).with_syntax(slash);
    let mut view = doc.at_mut("v").unwrap();
    for (outcome, message, place) in [
        (
            view.rename("cid", "old/cid"),
            "cannot rename to `v/old/cid`: `v/old` is a string, not an object",
            "v/old",
        ),
        (
            view.rename("cid", "q[last]"),
            "cannot rename to `v/q[last]`: it already holds an object",
            "v/q[0]",
        ),
        (
            view.rename("absent", ""),
            "cannot rename to an empty key: it names all of `v`",
            "v",
        ),
        (
            view.rename("", "a"),
            "cannot rename an empty key: it names all of `v`",
            "v",
        ),
        (
            view.merge("q", json!({})),
            "cannot merge into `v/q`: it is an array, not an object",
            "v/q",
        ),
        (
            view.merge("", true),
            "cannot merge into `v`: the value to merge is a boolean, not an object",
            "v",
        ),
        (
            view.merge("cid/x", json!({})),
            "cannot merge into `v/cid/x`: `v/cid` is a number, not an object",
            "v/cid",
        ),
    ] {
        let error = outcome.unwrap_err();
        assert_eq!((&*error.to_string(), error.place()), (message, Some(place)));
    }
    for (outcome, kind) in [
        (
            view.rename("cid", ["a"; MAX_DEPTH]),
            ErrorKind::LimitExceeded,
        ),
        (
            view.merge(["a"; MAX_DEPTH], json!({})),
            ErrorKind::LimitExceeded,
        ),
        (view.rename("", "a["), ErrorKind::Syntax),
        (view.rename("a[", ""), ErrorKind::Syntax),
        (view.merge("a[", ()), ErrorKind::Syntax),
        (view.merge("a[", 1), ErrorKind::Syntax),
    ] {
        assert_eq!(outcome.unwrap_err().kind(), kind);
    }
    assert_eq!(doc, before);
}

#[test]
fn a_member_keeps_its_position_only_within_its_object() {
    let mut doc = json!({"a": {"x": 1, "y": 2, "z": null}, "b": {"w": 3}});
    doc.dot_rename("a.x", "a.z").unwrap();
    doc.dot_rename("a.y", "b.v").unwrap();
    doc.dot_rename("a", "c").unwrap();
    // As text, and built in order, so that it holds for either map.
    assert_eq!(
        doc.to_string(),
        json!({"c": {"z": 1}, "b": {"w": 3, "v": 2}}).to_string()
    );
}

#[test]
fn pruning_stops_at_the_root_of_a_view() {
    let mut doc = json!({"v": {"a": [1]}});
    assert!(doc.dot_delete_and_prune("v.a[0][").is_err());
    assert_eq!(
        doc.dot_at_mut("v").unwrap().delete_and_prune("a[0]"),
        Ok(Some(json!(1)))
    );
    assert_eq!(doc, json!({"v": {}}));
}

#[test]
fn nothing_is_copied() {
    let large = || Value::from(vec!["text"; 10_000]);
    let (mut doc, layer) = (json!({"a": large(), "o": {}}), json!({"o": {"b": large()}}));
    let mut map = Map::from_iter([("a".into(), large())]);
    let mut vec = vec![large(); 3];
    let counted = measure(|| {
        doc.dot_merge("", layer).unwrap();
        doc.dot_rename("a", "c").unwrap();
        doc.dot_rename("c", "o.c").unwrap();
        assert!(doc.dot_rename("o.c", "o.b").is_err());
        assert!(doc.dot_delete_and_prune("o.c").unwrap().is_some());
        assert!(map.dot_fetch("a[10000]").is_err() && map.dot_set("a[0]", true).is_ok());
        assert!(
            vec.dot_fetch_as::<u8>("[0][0]").is_err() && vec.dot_delete("[0]").unwrap().is_some()
        );
    });
    assert!(counted.bytes_total < 10_000, "{counted:?}");
}

#[test]
fn a_bare_container_has_no_root_to_read_and_survives_a_panicking_conversion() {
    let mut list = vec![json!(1)];
    assert_eq!(
        (
            list.dot_get(""),
            list.dot_get_as::<Value>("").unwrap_err().kind()
        ),
        (None, ErrorKind::EmptyKey)
    );
    assert_eq!(list.dot_get_mut(""), None);
    assert_eq!(
        list.dot_fetch_as::<Value>("").unwrap_err().kind(),
        ErrorKind::EmptyKey
    );

    struct Unconvertible;
    impl From<Unconvertible> for Value {
        fn from(_: Unconvertible) -> Self {
            panic!("no value")
        }
    }
    let set = std::panic::AssertUnwindSafe(|| list.dot_set("[0]", Unconvertible));
    assert!(std::panic::catch_unwind(set).is_err());
    assert_eq!(list, [1]);
}

#[test]
fn a_merger_appends_and_deletes_and_keeps_the_order_of_the_rest() {
    let merger = dottie::Merger::new().append_arrays(true).null_deletes(true);
    let mut doc = json!({"z": 1, "y": {"q": [1], "gone": 1, "s": [1]}, "x": 1, "w": 1, "v": 1});
    let layer = json!({"z": null, "y": {"gone": null, "q": [null], "s": {"n": null}}, "w": null, "u": null});
    merger.merge(&mut doc, "", layer).unwrap();
    let expected = json!({"y": {"q": [1, null], "s": {}}, "x": 1, "v": 1});
    assert_eq!(doc.to_string(), expected.to_string());
}
