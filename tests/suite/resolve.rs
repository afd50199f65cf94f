//! Keys that the program's author did not write: tuples, typed text and JSON lists.

use dottie::{CheckedKey, ContainerExt, ErrorKind, Ext, Freckle, KeyPath, Segment, Syntax, path};
use serde_json::{Value, json};

use crate::support::path;

#[test]
fn a_variable_in_a_tuple_is_one_name_whatever_it_holds() {
    for id in ["", ".", "*", "a.b", "[0]", "[", "$"] {
        let mut doc = json!({"users": {"ann": 1}});
        assert_eq!(doc.dot_delete(("users", id)), Ok(None));
        doc.dot_set(("users", id), 2).unwrap();
        assert_eq!(doc, json!({"users": {"ann": 1, id: 2}}));
    }
}

#[test]
fn a_tuple_takes_each_kind_of_item() {
    let (name, mut count) = (String::from("c.d"), 2);
    let key = (
        path!("a.b"),
        &name,
        name.clone(),
        &&"e",
        0,
        Segment::Index(-1),
        &mut count,
        3,
        Segment::Append,
        &path("f[4]"),
        &path!("g"),
        &5_usize,
    );
    let joined = KeyPath::default().join(key).unwrap();
    assert_eq!(
        joined.to_string(),
        r#"a.b["c.d"]["c.d"].e[0][-1][2][3][+].f[4].g[5]"#
    );

    let mut list = vec![json!({"a": 1})];
    assert_eq!(list.dot_set((0, "a"), 2), Ok(Some(json!(1))));
    assert_eq!(Freckle::new(json!([list]))[(0, Segment::Index(-1), "a")], 2);
    assert_eq!(json!([[1]]).dot_get((0, usize::MAX)), None);
}

#[test]
fn a_refusal_gives_the_offset_and_what_to_write() {
    let doc = json!({"users": {"ann": 1, "": 2}});
    for (text, offset, advice) in [
        ("", 0, "write a name there"),
        (".", 0, "write a name there"),
        (".users", 0, "write a name there"),
        ("users.", 6, r#"`[""]` for the empty name"#),
        ("users..ann", 6, "write a name there"),
        ("users..[0]", 6, "write a name there"),
        ("users.ann.", 10, "write a name there"),
        ("users.*", 6, r#"as in `["*"]`"#),
        ("users.a*.x", 7, "is no wildcard"),
        ("users[id=2]", 5, r#"a name as `["name"]`"#),
        ("users.bo ", 6, "remove that"),
        ("$.users", 0, "leave it out"),
        ("/users/ann", 0, "write `a.b` for `/a/b`"),
    ] {
        let error = doc.dot_resolve_key(text).unwrap_err();
        assert_eq!((error.key(), error.offset()), (text, Some(offset)));
        assert!(error.to_string().contains(advice), "{error}");
    }
}

#[test]
fn each_key_that_an_error_offers_resolves() {
    for (doc, text, place, offered) in [
        (
            json!({"x": {"a": {"b.c": {}}, "a.b": {"c": {}}}}),
            "x.a.b.c.d",
            "x",
            [r#"x.a["b.c"].d"#, r#"x["a.b"].c.d"#],
        ),
        (
            json!({"x": {"editor.tabSize": 4}}),
            "x.editor.minimap.enabled[0]",
            "x",
            [
                r#"x["editor.minimap.enabled"][0]"#,
                r#"x["editor"].minimap.enabled[0]"#,
            ],
        ),
    ] {
        let error = doc.dot_resolve_key(text).unwrap_err();
        assert_eq!((error.key(), error.place()), (text, Some(place)));
        for key in offered {
            assert!(error.to_string().contains(&format!("`{key}`")), "{error}");
            assert_eq!(doc.dot_resolve_key(key), Ok(path(key)));
        }
    }
}

#[test]
fn a_view_resolves_with_its_separator_and_below_its_place() {
    let doc = json!({"labels": {"k8s.io/name": "db", "k8s.io": {}}});
    let doc = Freckle::new(doc).with_syntax(Syntax::with_separator("/").unwrap());
    let labels = doc.at("labels").unwrap();
    for name in ["k8s.io/name", "v1.2"] {
        assert_eq!(labels.resolve_key(name), Ok(KeyPath::from_iter([name])));
    }
    let error = labels.resolve_key("a//b").unwrap_err();
    assert_eq!((error.key(), error.offset()), ("labels/a//b", Some(9)));
}

#[test]
fn a_wide_object_resolves_as_a_narrow_one_does() {
    let narrow = json!({"a.b": {"c": 1}, "é[1]": [], "Wait...": 2, "": {}});
    let mut wide = narrow.clone();
    for n in 0..1000 {
        wide[format!("n{n}")] = json!(n);
    }
    for text in [
        "a.b.c", "a.b.d", "a.c", "é[1][+]", "Wait...", "Wait..", "[0]", ".a",
    ] {
        assert_eq!(wide.dot_resolve_key(text), narrow.dot_resolve_key(text));
    }
}

#[test]
fn a_long_text_with_very_many_readings_finishes() {
    fn tree(depth: usize) -> Value {
        let below = ["a", "a.a", "a.a.a"].map(|name| (name, depth.checked_sub(1).map(tree)));
        Value::from_iter(below)
    }
    let text = ["a"; 4096].join(".");
    // One reading is the longest: the one that takes `a.a.a` at each level.
    let resolved = tree(9).dot_resolve_key(&text).unwrap();
    assert_eq!(resolved.len(), 10 + 4096 - 30);

    let wide = Value::from_iter((0..200_000).map(|n| (format!("b{n}"), n)));
    assert_eq!(wide.dot_resolve_key(&text).unwrap().len(), 4096);

    assert!(wide.dot_resolve_key(&format!("{text}a")).is_ok());
    let error = wide.dot_resolve_key(&format!("{text}aa")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
}

#[test]
fn a_json_list_is_names_and_indexes_and_nothing_else() {
    for (json, key) in [
        (json!(["a.b", 0, -1, "0", ""]), r#"["a.b"][0][-1].0[""]"#),
        (json!("a.b[last]"), "a.b[-1]"),
        (json!([]), ""),
    ] {
        assert_eq!(KeyPath::try_from(&json), Ok(path(key)));
    }
    for json in [
        json!(null),
        json!(7),
        json!({"a": 1}),
        json!("a["),
        json!(["a", 1.0]),
        json!(["a", null]),
        json!([["+"]]),
        json!([u64::MAX]),
    ] {
        let error = KeyPath::try_from(&json).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Syntax, "{json}");
        crate::laws::keys::assert_readable(&error);
    }
}

#[test]
fn a_slip_offers_the_key_that_was_meant() {
    let doc = json!({"exclude": {}, "rates": {"2.5": {"count": 0}}});
    for (text, meant) in [
        ("exclude..env", r#"exclude[".env"]"#),
        ("[go]", r#"["[go]"]"#),
        ("Try again.", r#"["Try again."]"#),
        ("Try again. Now!", r#"["Try again. Now!"]"#),
        ("ui.Loading...", r#"ui["Loading..."]"#),
        ("ui.size[cm]", r#"ui["size[cm]"]"#),
        ("rates.'2.5'.count", r#"rates["2.5"].count"#),
        ("rates.`2.5`.count", r#"rates["2.5"].count"#),
        ("a]b", r#"["a]b"]"#),
        ("x-*", r#"["x-*"]"#),
    ] {
        for error in [
            doc.dot_resolve_key(text).unwrap_err(),
            doc.dot_resolve_key_strict(text).unwrap_err(),
            CheckedKey::parse(text).unwrap_err(),
        ] {
            assert_eq!(error.kind(), ErrorKind::Syntax);
            assert!(error.to_string().contains(&format!("`{meant}`")), "{error}");
        }
    }
}

#[test]
fn a_quote_that_nothing_closes_is_part_of_a_name() {
    for text in [
        "'tis.so",
        "'",
        "a'.b'",
        "'a.b`",
        r#"'a["b'.c"]"#,
        r#"["'a"].b'"#,
    ] {
        assert_eq!(Value::Null.dot_resolve_key(text), Ok(path(text)));
    }
    for (text, offset) in [("''", 0), ("a.'.5'", 2), ("'a[0].b'", 0), ("'a.`b`", 3)] {
        let error = Value::Null.dot_resolve_key(text).unwrap_err();
        assert_eq!(error.offset(), Some(offset), "{text}");
    }
}

#[test]
fn a_strict_refusal_offers_both_spellings_as_the_view_takes_them() {
    let doc = json!({"package": {"deps": {}}});
    let error = doc
        .dot_at("package")
        .unwrap()
        .resolve_key_strict("deps.lodash.merge");
    assert_eq!(
        error.unwrap_err().to_string(),
        "cannot resolve `package.deps.lodash.merge`: it does not exist, and it is unclear without \
         quotes whether it nests; write `deps[\"lodash.merge\"]` for one name, or \
         `deps[\"lodash\"][\"merge\"]` for nested names"
    );
}

#[test]
fn a_key_that_is_too_long_for_a_message_is_not_offered() {
    let error = CheckedKey::parse(&format!("{}.", "a".repeat(300))).unwrap_err();
    assert!(error.to_string().ends_with("the empty name"), "{error}");
}

#[test]
fn the_longest_checked_key_prints_back() {
    let text = r"a\.".repeat(8192 / 3) + "ab";
    let key = CheckedKey::parse(&text).unwrap();
    assert_eq!(key.to_string().parse(), Ok(key));
    let error = CheckedKey::parse(&(text + "c")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
}

#[test]
fn a_slip_fails_when_a_file_or_a_flag_is_read() {
    #[derive(Debug, serde::Deserialize, clap::Parser)]
    struct Rule {
        drop: CheckedKey,
    }
    let error = serde_json::from_str::<Rule>(r#"{"drop": "users."}"#).unwrap_err();
    assert!(error.to_string().contains("malformed key `users.`"));
    let flags = |key| <Rule as clap::Parser>::try_parse_from(["tool", key]);
    assert!(flags("users.").is_err());
    assert_eq!(*flags("users[last]").unwrap().drop, path("users[-1]"));
}

#[test]
fn an_item_that_was_meant_to_be_split_gets_a_hint() {
    let doc = json!({"db": {"hosts": {"a": 1}}});
    let has_hint = |error: dottie::Error| error.to_string().contains("are not split");
    assert!(has_hint(doc.dot_fetch(("db.hosts", "a")).unwrap_err()));
    assert!(has_hint(
        doc.dot_fetch_as::<u8>(["db", "hosts.a"]).unwrap_err()
    ));
    let map = doc.as_object().unwrap();
    assert!(has_hint(map.dot_fetch(vec!["db.hosts"]).unwrap_err()));
    let slashed = Freckle::new(&doc).with_syntax(Syntax::with_separator("/").unwrap());
    assert!(has_hint(slashed.fetch(("db/hosts", "a")).unwrap_err()));

    assert!(!has_hint(slashed.fetch(("db.hosts", "a")).unwrap_err()));
    assert!(!has_hint(doc.dot_fetch(("db.ports", "a")).unwrap_err()));
    assert!(!has_hint(doc.dot_fetch(r#"["db.hosts"].a"#).unwrap_err()));
}

#[test]
fn a_strict_key_counts_from_the_start_below_joined_names() {
    let doc = json!({"a.b.c": [1, [2, 3]]});
    for (text, key) in [
        (r"a\.b.c[last]", r#"["a.b.c"][1]"#),
        (r#"a\.b.c["1"][last]"#, r#"["a.b.c"][1][1]"#),
        (r"a\.b.c[last].5", r#"["a.b.c"][1][5]"#),
    ] {
        assert_eq!(doc.dot_resolve_key_strict(text), Ok(path(key)), "{text}");
    }
}

#[test]
fn the_place_of_a_refusal_counts_from_the_start() {
    let doc = json!({"v": [{"a.b": 1}]});
    let error = doc.dot_resolve_key("v[last].a.c.d").unwrap_err();
    assert_eq!(error.place(), Some("v[0]"));
}
