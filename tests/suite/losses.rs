//! A typed read, an override or a move refuses what it would have to drop, change or guess.

use std::collections::BTreeMap;
use std::fmt::Debug;

use dottie::ErrorKind::{self, Conflict, LimitExceeded, Syntax};
use dottie::{Ext, MAX_DEPTH, Override, Variables};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::recipes::read_form;

#[track_caller]
fn assert_unreadable<T: DeserializeOwned + Debug>(doc: Value, cause: &str) {
    let message = doc.dot_fetch_coerced::<T>("").unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
    let strict = doc.dot_fetch_strict::<T>("").unwrap_err();
    assert_eq!(strict.kind(), ErrorKind::Deserialize);
}

#[derive(Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Debug,
    #[serde(other)]
    Other,
}

#[test]
fn a_member_is_not_dropped_beside_another_spelling_of_it() {
    #[derive(Debug, Deserialize, PartialEq)]
    struct Db {
        max_conns: Value,
    }
    let both = "both `maxConns` and `max_conns` could be the field `max_conns`";
    assert_unreadable::<Db>(json!({"max_conns": 1, "maxConns": 50}), both);
    assert_unreadable::<Vec<Db>>(
        json!([{"max_conns": {"a": [1]}, "maxConns": {"a": [2]}}]),
        both,
    );
    assert_unreadable::<Db>(json!({"max_conns": {"a": 1}, "maxConns": {"b": 1}}), both);

    let max_conns = json!({"a": [1]});
    for doc in [
        json!({"max_conns": max_conns, "maxConns": max_conns}),
        json!({"max_conns": max_conns, "_max_conns": 50}),
    ] {
        assert_eq!(
            doc.dot_fetch_coerced::<Db>("").unwrap().max_conns,
            max_conns
        );
    }
}

#[test]
fn two_names_do_not_become_one_key_of_a_map() {
    const CAUSE: &str = "the same key of the map";
    assert_unreadable::<BTreeMap<u32, u8>>(json!({"01": 1, "1": 2}), CAUSE);
    assert_unreadable::<BTreeMap<i8, u8>>(json!({"+1": 1, " 1.0": 2}), CAUSE);
    assert_unreadable::<BTreeMap<bool, u8>>(json!({"on": 1, "yes": 2}), CAUSE);
    assert_unreadable::<BTreeMap<Level, u8>>(json!({"Debug": 1, "debug": 2}), CAUSE);
    assert_unreadable::<BTreeMap<Level, u8>>(json!({"info": 1, "warn": 2}), CAUSE);
    assert_unreadable::<BTreeMap<(u8, String), u8>>(json!({"1,a": 1, "1, a": 2}), CAUSE);

    let nested = json!({"01": {"01": 1, "2": 2}, "02": {"01": 3}});
    let read: BTreeMap<u8, BTreeMap<u8, u8>> = nested.dot_fetch_strict("").unwrap();
    assert_eq!(json!(read), json!({"1": {"1": 1, "2": 2}, "2": {"1": 3}}));
}

#[test]
fn a_map_that_is_read_has_an_entry_for_each_member() {
    crate::properties::check(|draw| {
        let pieces = ["0", "1", "1", "+", " ", ".0", "-"];
        let names = draw.list(4, |draw| {
            draw.list(3, |draw| pieces[draw.below(7)]).concat()
        });
        let doc = Value::from_iter(names.into_iter().map(|name| (name, 0)));
        let object = doc.as_object().unwrap();
        let alone = |name: &String| json!(name).dot_fetch_coerced::<i16>("").ok();
        let keys: Option<std::collections::BTreeSet<_>> = object.keys().map(alone).collect();
        let expected = keys
            .map(|keys| keys.len())
            .filter(|&len| len == object.len());
        let read = doc.dot_fetch_coerced::<BTreeMap<i16, u8>>("");
        assert_eq!(read.ok().map(|map| map.len()), expected, "{doc}");
    });
}

#[test]
fn a_number_neither_loses_its_text_nor_becomes_infinite() {
    let float = || "3.10".parse::<Value>().unwrap();
    assert_unreadable::<String>(float(), "write it as a string");
    assert_unreadable::<Vec<String>>(float(), "write it as a string");
    assert_unreadable::<Level>(float(), "invalid type");
    assert_unreadable::<f32>(json!(1e39), "out of range");

    let defaults = json!({"none": null, "list": []});
    let overrides =
        ["none=1.5", "new=1e-7", "list=1.5,2"].map(|text| Override::parse(text).unwrap());
    let (mut typed, mut plain) = (defaults.clone(), defaults.clone());
    typed
        .dot_apply_overrides_typed_by(&defaults, &overrides)
        .unwrap();
    plain.dot_apply_overrides(&overrides).unwrap();
    assert_eq!(
        typed,
        json!({"none": "1.5", "new": "1e-7", "list": ["1.5", 2]})
    );
    assert_eq!(plain, json!({"none": 1.5, "new": 1e-7, "list": [1.5, 2]}));
}

#[test]
fn a_variant_in_another_case_is_found_whatever_stands_beside_it() {
    #[derive(Deserialize)]
    struct Log {
        level: Level,
        #[serde(rename = "max_size")]
        _max_size: u8,
    }
    for size in ["max_size", "maxSize"] {
        let log: Log = json!({"level": "debug", size: 1})
            .dot_fetch_coerced("")
            .unwrap();
        assert_eq!(log.level, Level::Debug);
    }
    assert_eq!(json!("trace").dot_fetch_coerced(""), Ok(Level::Other));
}

fn config() -> Value {
    json!({"user": "", "password": "", "dn": "", "n": 1, "v": [[]], "db": {"password": "dev"}, "max_conns": 1})
}

/// The config after the overrides, with types from the config itself and from equal defaults.
#[track_caller]
fn applied(overrides: dottie::Result<Vec<Override>>) -> Result<Value, ErrorKind> {
    let overrides = overrides.map_err(|error| error.kind())?;
    let (mut doc, mut empty) = (config(), json!({}));
    let outcome = doc
        .dot_apply_overrides(&overrides)
        .map_err(|error| error.kind());
    let by_defaults = empty.dot_apply_overrides_typed_by(&config(), &overrides);
    assert_eq!(by_defaults.map_err(|error| error.kind()), outcome);
    assert!(outcome.is_ok() || doc == config() && empty == json!({}));
    outcome.map(|()| doc)
}

fn argument(text: &str) -> Result<Value, ErrorKind> {
    applied(Override::parse(text).map(|parsed| vec![parsed]))
}

#[test]
fn an_ambiguous_argument_is_refused() {
    for text in [
        "user=a,password=b",
        "user=a, db.password=b",
        "user=a,b,n:=2",
        "db.password=null",
        "new=null",
        "n+=1",
        "user += a",
        "v[0]+=1",
        "n+:=1",
    ] {
        assert_eq!(argument(text), Err(Syntax), "{text}");
    }
    for (text, key, stored) in [
        ("dn=cn=a,dc=b", "dn", "cn=a,dc=b"),
        ("dn=a,=b,user", "dn", "a,=b,user"),
        (r#"user:="a,password=b""#, "user", "a,password=b"),
        (r#"user:="null""#, "user", "null"),
        (r#"["n+"]=a"#, "n+", "a"),
        ("c++=a", "c++", "a"),
    ] {
        assert_eq!(argument(text).unwrap()[key], stored);
    }
    for (key, text) in [("user", "a,password=b"), ("user", "null"), ("n+", "a")] {
        let apart = Override::new(key, text).map(|new| vec![new]);
        assert_eq!(applied(apart).unwrap()[key], text);
    }
}

#[test]
fn an_ambiguous_variable_is_refused() {
    let variables = |pairs: &[(&str, &str)]| applied(Variables::new("APP").read(pairs.to_vec()));
    assert_eq!(variables(&[("APP_DB_PASSWORD", "prod")]), Err(Conflict));
    assert_eq!(variables(&[("APP__V_0", "1")]), Err(Conflict));
    assert_eq!(
        variables(&[("APP_DB_USER", "ann")]).unwrap()["db_user"],
        "ann"
    );

    let twice = |other, text| variables(&[("APP__MAX_CONNS", "2"), (other, text)]);
    assert_eq!(twice("APP__MAXCONNS", "3"), Err(Conflict));
    assert_eq!(twice("APP_MAX_CONNS", "3"), Err(Conflict));
    assert_eq!(twice("APP__MAXCONNS", "2").unwrap()["max_conns"], 2);
    assert_eq!(twice("APP__MAX_CONNS", "3").unwrap()["max_conns"], 3);
    assert_eq!(
        variables(&[("APP__NEW", "1"), ("APP__new", "2")]),
        Err(Conflict)
    );
}

#[test]
fn renaming_stops_at_the_depth_that_serde_json_parses() {
    let mut doc = json!({"a": [1]});
    let moves = (0..200).take_while(|_| doc.dot_rename("a", "a.a").is_ok());
    assert_eq!(moves.count(), MAX_DEPTH - 2);
    assert_eq!(
        doc.dot_rename("a", "b.c").unwrap_err().kind(),
        LimitExceeded
    );
    let in_view = doc.dot_at_mut("a").unwrap().rename("a", "b.c");
    assert_eq!(in_view.unwrap_err().kind(), LimitExceeded);
    assert_eq!(doc.to_string().parse::<Value>().unwrap(), doc);
    assert!(json!([doc]).to_string().parse::<Value>().is_err());
}

#[test]
fn a_blank_field_of_a_form_is_not_lost() {
    for fields in [
        &[("ok", "1"), ("ok", "")][..],
        &[("ok", ""), ("ok", "1")],
        &[("q[]", ""), ("q[]", "5"), ("q[0]", "9")],
    ] {
        assert_eq!(read_form(fields).unwrap_err().kind(), Conflict);
    }
}
