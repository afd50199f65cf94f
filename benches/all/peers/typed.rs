//! A coerced read of well-typed data, beside a plain typed read and beside a strict one.

use serde::Deserialize;
use serde_json::Value;

use crate::support::race::time;
use crate::support::report::Report;

// Borrowed, so that no allocation hides the cost of matching names. A status has many more members
// than this reads, and a performance has none.
#[derive(Debug, Deserialize, PartialEq)]
struct Status<'a> {
    id: u64,
    text: &'a str,
    retweet_count: u32,
    user: User<'a>,
}

/// With a field absent, each member that is left over must be compared with it.
#[derive(Debug, Deserialize, PartialEq)]
struct Edited<'a> {
    id: u64,
    text: &'a str,
    edited_at: Option<&'a str>,
}

#[derive(Debug, Deserialize, PartialEq)]
struct User<'a> {
    id: u64,
    screen_name: &'a str,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Performance<'a> {
    event_id: u64,
    id: u64,
    logo: Option<&'a str>,
    name: Option<&'a str>,
    prices: Vec<Price>,
    seat_categories: Vec<SeatCategory>,
    seat_map_image: Option<&'a str>,
    start: u64,
    venue_code: &'a str,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
struct Price {
    amount: u32,
    audience_sub_category_id: u64,
    seat_category_id: u64,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
struct SeatCategory {
    areas: Vec<Area>,
    seat_category_id: u64,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
struct Area {
    area_id: u64,
    block_ids: Vec<u64>,
}

pub fn coerced(report: &mut Report, doc: &Value) {
    race::<Status>(report, "typed read", doc, "statuses");
    race::<Performance>(report, "typed read", doc, "performances");
    race::<Edited>(report, "typed read, field absent", doc, "statuses");
    strict(report, doc);
}

fn strict(report: &mut Report, doc: &Value) {
    if !dottie::has_key(doc, "performances") {
        return;
    }
    let strict = || dottie::fetch_strict::<Vec<Performance>>(doc, "performances").unwrap();
    let coerced = || dottie::fetch_coerced::<Vec<Performance>>(doc, "performances").unwrap();
    assert!(strict() == coerced());
    report.race(
        "strict read",
        &mut [
            ("fetch_strict", &mut || time(strict)),
            ("fetch_coerced", &mut || time(coerced)),
        ],
        &[("fetch_strict", &["fetch_coerced"])],
    );
}

fn race<'a, T: Deserialize<'a> + PartialEq>(
    report: &mut Report,
    row: &str,
    doc: &'a Value,
    key: &str,
) {
    if !dottie::has_key(doc, key) {
        return;
    }
    let coerced = || dottie::fetch_coerced::<Vec<T>>(doc, key).unwrap();
    let plain = || dottie::fetch_as::<Vec<T>>(doc, key).unwrap();
    assert!(coerced() == plain());
    report.race(
        row,
        &mut [
            ("fetch_coerced", &mut || time(coerced)),
            ("fetch_as", &mut || time(plain)),
        ],
        &[("fetch_coerced", &["fetch_as"])],
    );
}
