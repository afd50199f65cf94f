//! dottie beside its peers, as ratios of time. `docs/performance.md` explains the rows.

mod edits;
mod foreign_keys;
mod indexes;
mod literal;
#[path = "../../main_job/misses.rs"]
mod misses;
#[path = "../../main_job/one_place.rs"]
mod one_place;
mod redact;
mod scan;
#[path = "../../main_job/spelling.rs"]
mod spelling;
#[path = "../../support/mod.rs"]
mod support;
mod text;
mod typed;
mod whole;

use serde_json::Value;
use support::documents::{noise, real_or_generated};
use support::report::Report;

fn main() {
    let mut report = Report::default();
    for (name, text) in real_or_generated() {
        let doc: Value = serde_json::from_str(&text).unwrap();
        let keys = spelling::scattered(&doc);
        report.begin(&name);
        one_place::all(&mut report, &doc, &keys);
        misses::all(&mut report, &doc, &keys);
        foreign_keys::tuples(&mut report, &doc);
        foreign_keys::resolve(&mut report, &doc, &keys);
        whole::flatten(&mut report, &doc);
        whole::merge(&mut report, &doc);
        whole::select(&mut report, &doc);
        whole::select_many(&mut report, &doc);
        edits::by_pattern(&mut report, &doc);
        redact::secrets(&mut report, &doc);
        scan::early_key(&mut report, &text);
        typed::coerced(&mut report, &doc);
        literal::get_literals(&mut report, &doc);
        text::pick(&mut report, &name, &text, &doc);
    }
    let wide = Value::from_iter((0..100_000).map(|n| (format!("user-{}-{n}", noise(n)), n)));
    report.begin("wide");
    one_place::get(
        &mut report,
        "get among 100,000",
        &wide,
        &spelling::scattered(&wide),
    );
    redact::log_texts(&mut report);
    indexes::sets(&mut report);
    scan::rows(&mut report);
    report.print();
}
