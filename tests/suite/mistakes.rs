//! The plain call refuses a likely mistake in a string key or pattern, and changes nothing.

use dottie::ErrorKind::{Conflict, OutOfRange, Syntax, TypeMismatch};
use dottie::{
    ContainerExt, Error, ErrorKind, Ext, Freckle, KeyPath, Override, Pattern, PatternSet, Segment,
};
use serde_json::{Value, json};

use crate::laws::unguessed::offered;
use crate::recipes::config_set;
use crate::support::path;

#[track_caller]
fn refused<T>(doc: &Value, call: impl FnOnce(&mut Value) -> Result<T, Error>) -> Error {
    let mut copy = doc.clone();
    let error = call(&mut copy).err().expect("the call was let through");
    assert_eq!(copy, *doc, "{error}");
    error
}

/// Each call that takes a string key and returns a `Result` gives `kind`, through each way in.
#[track_caller]
fn assert_refused_everywhere(doc: &Value, key: &str, kind: ErrorKind) {
    let mut map = doc.as_object().unwrap().clone();
    let outer = json!({"in": doc, "n": 1});
    let pipe = dottie::Syntax::with_separator("|").unwrap();
    let errors = [
        refused(doc, |doc| dottie::try_get(doc, key).map(drop)),
        refused(doc, |doc| dottie::fetch(doc, key).map(drop)),
        refused(doc, |doc| dottie::get_as::<u8>(doc, key)),
        refused(doc, |doc| dottie::get_coerced::<u8>(doc, key)),
        refused(doc, |doc| dottie::get_strict::<u8>(doc, key)),
        refused(doc, |doc| dottie::set(doc, key, 0)),
        refused(doc, |doc| dottie::delete(doc, key)),
        refused(doc, |doc| doc.dot_force_set(key, 0)),
        refused(doc, |doc| doc.dot_insert(key, 0)),
        refused(doc, |doc| doc.dot_replace(key, 0)),
        refused(doc, |doc| doc.dot_merge(key, json!({}))),
        refused(doc, |doc| doc.dot_merge(key, Value::Null)),
        refused(doc, |doc| doc.dot_rename(key, "new")),
        refused(doc, |doc| doc.dot_delete_and_prune(key)),
        refused(doc, |doc| {
            doc.dot_get_or_insert_with(key, Value::default).map(drop)
        }),
        refused(doc, |doc| {
            doc.dot_apply_overrides([Override::new(key, "0")?])
        }),
        refused(doc, |doc| Freckle::new(doc).at(key).map(drop)),
        refused(&outer, |doc| doc.dot_at_mut("in")?.set(key, 0)),
        refused(&outer, |doc| doc.dot_at_mut("in")?.delete(key)),
        map.dot_get_as::<u8>(key).unwrap_err(),
        map.dot_set(key, 0).unwrap_err(),
        map.dot_get_or_insert_with(key, Value::default).unwrap_err(),
        map.dot_delete(key).unwrap_err(),
    ];
    for error in errors {
        assert_eq!(error.kind(), kind, "{error}");
    }
    assert_eq!(Value::from(map), *doc);
    assert_eq!(dottie::get(doc, key), None);

    let piped: Value = doc.to_string().replace('.', "|").parse().unwrap();
    let set = |doc: &mut Value| {
        doc.dottie_mut()
            .with_syntax(pipe)
            .set(key.replace('.', "|"), 0)
    };
    assert_eq!(refused(&piped, set).kind(), kind);
}

#[test]
fn an_empty_name_is_malformed() {
    let doc = json!({"users": {"ann": 1, "bo": 2, "": 3}, "v": [1]});
    for key in ["users.", "users..ann", "..users", ".", "v[0].", "v..[0]"] {
        assert_refused_everywhere(&doc, key, Syntax);
        assert!(KeyPath::parse(key).is_err() && Pattern::parse(key).is_err());
        assert!(dottie::unflatten([(key, json!(1))]).is_err());
    }
    assert!(PatternSet::new(["repo.owner."]).is_err());
    assert_eq!(refused(&doc, |doc| doc.dot_set_all("*.", 0)).kind(), Syntax);
    for key in [".users.ann", "v.[0]", ".[\"v\"].[0]"] {
        assert_eq!(doc.dot_fetch(key).unwrap(), 1);
    }
    assert_eq!(doc.dot_fetch(r#"users[""]"#).unwrap(), 3);
}

#[test]
fn normalize_drops_empty_names_and_nothing_else() {
    let normalize = |key| dottie::Syntax::default().normalize(key);
    assert_eq!(
        normalize(r#"..a..[0]..[""].b\..."#),
        Ok(path(r#"a[0][""]["b."]"#))
    );
    assert_eq!(normalize("."), Ok(KeyPath::default()));
    assert_eq!(normalize("a..*").unwrap_err().offset(), Some(3));
    assert_eq!(normalize("a..[0").unwrap_err().offset(), Some(3));
}

#[test]
fn a_slip_that_names_no_member_is_refused() {
    let doc = json!({"u": [{"password": "s"}], "o": {}, "width": 3});
    for key in [
        "u[*].password",
        "u.*.password",
        "o.*",
        "o.**",
        "o.web-*",
        "o[web-*]",
        "new.*",
        "width.*",
        "$.width",
        ".$.width",
        "/width",
        "o .a",
        "o. a",
        "o.a\u{a0}",
        "o.'2.5'",
        "o.`a`",
        "o[id=2]",
        "o[?x]",
        "o[{i}]",
        "u[1:3]",
        "o[ 0, -1 ]",
        "o[:]",
    ] {
        assert_refused_everywhere(&doc, key, Syntax);
    }
    assert_eq!(
        refused(&doc, |doc| doc.dot_delete("u.password")).kind(),
        TypeMismatch
    );
}

#[test]
fn a_slip_finds_a_member_of_its_name() {
    let mut doc = json!({"$": {"*": {"a ": {"id=2": {}}}}});
    assert_eq!(doc.dot_try_get("$.*.a [id=2].on"), Ok(None));
    assert_eq!(doc.dot_set("$.*.a [id=2].on", 1), Ok(None));
    assert_eq!(doc.dot_delete("$.*.a [id=2]"), Ok(Some(json!({"on": 1}))));
}

#[test]
fn an_ordinary_odd_name_is_created_and_printed_bare() {
    for key in [
        "c++",
        "Active?",
        "schema.$ref",
        "a.$",
        "paths./users/{id}",
        "Price (USD)",
        "'tis.it",
        "a.b'",
    ] {
        let mut doc = json!({});
        doc.dot_set(key, 1).unwrap();
        assert_eq!(doc.dot_leaves().next().unwrap().0.to_string(), key);
    }
    for key in [
        "days[2024-01-15]",
        "users[ann@example.org]",
        "a[b,c]",
        "a[x:1]",
    ] {
        let mut doc = json!({});
        doc.dot_set(key, 1).unwrap();
        assert_eq!(doc.dot_get(path(key)).unwrap(), 1);
        assert_eq!(doc.dot_delete_all(key), Ok(1));
    }
}

#[test]
fn a_name_that_would_be_refused_prints_in_quotes() {
    for (key, printed) in [
        ("$.id", r#"["$"].id"#),
        ("/a./b", r#"["/a"]./b"#),
        ("h.x-*", r#"h["x-*"]"#),
        ("a.#.{b", r##"a["#"]["{b"]"##),
        ("a. b", r#"a[" b"]"#),
        ("a.'2.5'", r#"a.'2["5'"]"#),
    ] {
        assert_eq!(path(key).to_string(), printed);
    }
    let many = KeyPath::from_iter(vec!["a'"; 200_000]);
    assert_eq!(path(&many.to_string()), many);
}

#[test]
fn a_wildcard_is_told_which_call_fits() {
    let doc = json!({"u": [{}]});
    for (error, call) in [
        (
            refused(&doc, |doc| doc.dot_get_as::<u8>("u[*].a")),
            "`select`",
        ),
        (refused(&doc, |doc| doc.dot_set("u.*.a", 1)), "`set_all`"),
        (refused(&doc, |doc| doc.dot_set(("u", "*"), 1)), "`set_all`"),
        (
            refused(&doc, |doc| doc.dot_delete("u[*].a")),
            "`delete_all`",
        ),
    ] {
        assert!(error.to_string().contains(call), "{error}");
    }
}

#[test]
fn a_pattern_refuses_other_tools_syntax_and_globs() {
    let doc = json!({"u": [{"password": "s"}]});
    for pattern in [
        "$..password",
        "u..password",
        "/u",
        "u.#.password",
        "u[?(@.a)]",
        "u[0,1]",
        "u[**]",
        "u. a",
    ] {
        assert_eq!(
            refused(&doc, |doc| doc.dot_delete_all(pattern)),
            PatternSet::new([pattern]).unwrap_err()
        );
    }
    for error in [
        refused(&doc, |doc| doc.dot_delete_all("**.pass*")),
        refused(&doc, |doc| doc.dot_set_all("u[*].pass*", 0)),
        refused(&doc, |doc| doc.dot_set_all("none[*].pass*", 0)),
    ] {
        assert!(
            error.kind() == Syntax && error.to_string().contains("`PatternSet`"),
            "{error}"
        );
    }
}

#[test]
fn a_member_whose_name_holds_the_dots_is_a_conflict() {
    let doc = json!({"editor.tabSize": 4});
    assert_refused_everywhere(&doc, "editor.tabSize", Conflict);
    assert_refused_everywhere(
        &json!({"editor": null, "editor.tabSize": 4}),
        "editor.tabSize",
        Conflict,
    );
    assert_refused_everywhere(&json!({"v": [{"a.b": {}}]}), "v[0].a.b.c", Conflict);
    let error = refused(&doc, |doc| doc.dot_set("editor.tabSize", 2));
    assert_eq!(offered(&error), [r#"["editor.tabSize"]"#]);

    let mut nested = doc.clone();
    nested.dot_set(r#"["editor"]["tabSize"]"#, 2).unwrap();
    assert_eq!(
        nested,
        json!({"editor": {"tabSize": 2}, "editor.tabSize": 4})
    );
    assert_eq!(doc.dot_try_get(("editor", "tabSize")), Ok(None));
    assert_eq!(doc.dot_try_get(path("editor.tabSize")), Ok(None));

    let error = refused(&json!([{}, doc]), |doc| {
        doc.dot_set_all("*.editor.tabSize", 2)
    });
    assert_eq!((error.kind(), error.place()), (Conflict, Some("[1]")));
    assert_eq!(offered(&error), [r#"*["editor.tabSize"]"#]);

    let scalar = json!({"editor": "vim", "editor.tabSize": 4});
    assert_eq!(
        refused(&scalar, |doc| doc.dot_force_set("editor.tabSize", 2)).kind(),
        Conflict
    );
}

#[test]
fn a_read_asks_each_object_and_a_write_only_the_last() {
    let mut doc = json!({"log.level": 1, "log": {}});
    assert_eq!(
        refused(&doc, |doc| doc.dot_delete("log.level")).kind(),
        Conflict
    );
    assert_eq!(doc.dot_set("log.level", 2), Ok(None));

    // More objects than a read keeps in hand, and as many names as are tried.
    for (depth, names, is_refused) in [
        (0, 8, true),
        (0, 9, false),
        (7, 2, true),
        (8, 2, true),
        (17, 8, true),
    ] {
        let mut doc = json!({});
        doc.dot_set(vec!["a"; 30], json!({})).unwrap();
        let dotted = vec!["a"; names].join(".");
        doc.dot_get_mut(vec!["a"; depth]).unwrap()[dotted] = json!(1);
        assert_eq!(
            doc.dot_try_get("a.".repeat(30) + "b").is_err(),
            is_refused,
            "{depth}"
        );
    }
}

#[test]
fn a_new_name_beside_flat_names_is_not_guessed() {
    let error = refused(&json!({"editor.tabSize": 4}), |doc| {
        config_set(doc, "git.autofetch", "true")
    });
    assert_eq!(error.kind(), Conflict);
    assert_eq!(
        offered(&error),
        [r#"["git.autofetch"]"#, r#"["git"].autofetch"#]
    );
}

#[test]
fn a_default_does_not_cover_a_wrong_shape() {
    let doc = json!({"search": false});
    assert_eq!(
        doc.dot_get_as::<bool>("search.enabled").unwrap_err().kind(),
        TypeMismatch
    );
    assert_eq!(
        doc.dot_get_coerced::<bool>("search.enabled")
            .unwrap_err()
            .kind(),
        TypeMismatch
    );
}

#[test]
fn a_name_neither_pads_nor_counts_from_the_end() {
    let mut doc = json!({"orders": [1, 2, 3]});
    let pointer = KeyPath::from_pointer("/orders/-1").unwrap();
    assert_eq!(
        refused(&doc, |doc| doc.dot_set(["orders", "5000"], 0)).kind(),
        OutOfRange
    );
    assert_eq!(
        refused(&doc, |doc| doc.dot_set("orders.4", 0)).kind(),
        OutOfRange
    );
    assert_eq!(
        refused(&doc, |doc| doc.dot_set(pointer, 0)).kind(),
        TypeMismatch
    );
    doc.dot_set("orders.3", 4).unwrap();
    doc.dot_set(("orders", 5), 6).unwrap();
    doc.dot_set(("orders", Segment::Index(-1)), 7).unwrap();
    // A `u64` in a tuple does not compile, which the documentation of `AsKey` tests.
    doc.dot_set(("carts", 1001_u64.to_string(), "qty"), 1)
        .unwrap();
    assert_eq!(
        doc,
        json!({"orders": [1, 2, 3, 4, null, 7], "carts": {"1001": {"qty": 1}}})
    );
}

#[test]
fn force_set_drops_no_container_that_holds_something() {
    for (doc, key) in [
        (json!({"codes": {"200": "ok"}}), "codes[1]"),
        (json!([7]), "a"),
    ] {
        assert_eq!(
            refused(&doc, |doc| doc.dot_force_set(key, 0)).kind(),
            TypeMismatch
        );
    }
}
