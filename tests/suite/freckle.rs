//! What `Freckle` adds to the operations: indexing, and standing in for its value.

use std::hash::{BuildHasher, RandomState};
use std::panic::{AssertUnwindSafe, catch_unwind};

use dottie::{Ext, Freckle};
use serde_json::{Value, json};

#[test]
fn indexing_reads_null_where_there_is_nothing() {
    let car = Freckle::new(json!({"specs": {"doors": 4}}));
    assert_eq!(car["specs.doors"], 4);
    assert_eq!(car[["specs", "doors"]], 4);
    assert!(car["specs.wings"].is_null() && car["specs["].is_null());
}

#[test]
fn assigning_creates_parents() {
    let mut doc = json!({"a": 1});
    let mut freckle = doc.dottie_mut();
    freckle["a"] = json!(2);
    freckle["list[+].b"] = json!(3);
    assert_eq!(doc, json!({"a": 2, "list": [{"b": 3}]}));
}

#[test]
fn assigning_panics_with_the_error_that_set_gives() {
    for key in ["", "a.b", "a[", "new[-1]", "new[70000]"] {
        let mut freckle = json!({"a": 1}).into_dottie();
        let error = freckle.set(key, 2).unwrap_err();
        let panic = catch_unwind(AssertUnwindSafe(|| freckle[key] = json!(2))).unwrap_err();
        assert_eq!(panic.downcast_ref(), Some(&error.to_string()));
        assert_eq!(freckle, json!({"a": 1}));
    }
}

#[test]
fn it_stands_in_for_its_value() {
    let doc = json!({"a": [1]});
    let mut owned = Freckle::from(doc.clone());
    assert!(owned.is_object());
    assert_eq!(
        [owned == doc, doc == owned, owned == doc.dottie()],
        [true; 3]
    );
    assert_eq!(format!("{owned} {owned:#}"), format!("{doc} {doc:#}"));
    assert_eq!(serde_json::to_value(doc.dottie()).unwrap(), doc);
    assert_eq!(serde_json::from_value::<Freckle>(doc.clone()).unwrap(), doc);
    assert_eq!(owned.as_ref(), &doc);
    assert_eq!(Value::from(owned.clone()), doc);
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(&owned), hasher.hash_one(&doc));

    owned.as_mut()["a"] = json!(2);
    assert_eq!(
        [owned == doc, doc == owned, owned == doc.dottie()],
        [false; 3]
    );
    assert_eq!(owned.take(), json!({"a": 2}));
    assert_eq!(owned, Freckle::default());
}

#[test]
fn what_a_shared_freckle_returns_outlives_it() {
    let doc = json!({"a": 1});
    let found = Freckle::new(&doc).get("a");
    assert_eq!(found, Some(&json!(1)));
}
