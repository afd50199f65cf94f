//! The time and peak memory of reading ids from a long reader.

#[path = "../support/mod.rs"]
mod support;

use std::io::{self, Read};

use dottie::PatternSet;
use support::documents::feed;
use support::race::{race, time};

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

/// A document with this many megabytes of `row`, and then a last one.
fn rows(row: &str, megabytes: usize) -> impl Read {
    let rows = Repeat {
        text: row.as_bytes(),
        unread: &[],
        times: megabytes * 1_000_000 / row.len(),
    };
    br#"{"rows": ["#.chain(rows).chain(&br#"{"id": 0}]}"#[..])
}

fn main() {
    let long = format!("{},", feed(1)["statuses"][0]);
    let last = PatternSet::new(["rows[last].id"]).unwrap();
    measure("parse_reader", &long, &|megabytes| {
        let picked = last.parse_reader(rows(&long, megabytes)).unwrap();
        assert_eq!(dottie::fetch(&picked, "rows[last].id").unwrap(), 0);
    });

    let short = r#"{"id":1,"name":"a short row"},"#;
    let each = PatternSet::new(["rows[*].id"]).unwrap();
    measure("scan_reader", short, &|megabytes| {
        let mut sum = 0;
        each.scan_reader(rows(short, megabytes), |_, id: usize| sum += id)
            .unwrap();
        assert_eq!(sum, megabytes * 1_000_000 / short.len());
    });
}

fn measure(method: &str, row: &str, read: &dyn Fn(usize)) {
    let medians = race(
        &format!("stream/{method}"),
        12,
        &mut [
            ("400 MB", &mut || time(|| read(400))),
            ("40 MB", &mut || time(|| read(40))),
        ],
    );
    if !medians.is_empty() {
        println!("\n{method}, on rows of {} bytes:", row.len());
        for (name, megabytes) in [("40 MB", 40), ("400 MB", 400)] {
            let peak = allocation_counter::measure(|| read(megabytes)).bytes_max as f64 / 1e6;
            let seconds = medians[name];
            println!("{name:>10}: {seconds:.3} s, {peak:.3} MB of heap at the peak");
        }
    }
}
