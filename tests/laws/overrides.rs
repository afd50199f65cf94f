//! Overrides and coerced reads.

use dottie::{Ext, KeyPath, Override, Segment};
use serde_json::{Value, json};

use super::keys::assert_readable;
use super::{Draw, model};

/// Often like a number, a word or JSON.
fn text(draw: &mut Draw) -> String {
    const PIECES: [&str; 22] = [
        "0",
        "1",
        "7",
        "0",
        "1",
        ".",
        ".",
        "-",
        "+",
        "e",
        "E",
        " ",
        ",",
        "true",
        "null",
        "[",
        "]",
        "{}",
        "\"",
        "00000000",
        "9007199254740993",
        "e21",
    ];
    match draw.below(4) {
        0 => draw.text(4),
        _ => draw
            .list(4, |draw| PIECES[draw.below(PIECES.len())])
            .concat(),
    }
}

pub fn text_reads_back_as_it_was_typed(draw: &mut Draw) {
    check_value(&text(draw));
}

pub fn check_value(text: &str) {
    for overrides in [
        vec![Override::new("k", text).unwrap()],
        dottie::Variables::new("A_").read([("A_K", text)]).unwrap(),
    ] {
        for mut doc in [json!({"k": ""}), json!({"k": null}), json!({})] {
            let was_string = doc["k"].is_string();
            doc.dot_apply_overrides_typed_by(&doc.clone(), &overrides)
                .unwrap();
            if was_string || !is_container(text) {
                assert_eq!(doc.dot_fetch_coerced::<String>("k").as_deref(), Ok(text));
            }
        }
    }
}

/// Whatever files and overrides came first, the last text for a key is what a `String` reads.
pub fn text_survives_every_layer(draw: &mut Draw) {
    let (mut defaults, last) = (json!({"a": draw.value(3)}), text(draw));
    let mut key = draw.path_near(&defaults);
    let default = [Some(json!("s")), Some(Value::Null), None][draw.below(3)].clone();
    if default.is_none() {
        key.push("absent");
    }
    let is_fixed = |segment: &Segment| matches!(segment, Segment::Key(_) | Segment::Index(0..9));
    let is_from_end =
        |segment: &Segment| matches!(segment, Segment::Key(name) if name.starts_with('-'));
    if !key
        .segments()
        .iter()
        .all(|segment| is_fixed(segment) && !is_from_end(segment))
        || default
            .clone()
            .is_some_and(|default| defaults.dot_set(&key, default).is_err())
    {
        return;
    }
    let mut doc = defaults.clone();
    for _ in 0..draw.below(6) {
        // A layer that does not fit changes nothing.
        let _ = match draw.below(4) {
            0 => doc.dot_merge("", json!({"a": draw.value(3)})),
            1 => doc.dot_set(&key, draw.value(1)).map(drop),
            2 => {
                dottie::apply_overrides_typed_by(&mut doc, &defaults, [argument(&key, &text(draw))])
            }
            _ => {
                let earlier = an_override(draw, &doc, &mut Vec::new());
                dottie::apply_overrides_typed_by(&mut doc, &defaults, earlier)
            }
        };
    }
    let can_be_set = doc.clone().dot_set(&key, 0).is_ok();
    let outcome = dottie::apply_overrides_typed_by(&mut doc, &defaults, [argument(&key, &last)]);
    assert_eq!(outcome.is_ok(), can_be_set, "{key}={last} by {defaults}");
    if can_be_set && (default == Some(json!("s")) || !is_container(&last)) {
        let read = doc.dot_fetch_coerced::<String>(&key);
        assert_eq!(read, Ok(last), "{key} by {defaults}");
    }
}

fn is_container(text: &str) -> bool {
    (text.parse::<Value>()).is_ok_and(|v| v.is_array() || v.is_object())
}

fn argument(path: &KeyPath, text: &str) -> Override {
    Override::new(&model::quoted(path), text).unwrap()
}

pub fn any_text_is_an_override_or_malformed(draw: &mut Draw) {
    check_argument(&format!("{}={}", draw.text(6), draw.text(3)), draw.value(2));
}

pub fn check_argument(argument: &str, before: Value) {
    let mut doc = before.clone();
    let outcome = Override::parse(argument).and_then(|parsed| doc.dot_apply_overrides([parsed]));
    if let Err(error) = outcome {
        assert_readable(&error);
        assert!(argument.starts_with(error.key()) && doc == before);
    }
    // No `=` that follows a whole key may be missed.
    let plain = argument
        .split_once('=')
        .filter(|(key, text)| !key.ends_with(':') && *text != "null");
    if plain.is_some_and(|(key, _)| dottie::key_parts(key).is_ok()) {
        assert!(Override::parse(argument).is_ok(), "{argument}");
    }
}

/// Within one call, `A_` does not match a member that `A` created. In a later call it does.
fn are_told_apart_only_within_a_call(one: &str, other: &str) -> bool {
    let letters = |part: &str| {
        part.to_lowercase()
            .replace(|c: char| c.is_ascii_punctuation(), "")
    };
    one != other && letters(one) == letters(other)
}

fn an_override(draw: &mut Draw, doc: &Value, earlier_parts: &mut Vec<String>) -> Vec<Override> {
    let path = draw.path_near(doc);
    if draw.below(3) == 0 {
        let part = |segment: &Segment| match segment {
            Segment::Key(name) => name.to_uppercase(),
            Segment::Index(index) => index.to_string(),
            _ => "new".into(),
        };
        let name = Vec::from_iter(path.segments().iter().map(part)).join("__");
        for part in name.split("__") {
            if earlier_parts
                .iter()
                .any(|earlier| are_told_apart_only_within_a_call(earlier, part))
            {
                return Vec::new();
            }
            earlier_parts.push(part.into());
        }
        return dottie::Variables::new("")
            .read([(name, text(draw))])
            .unwrap_or_default();
    }
    let key = model::quoted(&path);
    if draw.below(3) == 0 {
        return vec![argument(&path, &text(draw))];
    }
    let value = draw.value(2);
    let parsed = Override::parse(&format!("{key}:={value}")).unwrap();
    let (mut applied, mut modelled) = (doc.clone(), doc.clone());
    let made = model::make(&mut modelled, path.segments()).map(|place| *place = value);
    match applied.dot_apply_overrides([&parsed]) {
        Ok(()) => assert!(made.is_ok() && applied == modelled, "{key} in {doc}"),
        Err(error) => assert!(path.is_empty() || made == Err(error.kind()), "{error}"),
    }
    vec![parsed]
}

pub fn overrides_apply_in_order_and_all_or_none(draw: &mut Draw) {
    let before = draw.value(3);
    let (mut one_by_one, mut overrides) = (before.clone(), Vec::new());
    let mut earlier_parts = Vec::new();
    for _ in 0..draw.below(8) {
        let next = an_override(draw, &one_by_one, &mut earlier_parts);
        if one_by_one
            .dot_apply_overrides(&next)
            .inspect_err(assert_readable)
            .is_ok()
        {
            overrides.extend(next);
        }
        if one_by_one.to_string().len() > 2000 {
            break;
        }
    }
    // As text, so that the order of members counts.
    let mut doc = before.clone();
    doc.dot_apply_overrides(&overrides).unwrap();
    assert_eq!(doc.to_string(), one_by_one.to_string(), "{overrides:?}");

    let mut doc = before.clone();
    overrides.push("=fails".parse().unwrap());
    assert!(doc.dot_apply_overrides(&overrides).is_err());
    assert_eq!(doc.to_string(), before.to_string(), "{overrides:?}");
    assert_eq!(doc.dot_fetch_coerced(""), Ok(before));
}
