//! Checks the tables of the manual. Its code blocks run as doctests.

use dottie::Redactor;
use serde_json::Value;

use crate::support::segments_as_json;

const KEYS: &str = include_str!("../../docs/keys.md");
const PATTERNS: &str = include_str!("../../docs/patterns.md");
const REDACT: &str = include_str!("../../docs/redact.md");
const FLATTEN: &str = include_str!("../../docs/flatten.md");

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// From the table under `heading`: each code span of the first column, with that of the second.
fn examples<'a>(page: &'a str, heading: &str) -> Vec<(&'a str, &'a str)> {
    let section = page
        .split("\n## ")
        .find(|s| s.starts_with(heading))
        .unwrap();
    let spans = |cell: &'a str| cell.split('`').skip(1).step_by(2);
    let mut examples = Vec::new();
    for row in section.lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<_> = row.split('|').collect();
        let result = spans(cells[2]).next().unwrap_or_default();
        examples.extend(spans(cells[1]).map(|input| (input, result)));
    }
    assert!(!examples.is_empty(), "no table under {heading}");
    examples
}

#[test]
fn the_grammar_table_is_true() {
    for (key, segments) in examples(KEYS, "Grammar") {
        let expected = json(&format!("[{segments}]"));
        assert_eq!(
            segments_as_json(&dottie::key_parts(key).unwrap()),
            expected,
            "{key}"
        );
    }
}

#[test]
fn the_table_of_malformed_keys_is_true() {
    for (key, offset) in examples(KEYS, "Malformed keys") {
        let error = dottie::key_parts(key).unwrap_err();
        assert_eq!(error.offset(), Some(offset.parse().unwrap()), "{key}");
    }
}

#[test]
fn the_table_of_patterns_is_true() {
    let doc = PATTERNS.split("For the document `").nth(1).unwrap();
    let doc = json(doc.split('`').next().unwrap());
    for (pattern, keys) in examples(PATTERNS, "Examples") {
        let matches = dottie::select_with_keys(&doc, pattern).unwrap();
        assert!(
            matches
                .map(|(key, _)| key.to_string())
                .eq(keys.split_whitespace()),
            "{pattern}"
        );
    }
}

#[test]
fn the_table_of_refused_patterns_is_true() {
    for (pattern, instead) in examples(PATTERNS, "Sets") {
        assert!(dottie::PatternSet::new([pattern]).is_err(), "{pattern}");
        assert!(
            instead.is_empty() || dottie::PatternSet::new([instead]).is_ok(),
            "{instead}"
        );
    }
}

#[test]
fn the_table_of_flattened_documents_is_true() {
    for (doc, flat) in examples(FLATTEN, "Examples") {
        let flat = json(flat).as_object().unwrap().clone();
        assert_eq!(dottie::flatten(&json(doc)), flat);
        assert_eq!(dottie::unflatten(flat), Ok(json(doc)));
    }
}

#[test]
fn the_tables_of_the_redactor_are_true() {
    for (pattern, record) in examples(REDACT, "What is masked") {
        let redactor = Redactor::new([pattern]).unwrap();
        let left = redactor.redacted(&json(record)).to_string();
        assert!(record.contains('1') && !left.contains('1'), "{pattern}");
    }
    for (pattern, instead) in examples(REDACT, "What is refused") {
        assert!(Redactor::new([pattern]).is_err(), "{pattern}");
        assert!(instead.is_empty() || Redactor::new([instead]).is_ok());
    }
}

#[test]
fn the_tables_of_text_and_pairs_are_true() {
    let left =
        |redactor: &Redactor, doc: Value| serde_json::to_value(redactor.redacted(&doc)).unwrap();
    let for_logs = Redactor::for_logs();
    for (text, _) in examples(REDACT, "What is not found") {
        assert_eq!(left(&for_logs, text.into()), text);
    }
    for (text, expected) in examples(REDACT, "What is hidden needlessly") {
        assert_eq!(left(&for_logs, text.into()), expected);
    }
    let pin = Redactor::new(["pin"]).unwrap().mask("***");
    let pin = pin.search_text(true).search_pairs(true);
    for (text, expected) in examples(REDACT, "Secrets in text") {
        assert_eq!(left(&pin, text.into()), expected);
    }
    for (record, expected) in examples(REDACT, "Secrets in pairs") {
        assert_eq!(left(&pin, json(record)), json(expected));
    }
}

#[test]
fn the_list_of_common_names_is_whole() {
    let names = examples(REDACT, "The common names").into_iter();
    let listed = Redactor::new(names.map(|(name, _)| name)).unwrap();
    let listed = listed.search_text(true).search_pairs(true);
    assert_eq!(format!("{listed:?}"), format!("{:?}", Redactor::for_logs()));
}
