//! Sets with indexes, each beside a like job that has fewer of them.

use dottie::PatternSet;
use serde_json::{Value, json};

use crate::support::race::time;
use crate::support::report::Report;

/// Patterns, and the document to run them on.
struct Job {
    set: PatternSet,
    doc: Value,
    text: String,
}

impl Job {
    fn new(patterns: impl IntoIterator<Item = String>, doc: Value) -> Self {
        let (set, text) = (PatternSet::new(patterns).unwrap(), doc.to_string());
        assert!(set.parse_str(&text).unwrap() == dottie::pick(&doc, &set).unwrap());
        Self { set, doc, text }
    }

    fn parse(&self) -> Value {
        self.set.parse_str(&self.text).unwrap()
    }

    fn select(&self) -> usize {
        dottie::select(&self.doc, &self.set).unwrap().count()
    }
}

fn rows(count: usize) -> Value {
    (0..count).map(|n| json!({"id": n, "ok": true})).collect()
}

fn every_other_row(count: usize, sign: &str) -> Job {
    let patterns = (1..count).step_by(2).map(|at| format!("rows[{sign}{at}]"));
    Job::new(patterns, json!({"rows": rows(count)}))
}

fn fields_and(last: Option<&str>) -> Job {
    let fields = (0..300).map(|n| format!("**.field{n}"));
    Job::new(fields.chain(last.map(String::from)), (0..10_000).collect())
}

/// The array at each level ends with `after`.
fn buried(depth: usize, after: Option<u8>) -> Job {
    let named = (0..2000).map(|n| (format!("k{n}"), rows(2)));
    let wrap = |inner| [inner].into_iter().chain(after.map(Value::from)).collect();
    let doc = (0..depth).fold(named.collect(), |inner: Value, _| wrap(inner));
    Job::new(["**[last].id".into()], doc)
}

pub fn sets(report: &mut Report) {
    report.begin("indexes");
    let mut race = |row, hard: Job, easy: Job| {
        report.race(
            row,
            &mut [
                ("parse_str", &mut || time(|| hard.parse())),
                ("easy parse_str", &mut || time(|| easy.parse())),
                ("select", &mut || time(|| hard.select())),
                ("easy select", &mut || time(|| easy.select())),
            ],
            &[
                ("parse_str", &["easy parse_str"]),
                ("select", &["easy select"]),
            ],
        );
    };
    for (row, sign) in [("10 times the rows", ""), ("likewise from the end", "-")] {
        race(
            row,
            every_other_row(10_000, sign),
            every_other_row(1000, sign),
        );
    }
    race(
        "one integer name",
        fields_and(Some("**.404")),
        fields_and(None),
    );
    for (row, after) in [("100 arrays deep", None), ("likewise, never last", Some(0))] {
        race(row, buried(100, after), buried(1, after));
    }
}
