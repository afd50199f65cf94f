//! The text search skips its second pass only for speed: forcing that pass hides nothing more.

use std::sync::LazyLock;

use dottie::Redactor;
use serde_json::Value;

use super::printed::awkward_text;
use super::{Draw, printed, printed_keys, printed_pairs};

/// Forms that only the second pass reads, and that the printers of the other laws do not write.
const OTHER_FORMS: [&str; 10] = [
    "map[name:password type:x value:Zq]",
    "- name: password\n  type: x\n  value: Zq",
    "<p><name>password</name><type>x</type><ns:value>Zq</ns:value></p>",
    "<entry id='7' key='password'>Zq</entry>",
    "[{<<\"name\">> => <<\"password\">>, id => 7, <<\"values\">> => [<<\"Zq\">>]}]",
    "[(b'password', b'Zq'), [`token`, 7]]",
    "Map(Some(\"password\") -> Zq, 7 -> auth::Token(\"Zq\"))",
    "[&quot;password&quot;, Zq] [&#39;token&#39;, &#39;Zq&#39;]",
    "{name: password, type: x, v%61lue: Zq}",
    r#"["password\"old", Zq]"#,
];

/// Only the second pass can hide the value of the first of these, so a text that ends in it gets
/// that pass. The second holds a name but no pair. A text with no name is not searched at all.
const FORCING_END: &str = "\nz {name: token, a: 1, value: 7}";
const PLAIN_END: &str = "\nz {name: token, a: 1, other: 7}";

static REDACTOR: LazyLock<Redactor> = LazyLock::new(Redactor::for_logs);

/// Puts awkward text, or nothing, in place of up to three characters.
fn mutate(draw: &mut Draw, text: &str) -> String {
    let chars = Vec::from_iter(text.chars());
    let start = draw.below(chars.len() + 1);
    let end = chars.len().min(start + draw.below(4));
    let (before, after) = (&chars[..start], &chars[end..]);
    String::from_iter(before) + &awkward_text(draw, 2) + &String::from_iter(after)
}

pub fn forcing_the_second_pass_hides_nothing_more(draw: &mut Draw) {
    let texts = match draw.below(4) {
        0 => printed::printings(draw),
        1 => printed_keys::printings(&printed_keys::document(draw)),
        2 => {
            let doc = printed_pairs::document(draw);
            printed_pairs::printings(draw, &doc)
        }
        _ => OTHER_FORMS.map(String::from).into(),
    };
    let mut text = texts[draw.below(texts.len())].clone();
    check_text(&text);
    for _ in 0..5 {
        text = mutate(draw, &text);
        check_text(&text);
    }
}

fn check_text(text: &str) {
    // Each hidden byte becomes a `#`, so that what is left keeps its position.
    let [mut usual, mut forced] = [PLAIN_END, FORCING_END].map(|end| {
        let mut doc = Value::from(format!("sent {text}{end}"));
        REDACTOR.redact_with(&mut doc, |part| {
            *part = "#".repeat(part.as_str().unwrap().len()).into();
        });
        String::from(doc.as_str().unwrap())
    });
    usual.truncate(usual.len() - PLAIN_END.len());
    let end = forced.split_off(usual.len());
    assert!(!end.contains('7'), "the second pass has not run on {text}");
    assert_eq!(usual, forced, "{text}");
}
