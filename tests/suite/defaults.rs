//! How the defaults spell and type what an override sets.

use dottie::{Error, ErrorKind, Override, Variables};
use serde_json::{Value, json};

fn with_arguments(defaults: &Value, argument: &str) -> Result<Value, Error> {
    let mut config = defaults.clone();
    dottie::apply_overrides_typed_by(&mut config, defaults, [Override::parse(argument)?])?;
    Ok(config)
}

/// The names must give the same result as they are, and with single underscores.
fn with_variables(
    doc: Value,
    defaults: &Value,
    pairs: &[(&str, &str)],
) -> Result<Value, ErrorKind> {
    let [double, both, single] =
        [(false, "__"), (true, "__"), (true, "_")].map(|(splits, separator)| {
            let pairs = pairs
                .iter()
                .map(|(name, text)| (name.replace("__", separator), text));
            let overrides = Variables::new("APP")
                .single_underscore(splits)
                .read(pairs)
                .unwrap();
            let mut config = doc.clone();
            let outcome = dottie::apply_overrides_typed_by(&mut config, defaults, overrides);
            assert!(outcome.is_ok() || config == doc);
            outcome.map(|()| config).map_err(|error| error.kind())
        });
    assert_eq!((&double, &both), (&single, &single), "{pairs:?}");
    double
}

#[test]
fn punctuation_in_a_name_counts_as_an_underscore() {
    let marks = (b'!'..=b'~')
        .map(char::from)
        .filter(char::is_ascii_punctuation);
    for mark in marks.map(String::from).chain(["::".into(), "_.".into()]) {
        let (name, number) = (format!("a{mark}b"), format!("10{mark}1"));
        let doc = |text| json!({&name: text, "in": {&number: {&name: text}, "101": 1}});
        let pairs = [("APP__A_B", "1.10"), ("APP__IN__10_1__A_B", "1.10")];
        assert_eq!(
            with_variables(doc("x"), &doc("x"), &pairs),
            Ok(doc("1.10")),
            "{mark}"
        );
    }
}

#[test]
fn punctuation_counts_only_where_a_member_would_be_made() {
    let set = |doc: Value, name| with_variables(doc, &Value::Null, &[(name, "y")]);
    assert_eq!(
        set(json!({"a.b": "x", "aB": "x"}), "APP__A_B"),
        Ok(json!({"a.b": "x", "aB": "y"}))
    );
    assert_eq!(
        set(json!({"a.b": "x", "a": {"b": "x"}}), "APP__A__B"),
        Ok(json!({"a.b": "x", "a": {"b": "y"}}))
    );
    assert_eq!(
        set(json!({"a.b": "x", "a": {}}), "APP__A_B"),
        Ok(json!({"a.b": "y", "a": {}}))
    );
    assert_eq!(
        set(json!({"a.b": "x", "a/b": "x"}), "APP__A.B"),
        Ok(json!({"a.b": "y", "a/b": "x"}))
    );
    assert_eq!(
        set(json!({"a/b": "x"}), "APP__A.B"),
        Ok(json!({"a.b": "y", "a/b": "x"}))
    );
    assert_eq!(
        set(json!({"a.b": "x", "a::b": "x"}), "APP__A_B"),
        Err(ErrorKind::Conflict)
    );
}

#[test]
fn a_member_that_the_document_lacks_is_spelt_and_typed_as_in_the_defaults() {
    let defaults = json!({"v": [{"apiKey": "", "tlsOpts": {"ca.file": "", "minVersion": 1}}]});
    let pairs = [
        ("APP__V__1__API_KEY", "1"),
        ("APP__V__1__TLS_OPTS__CA_FILE", "true"),
        ("APP__V__1__TLS_OPTS__MIN_VERSION", "1.30"),
        ("APP__V__1__NEW_ONE", "2"),
    ];
    let config = with_variables(defaults.clone(), &defaults, &pairs).unwrap();
    assert_eq!(config["v"][1]["tlsOpts"]["minVersion"].as_f64(), Some(1.3));
    let leaves = dottie::flatten(&config["v"][1]).unwrap();
    assert_eq!(
        (
            &leaves["apiKey"],
            &leaves[r#"tlsOpts["ca.file"]"#],
            &leaves["new_one"],
            leaves.len()
        ),
        (&json!("1"), &json!("true"), &json!(2), 4)
    );

    let (defaults, pairs) = (
        json!({"dbPool": {"maxConns": ""}}),
        [("APP__DB_POOL__MAX_CONNS", "9")],
    );
    for doc in [json!({}), json!({"dbPool": null}), json!({"dbPool": {}})] {
        assert_eq!(
            with_variables(doc, &defaults, &pairs),
            Ok(json!({"dbPool": {"maxConns": "9"}}))
        );
    }
    let respelt = with_variables(json!({"db_pool": {}}), &defaults, &pairs).unwrap();
    assert_eq!(dottie::keys(&respelt).unwrap().len(), 1, "{respelt}");
    let ambiguous = json!({"a_b": 1, "aB": 1});
    assert_eq!(
        with_variables(json!({}), &ambiguous, &[("APP__AB", "2")]),
        Err(ErrorKind::Conflict)
    );
}

#[test]
fn each_item_goes_by_the_default_at_its_position_or_else_by_the_first() {
    let defaults = json!({"v": [1, "a", true]});
    assert_eq!(
        with_arguments(&defaults, "v=2,1.10,on,4"),
        Ok(json!({"v": [2, "1.10", true, 4]}))
    );
    let message = with_arguments(&defaults, "v=2,b,c")
        .unwrap_err()
        .to_string();
    assert!(message.ends_with("1 or 0) as item 3"), "{message}");
}

#[test]
fn a_large_number_with_an_exponent_stays_text() {
    for text in ["1e16", "1e+16", "-1.5e300", "-1.5e+300", "1E16"] {
        assert_eq!(
            with_arguments(&json!({}), &format!("n={text}")),
            Ok(json!({"n": text}))
        );
    }
    assert_eq!(
        with_arguments(&json!({}), "n=1e-7"),
        Ok(json!({"n": "1e-7"}))
    );
}

#[test]
fn the_message_says_why_a_text_is_no_json_number() {
    for (texts, cause) in [
        (&[".5", "-.5", " .5e3"][..], "no leading digit"),
        (&["08", "-08", "00.5"], "a leading zero"),
        (&["+5", "+.5"], "a plus sign"),
        (&["5.", "5.e3"], "no digit after its point"),
        (&["1e999"], "out of range"),
    ] {
        for text in texts {
            for key in ["n=", "v=7,"] {
                let error = with_arguments(&json!({"n": 1, "v": [1]}), &format!("{key}{text}"));
                let message = error.unwrap_err().to_string();
                assert!(
                    message.contains(cause) && !message.contains(text),
                    "{message}"
                );
            }
        }
    }
}

#[test]
fn single_underscores_misplace_what_the_manual_says_they_do() {
    let applied = |defaults: Value, pairs: &[(&str, &str)]| {
        let overrides = Variables::new("APP")
            .single_underscore(true)
            .read(pairs.iter().copied());
        let mut config = defaults.clone();
        dottie::apply_overrides_typed_by(&mut config, &defaults, overrides.unwrap()).unwrap();
        config
    };
    assert_eq!(
        applied(json!({"env": {}}), &[("APP__ENV_FILE", "f")]),
        json!({"env": {"file": "f"}})
    );
    let pairs = [("APP__STORAGE", "{}"), ("APP_STORAGE_S3_BUCKET", "b")];
    assert_eq!(
        applied(json!({"storage": {"local": {}}}), &pairs),
        json!({"storage": {"s3_bucket": "b"}})
    );
}
