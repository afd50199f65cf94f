//! The error of a typed read shows no value, whatever the type says.

use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::de::{Deserialize, Deserializer, Error, Unexpected};
use serde_json::{Value, json};

use super::Draw;

/// Reads a `T`, and refuses it with a message that repeats it.
#[derive(Debug)]
struct Echo<T, const WAY: usize>(T);

impl<'de, T: Deserialize<'de> + Debug + ToString, const WAY: usize> Deserialize<'de>
    for Echo<T, WAY>
{
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let input = T::deserialize(from)?;
        let text = input.to_string();
        Err(match WAY {
            0 => Error::custom(text),
            1 => Error::custom(format!("bad{text}input: {input:?}")),
            2 => Error::invalid_value(Unexpected::Other(&text), &&*format!("not {text}")),
            _ => Error::unknown_field(&text, &["a"]),
        })
    }
}

/// A `T` at any depth.
#[derive(Debug, serde::Deserialize)]
#[expect(dead_code)]
enum Nest<T> {
    Here(T),
    List(Vec<Nest<T>>),
    Map(BTreeMap<String, Option<Nest<T>>>),
    Record { the_field: Box<Nest<T>> },
    Items(Vec<T>),
}

fn check<T: for<'de> Deserialize<'de> + Debug + ToString>(doc: &Value, secret: &str) {
    let errors = [
        dottie::fetch_as::<Nest<Echo<T, 0>>>(doc, "").unwrap_err(),
        dottie::fetch_as::<Nest<Echo<T, 1>>>(doc, "").unwrap_err(),
        dottie::fetch_as::<Nest<Echo<T, 2>>>(doc, "").unwrap_err(),
        dottie::fetch_as::<Nest<Echo<T, 3>>>(doc, "").unwrap_err(),
        dottie::fetch_coerced::<Nest<Echo<T, 0>>>(doc, "").unwrap_err(),
        dottie::fetch_coerced::<Nest<Echo<T, 1>>>(doc, "").unwrap_err(),
        dottie::fetch_coerced::<Nest<Echo<T, 2>>>(doc, "").unwrap_err(),
        dottie::fetch_coerced::<Nest<Echo<T, 3>>>(doc, "").unwrap_err(),
    ];
    for error in errors {
        assert!(
            !format!("{error} {error:?}").contains(secret),
            "{error} from {doc}"
        );
    }
}

pub fn no_error_repeats_its_input(draw: &mut Draw) {
    const WORDINGS: [&str; 4] = ["", "invalid type: ", ", expected ", "missing field `"];
    let secret = 73_100 + draw.below(100);
    let noise = |draw: &mut Draw| WORDINGS[draw.below(WORDINGS.len())].to_owned() + &draw.text(2);
    let leaf = match draw.below(5) {
        0 => json!(secret),
        1 => json!(format!(" +0{secret}.0")),
        2 => json!({"a": [draw.value(1), secret], "b": format!("\"{secret}\n")}),
        _ => json!(format!("{}{secret}{}", noise(draw), noise(draw))),
    };
    let mut doc = json!({(["Here", "Items"][draw.below(2)]): leaf});
    for _ in 0..draw.below(5) {
        doc = match draw.below(4) {
            0 => json!({"List": [doc]}),
            1 => json!({"list": {"0": doc}}),
            2 => json!({"Map": {"a": null, "b": doc}}),
            _ => json!({"RECORD": {"theField": doc}}),
        };
    }
    check::<String>(&doc, "731");
    check::<u32>(&doc, "731");
    check::<f64>(&doc, "731");
    check::<Value>(&doc, "731");
}
