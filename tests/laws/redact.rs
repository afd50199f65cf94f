//! The redactor: its two ways agree, and it hides at least what it should.

use dottie::{Redactor, Segment};
use serde_json::{Map, Value, json};

use super::keys::assert_readable;
use super::{Draw, model};

const MASK: &str = "[REDACTED]";
const PLAIN_NAMES: [&str; 6] = ["a", "b", "A", "0", "1", "ab"];

fn patterns(draw: &mut Draw, most: usize) -> Vec<String> {
    #[rustfmt::skip]
    const STEPS: [&str; 15] = [
        "a", "b", "a", "B", "0", "-1", "a*", "*b", "*", "**", "[0]", "[last]", "[1:]", "[:-1]",
        r#"["a.b"]"#,
    ];
    let step = |draw: &mut Draw| STEPS[draw.below(STEPS.len())];
    let pattern = |draw: &mut Draw| [vec![step(draw)], draw.list(2, step)].concat().join(".");
    draw.list(most, pattern)
}

/// A redactor for these patterns. For half of the inputs it has all three searches on.
pub fn redactor(draw: &mut Draw, patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Redactor {
    let searches = draw.below(2) == 0;
    Redactor::new(patterns)
        .unwrap()
        .search_text(searches)
        .search_pairs(searches)
        .search_credentials(searches)
}

/// A document with dotted names, and with JSON in strings, some of it cut off.
fn tangled(draw: &mut Draw, depth: usize) -> Value {
    let member = |draw: &mut Draw| {
        const NAMES: [&str; 9] = [
            "a.b", "a[0]", "[1].A", "b.", "0.a.b", "name", "aKey", "value", "bValues",
        ];
        let name = match NAMES.get(draw.below(16)) {
            Some(name) => name.to_string(),
            None => draw.name(),
        };
        (name, tangled(draw, depth - 1))
    };
    match draw.below(if depth == 0 { 1 } else { 8 }) {
        0 if draw.below(4) == 0 => super::printed::awkward_text(draw, 8).into(),
        0 => draw.value(0),
        1 => format!("{:#}", tangled(draw, depth - 1)).into(),
        2 => {
            let mut text = tangled(draw, depth - 1).to_string();
            text.pop();
            text.into()
        }
        3 | 4 => draw.list(3, |draw| tangled(draw, depth - 1)).into(),
        _ => Map::from_iter(draw.list(4, member)).into(),
    }
}

/// A document with plain names, whose leaves are `<1>`, `<2>` and so on.
fn marked(draw: &mut Draw, depth: usize, marks: &mut usize) -> Value {
    let mut inner = |draw: &mut Draw| marked(draw, depth - 1, marks);
    let name = |draw: &mut Draw| PLAIN_NAMES[draw.below(PLAIN_NAMES.len())].to_owned();
    match draw.below(1 + 3 * depth) {
        0 => {
            *marks += 1;
            format!("<{marks}>").into()
        }
        n if n % 3 == 0 => draw.list(3, inner).into(),
        _ => Map::from_iter(draw.list(4, |draw| (name(draw), inner(draw)))).into(),
    }
}

pub fn redacted_prints_what_redact_leaves(draw: &mut Draw) {
    let secrets = patterns(draw, 3);
    let redactor = redactor(draw, secrets).except(patterns(draw, 2)).unwrap();
    check_document(&redactor.mask(draw.value(1)), &tangled(draw, 4));
}

pub fn check_document(redactor: &Redactor, doc: &Value) {
    let (printed, mut left) = (redactor.redacted(doc), doc.clone());
    let count = redactor.redact(&mut left);
    assert!(count > 0 || left == *doc, "{redactor:?} in {doc}");
    assert_eq!(
        printed.to_string(),
        left.to_string(),
        "{redactor:?} in {doc}"
    );
    assert_eq!(format!("{printed:#}"), format!("{left:#}"));
    assert_eq!(serde_json::to_value(printed).unwrap(), left);
}

pub fn nothing_is_left_that_a_set_would_mask(draw: &mut Draw) {
    let (patterns, mut doc) = (patterns(draw, 3), tangled(draw, 4));
    redactor(draw, &patterns).redact(&mut doc);
    let set = dottie::PatternSet::new(&patterns)
        .unwrap()
        .ignore_case(true);
    for (key, left) in dottie::select_with_keys(&doc, set).unwrap() {
        assert_eq!(left, MASK, "{key} by {patterns:?} in {doc}");
    }
}

pub fn a_secret_stays_masked_in_another_shape(draw: &mut Draw) {
    let (patterns, mut marks) = (patterns(draw, 3), 0);
    let redactor = redactor(draw, patterns);
    let doc = marked(draw, 4, &mut marks);
    // `flatten` takes a pair apart.
    let without_pairs = redactor.clone().search_pairs(false);
    let left = without_pairs.redacted(&doc).to_string();

    let mut shapes = vec![Value::from(dottie::flatten(&doc).unwrap())];
    let mut in_strings = doc.clone();
    for (key, _) in model::places(&doc).iter().rev() {
        let place = model::make(&mut in_strings, key.segments()).unwrap();
        if !place.is_string() && draw.below(3) == 0 {
            *place = place.to_string().into();
            shapes.push(in_strings.clone());
        }
    }
    if !in_strings.is_string() {
        shapes.push(dottie::flatten(&in_strings).unwrap().into());
    }
    for shape in shapes {
        let also_left = redactor.redacted(&shape).to_string();
        for mark in (1..=marks).map(|n| format!("<{n}>")) {
            let leaks = also_left.contains(&mark) && !left.contains(&mark);
            assert!(!leaks, "{mark} by {redactor:?} in {shape}");
        }
    }
}

pub fn any_text_is_a_secret_or_refused(draw: &mut Draw) {
    check_text(&draw.text(6));
}

/// What is accepted as a key without wildcards masks that key, and quoting gets past any refusal.
pub fn check_text(text: &str) {
    match Redactor::new([text]) {
        Ok(redactor) => {
            let names = dottie::key_parts(text).unwrap();
            let nest = |inner, segment: &Segment| match segment {
                Segment::Key(name) if !text.contains(['*', ':']) => Some(json!({&**name: inner})),
                _ => None,
            };
            if let Some(mut doc) = names.iter().take(100).rev().try_fold(json!(1), nest) {
                assert!(
                    names.len() > 100 || redactor.redact(&mut doc) == 1,
                    "{text}"
                );
            }
        }
        Err(error) => assert_readable(&error),
    }
    let quoted = Redactor::new([json!([text]).to_string()]).unwrap();
    assert_eq!(quoted.redact(&mut json!([{text: 1}])), 1, "{text}");
}
