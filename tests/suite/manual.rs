//! Checks the tables of the manual. Its code blocks run as doctests.

use dottie::{KeyPath, Override, Redactor, Variables};
use serde_json::{Value, json};

use crate::credentials::{BASE62, random_word};
use crate::support::segments_as_json;

const KEYS: &str = include_str!("../../docs/keys.md");
const ERRORS: &str = include_str!("../../docs/errors.md");
const PATTERNS: &str = include_str!("../../docs/patterns.md");
const REDACT: &str = include_str!("../../docs/redact.md");
const OVERRIDES: &str = include_str!("../../docs/overrides.md");
const TYPED: &str = include_str!("../../docs/typed.md");
const FLATTEN: &str = include_str!("../../docs/flatten.md");

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// The cells of each row that starts with code, in the tables under `heading`.
fn rows<'a>(page: &'a str, heading: &str) -> Vec<Vec<&'a str>> {
    let section = page
        .split("\n## ")
        .find(|s| s.starts_with(heading))
        .unwrap();
    let lines = section.lines().filter(|line| line.starts_with("| `"));
    let rows = Vec::from_iter(lines.map(|line| line.split('|').skip(1).map(str::trim).collect()));
    assert!(!rows.is_empty(), "no table under {heading}");
    rows
}

fn code_spans(cell: &str) -> impl Iterator<Item = &str> {
    cell.split('`').skip(1).step_by(2)
}

/// The first code span of each of the first three cells.
fn three_spans<'a>(row: &[&'a str]) -> [&'a str; 3] {
    [0, 1, 2].map(|cell| code_spans(row[cell]).next().unwrap_or_default())
}

/// Each code span of the first column, with the first of the second column.
fn examples<'a>(page: &'a str, heading: &str) -> Vec<(&'a str, &'a str)> {
    let mut examples = Vec::new();
    for row in rows(page, heading) {
        let result = code_spans(row[1]).next().unwrap_or_default();
        examples.extend(code_spans(row[0]).map(|input| (input, result)));
    }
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
fn the_table_of_slips_is_true() {
    for (key, _) in examples(KEYS, "Slips") {
        let error = dottie::set(&mut json!({}), key, 1).unwrap_err();
        assert_eq!(error.kind(), dottie::ErrorKind::Syntax, "{key}");
        assert!(dottie::key_parts(key).is_ok(), "{key}");
    }
}

#[test]
fn the_table_of_keys_that_find_nothing_is_true() {
    fn optional(value: Option<impl ToString>) -> String {
        value.map_or("None".into(), |value| {
            format!("Some({})", value.to_string())
        })
    }
    let section = ERRORS.split("## When a key finds nothing").nth(1).unwrap();
    let header = section
        .lines()
        .find(|line| line.starts_with("| Call"))
        .unwrap();
    let default = json!("the default");
    let rows = rows(ERRORS, "When a key finds nothing");
    for (call, row) in rows
        .iter()
        .flat_map(|row| code_spans(row[0]).map(move |call| (call, row)))
    {
        assert_eq!(code_spans(header).count(), 5);
        for (key, expected) in code_spans(header).zip(&row[1..]) {
            let doc = &mut json(code_spans(section).next().unwrap());
            let outcome = match call {
                "get" => Ok(optional(dottie::get(doc, key))),
                "has_key" => Ok(dottie::has_key(doc, key).to_string()),
                "fetch" => dottie::fetch(doc, key).map(Value::to_string),
                "fetch_or" => Ok(dottie::fetch_or(doc, key, &default).to_string()),
                "try_get" => dottie::try_get(doc, key).map(optional),
                "get_as" => dottie::get_as::<u8>(doc, key).map(optional),
                "get_coerced" => dottie::get_coerced::<u8>(doc, key).map(optional),
                "get_strict" => dottie::get_strict::<u8>(doc, key).map(optional),
                "get_or_insert_with" => dottie::get_or_insert_with(doc, key, || default.clone())
                    .map(|value| value.to_string()),
                "delete" => dottie::delete(doc, key).map(optional),
                call => panic!("unknown call {call}"),
            };
            let outcome = outcome.unwrap_or_else(|error| format!("{:?}", error.kind()));
            assert_eq!(
                outcome.replace('"', ""),
                expected.replace('`', ""),
                "{call} of {key}"
            );
        }
    }
}

#[test]
fn the_table_of_resolved_keys_is_true() {
    check_resolved_keys("Keys from a person", dottie::resolve_key);
    check_resolved_keys("New names that may hold a dot", dottie::resolve_key_strict);
}

fn check_resolved_keys(heading: &str, resolve: fn(&Value, &str) -> dottie::Result<KeyPath>) {
    for row in rows(KEYS, heading) {
        let [doc, _, expected] = three_spans(&row);
        for text in code_spans(row[1]) {
            let result = match resolve(&json(doc), text) {
                Ok(key) => key.to_string(),
                Err(error) => format!("{:?}", error.kind()),
            };
            assert_eq!(result, expected, "{text}");
        }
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
    for (pattern, instead) in examples(PATTERNS, "What is refused") {
        assert!(dottie::PatternSet::new([pattern]).is_err(), "{pattern}");
        assert!(dottie::Pattern::parse(pattern).is_err(), "{pattern}");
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
        assert_eq!(dottie::flatten(&json(doc)).unwrap(), flat);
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
}

/// The manual writes `RANDOM` and `HEX`, so that no secret scanner takes its examples for real ones.
fn filled(text: &str) -> String {
    let text = text.replace("RANDOM", &random_word(BASE62, 0));
    text.replace("HEX", &random_word(&BASE62[..16], 0))
}

#[test]
fn the_tables_of_text_and_pairs_are_true() {
    let left =
        |redactor: &Redactor, doc: Value| serde_json::to_value(redactor.redacted(&doc)).unwrap();
    let for_logs = Redactor::for_logs().mask("***");
    for (text, _) in examples(REDACT, "What is not found") {
        assert_eq!(left(&for_logs, filled(text).into()), filled(text));
    }
    for (text, expected) in examples(REDACT, "What is hidden needlessly") {
        assert_eq!(left(&for_logs, filled(text).into()), filled(expected));
    }
    for (text, expected) in examples(REDACT, "Secrets with no name") {
        assert_eq!(left(&for_logs, filled(text).into()), filled(expected));
    }
    let pin = Redactor::new(["pin"]).unwrap().mask("***");
    for (text, expected) in examples(REDACT, "Secrets in text") {
        assert_eq!(left(&pin, text.into()), expected);
    }
    for (record, expected) in examples(REDACT, "Secrets in pairs") {
        assert_eq!(left(&pin, json(record)), json(expected));
    }
}

#[test]
fn each_exception_for_needless_hiding_is_one_name_and_keeps_its_text() {
    for row in rows(REDACT, "What is hidden needlessly") {
        if row[2].starts_with("Add the exception") {
            let [text, _, exception] = three_spans(&row);
            let redactor = Redactor::for_logs().except([exception]).unwrap();
            assert_eq!(redactor.redact(&mut filled(text).into()), 0, "{text}");
            assert!(!exception.contains('*'), "{exception}");
        }
    }
}

#[test]
fn the_list_of_common_names_is_whole() {
    let names = Vec::from_iter(
        examples(REDACT, "The common names")
            .into_iter()
            .map(|(name, _)| name),
    );
    let start =
        format!(r#"Redactor {{ patterns: {names:?}, last_words: ["pass", "sig"], except: [],"#);
    assert!(format!("{:?}", Redactor::for_logs()).starts_with(&start));
}

#[test]
fn the_table_of_override_types_is_true() {
    for row in rows(OVERRIDES, "Types") {
        let [default, text, stored] = three_spans(&row);
        let defaults = json!({"a": json(default)});
        let mut config = defaults.clone();
        dottie::apply_overrides_typed_by(&mut config, &defaults, Override::new("a", text)).unwrap();
        assert_eq!(config["a"], json(stored), "{row:?}");
    }
}

#[test]
fn the_tables_of_variables_are_true() {
    for (heading, splits) in [
        ("How a variable's name", false),
        ("Single underscores", true),
    ] {
        for row in rows(OVERRIDES, heading) {
            let [name, defaults, key] = three_spans(&row);
            let (defaults, mut config) = (json(defaults), json(defaults));
            let variables = Variables::new("APP")
                .single_underscore(splits)
                .read([(name, "7")]);
            dottie::apply_overrides_typed_by(&mut config, &defaults, variables.unwrap()).unwrap();
            assert_eq!(
                dottie::flatten(&config).unwrap().get(key),
                Some(&json!(7)),
                "{row:?}: {config}"
            );
        }
    }
}

#[test]
fn the_table_of_loosely_equal_names_is_true() {
    for row in rows(TYPED, "Loosely equal names") {
        let [name, other, _] = three_spans(&row);
        let mut config = json!({name: 0});
        dottie::apply_overrides(
            &mut config,
            dottie::Variables::new("").read([(other, "7")]).unwrap(),
        )
        .unwrap();
        assert_eq!(config[name] == 7, row[2] == "yes", "{row:?}");
    }
}
