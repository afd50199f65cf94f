//! Printing hides no name that ends in `key`: each random word that is masked in a document is
//! hidden in each text that prints it.

use dottie::Redactor;
use serde_json::{Value, json};
use url::form_urlencoded;

use super::Draw;
use super::printed::awkward_text;

/// A word that is random beyond doubt, and that holds `Zq`. Some have dotted parts before it.
fn random_word(draw: &mut Draw) -> String {
    const LETTERS: &[u8] = b"bcdfghjkmnpqrstvwxzBCDFGHJKLMNPRSTVWX";
    let parts = String::from_iter(draw.list(7, |draw| ["v1.", "eu.", "a."][draw.below(3)]));
    let mut word = [parts, String::new()][draw.below(2)].clone() + "Zq";
    for _ in 0..12 + draw.below(40) {
        word.push(LETTERS[draw.below(LETTERS.len())].into());
        word += ["0", "3", "7", "8", "9", "4~", "5/", "6+", "2-"][draw.below(9)];
    }
    word
}

fn holder_of_a_key(draw: &mut Draw) -> Value {
    let name = ["view_key", "key", "X-Functions-Key", "db.sortKey"][draw.below(4)];
    let mut list = draw.list(4, |draw| match draw.below(5) {
        0 => json!(awkward_text(draw, 4)),
        1 => json!(["an old one", 7, null, [], {"id": 7}])[draw.below(5)].clone(),
        _ => json!(random_word(draw)),
    });
    list.push(random_word(draw).into());
    draw.shuffle(&mut list);
    let value = [json!(random_word(draw)), list.into()][draw.below(2)].clone();
    match draw.below(5) {
        0 => json!([name, value]),
        1 => json!({"name": name, "type": "plain", "value": value}),
        2 => json!({"key": name, "value": {"stringValue": random_word(draw)}}),
        _ => json!({name: value, "zone": awkward_text(draw, 3)}),
    }
}

pub fn document(draw: &mut Draw) -> Value {
    json!({"items": [holder_of_a_key(draw), holder_of_a_key(draw)]})
}

pub fn printings(doc: &Value) -> Vec<String> {
    let compact = doc.to_string();
    vec![
        format!("{doc:?}"),
        format!("{doc:#?}"),
        format!("{doc:#}"),
        format!("{compact:?}"),
        format!("{:?}", format!("{doc:#?}")),
        compact.replace('/', r"\/"),
        form_urlencoded::byte_serialize(compact.as_bytes()).collect(),
        compact,
    ]
}

pub fn printing_does_not_hide_the_name_of_a_key(draw: &mut Draw) {
    let redactor = Redactor::for_logs();
    let doc = document(draw);
    let left = redactor.redacted(&doc).to_string();
    assert!(!left.contains("Zq"), "{left} of {doc}");
    for printed in printings(&doc) {
        let text = Value::from(format!("u4402 sent {printed}"));
        let left = redactor.redacted(&text).to_string();
        assert!(
            left.contains("u4402") && !left.contains("Zq"),
            "{left} of {printed}"
        );
    }
}
