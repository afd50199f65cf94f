//! The redactor, beside a walk that handles none of its hard cases, and beside plain printing.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io::Write;
use std::time::Duration;

use dottie::Redactor;
use regex::Regex;
use serde::Serialize;
use serde_json::Value;

use crate::edits::{Edit, holds_secret, is_secret, race, walk};
use crate::support::documents::SECRETS;
use crate::support::logs;
use crate::support::race::time;
use crate::support::report::Report;

pub fn secrets(report: &mut Report, doc: &Value) {
    let Some(statuses) = doc["statuses"].as_array() else {
        return;
    };
    let searching = Redactor::new(SECRETS).unwrap();
    let redactor = searching
        .clone()
        .search_text(false)
        .search_pairs(false)
        .search_credentials(false);
    let mask = |value: &mut Value| *value = "[REDACTED]".into();
    let redact: Edit = &|doc| redactor.redact(doc);
    let by_hand: Edit = &|doc| walk(doc, holds_secret, mask);
    let each = |edit: Edit, lines: &mut Value| -> usize {
        lines.as_array_mut().unwrap().iter_mut().map(edit).sum()
    };
    race(report, "redact", doc, redact, by_hand);
    race(
        report,
        "redact, each line",
        &doc["statuses"],
        &|lines| each(redact, lines),
        &|lines| each(by_hand, lines),
    );
    // This walk compares whole names, so it has the easier job, and misses `in_reply_to_screen_name`.
    let edited = RefCell::new(doc.clone());
    let round = |edit: Edit| time(|| edit(&mut edited.borrow_mut()));
    report.race(
        "redact, beside whole names",
        &mut [
            ("no searches", &mut || round(redact)),
            ("Redactor::new", &mut || round(&|doc| searching.redact(doc))),
            ("by hand", &mut || round(&|doc| walk(doc, is_secret, mask))),
        ],
        &[
            ("no searches", &["by hand"]),
            ("Redactor::new", &["by hand"]),
        ],
    );
    print(
        report,
        "redacted, Redactor::new",
        &searching,
        std::slice::from_ref(doc),
    );
    print(report, "redacted", &redactor, std::slice::from_ref(doc));
    print(report, "redacted, each line", &redactor, statuses);
    for_logs(report, "for_logs", std::slice::from_ref(doc));
}

/// Records whose text must be searched, as few strings of the other documents must.
pub fn log_texts(report: &mut Report) {
    report.begin("logs");
    let redactor = Redactor::for_logs();
    for (kind, records, hold_secrets) in [
        ("reference records", logs::reference_records(), true),
        ("messages", logs::messages(), true),
        ("stack traces", logs::stack_traces(), false),
        ("SQL", logs::sql(), false),
    ] {
        for record in &records {
            assert_eq!(redactor.redact(&mut record.clone()) > 0, hold_secrets);
        }
        for_logs(report, &format!("for_logs, {kind}"), &records);
    }
}

/// `Redactor::for_logs`, beside printing, and beside the `regex` pass that a user would write.
fn for_logs(report: &mut Report, row: &str, docs: &[Value]) {
    let redactor = Redactor::for_logs();
    let name_and_value = Regex::new(concat!(
        r"(?i)((?:passw|pwd|secret|token|api.?key|access.?key|private.?key|credential|auth|cookie",
        r#"|session|signature)[\w-]*["']?\s*[=:]\s*["']?|://[^/\s:@]*:)[^\s"'&,@]+"#,
    ))
    .unwrap();
    let buffer = RefCell::new(Vec::new());
    let on_a_copy = |edit: Edit| {
        let mut copies = docs.to_vec();
        time(|| copies.iter_mut().map(edit).sum::<usize>())
    };
    let printing = |write: Print| print_each(&mut buffer.borrow_mut(), docs, write);
    report.race(
        row,
        &mut [
            ("redact", &mut || on_a_copy(&|doc| redactor.redact(doc))),
            ("regex", &mut || {
                on_a_copy(&|doc| replace_in_strings(doc, &name_and_value))
            }),
            ("redacted", &mut || {
                printing(&|out, doc| serialize(out, redactor.redacted(doc)))
            }),
            ("plain to_writer", &mut || {
                printing(&|out, doc| serialize(out, doc))
            }),
        ],
        &[
            ("redact", &["plain to_writer"]),
            ("redacted", &["plain to_writer"]),
            ("redact", &["regex"]),
        ],
    );
}

/// It looks at strings alone, and not at the names of members.
fn replace_in_strings(value: &mut Value, regex: &Regex) -> usize {
    match value {
        Value::Object(object) => object
            .values_mut()
            .map(|v| replace_in_strings(v, regex))
            .sum(),
        Value::Array(array) => array.iter_mut().map(|v| replace_in_strings(v, regex)).sum(),
        Value::String(text) => match regex.replace_all(text, "${1}[REDACTED]") {
            Cow::Owned(replaced) => {
                *text = replaced;
                1
            }
            Cow::Borrowed(_) => 0,
        },
        _ => 0,
    }
}

fn serialize(buffer: &mut Vec<u8>, value: impl Serialize) {
    serde_json::to_writer(buffer, &value).unwrap();
}

type Print<'a> = &'a dyn Fn(&mut Vec<u8>, &Value);

fn print_each(buffer: &mut Vec<u8>, docs: &[Value], write: Print) -> Duration {
    time(|| {
        for doc in docs {
            buffer.clear();
            write(buffer, doc);
        }
    })
}

fn print(report: &mut Report, row: &str, redactor: &Redactor, docs: &[Value]) {
    let buffer = RefCell::new(Vec::new());
    let round = |write: Print| print_each(&mut buffer.borrow_mut(), docs, write);
    report.race(
        row,
        &mut [
            ("to_writer", &mut || {
                round(&|out, doc| serialize(out, redactor.redacted(doc)))
            }),
            ("plain to_writer", &mut || {
                round(&|out, doc| serialize(out, doc))
            }),
            ("write!", &mut || {
                round(&|out, doc| write!(out, "{}", redactor.redacted(doc)).unwrap())
            }),
            ("plain write!", &mut || {
                round(&|out, doc| write!(out, "{doc}").unwrap())
            }),
        ],
        &[
            ("to_writer", &["plain to_writer"]),
            ("write!", &["plain write!"]),
        ],
    );
}
