//! Views.

use dottie::{ErrorKind, Ext, Freckle, MAX_DEPTH, View};
use serde_json::{Value, json};

use crate::support::path;

fn config() -> Freckle {
    Freckle::new(json!({"db": {"replicas": [{"host": "a"}, {"host": "b", "port": "x"}]}}))
}

#[test]
fn a_chain_of_views_lends_from_the_document() -> dottie::Result<()> {
    let config = config();
    let host = config
        .at("db")?
        .at("replicas[0]")?
        .fetch_as::<&str>("host")?;
    let replicas = config.at("db")?.at("replicas")?.children();
    assert_eq!(host, "a");
    assert_eq!(replicas.count(), 2);
    Ok(())
}

#[test]
fn a_prefix_has_its_indexes_resolved() {
    let mut config = config();
    for key in ["replicas[last]", "replicas.1", "replicas[-1]"] {
        let expected = path("db.replicas[1]");
        assert_eq!(
            config.at("db").unwrap().at(key).unwrap().path_prefix(),
            &expected
        );
        assert_eq!(
            config
                .at_mut("db")
                .unwrap()
                .at_mut(key)
                .unwrap()
                .path_prefix(),
            &expected
        );
    }
    assert!(config.at("").unwrap().path_prefix().is_empty());
}

#[test]
fn children_know_their_keys() {
    let doc = json!({"a.b": [5, 6], "c": 7});
    let key = |view: View| view.path_prefix().to_string();
    assert_eq!(
        Vec::from_iter(doc.dot_children().map(key)),
        [r#"["a.b"]"#, "c"]
    );
    let list = doc.dot_at("[a.b]").unwrap();
    assert_eq!(
        Vec::from_iter(list.children().map(key)),
        [r#"["a.b"][0]"#, r#"["a.b"][1]"#]
    );
    assert_eq!(Vec::from_iter(list.children()), [json!(5), json!(6)]);
    assert_eq!(doc.dot_at("c").unwrap().children().count(), 0);
}

#[test]
fn errors_name_the_full_key() {
    let mut config = config();
    let mut view = config.at_mut("db.replicas").unwrap();
    for (error, message) in [
        (
            view.at("[2]").unwrap_err(),
            "key not found: `db.replicas[2]`: `db.replicas` has 2",
        ),
        (
            view.at_mut(".2").unwrap_err(),
            "key not found: `db.replicas.2`: `db.replicas` has 2",
        ),
        (
            view.set("0.host.x", 1).unwrap_err(),
            "cannot set `db.replicas.0.host.x`: `db.replicas[0].host` is",
        ),
        (
            view.set("", 1).unwrap_err(),
            "cannot set an empty key: it names all of `db.replicas`",
        ),
        (
            view.fetch("0[").unwrap_err(),
            "malformed key `db.replicas.0[`: the `[` at byte 13",
        ),
        (
            view.fetch_as::<u16>("[1].port").unwrap_err(),
            "cannot read `db.replicas[1].port`: ",
        ),
        (
            view.fetch_as::<u16>("").unwrap_err(),
            "cannot read `db.replicas`: ",
        ),
    ] {
        assert!(error.to_string().starts_with(message), "{error}");
    }
    assert_eq!(config, self::config());
}

#[test]
fn a_view_counts_its_own_depth() {
    let mut doc = Value::Null;
    doc.dot_set(["a"; 100], ()).unwrap();
    let mut view = doc.dot_at_mut(["a"; 100]).unwrap();
    let error = view.set(["b"; MAX_DEPTH - 99], 1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
    view.set(["b"; MAX_DEPTH - 100], 1).unwrap();
    assert_eq!(
        serde_json::from_str::<Value>(&doc.to_string()).unwrap(),
        doc
    );
}
