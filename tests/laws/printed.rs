//! The law of the text search: printing does not hide a name.
//!
//! Real printers write a record with awkward secrets. No part of a secret may stay, and the text
//! before the first secret must.

use std::collections::BTreeMap;

use dottie::Redactor;
use serde::Serialize;
use serde_json::{Value, json};
use url::{Url, form_urlencoded};

use super::Draw;
use super::redact::check_document;

#[rustfmt::skip]
const AWKWARD: [&str; 56] = [
    "\"", "'", "`", "\\", "\"", "'", "\\", " ", " ", ",", ", ", ";", ":", "::", "=", "=>", "&", "?", "#",
    "@", "/", "://", "%", "%3D", "%25", "+", "-", "--", "(", ")", "[", "]", "{", "}", "<", ">", "</",
    "\n", "\r\n", "\t", "\\n", "\\u00", "\u{1b}[0m", "&quot;", "é", "前", "😀", "a", "b", "1", ".",
    "key", "value", "\"\"\"", "'''", " b'",
];
pub const SECRET_NAMES: [&str; 7] = [
    "password",
    "API_KEY",
    "x-auth-token",
    "pass",
    "sig",
    "db.pass",
    "şifre",
];

/// Text that is mostly what the scanner looks for.
pub fn awkward_text(draw: &mut Draw, most_pieces: usize) -> String {
    draw.list(most_pieces, |draw| AWKWARD[draw.below(AWKWARD.len())])
        .concat()
}

/// Awkward text in which each piece stands beside `Zq`, so that a part which stays is noticed.
pub fn awkward_secret(draw: &mut Draw) -> String {
    let pieces = [
        awkward_text(draw, 2),
        awkward_text(draw, 3),
        awkward_text(draw, 2),
    ];
    pieces.join("Zq")
}

#[derive(Debug, Serialize)]
struct Login {
    account: &'static str,
    password: String,
    retries: u8,
    token: Option<String>,
    credentials: BTreeMap<&'static str, Vec<String>>,
}

/// A record as each printer writes it. `u4402` stands before the secrets.
pub fn printings(draw: &mut Draw) -> Vec<String> {
    let mut name = || SECRET_NAMES[draw.below(SECRET_NAMES.len())];
    let (first, second) = (name(), name());
    let (one, other) = (awkward_secret(draw), awkward_secret(draw));
    let pairs = [("0", "u4402"), (first, &one), ("m", "n"), (second, &other)];
    let map = BTreeMap::from(pairs);
    let login = Login {
        account: "u4402",
        password: one.clone(),
        retries: 3,
        token: Some(other.clone()),
        credentials: BTreeMap::from([("user", vec![other.clone()])]),
    };
    let table = json!({"0": "u4402", first: {"user": one}});
    let mut command = std::process::Command::new("u4402");
    command.args([&format!("--{first}"), &one, &format!("--{second}"), &other]);

    let encode = |pairs: &[(&str, &str)]| {
        form_urlencoded::Serializer::new(String::new())
            .extend_pairs(pairs)
            .finish()
    };
    let mut link = Url::parse_with_params("https://app.example/in", pairs).unwrap();
    let plain_link = link.to_string();
    link.set_username("u4402").unwrap();
    link.set_password(Some(&one)).unwrap();
    vec![
        format!("{map:?}"),
        format!("{map:#?}"),
        format!("{pairs:?}"),
        format!("{pairs:#?}"),
        format!("{login:?}"),
        format!("{login:#?}"),
        format!("{:?}", json!(map)),
        format!("{:?}", pairs.map(|(name, value)| (name, json!(value)))),
        format!("{command:?}"),
        format!("{link:?}"),
        json!(map).to_string(),
        format!("{:#}", json!(login)),
        table.to_string(),
        toml::to_string(&map).unwrap(),
        toml::to_string_pretty(&login).unwrap(),
        toml::to_string(&table).unwrap(),
        encode(&pairs),
        encode(&[("0", "u4402"), (&format!("user[{first}]"), &one)]),
        format!("/go?{}&id=7", encode(&[("next", &plain_link)])),
        format!("/go?{}&id=7", encode(&[("next", link.as_str())])),
        format!(
            "/go?{}&id=7",
            encode(&[("filter", &json!(map).to_string())])
        ),
        plain_link,
        link.into(),
    ]
}

pub fn printing_does_not_hide_a_name(draw: &mut Draw) {
    let redactor = Redactor::for_logs().also(["şifre"]).unwrap();
    let (wrapping, cut) = (draw.below(6), draw.below(40));
    for printed in printings(draw) {
        let text = match wrapping {
            0 => json!(printed).to_string(),
            1 => format!("{:?}", json!(printed).to_string()),
            2 => format!("{printed} and {printed}"),
            3 => printed
                .chars()
                .take(printed.chars().count().saturating_sub(cut))
                .collect(),
            _ => printed,
        };
        let mut doc = json!({"message": format!("request failed: {text}")});
        redactor.redact(&mut doc);
        let left = doc["message"].as_str().unwrap();
        assert!(!left.contains("Zq"), "{left} of {text}");
        assert_eq!(
            left.contains("u4402"),
            text.contains("u4402"),
            "{left} of {text}"
        );
    }
}

pub fn any_text_is_scanned_and_only_pieces_of_it_are_hidden(draw: &mut Draw) {
    check_text(&awkward_text(draw, 24));
}

/// The hidden pieces, put back in their places, give the text again.
pub fn check_text(text: &str) {
    let doc = Value::from(format!("> {text}"));
    for pattern in ["a", "*"] {
        let redactor = Redactor::new([pattern]).unwrap();
        check_document(&redactor, &doc);
        let (mut restored, mut pieces) = (doc.clone(), 0);
        let count = redactor.redact_with(&mut restored, |piece| {
            assert!(!piece.as_str().unwrap().is_empty());
            pieces += 1;
        });
        assert_eq!((&restored, count), (&doc, pieces));
    }
}
