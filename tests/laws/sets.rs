//! Pattern sets, and picking from text.

use dottie::{KeyPath, Pattern, PatternSet, Segment};
use serde::de::DeserializeSeed;
use serde_json::{Value, json};

use super::keys::assert_readable;
use super::patterns::{self, Step, check_matches, matches};
use super::{Draw, model};

fn step(draw: &mut Draw) -> Step {
    const GLOBS: [&str; 7] = ["a*", "*b", "A*", "*a*", "***", "a*a", "*é*b*"];
    match draw.below(6) {
        0 => Step::Glob(GLOBS[draw.below(GLOBS.len())].into()),
        1 => Step::Exact(["A", "-1", "-2", "1"][draw.below(4)].into()),
        _ => patterns::step(draw),
    }
}

/// Names are quoted, since a set would read some as globs or refuse them.
fn spell(step: &Step) -> String {
    match step {
        Step::Exact(Segment::Key(name)) => json!([name]).to_string(),
        other => patterns::spell(other),
    }
}

fn set(draw: &mut Draw) -> (PatternSet, Vec<Vec<Step>>, bool) {
    let mut patterns = draw.list(5, |draw| draw.list(4, step));
    patterns.retain(|steps| !steps.is_empty());
    let texts = patterns
        .iter()
        .map(|steps| Vec::from_iter(steps.iter().map(spell)).join("."));
    let ignore_case = draw.below(3) == 1;
    (
        PatternSet::new(texts).unwrap().ignore_case(ignore_case),
        patterns,
        ignore_case,
    )
}

pub fn a_set_matches_the_union_of_its_patterns(draw: &mut Draw) {
    let (set, patterns, ignore_case) = set(draw);
    let fold: fn(&str) -> String = if ignore_case {
        |name| name.chars().flat_map(char::to_lowercase).collect()
    } else {
        str::to_owned
    };
    let doc = draw.value(4);
    let mut expected = model::places(&doc);
    expected.retain(|(path, _)| {
        patterns
            .iter()
            .any(|steps| matches(steps, &doc, path.segments(), fold))
    });
    check_matches(&doc, set, &expected);
}

/// JSON text whose names may repeat, and may be spelled with escapes.
fn json_text(draw: &mut Draw, depth: usize) -> String {
    let member = |draw: &mut Draw| {
        let name = draw.name();
        let escaped = name.encode_utf16().map(|unit| format!("\\u{unit:04x}"));
        let name = match draw.below(3) {
            1 => format!("\"{}\"", String::from_iter(escaped)),
            _ => json!(name).to_string(),
        };
        format!("{name} :{}", json_text(draw, depth - 1))
    };
    match draw.below(if depth == 0 { 2 } else { 2 + 3 * depth }) {
        0 => draw.value(0).to_string(),
        1 => ["-0.50", "1e2", "123456789012345678901234567890"][draw.below(3)].into(),
        n if n % 2 == 0 => format!("{{{}}}", draw.list(5, member).join(",")),
        _ => format!(
            "[{}]",
            draw.list(5, |draw| json_text(draw, depth - 1)).join(",\n")
        ),
    }
}

pub fn parsing_gives_what_picking_does(draw: &mut Draw) {
    let (set, ..) = set(draw);
    check_json(&set, json_text(draw, 4).as_bytes());
}

/// Any bytes may be given. Those that `serde_json` refuses only must not panic, since their fault
/// may be one that a skipped part is not checked for.
pub fn check_json(set: &PatternSet, bytes: &[u8]) {
    let parsed = set.parse_slice(bytes);
    let scanned = set.scan_slice(bytes, |_, _: Value| {});
    assert!(scanned.err().is_none_or(|error| error.line() > 0));
    let Ok(whole) = serde_json::from_slice::<Value>(bytes) else {
        return assert!(parsed.err().is_none_or(|error| error.line() > 0));
    };
    let (picked, text) = (
        dottie::pick(&whole, set).unwrap(),
        String::from_utf8_lossy(bytes),
    );
    assert_eq!(parsed.unwrap(), picked, "{set:?} in {text}");
    assert_eq!(set.parse_str(&text).unwrap(), picked);
    let mut reader = serde_json::Deserializer::from_reader(bytes);
    assert_eq!(set.deserialize(&mut reader).unwrap(), picked);
    check_scan(set, &whole);
}

pub fn scanning_gives_the_outermost_matches(draw: &mut Draw) {
    let (set, patterns, _) = set(draw);
    let counts_from_the_end = patterns
        .iter()
        .flatten()
        .any(|step| spell(step).contains('-'));
    assert!(
        check_scan(&set, &draw.value(4)) || counts_from_the_end,
        "{set:?}"
    );
}

/// Gives whether the scan came to the end, which only a step from an array's end may prevent.
pub fn check_scan(set: &PatternSet, doc: &Value) -> bool {
    // Parsed again, since a float may not come back from its text exactly.
    let text = doc.to_string();
    let doc: Value = text.parse().unwrap();
    let mut outermost: Vec<(KeyPath, Value)> = Vec::new();
    for (key, value) in dottie::select_with_keys(&doc, set).unwrap() {
        if !outermost
            .last()
            .is_some_and(|(outer, _)| key.starts_with(outer))
        {
            outermost.push((key, value.clone()));
        }
    }
    let mut found = Vec::new();
    let scanned = set.scan_str(&text, |key, value| found.push((key.clone(), value)));
    if let Err(error) = &scanned {
        assert!(error.to_string().contains("counts from its end"), "{error}");
        outermost.truncate(found.len());
    }
    assert_eq!(found, outermost, "{set:?} in {text}");
    scanned.is_ok()
}

pub fn any_text_is_a_set_or_refused(draw: &mut Draw) {
    check_text(&draw.text(8), &draw.value(2));
}

pub fn check_text(text: &str, doc: &Value) {
    match PatternSet::new([text]) {
        Ok(set) => {
            // No text means one thing alone and another in a set.
            match Pattern::parse(text) {
                Ok(lone) => assert_eq!(dottie::pick(doc, &set), dottie::pick(doc, lone), "{text}"),
                Err(error) => assert!(
                    error.to_string().contains("needs a `PatternSet`"),
                    "{error}"
                ),
            }
            check_json(&set.ignore_case(true), doc.to_string().as_bytes());
        }
        Err(error) => {
            assert_readable(&error);
            assert_eq!(error.key(), text);
            // Alone, only the empty pattern and an ordinary name in brackets are let through.
            let is_at_bracket = text[error.offset().unwrap()..].starts_with('[');
            assert!(
                Pattern::parse(text).is_err() || text.is_empty() || is_at_bracket,
                "{text}"
            );
        }
    }
    let quoted = PatternSet::new([json!([text]).to_string()]).unwrap();
    assert_eq!(
        dottie::pick(&json!({text: 1}), quoted),
        Ok(json!({text: 1}))
    );
}
