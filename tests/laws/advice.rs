//! A key that a message offers does what was meant.

use dottie::{Error, ErrorKind, Freckle, KeyPath, Override, Segment, Syntax, ViewMut};
use serde_json::{Map, Value, json};

use super::Draw;
use super::unguessed::offered;

/// Names that mean something else in brackets, and a few that do not.
const WORDS: [&str; 12] = [
    "first", "last", "append", "007", "-1", "0", "7", "+", "-", "+1", "on", "x",
];

fn word(draw: &mut Draw) -> &'static str {
    WORDS[draw.below(WORDS.len())]
}

fn document(draw: &mut Draw, separator: &str, depth: usize) -> Value {
    let name = |draw: &mut Draw| match draw.below(6) {
        0 => [word(draw), word(draw)].join(separator),
        _ => word(draw).into(),
    };
    let inner = |draw: &mut Draw| document(draw, separator, depth - 1);
    match draw.below(if depth == 0 { 2 } else { 12 }) {
        0 => json!(1),
        1 => Value::Null,
        2..6 => draw.list(3, inner).into(),
        _ => Map::from_iter(draw.list(6, |draw| (name(draw), inner(draw)))).into(),
    }
}

/// Words that lead through `doc` for some way, each after a separator or in brackets at random.
fn careless_key(draw: &mut Draw, mut doc: &Value, separator: &str) -> String {
    let mut key = String::new();
    for _ in 0..=draw.below(4) {
        let (word, child) = match doc {
            _ if draw.below(8) == 0 => (word(draw), None),
            Value::Object(object) if !object.is_empty() => {
                let (name, child) = object.iter().nth(draw.below(object.len())).unwrap();
                (name.as_str(), Some(child))
            }
            Value::Array(array) if draw.below(2) == 0 => ("first", array.first()),
            Value::Array(array) => ("last", array.last()),
            _ => (word(draw), None),
        };
        key += &match draw.below(2) {
            0 => format!("[{word}]"),
            _ if key.is_empty() => word.into(),
            _ => format!("{separator}{word}"),
        };
        match child {
            Some(child) => doc = child,
            None => break,
        }
    }
    key
}

fn letters(key: &str) -> String {
    key.replace(|c: char| !c.is_alphanumeric(), "")
}

/// A document with a view at `in`, and a key for that view.
fn draw_case(draw: &mut Draw) -> (Freckle, Syntax, String) {
    let separator = [".", ".", "/", "__"][draw.below(4)];
    let syntax = Syntax::with_separator(separator).unwrap();
    let inner = document(draw, separator, 3);
    let key = careless_key(draw, &inner, separator);
    (
        Freckle::new(json!({"in": inner})).with_syntax(&syntax),
        syntax,
        key,
    )
}

type Call = fn(ViewMut, &str) -> Result<(), Error>;

fn run(doc: &Freckle, call: Call, key: &str) -> Result<(), Error> {
    call(doc.clone().at_mut("in").unwrap(), key)
}

pub fn the_same_call_works_with_the_key_that_it_offers(draw: &mut Draw) {
    let (doc, _, typed) = draw_case(draw);
    let calls: [Call; 11] = [
        |view, key| view.fetch(key).map(drop),
        |view, key| view.try_get(key).map(drop),
        |mut view, key| view.delete(key).map(drop),
        |mut view, key| view.replace(key, 1).map(drop),
        |mut view, key| view.at_mut(key).map(drop),
        |mut view, key| view.set(key, 1).map(drop),
        |mut view, key| view.insert(key, 1).map(drop),
        |mut view, key| view.get_or_insert_with(key, Value::default).map(drop),
        |mut view, key| view.set_all(key, 1).map(drop),
        |mut view, key| view.set_all(&format!("[*]{key}"), 1).map(drop),
        |mut view, key| view.apply_overrides([Override::parse(&format!("{key}:=1"))?]),
    ];
    const READS: usize = 5;
    let for_a_read = run(&doc, calls[0], &typed)
        .err()
        .map(|error| offered(&error))
        .filter(|keys| keys.iter().all(|key| doc.at("in").unwrap().has_key(key)));
    for (at, call) in calls.into_iter().enumerate() {
        let Err(error) = run(&doc, call, &typed) else {
            continue;
        };
        assert!(!error.to_string().contains("tuple"), "{error}");
        for key in offered(&error) {
            assert_eq!(letters(&key), letters(&typed), "{error} in {doc}");
            // A name with dots is offered in quotes, even if the key then fails further on.
            if let (ErrorKind::Conflict, Err(later)) = (error.kind(), run(&doc, call, &key)) {
                assert_ne!(later.place(), error.place(), "{error} in {doc}");
                continue;
            }
            assert_eq!(run(&doc, call, &key), Ok(()), "{error} in {doc}");
            let exists = doc.at("in").unwrap().has_key(&key);
            assert!(
                exists || at >= READS || error.kind() == ErrorKind::Conflict,
                "{error} in {doc}"
            );
            let differs = |keys: &Vec<String>| keys.iter().any(|other| *other != key);
            assert!(!for_a_read.iter().any(differs), "{error} in {doc}");
        }
    }
}

/// `name[last]` is `name[-1]` once it is parsed, and that is no reason to create a member `-1`.
pub fn a_parsed_key_is_offered_no_new_member_for_an_index(draw: &mut Draw) {
    let (mut doc, syntax, typed) = draw_case(draw);
    let path = syntax.parse(&typed).unwrap();
    let mut view = doc.at_mut("in").unwrap();
    let Err(error) = view.set(&path, 1) else {
        return;
    };
    assert!(!error.to_string().contains("tuple"), "{error}");
    for key in offered(&error) {
        let mut start = KeyPath::default();
        for segment in &syntax.parse(&key).unwrap() {
            start.push(segment);
            let is_number = segment
                .as_str()
                .is_some_and(|name| name.parse::<i8>().is_ok());
            let was_a_name = path.segments().contains(segment);
            assert!(!is_number || was_a_name || view.has_key(&start), "{error}");
        }
        assert!(view.set(&key, 1).is_ok(), "{error}");
    }
}

pub fn a_key_that_resolving_offers_is_not_behind_a_wrong_shape(draw: &mut Draw) {
    let (doc, syntax, mut typed) = draw_case(draw);
    let nested = syntax.format(&KeyPath::from_iter([
        Segment::Index(0),
        "a".into(),
        "b".into(),
    ]));
    typed += ["", &nested, &nested[3..], "[new]"][draw.below(4)];
    let view = doc.at("in").unwrap();
    for resolve in [Freckle::resolve_key, Freckle::resolve_key_strict] {
        let Err(error) = resolve(&view, &typed) else {
            continue;
        };
        assert_ne!(error.kind(), ErrorKind::NotFound, "{error}");
        for key in offered(&error) {
            let path = resolve(&view, &key).unwrap();
            let refusal = doc.clone().at_mut("in").unwrap().set(&path, 1).err();
            assert_ne!(
                refusal.map(|error| error.kind()),
                Some(ErrorKind::TypeMismatch)
            );
            assert_eq!(view.get(&key), view.get(&path), "{error} in {doc}");
            assert_eq!(letters(&key), letters(&typed), "{error} in {doc}");
        }
    }
}
