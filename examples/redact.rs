//! Prints a log, or any JSON file, with its secrets masked.
//!
//! ```text
//! cargo run --release --example redact -- FILE
//! cargo run --release --example redact -- FILE password '*token*' --except token_type
//! ```
//!
//! It reads one JSON document, JSON Lines, or pretty-printed records one after another. A record on
//! one line may follow a prefix such as `web-1  | `, which is kept and searched as text. Zero bytes
//! at the start of a line, which log rotation leaves, are skipped.
//!
//! It leaves out any other line, says why, and fails at the end. A line from inside a broken record
//! can be JSON by itself, but it has lost the names that make it a secret. So it also leaves out:
//!
//! - an indented string or number, and a first or indented line that is followed by `]`, `}` or
//!   `,`;
//! - each line that may lie inside the open brackets of a broken line, unless you pass `--lines`.

mod support;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use dottie::Redactor;
use serde_json::Value;
use support::Outcome;
use support::prefix;
use support::records::{Record, Records};

const MASK: &str = "***";

/// Prints a log, or any JSON file, with its secrets masked.
#[derive(Parser)]
struct Args {
    /// The file, or - for standard input
    file: String,
    /// What to mask, such as password, '*token*' or cards.pan [default: the common names of
    /// secrets]
    patterns: Vec<String>,
    /// A place to keep, although a pattern matches it
    #[arg(long, value_name = "PATTERN")]
    except: Vec<String>,
    /// Trusts that each line stands alone, so that a broken line does not cost the lines after it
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
    let redactor_for = |patterns: &[String]| {
        let redactor = match patterns {
            [] => Redactor::for_logs(),
            _ => Redactor::new(patterns)?
                .search_text(true)
                .search_pairs(true),
        };
        redactor.except(&args.except)
    };
    let redactor = redactor_for(&args.patterns)?.mask(MASK);
    // A misspelt pattern masks nothing, which the user must be able to see.
    let mut tallies = Vec::new();
    for pattern in args.patterns.chunks(1) {
        tallies.push(Tally::new(redactor_for(pattern)?)?);
    }

    let mut out = io::stdout().lock();
    let mut masked = 0;
    let mut withheld = 0;
    for record in Records::open(&args.file, args.lines)? {
        let (prefix, mut value, is_pretty) = match record? {
            Record::Document(value) => (String::new(), value, true),
            Record::Line { prefix, value } => (prefix, value, false),
            Record::Bad(reason) => {
                eprintln!("{reason}");
                withheld += 1;
                continue;
            }
        };
        let is_secret = names_a_secret(&redactor, &prefix);
        let mut prefix = Value::from(prefix);
        for tally in &mut tallies {
            tally.add(&mut prefix);
            tally.add(&mut value);
        }
        masked += redactor.redact(&mut prefix);
        if is_secret {
            value = MASK.into();
            masked += 1;
        } else {
            masked += redactor.redact(&mut value);
        }
        let prefix = prefix.as_str().unwrap_or(MASK);
        if is_pretty {
            writeln!(out, "{value:#}")?;
        } else {
            writeln!(out, "{prefix}{value}")?;
        }
    }

    if args.patterns.is_empty() {
        eprintln!("the common names: {masked} masked");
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

/// Whether a prefix such as `sending password=` makes the whole record after it a secret.
fn names_a_secret(redactor: &Redactor, prefix: &str) -> bool {
    let is_masked = |name| redactor.redact(&mut format!("{name} value").into()) > 0;
    prefix::name_of_record(prefix).is_some_and(is_masked)
}

/// Counts the matches of one pattern. It does not count what any pattern would mask: the password
/// in a URL, or a value that cannot be searched.
struct Tally {
    pattern: Redactor,
    /// The pattern with an exception for everything, which masks only what is not counted.
    uncounted: Redactor,
    count: usize,
}

impl Tally {
    fn new(pattern: Redactor) -> dottie::Result<Self> {
        Ok(Self {
            uncounted: pattern.clone().except(["**"])?,
            pattern,
            count: 0,
        })
    }

    fn add(&mut self, record: &mut Value) {
        if self.pattern.redact_with(record, |_| {}) > 0 {
            // A string that could not be searched is masked only once. A real match is masked again
            // in a second pass, so the second pass is what is counted.
            let mut masked = record.clone();
            self.pattern.redact(&mut masked);
            let all = self.pattern.redact(&mut masked);
            self.count += all.saturating_sub(self.uncounted.redact(&mut masked));
        }
    }
}
