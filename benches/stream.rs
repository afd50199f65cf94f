//! The time and peak memory of picking the last row's id from a long reader.

mod support;

use std::io::{self, Read};
use std::time::Duration;

use dottie::PatternSet;
use support::documents::feed;
use support::race::{harness, race, time};

/// Reads one text a number of times, so that the input itself takes no memory.
struct Repeat<'a> {
    text: &'a [u8],
    unread: &'a [u8],
    times: usize,
}

impl Read for Repeat<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() && self.times > 0 {
            (self.unread, self.times) = (self.text, self.times - 1);
        }
        self.unread.read(buffer)
    }
}

fn main() {
    let row = format!("{},", feed(1)["statuses"][0]);
    let set = PatternSet::new(["rows[last].id"]).unwrap();
    let pick = |megabytes: usize| {
        let rows = Repeat {
            text: row.as_bytes(),
            unread: &[],
            times: megabytes * 1_000_000 / row.len(),
        };
        let text = br#"{"rows": ["#.chain(rows).chain(&br#"{"id": "last"}]}"#[..]);
        let picked = set.parse_reader(text).unwrap();
        assert_eq!(dottie::fetch(&picked, "rows[last].id").unwrap(), "last");
    };
    let medians = race(
        &mut harness().measurement_time(Duration::from_secs(12)),
        "stream",
        "last row",
        &mut [
            ("400 MB", &mut || time(|| pick(400))),
            ("40 MB", &mut || time(|| pick(40))),
        ],
    );
    if !medians.is_empty() {
        println!("\nRows of {} bytes:", row.len());
        for (name, megabytes) in [("40 MB", 40), ("400 MB", 400)] {
            let peak = allocation_counter::measure(|| pick(megabytes)).bytes_max as f64 / 1e6;
            println!(
                "{name:>10}: {:.3} s, {peak:.2} MB of heap at the peak",
                medians[name]
            );
        }
    }
}
