//! Prints a JSON or JSON Lines file with its secrets masked.
//!
//! ```text
//! cargo run --release --example redact -- FILE password '*token*' --except token_type
//! ```

mod support;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use dottie::Redactor;
use serde_json::Value;
use support::Outcome;
use support::records::{Record, Records};

/// Prints a JSON or JSON Lines file with its secrets masked.
#[derive(Parser)]
struct Args {
    /// The file, or - for standard input
    file: String,
    /// What to mask, such as password, '*token*' or cards.pan
    #[arg(required = true)]
    patterns: Vec<String>,
    /// A place to keep, although a pattern matches it
    #[arg(long, value_name = "PATTERN")]
    except: Vec<String>,
    /// Trusts that each line stands alone, so that one which is not JSON withholds no other
    #[arg(long)]
    lines: bool,
    /// Changes nothing, since case is always ignored
    #[arg(short, long)]
    ignore_case: bool,
}

fn main() -> ExitCode {
    support::run(|_| redact(&Args::parse()))
}

fn redact(args: &Args) -> Outcome {
    let redactor_for = |patterns| Redactor::new(patterns)?.except(&args.except);
    let redactor = redactor_for(&args.patterns[..])?.mask("***");
    // A misspelt pattern masks nothing, which the user must be able to see.
    let mut tallies = Vec::new();
    for pattern in args.patterns.chunks(1) {
        tallies.push(Tally::new(redactor_for(pattern)?)?);
    }

    let (mut out, mut withheld) = (io::stdout().lock(), 0);
    for record in Records::open(&args.file, args.lines)? {
        let mut value = match record? {
            Record::Document(doc) => {
                writeln!(out, "{:#}", redactor.redacted(&doc)).map(|()| doc)?
            }
            Record::Line(line) => writeln!(out, "{}", redactor.redacted(&line)).map(|()| line)?,
            Record::Bad(reason) => {
                eprintln!("{reason}");
                withheld += 1;
                continue;
            }
        };
        for tally in &mut tallies {
            tally.add(&mut value);
        }
    }

    for (pattern, Tally { count, .. }) in args.patterns.iter().zip(tallies) {
        match count {
            0 => eprintln!("{pattern}: 0 masked, it matched nothing"),
            _ => eprintln!("{pattern}: {count} masked"),
        }
    }
    match withheld {
        0 => Ok(()),
        _ => Err(format!("lines left out: {withheld}").into()),
    }
}

/// Counts the matches of one pattern, apart from what is masked since it cannot be searched.
struct Tally {
    pattern: Redactor,
    /// With an exception for everything, it masks only what cannot be searched.
    doubt: Redactor,
    count: usize,
}

impl Tally {
    fn new(pattern: Redactor) -> dottie::Result<Self> {
        Ok(Self {
            doubt: pattern.clone().except(["**"])?,
            pattern,
            count: 0,
        })
    }

    fn add(&mut self, record: &mut Value) {
        if self.pattern.redact_with(record, |_| {}) > 0 {
            // Once it is masked, a string can be searched, and only a match is masked again.
            let mut masked = record.clone();
            self.pattern.redact(&mut masked);
            self.count += self.pattern.redact(&mut masked) - self.doubt.redact(&mut masked);
        }
    }
}
