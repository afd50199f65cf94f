//! Overrides from arguments and variables.

use std::collections::BTreeMap;

use allocation_counter::measure;
use dottie::{Error, ErrorKind, Ext, Freckle, Override, Syntax};
use serde::Deserialize;
use serde_json::{Value, json};

fn arguments(texts: &[&str]) -> Vec<Override> {
    texts.iter().map(|text| text.parse().unwrap()).collect()
}

fn variables(pairs: &[(&str, &str)]) -> Vec<Override> {
    dottie::Variables::new("APP__")
        .read(pairs.iter().copied())
        .unwrap()
}

fn applied(mut doc: Value, overrides: &[Override]) -> Result<Value, Error> {
    let before = doc.to_string();
    let outcome = doc.dot_apply_overrides(overrides);
    assert!(outcome.is_ok() || before.eq(&doc.to_string()), "{doc}");
    outcome.map(|()| doc)
}

#[test]
fn ordinary_input_is_right_with_defaults_and_without() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(deny_unknown_fields)]
    struct Config {
        db: Db,
        servers: Vec<BTreeMap<String, String>>,
        annotations: BTreeMap<String, String>,
        zip: String,
        debug: bool,
        ports: Vec<u16>,
        tags: Vec<String>,
        ratio: f64,
        password: String,
    }
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(deny_unknown_fields, rename_all = "camelCase")]
    struct Db {
        host: String,
        port: u16,
        max_conns: u32,
    }
    let defaults = json!({
        "db": {"host": "h", "port": 1, "maxConns": 5}, "servers": [{"host": "a"}],
        "annotations": {"tag": "v"}, "zip": "", "debug": false, "ports": [1], "tags": ["t"],
        "ratio": 1, "password": "",
    });
    let expected = json!({
        "db": {"host": "12345", "port": 6543, "maxConns": 9}, "servers": [{"host": "z"}],
        "annotations": {"tag": "1.10"}, "zip": "01234", "debug": true, "ports": [80, 443],
        "tags": ["7"], "ratio": 0.25, "password": "true",
    });
    let mut overrides = variables(&[
        ("APP__DB__PORT", "6543"),
        ("APP__DB__MAX_CONNS", "9"),
        ("APP__servers__0__host", "z"),
        ("APP__ZIP", "01234"),
        ("APP__DEBUG", "yes"),
        ("APP__PORTS", "80, 443"),
        ("APP__TAGS", "7"),
        ("APP__RATIO", "0.25"),
        ("APP__PASSWORD", "true"),
    ]);
    overrides.extend(arguments(&["annotations.tag=1.10", "db.host=12345"]));
    assert_eq!(applied(defaults, &overrides).as_ref(), Ok(&expected));
    for empty in [json!({}), json!(null)] {
        let config = applied(empty, &overrides)
            .unwrap()
            .dot_fetch_coerced::<Config>("");
        assert_eq!(config, Ok(expected.dot_fetch_as("").unwrap()));
    }
}

#[test]
fn what_is_held_decides_the_type() {
    let after = |held: &Value, text: &str| {
        let doc = applied(json!({"k": held}), &arguments(&[&format!("k={text}")]));
        doc.map(|doc| doc["k"].clone())
            .map_err(|error| error.kind())
    };
    for (held, text, expected) in [
        (json!(""), " [1] ", json!(" [1] ")),
        (json!(1), "-9223372036854775808", json!(i64::MIN)),
        (json!(0.5), " 18446744073709551615", json!(u64::MAX)),
        (json!(1), "2.50", "2.50".parse().unwrap()),
        (json!(true), " OFF ", json!(false)),
        (json!({"a": 1}), r#" {"b": 2}"#, json!({"b": 2})),
        (json!([]), "1, 1.10,true,", json!([1, "1.10", true, ""])),
        (json!([true]), "no,1", json!([false, true])),
        (json!([1]), r#" ["a"]"#, json!(["a"])),
        (json!([[["s"]]]), "1,,[2]", json!([[["1"]], [], [2]])),
        (json!([1]), " ", json!([])),
        (json!(null), "18446744073709551615", json!(u64::MAX)),
        (json!(null), "-7", json!(-7)),
        (json!(null), "1.0", json!(1.0)),
        (json!(null), "[1]", json!([1])),
    ] {
        assert_eq!(after(&held, text), Ok(expected), "{text} over {held}");
    }
    for text in [
        "+1", "-0", " 1", "1.", "1e3", "NaN", "yes", "\"a\"", "NULL", "{",
    ] {
        assert_eq!(after(&Value::Null, text), Ok(json!(text)));
    }
    for (held, texts) in [
        (
            json!(1),
            &[
                "+1",
                "01",
                ".5",
                "1e999",
                "NaN",
                "18446744073709551616",
                "1 2",
            ][..],
        ),
        (json!({}), &["", "[]", "NULL", "{a: 1}"]),
        (json!(["s"]), &["[1", "{}", "[a],b"]),
        (json!([{}]), &["a"]),
    ] {
        for text in texts {
            assert_eq!(
                after(&held, text),
                Err(ErrorKind::TypeMismatch),
                "{text} over {held}"
            );
        }
    }
}

#[test]
fn an_argument_is_split_outside_brackets_and_quotes() {
    for (argument, expected) in [
        (r#"a."b=c"=d]"#, json!({"a": {"b=c": "d]"}})),
        (r#""a":=1"#, json!({"a": 1})),
        ("['x=y'][0]:=null", json!({"x=y": [null]})),
        (r#"["a:"]=["#, json!({"a:": "["})),
        (r"a\[=b:=c", json!({"a[": "b:=c"})),
        (r#"a"=""#, json!({"a\"": "\""})),
    ] {
        assert_eq!(
            applied(json!({}), &arguments(&[argument])),
            Ok(expected),
            "{argument}"
        );
    }
}

#[test]
fn an_error_names_the_key_and_what_was_expected_but_never_the_value() {
    let doc = json!({"db": {"port": 1, "on": true, "ports": [1], "a_b": 0, "ab": 0}});
    let by_argument = |text: &str| {
        text.parse()
            .and_then(|parsed| applied(doc.clone(), &[parsed]))
    };
    let by_variable = |name| applied(doc.clone(), &variables(&[(name, "s3cret")]));
    for (outcome, key, expected) in [
        (
            by_argument("db.port=s3cret"),
            "db.port",
            "it holds a number, so expected a number",
        ),
        (by_argument("db.on=s3cret"), "db.on", "true, false, yes, no"),
        (
            by_argument("db.ports=1,s3cret"),
            "db.ports",
            "a number as item 2",
        ),
        (
            by_argument("db.port.x=s3cret"),
            "db.port.x",
            "is a number, not an object",
        ),
        (
            by_argument("db.pin:=s3cret"),
            "db.pin",
            "a string needs double quotes",
        ),
        (by_argument("db[0=s3cret"), "db[0", "never closed"),
        (by_argument("db[0=s3cret]"), "db[0", "never closed"),
        (by_argument("db.\"a=s3cret"), "db.\"a", "never closed"),
        (by_argument("db]=s3cret"), "db]", "closes nothing"),
        (by_argument("db.pin s3cret"), "db.pin", "KEY=VALUE"),
        (by_argument("db.pin:s3cret"), "db.pin", "KEY=VALUE"),
        (
            by_variable("APP__DB__PORT"),
            "APP__DB__PORT",
            "cannot set `db.port`",
        ),
        (
            by_variable("APP__DB__ON__X"),
            "APP__DB__ON__X",
            "`db.on` is a boolean",
        ),
        (
            by_variable("APP__DB__AB"),
            "APP__DB__AB",
            "`db` has both `a_b` and `ab`",
        ),
    ] {
        let error = outcome.unwrap_err();
        let message = error.to_string();
        assert_eq!(error.key(), key);
        assert!(
            message.contains(key) && message.contains(expected),
            "{message}"
        );
        assert!(!format!("{error:?}").contains("s3cret"), "{message}");
    }
    assert_eq!(
        format!("{:?}", variables(&[("APP__PIN", "s3cret")])),
        r#"[Override { variable: "APP__PIN", .. }]"#
    );
    let bare_prefix = dottie::Variables::new("APP__").read([("APP__", "s3cret")]);
    assert_eq!(bare_prefix.unwrap_err().kind(), ErrorKind::EmptyKey);
}

#[test]
fn variables_apply_parents_first_and_numbers_by_value() {
    let mut pairs = [
        ("APP__DB__PORT", "2"),
        ("APP__db", r#"{"port": 1, "host": "h"}"#),
        ("APP__N__10", "b"),
        ("APP__N__2", "a"),
        ("APP__N__1X", "c"),
    ];
    for _ in pairs {
        pairs.rotate_left(1);
        let order = format!("{:?}", variables(&pairs));
        let names = Vec::from_iter(order.split('"').skip(1).step_by(2));
        assert_eq!(
            names,
            [
                "APP__db",
                "APP__DB__PORT",
                "APP__N__2",
                "APP__N__10",
                "APP__N__1X"
            ]
        );
    }
    let repeated = variables(&[("APP__A", "y"), ("APP__A", "x")]);
    assert_eq!(applied(json!({}), &repeated), Ok(json!({"a": "x"})));
}

#[test]
fn a_large_object_is_matched_as_it_is_at_each_override() {
    let wide = |name: &str| Value::from_iter((0..40).map(|n| (format!("{name}{n}"), 0)));
    let doc = json!({"q": [wide("aB")]});
    let overrides = [
        variables(&[("APP__Q__0__A_B1", "1")]),
        arguments(&["q[0].newName=1"]),
        variables(&[("APP__Q__0__NEW_NAME", "2")]),
        arguments(&[&format!("q[-]={}", wide("a-b"))]),
        variables(&[("APP__Q__0__A_B2", "3")]),
        arguments(&[&format!("q[first]={}", wide("Ab"))]),
        variables(&[("APP__Q__0__A_B3", "4")]),
    ]
    .concat();
    let mut expected = json!({"q": [wide("Ab"), wide("aB")]});
    expected["q"][0]["Ab3"] = json!(4);
    expected["q"][1]["aB1"] = json!(1);
    expected["q"][1]["newName"] = json!(2);
    assert_eq!(applied(doc.clone(), &overrides), Ok(expected));

    let twin = [
        &overrides[..1],
        &arguments(&["q[0].ab1=0"]),
        &overrides[..1],
    ]
    .concat();
    assert_eq!(applied(doc, &twin).unwrap_err().kind(), ErrorKind::Conflict);
}

#[test]
fn a_view_lends_its_separator_prefix_and_depth() {
    let slash = Syntax::with_separator("/").unwrap();
    let mut config = Freckle::new(json!({"db": {"port": 1}})).with_syntax(slash);
    let mut db = config.at_mut("db").unwrap();
    db.apply_overrides(arguments(&["hosts/a.org=x"])).unwrap();
    let error = db.apply_overrides(arguments(&["port=x"])).unwrap_err();
    assert_eq!((error.key(), error.place()), ("db/port", Some("db/port")));
    let deep = ["a"; dottie::MAX_DEPTH].join("/") + "=1";
    let error = db.apply_overrides(arguments(&[&deep])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
    assert_eq!(config, json!({"db": {"port": 1, "hosts": {"a.org": "x"}}}));
}

#[test]
fn many_variables_for_one_object_finish_and_the_document_is_not_copied() {
    const COUNT: usize = 30_000;
    let mut doc = Value::from_iter((0..COUNT).map(|n| (format!("keyNo{n}"), true)));
    let pairs = (0..2 * COUNT).map(|n| (format!("APP__KEY_NO{n}"), "false"));
    doc.dot_apply_overrides(dottie::Variables::new("APP__").read(pairs).unwrap())
        .unwrap();
    assert_eq!(
        doc.dot_select("*")
            .unwrap()
            .filter(|v| **v == false)
            .count(),
        2 * COUNT
    );
    assert_eq!(doc.as_object().unwrap().len(), 2 * COUNT);

    let failing = arguments(&["keyNo1=on", "keyNo2=x"]);
    let counted = measure(|| assert!(doc.dot_apply_overrides(&failing).is_err()));
    assert!(counted.bytes_total < 10_000, "{counted:?}");
}

#[test]
fn text_that_joins_a_list_of_strings_is_no_number() {
    let added = arguments(&[
        "s[+]=2024",
        "s[-]=true",
        "s[+]=[1]",
        "s[+].n=1",
        "n[+]=2",
        "new[+]=3",
    ]);
    assert_eq!(
        applied(json!({"s": ["a"], "n": [1]}), &added),
        Ok(json!({"s": ["true", "a", "2024", [1], {"n": 1}], "n": [1, 2], "new": [3]}))
    );
}

#[test]
fn plus_equals_on_an_array_is_told_what_to_write() {
    let doc = json!({"run": {"tags": ["a"], "c": [], "c+": 1, "n": 1}});
    for argument in [
        "run.tags+=s3cret",
        "run.tags += s3cret",
        r#"run.tags+:=["s3cret"]"#,
    ] {
        let error = applied(doc.clone(), &arguments(&[argument])).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset()),
            (ErrorKind::Syntax, argument.find('+'))
        );
        let message = error.to_string();
        assert!(
            message.contains("`run.tags[+]=") && !message.contains("s3cret"),
            "{message}"
        );
    }
    for (argument, name) in [("run[tags+]=2", "tags+"), ("run.c+=2", "c+")] {
        assert_eq!(
            applied(doc.clone(), &arguments(&[argument])).unwrap()["run"][name],
            2
        );
    }
}

#[test]
fn an_error_says_that_the_text_was_blank_or_that_json_was_expected() {
    for (argument, ending) in [
        ("n=", "expected a number, but the text is blank"),
        ("q=1,,2", "as item 2, which is blank"),
        (
            r#"q=["a","b""#,
            "expected a JSON array, since the text starts with `[`",
        ),
    ] {
        let error = applied(json!({"n": 1, "q": [1]}), &arguments(&[argument])).unwrap_err();
        assert!(error.to_string().ends_with(ending), "{error}");
    }
}

#[test]
fn a_number_keeps_the_digits_that_parsing_would() {
    let mut doc = json!({"rate": 0});
    doc.dot_apply_overrides([Override::parse("rate=1.10").unwrap()])
        .unwrap();
    assert_eq!(doc["rate"], "1.10".parse::<Value>().unwrap());
}
