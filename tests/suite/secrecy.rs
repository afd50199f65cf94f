//! What the error of a coerced read says, and what it keeps to itself.

use std::collections::BTreeMap;
use std::fmt::Debug;

use dottie::Ext;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use serde_with::{DisplayFromStr, OneOrMany, PickFirst, Same, serde_as};

fn message<T: DeserializeOwned + Debug>(value: Value) -> String {
    let error = json!({"k": value}).dot_fetch_coerced::<T>("k").unwrap_err();
    error.to_string().split_once(": ").unwrap().1.into()
}

#[test]
fn a_url_with_a_mistyped_port_keeps_its_credentials() {
    #[derive(Debug, Deserialize)]
    #[expect(dead_code)]
    struct Db {
        name: String,
        url: url::Url,
    }
    let url = "postgres://ann:s3\"cret@db:54x2/app";
    let expected = "invalid port number: \"…\"";
    assert_eq!(message::<url::Url>(json!(url)), expected);
    assert_eq!(
        message::<Vec<Db>>(json!([{"name": "port", "URL": url}])),
        expected
    );
    assert_eq!(
        message::<Vec<url::Url>>(json!(format!("http://a, {url}"))),
        expected
    );
}

#[test]
fn serde_with_shows_no_value() {
    #[serde_as]
    #[derive(Debug, Deserialize)]
    #[expect(dead_code)]
    struct Config {
        #[serde_as(as = "Option<PickFirst<(Same, DisplayFromStr)>>")]
        pin: Option<u16>,
        #[serde_as(as = "Option<OneOrMany<Same>>")]
        pins: Option<Vec<u16>>,
    }
    for (value, secret) in [
        (json!("s3\ncret"), "cret"),
        (json!(987654), "987"),
        (json!(-98.5), "98"),
    ] {
        for config in [
            json!({"pin": value}),
            json!({"pins": value}),
            json!({"pins": [1, value]}),
        ] {
            let message = message::<Config>(config);
            assert!(
                !message.contains(secret) && message.contains("expected u16"),
                "{message}"
            );
        }
    }
}

#[test]
fn an_error_names_its_cause() {
    for (message, cause) in [
        (message::<u16>(json!(" ")), "the text is blank"),
        (message::<url::Url>(json!("")), "the text is blank"),
        (message::<u16>(json!(65536)), "out of range"),
        (message::<u16>(json!("-1")), "out of range"),
        (
            message::<i64>(json!("-9223372036854775809")),
            "out of range",
        ),
        (message::<f32>(json!("1e39")), "out of range"),
        (message::<Vec<u8>>(json!({"0": 1, "2": 1})), "have a gap"),
        (message::<String>(json!({"a": 1})), "a string default"),
        (
            message::<Vec<String>>(json!(r#"["a","b""#)),
            "starts with `[`",
        ),
    ] {
        assert!(message.contains(cause), "{message}");
    }
    for value in [json!("x"), json!("1e2")] {
        assert!(message::<u16>(value).ends_with("expected u16"));
    }
    // `serde_json` words this one differently under `arbitrary_precision`.
    let fraction = message::<u16>(json!(0.5));
    if "0.50".parse::<Value>().unwrap() == json!(0.5) {
        assert!(fraction.ends_with("expected u16"), "{fraction}")
    } else {
        assert_eq!(fraction, "invalid number")
    }
    assert!(message::<Vec<u8>>(json!({"a": 1})).ends_with("expected a sequence"));
}

#[test]
fn serde_s_own_words_are_left_readable() {
    #[derive(Debug, Deserialize)]
    #[serde(deny_unknown_fields)]
    #[expect(dead_code)]
    struct Db {
        user: String,
        host: String,
    }
    #[derive(Debug, Deserialize)]
    enum Level {
        Warning,
    }
    assert_eq!(
        message::<Db>(json!({"user": "host"})),
        "missing field `host`"
    );
    assert!(message::<Db>(json!({"hots": "hots"})).starts_with("unknown field `hots`"));
    assert_eq!(
        message::<Level>(json!("Warn")),
        "unknown variant, expected `Warning`"
    );
    assert_eq!(
        message::<bool>(json!("a")),
        "invalid type: string, expected a boolean"
    );
    assert_eq!(
        message::<BTreeMap<u8, u8>>(json!("1,".repeat(50_000))),
        "invalid type: string, expected a map"
    );
}

#[test]
fn names_that_hold_a_value_are_still_shown_in_full() {
    #[derive(Debug, Deserialize)]
    #[serde(tag = "kind", rename_all = "lowercase", deny_unknown_fields)]
    #[expect(dead_code)]
    enum Cache {
        Redis { redis_url: String },
    }
    #[derive(Debug, Deserialize)]
    #[serde(deny_unknown_fields)]
    #[expect(dead_code)]
    struct Flat {
        #[serde(flatten)]
        kind: Kind,
    }
    #[derive(Debug, Deserialize)]
    #[expect(dead_code)]
    struct Kind {
        kind: String,
    }
    let config = json!({"kind": "redis", "redis_uri": "x"});
    assert_eq!(
        message::<Cache>(config.clone()),
        "unknown field `redis_uri`, expected `redis_url`"
    );
    assert_eq!(message::<Flat>(config), "unknown field `redis_uri`");
}
