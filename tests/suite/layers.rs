//! Overrides that are typed by the defaults, on top of files and of one another.

use dottie::{Error, ErrorKind, Ext, MAX_PADDING, Override, Variables};
use serde_json::{Value, json};

/// The defaults, then a TOML file, then arguments.
fn layered(defaults: &Value, file: &str, arguments: &[&str]) -> Result<Value, Error> {
    let mut config = defaults.clone();
    config.dot_merge("", toml::from_str::<Value>(file).unwrap())?;
    let before = config.clone();
    let arguments = arguments.iter().map(|text| Override::parse(text).unwrap());
    let outcome = dottie::apply_overrides_typed_by(&mut config, defaults, arguments.clone());
    assert!(outcome.is_ok() || config == before);
    let (mut by_method, mut outer) = (before.clone(), json!({"app": before}));
    assert_eq!(
        by_method.dot_apply_overrides_typed_by(defaults, arguments.clone()),
        outcome
    );
    let in_view = outer
        .dot_at_mut("app")?
        .apply_overrides_typed_by(defaults, arguments);
    assert_eq!(in_view.is_ok(), outcome.is_ok());
    assert_eq!([&by_method, &outer["app"]], [&config; 2]);
    outcome.map(|()| config)
}

#[test]
fn the_last_text_reads_back_whatever_came_before() {
    #[derive(serde::Deserialize)]
    struct Config {
        tag: String,
    }
    for (file, variable, text) in [
        ("tag = 2", None, "1.10"),
        ("tag = 2", None, "latest"),
        ("", Some("true"), "no"),
        ("tag = 2020-01-01", None, "2021-01-01"),
        ("tag = [1]", Some("{}"), " a, b"),
    ] {
        for defaults in [json!({"tag": ""}), json!({"tag": null}), json!({})] {
            let mut config = layered(&defaults, file, &[]).unwrap();
            let variables =
                dottie::Variables::new("APP").read(variable.map(|text| ("APP_TAG", text)));
            for layer in [
                variables.unwrap(),
                vec![format!("tag={text}").parse().unwrap()],
            ] {
                dottie::apply_overrides_typed_by(&mut config, &defaults, layer).unwrap();
            }
            assert_eq!(config.dot_fetch_coerced::<Config>("").unwrap().tag, text);
        }
    }
}

#[test]
fn an_element_goes_by_the_default_at_its_position_or_else_the_first() {
    let defaults =
        json!({"v": ["s", true, null], "q": [{"id": "s"}], "m": {"0": "s", "01": "s"}, "e": []});
    for (file, argument, key, expected) in [
        ("v = [0, 0, 0, 0]", "v[0]=1", "v[0]", json!("1")),
        ("v = [0, 0, 0, 0]", "v.1=1", "v[1]", json!(true)),
        ("v = [0, 0, 's', 0]", "v[2]=1", "v[2]", json!(1)),
        ("v = [0, 0, 0, 0]", "v[last]=1", "v[3]", json!("1")),
        ("v = [0, 0]", "v[last]=1", "v[1]", json!(true)),
        ("v = [0]", "v[+]=1", "v[1]", json!(true)),
        ("v = [0]", "v[-]=1", "v[0]", json!("1")),
        ("v = []", "v[1]=1", "v[1]", json!(true)),
        ("", "v[+]=[1]", "v[3]", json!("[1]")),
        ("v = {}", "v.1=1", "v.1", json!(true)),
        ("v = {}", "v.x=1", "v.x", json!(1)),
        ("", "q[+].id=1", "q[1].id", json!("1")),
        ("m = [0]", "m[0]=1", "m[0]", json!("1")),
        ("", "m.01=1", "m.01", json!("1")),
        ("e = ['s']", "e[+]=1", "e[1]", json!(1)),
    ] {
        let config = layered(&defaults, file, &[argument]).unwrap();
        assert_eq!(
            config.dot_get(key),
            Some(&expected),
            "{argument} after {file}"
        );
    }
    let nested = layered(&json!({"v": [["s", true]]}), "", &["v[+][+]=1"]);
    assert_eq!(nested.unwrap()["v"][1], json!(["1"]));
}

#[test]
fn a_member_whose_number_fits_no_index_has_its_default_too() {
    let name = "9".repeat(30);
    let config = layered(&json!({&name: "s"}), "", &[&format!("{name}=1")]);
    assert_eq!(config, Ok(json!({name: "1"})));
}

#[test]
fn text_that_does_not_fit_its_default_changes_nothing() {
    let defaults = json!({"port": 1, "tag": ""});
    let error = layered(&defaults, "port = 'x'", &["tag=a", "port=s3cret"]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "cannot set `port`: its default is a number, so expected a number"
    );
    let error = layered(&defaults, "", &["=1"]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::EmptyKey);
}

#[test]
fn one_call_has_one_limit_on_padding() {
    let many = Vec::from_iter((0..1000).map(|n| format!("k{n}[65000]=1")));
    let many = Vec::from_iter(many.iter().map(|text| Override::parse(text).unwrap()));
    let mut doc = json!({"a": []});
    let counted = allocation_counter::measure(|| {
        let plain = doc.dot_apply_overrides(&many);
        let typed = dottie::apply_overrides_typed_by(&mut doc, &json!({}), &many);
        for outcome in [plain, typed] {
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::LimitExceeded);
        }
    });
    assert!(doc == json!({"a": []}) && counted.bytes_max < 10_000_000);

    for (more, is_within) in [(1, true), (2, false)] {
        let mut overrides = vec![Override::new(&format!("a[{}]", MAX_PADDING - 1), "1").unwrap()];
        overrides.push(format!("b[{more}]=1").parse().unwrap());
        assert_eq!(
            doc.clone().dot_apply_overrides(overrides).is_ok(),
            is_within
        );
    }
}

#[test]
fn addresses_in_brackets_are_items() {
    let peers = |default: Value, text: &str| {
        let config = layered(&json!({"peers": default}), "", &[&format!("peers={text}")]);
        config.map(|config| config["peers"].clone()).ok()
    };
    for text in [
        "[::1]:80,[::2]:80",
        " [fe80::1%eth0]:80, a[",
        "[::ffff:1.2.3.4]:1",
    ] {
        let items = Value::from_iter(text.split(',').map(str::trim));
        assert_eq!(peers(json!([]), text).as_ref(), Some(&items));
        assert_eq!(peers(json!(["s"]), text).as_ref(), Some(&items));
        let read = json!(text).dot_fetch_coerced::<Vec<String>>("");
        assert_eq!(json!(read.unwrap()), items);
    }
    assert_eq!(
        peers(json!([["s"]]), "[::1]:80"),
        Some(json!([["[::1]:80"]]))
    );
    for text in [
        "[a]",
        "[a],b",
        "[::1]",
        "[::1]:x",
        "[a]:80",
        "[1]:80",
        r#"["[::1]:80""#,
    ] {
        assert_eq!(peers(json!(["s"]), text), None, "{text}");
    }
}

#[test]
fn a_toml_date_reads_as_its_text() {
    let file = "day = 2020-01-01\nat = 1979-05-27T07:32:00Z";
    let config = layered(&json!({}), file, &[]).unwrap();
    assert_eq!(config.dot_fetch_coerced("day"), Ok("2020-01-01"));
    assert_eq!(config.dot_fetch_coerced("at"), Ok("1979-05-27T07:32:00Z"));
    let date: toml::value::Datetime = config.dot_fetch_coerced("day").unwrap();
    assert_eq!(date.to_string(), "2020-01-01");
    let more = layered(&config, "", &["day.x=1"]).unwrap();
    assert!(more.dot_fetch_coerced::<String>("day").is_err());
}

/// The manual's table of surprises, each with its remedy.
#[test]
fn the_surprises_of_layering_are_as_the_manual_says() {
    let with = |mut doc: Value, variables: &Variables, pairs: &[(&str, &str)]| {
        let defaults = doc.clone();
        let overrides = variables.read(pairs.iter().copied()).unwrap();
        dottie::apply_overrides_typed_by(&mut doc, &defaults, overrides).unwrap();
        doc
    };
    let app = Variables::new("APP").single_underscore(true);
    let (disk, bucket) = (
        json!({"storage": {"disk": {}}}),
        ("APP__STORAGE__S3__BUCKET", "b"),
    );
    let both = json!({"storage": {"disk": {}, "s3": {"bucket": "b"}}});
    assert_eq!(with(disk.clone(), &app, &[bucket]), both);
    let switched = with(disk, &app, &[bucket, ("APP__STORAGE", "{}")]);
    assert_eq!(switched, json!({"storage": {"s3": {"bucket": "b"}}}));

    let tls = |name| with(json!({"tls": null}), &app, &[(name, "c")]);
    assert_eq!(tls("APP_TLS_CERT"), json!({"tls": null, "tls_cert": "c"}));
    assert_eq!(tls("APP_TLS__CERT"), json!({"tls": {"cert": "c"}}));
    let copied = with(json!({}), &Variables::new(""), &[("HOME", "/")]);
    assert_eq!(copied, json!({"home": "/"}));

    let mut config = layered(&json!({"max_conns": 1}), "maxConns = 2", &[]).unwrap();
    assert_eq!(config, json!({"max_conns": 1, "maxConns": 2}));
    let dotted = toml::from_str::<Value>("'db.port' = 1").unwrap();
    config.dot_merge("", dotted.clone()).unwrap();
    assert!(!config.dot_has_key("db.port"));
    let nested = dottie::unflatten(dotted.as_object().unwrap().clone());
    assert_eq!(nested, Ok(json!({"db": {"port": 1}})));
}
