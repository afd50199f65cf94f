//! What the operations may allocate.

use allocation_counter::measure;
use dottie::{AsKey, ErrorKind, Ext, Freckle, Segment};
use serde_json::{Value, json};

use crate::support::path;

fn assert_allocation_free(key: impl AsKey, exists: bool) {
    let mut doc = json!({"users": [{"id": 1}, {"id": 2, "a.b": 3}]});
    // Made in advance, since with `arbitrary_precision` a number is itself an allocation.
    let mut number = json!(9);
    let counted = measure(|| {
        assert_eq!(dottie::get(&doc, &key).is_some(), exists);
        assert_eq!(dottie::has_key(&doc, &key), exists);
        assert_eq!(doc.dot_has_key(&key), exists);
        assert_eq!(Freckle::new(&doc)[&key].is_null(), !exists);
        if exists {
            assert!(
                dottie::set(&mut doc, &key, number.take())
                    .unwrap()
                    .is_some()
            );
        }
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn reads_and_overwrites_allocate_nothing() {
    for key in [
        "users[last].id",
        "users.0.id",
        r#"users[1]["a.b"]"#,
        "users[1][a.b]",
    ] {
        assert_allocation_free(key, true);
        assert_allocation_free(String::from(key), true);
        assert_allocation_free(path(key), true);
    }
    assert_allocation_free(["users", "1", "a.b"], true);
    assert_allocation_free(vec![Segment::from("users"), 0.into()], true);
    assert_allocation_free(("users", 1, String::from("a.b")), true);
    assert_allocation_free((dottie::path!("users[0]"), path("id")), true);
    assert_allocation_free(("users", 2_usize), false);
}

#[test]
fn misses_allocate_nothing() {
    for key in ["users[2]", "nobody.id", "users[0", "users[+]", r"C:\dir"] {
        assert_allocation_free(key, false);
    }
}

#[test]
fn try_get_allocates_nothing_unless_it_fails() {
    let doc = json!({"users": [{"id": 1, "a.b": null}]});
    let view = Freckle::new(&doc).with_syntax(dottie::Syntax::with_separator("/").unwrap());
    let empty = path("");
    for key in [
        "users[0].id",
        "users[5].id",
        "x.y[+]",
        r#"users[last]["a.b"].c"#,
    ] {
        let (parsed, slashed) = (path(key), key.replace('.', "/"));
        let counted = measure(|| {
            assert!(dottie::try_get(&doc, key).is_ok());
            assert!(doc.dot_try_get((&parsed, &empty)).is_ok());
            assert!(doc.dot_try_get(&parsed).is_ok() && view.try_get(&slashed).is_ok());
        });
        assert_eq!(counted.count_total, 0, "{key}");
    }
}

#[test]
fn the_counter_sees_the_copy_that_an_escape_needs() {
    let counted = measure(|| assert!(!dottie::has_key(&Value::Null, r"a\.b")));
    assert!(counted.count_total > 0);
}

#[test]
fn limits_are_decided_before_anything_is_built() {
    for key in [
        "a[4000000000]".into(),
        "a[60000][60000]".into(),
        ".a".repeat(1_000_000),
    ] {
        let mut doc = json!({});
        let counted = measure(|| {
            let error = dottie::set(&mut doc, &key, 1).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::LimitExceeded);
        });
        assert_eq!(doc, json!({}));
        // The error holds a copy of the key.
        assert!(
            counted.bytes_max < 2 * key.len() as u64 + 16_384,
            "{counted:?}"
        );
    }
}

#[test]
fn typed_reads_borrow_from_the_document() {
    #[derive(serde::Deserialize)]
    struct Db<'a> {
        host: &'a str,
    }
    let doc = json!({"db": {"host": "localhost", "ignored": [[1], [2]]}});
    let counted = measure(|| {
        assert_eq!(
            dottie::fetch_as::<Db>(&doc, dottie::path!("db"))
                .unwrap()
                .host,
            "localhost"
        );
        assert_eq!(dottie::get_as::<&str>(&doc, ["db", "user"]), Ok(None));
    });
    assert_eq!(counted.count_total, 0);
}
