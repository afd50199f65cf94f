//! Prints the part of a JSON file, or of each line of a JSON Lines file, that the patterns pick.
//! With `--each` it prints each match as a line, and then the file may be larger than memory.
//!
//! ```text
//! cargo run --release --example extract -- FILE 'users[*].name' total    (`-` reads standard input)
//! cargo run --release --example extract -- --each FILE 'users[*].name'
//! ```

mod support;

use std::io::{self, BufReader, BufWriter, Read, Write};
use std::process::ExitCode;

use clap::Parser;
use dottie::PatternSet;
use serde::de::DeserializeSeed;
use serde_json::{Deserializer, Value};
use support::Outcome;
use support::input::Input;

/// Prints the part of a JSON or JSON Lines file that the patterns pick.
#[derive(Parser)]
struct Args {
    /// Prints each match of one JSON value as a line, and keeps none in memory
    #[arg(long)]
    each: bool,
    /// The file, or - for standard input
    file: String,
    /// What to pick, such as 'users[*].name'
    #[arg(required = true)]
    patterns: Vec<String>,
}

fn main() -> ExitCode {
    support::run(|_| {
        let args = Args::parse();
        let wanted = PatternSet::new(args.patterns)?;
        let mut input = Input::open(&args.file)?;
        let outcome = match args.each {
            true => each(&wanted, &mut input),
            false => extract(&wanted, &mut input),
        };
        outcome.map_err(|error| match error.downcast_ref() {
            Some(bad_json) => input.blame(bad_json),
            None => error,
        })
    })
}

fn each(wanted: &PatternSet, input: impl Read) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    let scanned = wanted.scan_reader(input, |_, value: Value| writeln!(out, "{value}"));
    out.flush()?;
    match scanned.as_ref().map_err(ToString::to_string) {
        Err(message) if message.starts_with("cannot scan") => {
            Err(format!("{message}; here, leave out --each").into())
        }
        Err(message) if message.starts_with("trailing characters") => {
            Err(format!("{message}; for JSON Lines, leave out --each").into())
        }
        _ => Ok(scanned??),
    }
}

/// For a single value, `wanted.parse_reader(input)` would do. The seed reads one after another.
fn extract(wanted: &PatternSet, input: impl Read) -> Outcome {
    let mut text = Deserializer::from_reader(BufReader::new(input));
    loop {
        let picked = wanted.deserialize(&mut text)?;
        io::stdout().write_all(format!("{picked}\n").as_bytes())?;
        match text.end() {
            // More text follows.
            Err(error) if error.is_syntax() => {}
            end => return Ok(end?),
        }
    }
}
