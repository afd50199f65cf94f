//! What the manual's page on migrating offers in place of a hand-written helper, and what it says
//! of `json_dotpath`.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use dottie::{ContainerExt, ErrorKind, Ext, Flattener, MAX_DEPTH, Override, Segment, Syntax};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

#[test]
fn force_set_returns_what_lay_in_the_way() {
    for (mut doc, taken) in [
        (json!({"a": "text"}), json!("text")),
        (json!({"a": []}), json!([])),
        (json!({"a": {"b": 1}}), json!(1)),
        (json!(7), json!(7)),
    ] {
        assert_eq!(doc.dot_force_set("a.b", 9), Ok(Some(taken)));
        assert_eq!(doc, json!({"a": {"b": 9}}));
    }
}

#[test]
fn force_set_puts_the_obstacle_back_if_the_rest_of_the_key_fails() {
    for (key, kind) in [
        ("a.b[".into(), ErrorKind::Syntax),
        ("a[-1]".into(), ErrorKind::OutOfRange),
        ("a.b[70000]".into(), ErrorKind::LimitExceeded),
        (".a".repeat(MAX_DEPTH + 1), ErrorKind::LimitExceeded),
        (String::new(), ErrorKind::EmptyKey),
    ] {
        let mut doc = json!({"a": "text"});
        assert_eq!(
            doc.dot_force_set(&key, 9).unwrap_err().kind(),
            kind,
            "{key}"
        );
        assert_eq!(doc, json!({"a": "text"}));
    }
}

#[test]
fn a_default_that_panics_leaves_a_bare_container_whole() {
    let mut list = vec![json!(1)];
    let insert = || drop(list.dot_get_or_insert_with("[+].a", || panic!("no default")));
    assert!(catch_unwind(AssertUnwindSafe(insert)).is_err());
    assert_eq!(list, [1]);
}

#[test]
fn plain_names_take_the_options_of_flatten() {
    let doc = json!({"": {"a_b": [1, {"c": 2}]}, "e": {}});
    let flattener = Flattener::new().syntax(Syntax::with_separator("_").unwrap());
    for (flattener, expected) in [
        (
            flattener.clone(),
            json!({"_a_b_0": 1, "_a_b_1_c": 2, "e": {}}),
        ),
        (
            flattener.clone().keep_arrays(true),
            json!({"_a_b": [1, {"c": 2}], "e": {}}),
        ),
        (
            flattener.max_depth(3),
            json!({"_a_b_0": 1, "_a_b_1": {"c": 2}, "e": {}}),
        ),
    ] {
        assert_eq!(
            Value::from(flattener.flatten_plain(&doc).unwrap()),
            expected
        );
    }
    let long = Flattener::new().flatten_plain(&json!(Vec::from_iter(0..12)));
    assert_eq!(long.unwrap()["11"], 11);
}

#[test]
fn two_leaves_with_one_name_are_both_named_however_deep_they_are() {
    let deep = || (0..100_000).fold(json!(1), |inner, _| Value::Array(vec![inner]));
    let mut doc = json!({"a": {}});
    doc["a"]["b"] = deep();
    doc["a.b"] = deep();
    let error = Flattener::new().keep_arrays(true).flatten_plain(&doc).err();
    // This takes the arrays apart without recursion.
    doc.dot_delete_all("*").unwrap();
    assert_eq!(
        error.unwrap().to_string(),
        r#"cannot flatten the document: both `a.b` and `["a.b"]` would be the column `a.b`"#
    );
}

#[test]
fn nothing_in_an_overrides_key_becomes_text() {
    let mut doc = json!({"tag": "", "n": 0});
    let pairs = [
        ("a=b", "c"),
        ("k:", "null"),
        ("tag", "=1.10"),
        ("n", " 7"),
        ("x:=1", ""),
    ];
    let overrides = pairs.map(|(key, text)| Override::new(key, text).unwrap());
    doc.dot_apply_overrides(overrides).unwrap();
    assert_eq!(
        doc,
        json!({"a=b": "c", "k:": "null", "tag": "=1.10", "n": 7, "x:=1": ""})
    );

    let error = Override::new("a[", "]=s3cret").unwrap_err();
    assert_eq!((error.kind(), error.key()), (ErrorKind::Syntax, "a["));
}

/// What the manual says of `json_dotpath`, checked against that crate.
#[test]
fn json_dotpath_differs_as_the_manual_says() {
    use json_dotpath::DotPaths;

    let theirs = |mut doc: Value, path| DotPaths::dot_set(&mut doc, path, 9).ok().map(|()| doc);
    let ours = |mut doc: Value, key| dottie::set(&mut doc, key, 9).ok().map(|_| doc);
    let list = || json!({"a": [1, 2]});
    for (path, key) in [
        ("a.>>", "a[+]"),
        ("a.+", "a[<<]"),
        ("a.<<", "a[-]"),
        ("a.-", "a[>>]"),
        ("a.<", "a[first]"),
        ("a.>", "a[last]"),
        ("b.0", "b[0]"),
    ] {
        assert_eq!(
            theirs(list(), path).unwrap(),
            ours(list(), key).unwrap(),
            "{path}"
        );
    }
    for (path, key) in [("a.<1", "a[1]"), ("a.>1", "a[2]")] {
        let mut inserted = list();
        dottie::insert(&mut inserted, key, 9).unwrap();
        assert_eq!(theirs(list(), path), Some(inserted));
    }
    assert!(theirs(list(), "a.5").is_none() && ours(list(), "a.5").is_none());
    assert_eq!(ours(list(), "a.>>"), None);
    assert_eq!(ours(list(), "b.>>").unwrap()["b"], json!({">>": 9}));
    let (mut created, empty) = (json!({}), || json!({"a": []}));
    DotPaths::dot_replace::<_, Value>(&mut created, "a.b", 9).unwrap();
    assert_eq!(Some(created), ours(json!({}), "a.b"));
    assert_eq!(theirs(empty(), "a.>"), Some(json!({"a": [9]})));
    assert_eq!(ours(empty(), "a[last]"), None);
    assert!(!DotPaths::dot_has(&json!({"a": null}), "a"));
}

#[test]
fn get_as_reads_what_json_dotpath_does() {
    fn compare<T: DeserializeOwned + Debug + PartialEq>(doc: &Value, names: &[&str]) {
        let key = names.join(".");
        let ours = dottie::get_as::<T>(doc, &key).map_err(|error| error.kind());
        let on_empty_array =
            (0..names.len()).any(|len| dottie::get(doc, &names[..len]) == Some(&json!([])));
        let expected = match json_dotpath::DotPaths::dot_get::<T>(doc, &key) {
            Ok(None) if on_empty_array && ours.is_err() => Err(ErrorKind::TypeMismatch),
            Ok(found) => Ok(found),
            Err(json_dotpath::Error::BadIndex(_)) => Ok(None),
            Err(json_dotpath::Error::SerdeError(_)) => Err(ErrorKind::Deserialize),
            Err(_) => Err(ErrorKind::TypeMismatch),
        };
        assert_eq!(ours, expected, "{key} in {doc}");
    }
    crate::properties::check(|draw| {
        let doc = draw.value(3);
        let path = draw.path_near(&doc);
        let names = Vec::from_iter(path.segments().iter().map(|segment| match segment {
            Segment::Index(index) => index.to_string(),
            other => other.to_string(),
        }));
        // The two grammars overlap on words, and on numbers with no sign or leading zero.
        let is_shared = |name: &String| match name.parse::<usize>() {
            Ok(index) => index.to_string() == *name,
            Err(_) => name.chars().all(char::is_alphabetic),
        };
        if !names.is_empty() && names.iter().all(is_shared) {
            let names = Vec::from_iter(names.iter().map(String::as_str));
            compare::<Value>(&doc, &names);
            compare::<bool>(&doc, &names);
            compare::<u8>(&doc, &names);
            compare::<String>(&doc, &names);
            compare::<Vec<String>>(&doc, &names);
        }
    });
}

#[test]
fn get_as_differs_from_json_dotpath_as_the_manual_says() {
    let doc = json!({"a": [1, 2], "none": [], "o": {"b": 3}});
    // `None` stands for an error.
    for (key, theirs, ours) in [
        ("a.2", None, Some(None)),
        ("a.-1", None, None),
        ("o..b", None, None),
        ("", None, Some(Some(doc.clone()))),
        ("a.01", Some(Some(json!(2))), None),
        ("a.+1", Some(Some(json!(2))), None),
        ("none.b", Some(None), None),
    ] {
        assert_eq!(json_dotpath::DotPaths::dot_get(&doc, key).ok(), theirs);
        assert_eq!(dottie::get_as(&doc, key).ok(), ours, "{key}");
    }
}

#[test]
fn the_silent_changes_of_a_port_are_as_the_manual_says() {
    let pointer = |text| dottie::KeyPath::from_pointer(text).unwrap();
    let mut doc = json!({"a": [1, 2], "codes": {"0": "ok"}});
    assert_eq!(dottie::get(&doc, "a.-1"), None);
    assert_eq!(dottie::get(&doc, "codes[0]"), None);
    assert!(dottie::resolve_key_strict(&doc, "db.port").is_err());

    assert!(dottie::set(&mut doc, pointer("/a/-"), 3).is_err());
    dottie::set(&mut doc, pointer("/b/-"), 3).unwrap();
    assert!(dottie::force_set(&mut doc, "codes[1]", 4).is_err());
    assert_eq!(
        doc,
        json!({"a": [1, 2], "b": {"-": 3}, "codes": {"0": "ok"}})
    );
}
