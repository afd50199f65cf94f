//! What a user names is hidden, however the name is spelt and wherever it stands.

use dottie::Redactor;
use serde_json::{Value, json};

use super::Draw;
use super::redact::check_document;

const WORDS: [&str; 8] = [
    "api", "pin", "db", "card", "code", "vault", "unseal", "şifre",
];
const AROUND: [&str; 5] = ["old", "stripe", "my", "user", "hint"];

/// `@` is the name, and `Zq` its value.
#[rustfmt::skip]
const TEXTS: [&str; 20] = [
    "@=Zq", "got @: Zq", "@ -> Zq", "[@] => Zq", "/in?@=Zq&id=7", "next=%2F%3F@%3DZq", "SET @ 'Zq' NOW",
    "login --@ Zq", "@(\"Zq\")", "[Some(\"@\"), Some(\"Zq\")]", "<@>Zq</@>", "<e key=\"@\">Zq</e>",
    "> {name: \"@\", id: 7, value: \"Zq\"}", "- name: @\n  value: Zq", "[@]\na = Zq", "env['@'] = 'Zq'",
    "> {\"@\":\"Zq\"}", "{&quot;@&quot;:&quot;Zq&quot;}", "form-data; name=\"@\"\r\n\r\nZq", "(b'@', b'Zq')",
];

fn spell(draw: &mut Draw, words: &[&str]) -> String {
    let capitalised = |word: &&str| {
        let mut letters = word.chars();
        String::from_iter(letters.next().unwrap().to_uppercase().chain(letters))
    };
    let with_capitals = Vec::from_iter(words.iter().map(capitalised));
    match draw.below(7) {
        0 => words.join("_"),
        1 => words.join("-"),
        2 => words.join("__").to_uppercase(),
        3 => words.join("_").to_uppercase(),
        4 => with_capitals.join("-"),
        5 => with_capitals.concat(),
        _ => words[0].to_owned() + &with_capitals[1..].concat(),
    }
}

pub fn a_named_secret_is_hidden_in_every_spelling_and_form(draw: &mut Draw) {
    let word = |draw: &mut Draw| WORDS[draw.below(WORDS.len())];
    let other = |draw: &mut Draw| AROUND[draw.below(AROUND.len())];
    let words = [vec![word(draw)], draw.list(2, word)].concat();
    let pattern = match draw.below(4) {
        0 => words.concat(),
        _ => spell(draw, &words),
    };
    let longer = [draw.list(2, other), words, draw.list(2, other)].concat();
    let name = spell(draw, &longer);
    let redactor = Redactor::new([&pattern]).unwrap();
    let records = [
        json!({"a": [{&name: "Zq"}]}),
        json!([name, "Zq"]),
        json!({"name": name, "value": "Zq"}),
        json!(json!({&name: "Zq"}).to_string()),
    ];
    let texts = TEXTS.map(|text| Value::from(text.replace('@', &name)));
    for doc in records.iter().chain(&texts) {
        check_document(&redactor, doc);
        let left = redactor.redacted(doc).to_string();
        assert!(!left.contains("Zq"), "{pattern} leaves {left}");
    }
}
