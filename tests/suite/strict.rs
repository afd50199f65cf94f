//! `fetch_strict`, beside serde's own `deny_unknown_fields`.

use std::collections::BTreeMap;

use dottie::{ErrorKind, Ext, Freckle, KeyPath, Override, Syntax, Variables};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::laws::Draw;
use crate::properties::check;

/// The same types twice, apart from one attribute.
macro_rules! config_types {
    ($module:ident, $($attribute:tt)*) => {
        #[expect(dead_code, reason = "the fields are compared as they print")]
        mod $module {
            use super::*;

            #[derive(Debug, Deserialize)]
            #[serde($($attribute)*)]
            pub struct Config {
                db: Db,
                replica: Option<Db>,
                shards: Vec<(u8, Wrapper)>,
                by_name: BTreeMap<String, Db>,
                stores: Vec<Store>,
                queues: Vec<Queue>,
                extra: Option<Value>,
            }

            #[derive(Debug, Deserialize)]
            pub struct Wrapper(Box<Db>);

            #[derive(Debug, Deserialize)]
            #[serde($($attribute)*)]
            pub struct Db {
                #[serde(alias = "address")]
                host: Option<String>,
                #[serde(default)]
                max_conns: u8,
                #[serde(skip)]
                secret: u8,
            }

            #[derive(Debug, Deserialize)]
            #[serde($($attribute)*)]
            pub enum Store {
                Memory,
                Remote(Db),
                Both(Db, Db),
                Disk { path: String, max_size: Option<u8> },
            }

            #[derive(Debug, Deserialize)]
            #[serde(tag = "type", content = "settings", $($attribute)*)]
            pub enum Queue {
                Off,
                Table(Db),
                File { path: String, db: Option<Db> },
            }
        }
    };
}

config_types!(lenient,);
config_types!(denying, deny_unknown_fields);

fn config() -> Value {
    let db = json!({"host": "h", "max_conns": "9"});
    json!({
        "db": db,
        "replica": {"address": 7},
        "shards": [[1, db]],
        "by_name": {"a": db, "b": {}},
        "stores": ["Memory", {"Remote": db}, {"Both": [db, db]}, {"Disk": {"path": "p"}}],
        "queues": [
            {"type": "Off"},
            {"type": "Table", "settings": db},
            {"settings": {"path": "p", "db": db}, "type": "File"},
        ],
        "extra": {"anything": {"goes": 1}},
    })
}

fn objects(doc: &Value) -> Vec<KeyPath> {
    let inner = dottie::walk(doc).filter(|(_, value)| value.is_object());
    inner
        .map(|(key, _)| key)
        .chain([KeyPath::default()])
        .collect()
}

#[test]
fn it_accepts_what_a_coerced_read_accepts_of_types_that_deny_unknown_fields() {
    #[rustfmt::skip]
    const NAMES: [&str; 14] = [
        "host", "HOST", "address", "Address", "maxConns", "max_conns", "secret", "path", "MAX-SIZE", "db",
        "Type", "SETTINGS", "prot", "",
    ];
    check(|draw: &mut Draw| {
        let mut doc = config();
        for _ in 0..draw.below(3) {
            let places = objects(&doc);
            let object = doc.dot_get_mut(&places[draw.below(places.len())]);
            let object = object.and_then(Value::as_object_mut).unwrap();
            let old = object.keys().nth(draw.below(object.len() * 2 + 1)).cloned();
            let moved = old.and_then(|old| object.remove(&old));
            let name = NAMES.get(draw.below(NAMES.len() + 1));
            let name = name.map_or_else(|| draw.name(), |name| name.to_string());
            object.insert(name, moved.unwrap_or_else(|| draw.value(1)));
        }
        let ours = doc.dot_fetch_strict::<lenient::Config>("");
        let serdes = doc.dot_fetch_coerced::<denying::Config>("");
        assert_eq!(
            format!("{:?}", ours.as_ref().ok()),
            format!("{:?}", serdes.as_ref().ok()),
            "{doc}: {ours:?} {serdes:?}"
        );
    });
}

#[test]
fn an_unknown_member_is_named_in_full_wherever_it_is() {
    assert!(config().dot_fetch_strict::<lenient::Config>("").is_ok());
    let takes_any_name = |key: &KeyPath| {
        let key = key.to_string();
        key.starts_with("extra") || key == "by_name" || key.starts_with("stores") && key.len() == 9
    };
    for mut key in objects(&config())
        .into_iter()
        .filter(|key| !takes_any_name(key))
    {
        let mut doc = config();
        key.push("odd.one");
        doc.dot_set(&key, "s3cret").unwrap();
        assert!(doc.dot_fetch_coerced::<lenient::Config>("").is_ok());
        let error = doc.dot_fetch_strict::<lenient::Config>("").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Deserialize);
        assert_eq!(error.place(), Some(&*key.to_string()));
        assert_eq!(
            error.to_string(),
            format!("cannot read `{key}`: unknown field `odd.one`")
        );
    }
}

#[derive(Debug, Deserialize)]
#[expect(dead_code)]
struct Server {
    port: u16,
    ports: Option<u16>,
    max_conns: Option<u8>,
}

#[test]
fn the_nearest_field_is_suggested_if_one_is_near() {
    let long = "port".repeat(100_000);
    for (name, nearest) in [
        ("prot", Some("port")),
        ("POTR", Some("port")),
        ("portss", Some("ports")),
        ("maxCons", Some("max_conns")),
        ("maxConns", Some("max_conns")),
        ("host", None),
        ("pé", None),
        (&long, None),
    ] {
        // The typo is named ahead of the missing field that it causes.
        let error = json!({"max_conns": 1, name: 1}).dot_fetch_strict::<Server>("");
        let message = error.unwrap_err().to_string();
        let suggested = message
            .split_once("; did you mean `")
            .map(|(_, rest)| rest.trim_end_matches(['`', '?']));
        assert!(message.contains("unknown field"), "{message}");
        assert_eq!(suggested, nearest, "{message}");
    }
}

#[test]
fn a_mistyped_variable_or_argument_is_an_error() {
    let defaults = json!({"port": 80});
    let variable = Variables::new("APP").read([("APP__PROT", "1")]).unwrap();
    for overrides in [variable, vec![Override::parse("prot=1").unwrap()]] {
        let mut config = defaults.clone();
        dottie::apply_overrides_typed_by(&mut config, &defaults, overrides).unwrap();
        assert_eq!(
            config.dot_fetch_strict::<Server>("").unwrap_err().place(),
            Some("prot")
        );
    }
}

#[test]
fn a_view_names_the_member_from_the_root() {
    let doc = json!({"a": {"b": [{"port": 1, "x": 2}]}});
    let doc = Freckle::new(doc).with_syntax(Syntax::with_separator("/").unwrap());
    let error = doc.at("a").unwrap().fetch_strict::<Server>("b[last]");
    assert_eq!(error.unwrap_err().place(), Some("a/b[0]/x"));
}

#[test]
fn a_number_that_would_become_infinite_is_refused() {
    for number in [json!(1e39), json!(-1e39), json!("1e39")] {
        let error = json!({"a": [number]}).dot_fetch_strict::<Vec<f32>>("a");
        let message = error.unwrap_err().to_string();
        assert!(
            message.starts_with("cannot read `a[0]`") && message.ends_with("out of range"),
            "{message}"
        );
        assert!(!message.contains("39"), "{message}");
    }
    assert_eq!(json!(f32::MAX).dot_fetch_strict(""), Ok(f32::MAX));
    assert_eq!(json!(1e39).dot_fetch_strict(""), Ok(1e39));
    // Only under `arbitrary_precision` does this make a `Value`.
    if let Ok(huge) = "1e999".parse::<Value>() {
        assert!(huge.dot_fetch_strict::<f64>("").is_err());
    }
}

/// Quadratic time would not finish here.
#[test]
fn many_members_that_are_left_over_take_linear_time() {
    let members = (0..200_000).map(|n| (format!("port{n}t"), Value::Null));
    let doc = Value::from_iter(members.chain([("port".into(), json!(1))]));
    assert_eq!(
        doc.dot_fetch_strict::<Server>("").unwrap_err().place(),
        Some("port0t")
    );
}

#[test]
fn the_member_is_still_named_if_a_type_rewords_the_error() {
    fn reworded<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Server, D::Error> {
        Server::deserialize(from).map_err(|cause| serde::de::Error::custom(format!("bad: {cause}")))
    }
    fn ignored<'de, D: serde::Deserializer<'de>>(from: D) -> Result<bool, D::Error> {
        Ok(Server::deserialize(from).is_ok())
    }
    #[derive(Debug, Deserialize)]
    #[expect(dead_code)]
    struct Servers {
        #[serde(deserialize_with = "ignored")]
        a: bool,
        #[serde(deserialize_with = "reworded")]
        b: Server,
    }
    for (b, place) in [
        (json!({"port": "x"}), "b.port"),
        (json!({"port": 1, "x": 1}), "b.x"),
        (json!({}), "b"),
    ] {
        let error = json!({"a": {"port": "x"}, "b": b}).dot_fetch_strict::<Servers>("");
        assert_eq!(error.unwrap_err().place(), Some(place));
    }
}
