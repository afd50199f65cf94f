//! Printing does not hide a name that stands apart from its value: whatever is masked in a document
//! is hidden in each text that prints it.

use dottie::Redactor;
use serde_json::{Map, Value, json};
use url::form_urlencoded;

use self::derived::{ApiKey, Derived, Password, Tokens};
use super::Draw;
use super::printed::{SECRET_NAMES, awkward_secret, awkward_text};

/// A pair, or a card, with other things before, between and after its parts. Each secret holds
/// `Zq`.
fn holder_of_a_secret(draw: &mut Draw) -> Value {
    let name = json!(SECRET_NAMES[draw.below(SECRET_NAMES.len())]);
    let secret = match draw.below(6) {
        0 => json!([awkward_secret(draw), awkward_secret(draw)]),
        1 => json!({"stringValue": awkward_secret(draw)}),
        _ => json!(awkward_secret(draw)),
    };
    let other = |draw: &mut Draw| match draw.below(4) {
        0 => json!({"name": "x", "list": [awkward_text(draw, 3), 7]}),
        _ => json!(awkward_text(draw, 4)),
    };
    let members = match draw.below(6) {
        0 => return json!([name, secret]),
        1 => return json!([other(draw), 7, name, secret, other(draw)]),
        2 => vec![("card", json!([{"a": other(draw), "code": secret}]))],
        3 => vec![("ParameterKey", name), ("ParameterValue", secret)],
        4 => vec![("zName", name), ("aValues", secret)],
        _ => vec![("name", name), ("value", secret)],
    };
    let mut members = [members, vec![("type", other(draw)), ("Note", other(draw))]].concat();
    draw.shuffle(&mut members);
    Map::from_iter(
        members
            .into_iter()
            .map(|(name, value)| (name.into(), value)),
    )
    .into()
}

#[allow(dead_code, reason = "the fields are only printed")]
mod derived {
    #[derive(Debug)]
    pub struct Password(pub String);
    #[derive(Debug)]
    pub struct ApiKey(pub Option<String>);
    #[derive(Debug)]
    pub struct Tokens(pub Vec<String>);
    #[derive(Debug)]
    pub enum Derived {
        Plain(Password),
        Nested(ApiKey),
        Several(Tokens),
        Tag {
            key: Option<&'static str>,
            note: String,
            value: Option<String>,
        },
        Map(std::collections::BTreeMap<Option<&'static str>, String>),
        Header(Option<&'static str>, Option<String>),
    }
}

pub fn document(draw: &mut Draw) -> Value {
    json!({"items": [holder_of_a_secret(draw), holder_of_a_secret(draw)]})
}

pub fn printings(draw: &mut Draw, doc: &Value) -> Vec<String> {
    let encoded = String::from_iter(form_urlencoded::byte_serialize(doc.to_string().as_bytes()));
    let (one, other) = (awkward_secret(draw), awkward_secret(draw));
    let derived = [
        Derived::Plain(Password(one.clone())),
        Derived::Nested(ApiKey(Some(one.clone()))),
        Derived::Several(Tokens(vec![one.clone(), other])),
        Derived::Tag {
            key: Some("password"),
            note: awkward_text(draw, 4),
            value: Some(one.clone()),
        },
        Derived::Map([(Some("password"), one.clone())].into()),
        Derived::Header(Some("password"), Some(one)),
    ];
    let derived = &derived[draw.below(derived.len())];
    vec![
        format!("{doc:?}"),
        format!("{doc:#?}"),
        format!("{doc}"),
        format!("{doc:#}"),
        format!("{:?}", doc.to_string()),
        format!("{:?}", format!("{doc:#?}")),
        format!("filter={encoded}"),
        format!("{derived:?}"),
        format!("{derived:#?}"),
    ]
}

pub fn printing_does_not_take_a_pair_apart(draw: &mut Draw) {
    let redactor = Redactor::for_logs()
        .also(["şifre", "**.card.code"])
        .unwrap();
    let doc = document(draw);
    let left = redactor.redacted(&doc).to_string();
    assert!(!left.contains("Zq"), "{left} of {doc}");
    for printed in printings(draw, &doc) {
        let text = Value::from(format!("u4402 sent {printed}"));
        let left = redactor.redacted(&text).to_string();
        assert!(
            left.contains("u4402") && !left.contains("Zq"),
            "{left} of {printed}"
        );
    }
}

/// An exception may keep the value of a pair, but nothing that is masked without the pair.
pub fn a_pair_never_shows_more(draw: &mut Draw) {
    const NAMES: [&str; 5] = ["a", "b", "name", "value", "*"];
    let name = |draw: &mut Draw| NAMES[draw.below(NAMES.len())];
    let pattern = |draw: &mut Draw| [vec![name(draw)], draw.list(2, name)].concat().join(".");
    let redactor = Redactor::new(draw.list(3, pattern)).unwrap();
    let redactor = redactor
        .except(draw.list(3, pattern))
        .unwrap()
        .search_pairs(false);
    let value = json!({"a": "<1>", "b": {"a": "<2>", "b": "b=<3>"}});
    for doc in [
        json!({"name": name(draw), "value": value}),
        json!([name(draw), value]),
    ] {
        let left = |pairs| {
            redactor
                .clone()
                .search_pairs(pairs)
                .redacted(&doc)
                .to_string()
        };
        for mark in ["<1>", "<2>", "<3>"] {
            assert!(
                left(false).contains(mark) || !left(true).contains(mark),
                "{mark} by {redactor:?} in {doc}"
            );
        }
    }
}
