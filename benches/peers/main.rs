//! dottie beside its peers, as ratios of time. `docs/performance.md` explains the rows.

mod edits;
mod foreign_keys;
mod indexes;
mod literal;
mod one_place;
mod redact;
mod report;
mod scan;
mod spelling;
#[path = "../support/mod.rs"]
mod support;
mod text;
mod typed;
mod whole;

use std::path::Path;
use std::{env, fs};

use report::Report;
use serde_json::Value;
use support::documents::{catalog, feed, noise};

fn main() {
    let mut report = Report::new(support::race::harness());
    for (name, text) in documents() {
        let doc: Value = serde_json::from_str(&text).unwrap();
        let keys = spelling::scattered(&doc);
        report.begin(&name);
        one_place::get(&mut report, "get", &doc, &keys);
        one_place::get(&mut report, "miss", &doc, &spelling::misspelt(&doc, &keys));
        one_place::overwrite(&mut report, &doc, &keys);
        foreign_keys::tuples(&mut report, &doc);
        foreign_keys::resolve(&mut report, &doc, &keys);
        whole::build(&mut report, &doc);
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

/// The JSON files in the folder that `DOTTIE_DOCUMENTS` names, or else generated documents.
fn documents() -> Vec<(String, String)> {
    let Some(folder) = env::var_os("DOTTIE_DOCUMENTS") else {
        return vec![
            ("feed".into(), feed(200).to_string()),
            ("catalog".into(), catalog(600).to_string()),
        ];
    };
    // Cargo runs this in `benches`, but a relative path is meant from the folder above.
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join(folder);
    let entries = fs::read_dir(folder).expect("DOTTIE_DOCUMENTS must name a folder");
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| {
        file.extension()
            .is_some_and(|extension| extension == "json")
    });
    assert!(!files.is_empty(), "DOTTIE_DOCUMENTS holds no .json file");
    files.sort();
    files.iter().map(|file| read(file)).collect()
}

fn read(file: &Path) -> (String, String) {
    let name = file.file_stem().unwrap().to_string_lossy().into_owned();
    (name, fs::read_to_string(file).unwrap())
}
