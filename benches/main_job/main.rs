//! `get` and `set` beside code by hand and other crates. This is what `cargo bench` runs at the top
//! level. `all/peers` has these rows and many more, whose peers would slow every build of the tests.

mod misses;
mod one_place;
mod spelling;
#[path = "../support/mod.rs"]
mod support;

use support::report::Report;

fn main() {
    let mut report = Report::default();
    for (name, text) in support::documents::real_or_generated() {
        let doc = serde_json::from_str(&text).unwrap();
        report.begin(&name);
        let keys = spelling::scattered(&doc);
        one_place::all(&mut report, &doc, &keys);
        misses::all(&mut report, &doc, &keys);
    }
    report.print();
}
