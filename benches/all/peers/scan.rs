//! Each row of a long array, as it is read.

use std::fmt;
use std::hint::black_box;
use std::io::{BufReader, Read};
use std::ops::ControlFlow;

use dottie::PatternSet;
use serde::Deserialize;
use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::json;
use struson::reader::{JsonReader, JsonStreamReader, json_path::json_path};

use crate::support::documents::noise;
use crate::support::race::time;
use crate::support::report::Report;

#[derive(Deserialize)]
struct Row {
    id: u64,
    name: String,
    ok: bool,
}

impl Row {
    fn weight(self) -> u64 {
        self.id + self.name.len() as u64 + u64::from(self.ok)
    }
}

/// The visitor that a user would write: down these names, and then through the rows.
struct ByHand<'a>(&'a [&'a str]);

impl<'de> DeserializeSeed<'de> for ByHand<'_> {
    type Value = u64;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<u64, D::Error> {
        from.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for ByHand<'_> {
    type Value = u64;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("rows")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<u64, A::Error> {
        let mut sum = 0;
        while let Some(name) = map.next_key::<String>()? {
            match self.0 {
                [wanted, rest @ ..] if name == *wanted => sum += map.next_value_seed(Self(rest))?,
                _ => _ = map.next_value::<IgnoredAny>()?,
            }
        }
        Ok(sum)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<u64, A::Error> {
        let mut sum = 0;
        while let Some(row) = seq.next_element::<Row>()? {
            sum += row.weight();
        }
        Ok(sum)
    }
}

fn by_hand<'de>(mut text: serde_json::Deserializer<impl serde_json::de::Read<'de>>) -> u64 {
    let sum = ByHand(&["data", "rows"]).deserialize(&mut text).unwrap();
    text.end().map(|()| sum).unwrap()
}

fn by_struson(reader: impl Read) -> u64 {
    let (mut text, mut sum) = (JsonStreamReader::new(reader), 0);
    text.seek_to(&json_path!["data", "rows"]).unwrap();
    text.begin_array().unwrap();
    while text.has_next().unwrap() {
        sum += text.deserialize_next::<Row>().unwrap().weight();
    }
    text.skip_to_top_level().unwrap();
    text.consume_trailing_whitespace().map(|()| sum).unwrap()
}

pub fn rows(report: &mut Report) {
    let row = |n| json!({"id": noise(n), "name": format!("row {n}"), "ok": n % 3 == 0});
    let text =
        json!({"data": {"rows": Vec::from_iter((0..20_000).map(row))}, "next": 2}).to_string();
    let (bytes, set) = (text.as_bytes(), PatternSet::new(["data.rows[*]"]).unwrap());
    let reader = || black_box(Box::new(bytes) as Box<dyn Read>);
    let scan_slice = || {
        let mut sum = 0;
        set.scan_slice(bytes, |_, row: Row| sum += row.weight())
            .unwrap();
        sum
    };
    let scan_reader = || {
        let mut sum = 0;
        set.scan_reader(reader(), |_, row: Row| sum += row.weight())
            .unwrap();
        sum
    };
    let hand_slice = || by_hand(serde_json::Deserializer::from_slice(bytes));
    let hand_reader = || {
        by_hand(serde_json::Deserializer::from_reader(BufReader::new(
            reader(),
        )))
    };
    let sums = [
        scan_reader(),
        hand_slice(),
        hand_reader(),
        by_struson(bytes),
    ];
    assert_eq!(sums, [scan_slice(); 4]);
    report.begin("rows");
    report.race(
        "scan",
        &mut [
            ("slice", &mut || time(scan_slice)),
            ("reader", &mut || time(scan_reader)),
            ("by hand, slice", &mut || time(hand_slice)),
            ("by hand, reader", &mut || time(hand_reader)),
            ("struson, slice", &mut || time(|| by_struson(bytes))),
            ("struson, reader", &mut || time(|| by_struson(reader()))),
        ],
        &[
            ("slice", &["by hand, slice"]),
            ("reader", &["by hand, reader"]),
            ("slice", &["struson, slice"]),
            ("reader", &["struson, reader"]),
            ("by hand, reader", &["by hand, slice"]),
        ],
    );
}

pub fn early_key(report: &mut Report, text: &str) {
    let set = PatternSet::new(["statuses[3].user.screen_name"]).unwrap();
    let by_dottie = || set.scan_str(black_box(text), |_, name: &str| ControlFlow::Break(name));
    let by_gjson = || gjson::get(black_box(text), "statuses.3.user.screen_name");
    let ControlFlow::Break(name) = by_dottie().unwrap() else {
        return;
    };
    assert_eq!(name, by_gjson().str());
    report.race(
        "scan, early key",
        &mut [
            ("Break", &mut || time(by_dottie)),
            ("gjson", &mut || time(by_gjson)),
        ],
        &[("Break", &["gjson"])],
    );
}
