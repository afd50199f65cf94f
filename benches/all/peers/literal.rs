//! Keys that are written in the source.

use std::hint::black_box;

use dottie::{get, path};
use serde_json::Value;

use crate::support::race::time;
use crate::support::report::Report;

/// Races one key, if the document has it, as `path!`, as a string, and as indexing by hand.
macro_rules! race {
    ($report:expr, $doc:expr, $key:literal, $($index:tt)*) => {
        if let Some(found) = get($doc, path!($key)) {
            assert!(std::ptr::eq(found, &$doc$($index)*));
            $report.begin($key);
            $report.race(
                "literal",
                &mut [
                    ("path!", &mut || round($doc, |doc| get(doc, path!($key)))),
                    ("string", &mut || round($doc, |doc| get(doc, $key))),
                    ("indexing", &mut || round($doc, |doc| Some(&doc$($index)*))),
                ],
                &[("path!", &["indexing"]), ("string", &["indexing"])],
            );
        }
    };
}

fn round(doc: &Value, read: impl Fn(&Value) -> Option<&Value>) -> std::time::Duration {
    time(|| (0..2000).for_each(|_| _ = black_box(read(black_box(doc)))))
}

#[rustfmt::skip]
pub fn get_literals(report: &mut Report, doc: &Value) {
    race!(report, doc, "search_metadata.count", ["search_metadata"]["count"]);
    race!(report, doc, "statuses[50].user.screen_name", ["statuses"][50]["user"]["screen_name"]);
    race!(report, doc, "events.138586341.name", ["events"]["138586341"]["name"]);
    race!(report, doc, "performances[100].prices[0].amount", ["performances"][100]["prices"][0]["amount"]);
}
