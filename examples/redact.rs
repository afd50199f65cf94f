//! Prints a log, or any JSON file, with its secrets masked.
//!
//! ```text
//! cargo run --release --example redact -- FILE
//! cargo run --release --example redact -- FILE password '*token*' --except token_type
//! ```
//!
//! It reads JSON values one after another, prints each as a line, and stops at the first text that
//! is not JSON. With `--lines` it takes each line alone, and masks a line that is not JSON as text.

mod support;

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use clap::Parser;
use dottie::Redactor;
use serde_json::{Deserializer, Value};
use support::{Outcome, in_file};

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
    /// Takes each line alone, and masks a line that is not JSON as text
    #[arg(long)]
    lines: bool,
}

fn main() -> ExitCode {
    support::exit_code(redact(&Args::parse()))
}

fn redact(args: &Args) -> Outcome {
    let redactor = match &args.patterns[..] {
        [] => Redactor::for_logs(),
        patterns => Redactor::new(patterns)?,
    };
    let redactor = redactor.except(&args.except)?.mask("***");
    let tallies = args
        .patterns
        .iter()
        .map(|pattern| Tally::new(pattern, &args.except));
    let mut tallies = tallies.collect::<Result<Vec<_>, _>>()?;
    let mut masked = 0;
    let mut mask = |mut record: Value| {
        tallies.iter_mut().for_each(|tally| tally.add(&record));
        masked += redactor.redact(&mut record);
        record
    };

    let (input, mut out) = (support::open(&args.file)?, io::stdout().lock());
    if args.lines {
        for line in input.lines() {
            let line = line.map_err(in_file(&args.file))?;
            match line.parse() {
                Ok(record) => writeln!(out, "{}", mask(record))?,
                Err(_) => writeln!(out, "{}", mask(line.into()).as_str().unwrap_or("***"))?,
            }
        }
    } else {
        for record in Deserializer::from_reader(input).into_iter() {
            writeln!(out, "{}", mask(record.map_err(in_file(&args.file))?))?;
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
    Ok(())
}

/// Counts the matches of one pattern, so that the user sees if it is misspelt.
struct Tally {
    pattern: Redactor,
    /// Masks only what any pattern would: a URL's password, or a value that cannot be searched.
    regardless: Redactor,
    count: usize,
}

impl Tally {
    fn new(pattern: &str, exceptions: &[String]) -> dottie::Result<Self> {
        let pattern = Redactor::new([pattern])?.search_credentials(false);
        Ok(Self {
            regardless: pattern.clone().except(["**"])?,
            pattern: pattern.except(exceptions)?,
            count: 0,
        })
    }

    fn add(&mut self, record: &Value) {
        // A real match is masked again each time, and a string that cannot be searched only once.
        let mut record = record.clone();
        if self.pattern.redact(&mut record) > 0 {
            let again = self.pattern.redact(&mut record);
            self.count += again.saturating_sub(self.regardless.redact(&mut record));
        }
    }
}
