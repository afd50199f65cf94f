//! `resolve_key_strict`, `CheckedKey`, and the keys that their errors offer.

use std::hash::{BuildHasher, RandomState};

use dottie::{CheckedKey, Error, ErrorKind, Ext, Freckle, KeyPath, Segment, Syntax};
use serde_json::{Map, Value, json};

use super::keys::assert_readable;
use super::resolve::{document, separator};
use super::{Draw, model};

/// A document whose names hold dots, slashes, spaces and digits, as those of real files do.
fn manifest(draw: &mut Draw, depth: usize) -> Value {
    const PIECES: [&str; 10] = ["a", "b", "io", ".", ".", "/", " ", "0", "1", "__"];
    let piece = |draw: &mut Draw| PIECES[draw.below(PIECES.len())];
    let name = |draw: &mut Draw| String::from_iter((0..=draw.below(4)).map(|_| piece(draw)));
    let inner = |draw: &mut Draw| manifest(draw, depth - 1);
    match draw.below(if depth == 0 { 2 } else { 12 }) {
        0 => json!(1),
        1 => Value::Null,
        2 | 3 => draw.list(3, inner).into(),
        _ => Map::from_iter(draw.list(5, |draw| (name(draw), inner(draw)))).into(),
    }
}

/// The names with no quotes. An index is in brackets, or else is written as a name.
fn joined(path: &KeyPath, separator: &str, has_brackets: bool) -> String {
    let mut text = String::new();
    for (at, segment) in path.segments().iter().enumerate() {
        let gap = if at == 0 { "" } else { separator };
        text += &match segment {
            Segment::Key(name) => format!("{gap}{name}"),
            Segment::Index(index) if !has_brackets => format!("{gap}{index}"),
            index => index.to_string(),
        };
    }
    text
}

/// The keys that a message offers. The wording of a fault has examples of its own before them.
pub fn offered(error: &Error) -> Vec<String> {
    let message = error.to_string();
    let lead = match error.kind() {
        ErrorKind::Syntax => "; or write ",
        _ => " write ",
    };
    let advice = message.rsplit_once(lead).map_or("", |(_, advice)| advice);
    let keys = advice.split('`').skip(1).step_by(2);
    keys.map(String::from).collect()
}

pub fn a_removed_member_resolves_strictly_to_its_place_or_is_refused(draw: &mut Draw) {
    let separator = [".", "/", "__"][draw.below(3)];
    let syntax = Syntax::with_separator(separator).unwrap();
    let (doc, has_brackets) = (manifest(draw, 3), draw.below(2) == 0);
    for (path, _) in model::places(&doc) {
        let Some(Segment::Key(_)) = path.segments().last() else {
            continue;
        };
        let mut left = Freckle::new(doc.clone()).with_syntax(&syntax);
        left.delete(&path).unwrap().unwrap();
        let text = joined(&path, separator, has_brackets);
        let starts_at_another_place = model::places(&left).iter().any(|(other, _)| {
            let rest = text.strip_prefix(&joined(other, separator, has_brackets));
            let ends_part = |rest: &str| {
                rest.is_empty() || rest.starts_with(separator) || rest.starts_with('[')
            };
            !path.starts_with(other) && rest.is_some_and(ends_part)
        });
        if starts_at_another_place {
            continue;
        }
        match left.resolve_key_strict(&text) {
            Ok(found) => assert_eq!(found, path, "{text:?} in {left}"),
            Err(error) => {
                let meant = |key: &String| left.resolve_key_strict(key).as_ref() == Ok(&path);
                assert!(offered(&error).iter().any(meant), "{error} in {left}");
            }
        }
    }
}

pub fn one_place_has_one_strict_key(draw: &mut Draw) {
    let doc = manifest(draw, 3);
    for (path, _) in model::places(&doc).into_iter().skip(1) {
        let (mut text, mut parent) = (String::new(), &doc);
        for segment in &path {
            text += &match (segment, parent) {
                (&Segment::Index(at), Value::Array(array)) => {
                    let at = [at, at - array.len() as isize][draw.below(2)];
                    let dot = if text.is_empty() { "" } else { "." };
                    // A name never counts from the end.
                    let spellings = [format!("[{at}]"), format!("{dot}{at}"), format!("['{at}']")];
                    spellings[if at < 0 { 0 } else { draw.below(3) }].clone()
                }
                (Segment::Key(name), _) => json!([name]).to_string(),
                _ => unreachable!("only an array has elements"),
            };
            parent = parent.dot_get([segment]).unwrap();
        }
        assert_eq!(doc.dot_resolve_key_strict(&text).as_ref(), Ok(&path));
        // The place may be a scalar, which `force_set` would replace.
        let below = doc.dot_resolve_key_strict(&format!("{text}['new']"));
        assert_eq!(below, path.join("new"), "{text} in {doc}");
    }
}

pub fn each_key_that_an_error_offers_is_accepted(draw: &mut Draw) {
    let syntax = draw.syntax();
    let separator = separator(&syntax);
    let doc = json!({"in": document(draw, &separator, 3)});
    let text = joined(&draw.path_near(&doc["in"]), &separator, true) + &draw.text(3);
    // `offered` cannot tell a backtick in a key from those around the key.
    if text.contains('`') || doc.to_string().contains('`') {
        return;
    }
    let freckle = Freckle::new(&doc).with_syntax(&syntax);
    let view = freckle.at(["in"]).unwrap();
    type Call<'a> = &'a dyn Fn(&str) -> Result<KeyPath, Error>;
    let calls: [Call; 3] = [
        &|text| view.resolve_key(text),
        &|text| view.resolve_key_strict(text),
        &|text| CheckedKey::parse(text).map(KeyPath::from),
    ];
    for call in calls {
        let Err(error) = call(&text) else { continue };
        assert_readable(&error);
        for key in offered(&error) {
            assert!(call(&key).is_ok(), "{error} in {doc}");
        }
    }
}

pub fn a_checked_key_is_resolved_against_null_and_prints_back(draw: &mut Draw) {
    let doc = draw.value(3);
    let quoted = String::from_iter(draw.list(2, |draw| json!([draw.text(2)]).to_string()));
    let start = [draw.path_near(&doc).to_string(), quoted][draw.below(2)].clone();
    check_checked_key(&(start + &draw.text(2)), &doc);
}

pub fn check_checked_key(text: &str, doc: &Value) {
    let parsed = CheckedKey::parse(text);
    assert_eq!(
        parsed.clone().map(KeyPath::from),
        Value::Null.dot_resolve_key(text)
    );
    let loaded = serde_json::from_value::<CheckedKey>(text.into());
    assert_eq!(loaded.ok().as_ref(), parsed.as_ref().ok());
    let Ok(key) = parsed else { return };

    let printed = key.to_string();
    assert_eq!(json!(key), printed);
    assert_eq!(printed.parse().as_ref(), Ok(&key));
    assert_eq!(KeyPath::parse(&printed).as_ref(), Ok(&*key));
    assert_eq!(doc.dot_get(&key), doc.dot_get(text));
    assert_eq!(json!([doc]).dot_get((0, &key)), doc.dot_get(text));

    let respelt = String::from_iter(key.segments().iter().map(|segment| match segment {
        Segment::Key(name) => json!([name]).to_string(),
        other => other.to_string(),
    }));
    if let Ok(same) = CheckedKey::parse(&respelt) {
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(&same), hasher.hash_one(&key));
        assert_eq!(same, key);
    }
}
