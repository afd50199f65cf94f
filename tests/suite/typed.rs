//! Typed reads.

use std::collections::BTreeMap;

use dottie::{ErrorKind, Ext, MAX_DEPTH};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Debug, Deserialize, PartialEq)]
struct Db<'a> {
    #[serde(borrow)]
    replicas: Vec<BTreeMap<&'a str, u16>>,
}

#[derive(Debug, Deserialize, PartialEq)]
enum Store {
    Memory,
    Disk { size: u8 },
}

#[test]
fn absence_and_null_are_none_but_a_bad_key_or_type_is_an_error() {
    let doc = json!({"n": 300, "null": null});
    assert_eq!(doc.dot_get_as::<u16>("n"), Ok(Some(300)));
    assert_eq!(doc.dottie().get_as::<u16>("n"), Ok(Some(300)));
    assert_eq!(doc.dot_get_as::<u16>("null"), Ok(None));
    assert_eq!(doc.dot_get_as::<u16>("null.absent"), Ok(None));
    assert_eq!(doc.dot_fetch_as::<Option<u16>>("null"), Ok(None));
    for (error, kind) in [
        (
            doc.dot_get_as::<u8>("absent.x[").unwrap_err(),
            ErrorKind::Syntax,
        ),
        (
            doc.dot_get_as::<u8>("n").unwrap_err(),
            ErrorKind::Deserialize,
        ),
        (
            doc.dot_fetch_as::<&str>("n").unwrap_err(),
            ErrorKind::Deserialize,
        ),
        (
            doc.dot_fetch_as::<u8>("null").unwrap_err(),
            ErrorKind::Deserialize,
        ),
        (
            doc.dot_fetch_as::<u8>("absent").unwrap_err(),
            ErrorKind::NotFound,
        ),
    ] {
        assert_eq!(error.kind(), kind, "{error}");
    }
}

#[test]
fn an_error_names_the_field_or_without_the_feature_the_key() {
    let doc = json!({"dbs": [{"replicas": [{}, {"a.port": "x"}]}]});
    let error = dottie::fetch_as::<Db>(&doc, "dbs[last]").unwrap_err();
    let field = r#"dbs[0].replicas[1]["a.port"]"#;
    let (named, place) = if cfg!(feature = "field-paths") {
        (field, field)
    } else {
        ("dbs[last]", "dbs[0]")
    };
    let cause = "invalid type: string, expected u16";
    assert_eq!(error.to_string(), format!("cannot read `{named}`: {cause}"));
    assert_eq!((error.key(), error.place()), ("dbs[last]", Some(place)));
}

#[cfg(feature = "field-paths")]
#[test]
fn the_field_that_an_error_names_exists() {
    for (store, place) in [
        (json!({"Disk": {"size": 256}}), "s.Disk.size"),
        (json!({"Disk": {}}), "s.Disk"),
        (json!("Disk"), "s"),
        (json!("Tape"), "s"),
    ] {
        let error = json!({"s": store}).dot_fetch_as::<Store>("s").unwrap_err();
        assert_eq!(error.place(), Some(place), "{error}");
    }
}

#[test]
fn an_error_hides_the_value_and_keeps_the_names_of_the_type() {
    let message = |doc: Value| doc.dot_fetch_as::<Store>("").unwrap_err().to_string();
    assert_eq!(
        message(json!("postgres://app:s3cret@db")),
        "cannot read the document: unknown variant, expected `Memory` or `Disk`"
    );
    assert!(message(json!({"Disk": {"unit": "size"}})).ends_with("missing field `size`"));
}

#[test]
fn past_the_depth_limit_an_error_names_only_the_key() {
    #[derive(Debug, Deserialize)]
    struct Tree(#[expect(dead_code)] Vec<Tree>);
    let place_at = |depth| {
        let nested = (0..depth).fold(json!(null), |inner, _| Value::Array(vec![inner]));
        let doc = Value::from_iter([("t", nested)]);
        let error = doc.dot_fetch_as::<Tree>("t").unwrap_err();
        assert_eq!(
            doc.dot_fetch_coerced::<Tree>("t").unwrap_err().place(),
            error.place()
        );
        error.place().unwrap().to_owned()
    };
    let named = if cfg!(feature = "field-paths") {
        MAX_DEPTH
    } else {
        0
    };
    assert_eq!(place_at(MAX_DEPTH), format!("t{}", "[0]".repeat(named)));
    assert_eq!(place_at(MAX_DEPTH + 1), "t");

    // Room for the read itself, which serde makes recursive, in a build without optimization.
    let roomy = std::thread::Builder::new().stack_size(32 << 20);
    assert_eq!(
        roomy
            .spawn(move || place_at(10_000))
            .unwrap()
            .join()
            .unwrap(),
        "t"
    );
}
