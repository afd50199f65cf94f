//! From JSON text to a few of its values.

use std::hint::black_box;

use dottie::PatternSet;
use serde::de::IgnoredAny;
use serde_json::Value;

use crate::support::race::time;
use crate::support::report::Report;

/// A job runs on each document in which all its patterns match.
#[rustfmt::skip]
const JOBS: [(&str, &[&str]); 5] = [
    ("late key", &["search_metadata.count"]),
    ("late key", &["summary.count"]),
    ("three fields", &["statuses[*].id", "statuses[*].text", "statuses[*].user.screen_name"]),
    ("two fields", &["performances[*].id", "performances[*].start"]),
    ("two fields", &["products[*].id", "products[*].name"]),
];
const KEYS_OF_A_LINE: [&str; 4] = ["id", "text", "user.screen_name", "retweet_count"];

pub fn pick(report: &mut Report, document: &str, text: &str, doc: &Value) {
    let matches = |pattern: &&str| dottie::select(doc, pattern).unwrap().next().is_some();
    for (job, patterns) in JOBS {
        if patterns.iter().all(matches) {
            report.begin(&format!("{document} {job}"));
            race(report, &[text], patterns);
        }
    }
    if doc["statuses"].is_array() {
        // Cut from the text, since `gjson` stops early and so depends on the order of members.
        let statuses = gjson::get(text, "statuses");
        let lines = Vec::from_iter(
            statuses
                .array()
                .iter()
                .map(|s| gjson::tools::ugly(s.json())),
        );
        report.begin(&format!("{document} lines"));
        race(
            report,
            &Vec::from_iter(lines.iter().map(String::as_str)),
            &KEYS_OF_A_LINE,
        );
    }
}

fn by_gjson(text: &str, paths: &[String], mut found: impl FnMut(&gjson::Value)) {
    for path in paths {
        let value = gjson::get(text, path);
        if path.contains('#') {
            value.each(|_, element| {
                found(&element);
                true
            })
        } else {
            found(&value)
        }
    }
}

fn race(report: &mut Report, texts: &[&str], patterns: &[&str]) {
    let set = PatternSet::new(patterns).unwrap();
    let paths = Vec::from_iter(patterns.iter().map(|pattern| pattern.replace("[*]", ".#")));
    let picked = |text: &str| set.parse_str(text).unwrap();
    let whole = |text: &str| serde_json::from_str::<Value>(text).unwrap();

    for text in texts {
        let values = |doc: Value| {
            let each = patterns
                .iter()
                .flat_map(|p| dottie::select(&doc, p).unwrap());
            Vec::from_iter(each.cloned())
        };
        let mut expected = Vec::new();
        by_gjson(text, &paths, |value| expected.push(whole(value.json())));
        assert!(values(picked(text)) == expected && values(whole(text)) == expected);
    }

    let round = |job: &dyn Fn(&str)| time(|| texts.iter().for_each(|text| job(black_box(text))));
    let select = |doc: Value| {
        for value in dottie::select(&doc, &set).unwrap() {
            black_box(value);
        }
    };
    report.race(
        "from text",
        &mut [
            ("parse_str", &mut || round(&|text| select(picked(text)))),
            ("parse_reader", &mut || {
                round(&|text| select(set.parse_reader(text.as_bytes()).unwrap()))
            }),
            ("whole parse", &mut || round(&|text| select(whole(text)))),
            ("gjson", &mut || {
                round(&|text| by_gjson(text, &paths, |value| _ = black_box(value)))
            }),
            ("IgnoredAny", &mut || {
                round(&|text| _ = serde_json::from_str::<IgnoredAny>(text).unwrap())
            }),
        ],
        &[
            ("parse_str", &["whole parse"]),
            ("parse_str", &["gjson"]),
            ("parse_reader", &["parse_str"]),
            ("IgnoredAny", &["whole parse"]),
            ("IgnoredAny", &["gjson"]),
        ],
    );
}
