//! A string key does what its parsed form does, or else refuses and changes nothing.

use dottie::{AsKey, CheckedKey, ErrorKind, Ext, Freckle, KeyPath, PatternSet, Segment, Syntax};
use serde_json::{Map, Value, json};

use super::keys::assert_readable;
use super::resolve::{document, separator};
use super::{Draw, model};

const CALLS: usize = 12;

/// What one of the calls gives for `key`, and the document afterwards.
fn outcome(call: usize, doc: &Freckle, key: impl AsKey) -> (Result<Value, ErrorKind>, String) {
    let mut doc = doc.clone();
    let result = match call {
        0 => doc.try_get(key).map(|found| json!(Vec::from_iter(found))),
        1 => doc.fetch(key).cloned(),
        2 => doc.delete(key).map(Value::from_iter),
        3 => doc.delete_and_prune(key).map(Value::from_iter),
        4 => doc.replace(key, 1),
        5 => doc.rename(key, ["new"]).map(Value::from),
        6 => doc.set(key, 1).map(Value::from_iter),
        7 => doc.force_set(key, 1).map(Value::from_iter),
        8 => doc.insert(key, 1).map(Value::from_iter),
        9 => doc.merge(key, json!({"m": 1})).map(Value::from),
        10 => doc.get_or_insert_with(key, Value::default).cloned(),
        _ => doc.rename(["a"], key).map(Value::from),
    };
    let result = result.inspect_err(assert_readable);
    (result.map_err(|error| error.kind()), doc.to_string())
}

fn odd_document(draw: &mut Draw) -> (Freckle, Syntax) {
    let syntax = [Syntax::default(), draw.syntax()][draw.below(2)].clone();
    let doc = document(draw, &separator(&syntax), 3);
    (Freckle::new(doc).with_syntax(&syntax), syntax)
}

pub fn a_string_key_does_what_its_path_does_or_refuses(draw: &mut Draw) {
    let (doc, syntax) = odd_document(draw);
    let mut text = syntax.format(&draw.path_near(&doc));
    for name in draw.list(2, Draw::name) {
        text = [text, name].join(&separator(&syntax));
    }
    let Ok(path) = syntax.parse(&text) else {
        return;
    };
    assert_eq!(doc.get(&text), doc.get(&path));
    for call in 0..CALLS {
        let (result, after) = outcome(call, &doc, &text);
        if (result.clone(), after.clone()) != outcome(call, &doc, &path) {
            let case = format!("call {call} of {text} in {doc}");
            assert!(
                matches!(result, Err(ErrorKind::Syntax | ErrorKind::Conflict)),
                "{case}"
            );
            assert_eq!(after, doc.to_string(), "{case}");
        }
    }
}

pub fn an_id_in_a_string_key_never_reaches_another_user(draw: &mut Draw) {
    let users = Map::from_iter(draw.list(4, |draw| (draw.name(), draw.value(1))));
    let id = draw.name();
    // With these, an id is a key of its own.
    if id.contains(['.', '[', ']', '\\', '"']) {
        return;
    }
    let doc = Freckle::new(json!({"users": users}));
    for call in 0..CALLS - 1 {
        let after: Value = outcome(call, &doc, format!("users.{id}"))
            .1
            .parse()
            .unwrap();
        for (name, user) in users.iter().filter(|(name, _)| **name != id) {
            assert_eq!(
                after["users"].get(name),
                Some(user),
                "call {call}, id {id:?}"
            );
        }
    }
}

/// Whether an object on the way has a member that several of the path's next names spell.
fn is_beside_a_dotted_name(doc: &Value, path: &[Segment], separator: &str) -> bool {
    let is_member = |start: usize, end: usize| {
        let names: Option<Vec<_>> = path[start..end].iter().map(Segment::as_str).collect();
        model::get(doc, &path[..start])?.get(names?.join(separator))
    };
    (0..path.len()).any(|start| (start + 2..=path.len()).any(|end| is_member(start, end).is_some()))
}

pub fn a_printed_key_names_its_place_in_every_call(draw: &mut Draw) {
    let (doc, syntax) = odd_document(draw);
    let path = draw.path_near(&doc);
    let is_beside = is_beside_a_dotted_name(&doc, path.segments(), &separator(&syntax));
    let text = syntax.format(&path);
    for call in 0..CALLS {
        let (result, after) = outcome(call, &doc, &text);
        if is_beside && result == Err(ErrorKind::Conflict) {
            assert_eq!(after, doc.to_string());
        } else {
            assert_eq!(
                (result, after),
                outcome(call, &doc, &path),
                "call {call} of {text} in {doc}"
            );
        }
    }

    let quotes = [
        "'", "'a", "b'", "'a'", "`a", "b`", "$", "/a", "#", "{a", " a", "a*",
    ];
    let name = |draw: &mut Draw| {
        [quotes[draw.below(quotes.len())].into(), draw.name()][draw.below(2)].clone()
    };
    let path = KeyPath::from_iter((0..=draw.below(4)).map(|_| name(draw)));
    let (text, mut built) = (path.to_string(), json!({"a decoy": 0}));
    built.dot_set(&text, 1).unwrap();
    assert_eq!(built.dot_fetch(&path).unwrap(), 1);
    assert_eq!(CheckedKey::parse(&text).as_deref(), Ok(&path));
    let set = PatternSet::new([&text]).unwrap();
    for matches in [
        built.dot_select_with_keys(&text),
        built.dot_select_with_keys(set),
    ] {
        assert!(
            matches.unwrap().map(|(key, _)| key).eq([path.clone()]),
            "{text}"
        );
    }
}

/// A member whose name holds the dots is found by its quoted key, or else the read is refused.
pub fn a_dotted_name_never_passes_for_absent(draw: &mut Draw) {
    let (doc, syntax) = odd_document(draw);
    let separator = separator(&syntax);
    for (path, _) in model::places(&doc) {
        let (Some(parent), Some(name)) = (path.parent(), path.last().and_then(Segment::as_str))
        else {
            continue;
        };
        let mut nested = parent.clone();
        nested.extend(name.split(&separator));
        let text = syntax.format(&nested);
        let is_bare = text.ends_with(name)
            && !name.contains(']')
            && !name.split(&separator).any(str::is_empty);
        if is_bare && nested.len() > path.len() && nested.len() < path.len() + 8 {
            assert_ne!(doc.try_get(&text), Ok(None), "{text} in {doc}");
        }
    }
}
