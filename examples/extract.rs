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
use support::values::NextValue;

/// Prints the part of a JSON or JSON Lines file that the patterns pick.
#[derive(Parser)]
struct Args {
    /// Prints each match as a line, and keeps none in memory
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
        if args.each {
            each(&wanted, input)
        } else {
            extract(&wanted, &mut input).map_err(|error| match error.downcast_ref() {
                Some(bad_json) => input.blame(bad_json, 0),
                None => error,
            })
        }
    })
}

/// For a single value, `wanted.scan_reader(input, …)` would do.
fn each(wanted: &PatternSet, input: Input) -> Outcome {
    let mut input = BufReader::new(input);
    let mut lines_above = 0;
    let mut out = BufWriter::new(io::stdout().lock());
    loop {
        let mut text = NextValue::of(&mut input);
        let error = match wanted.scan_reader(&mut text, |_, value: Value| writeln!(out, "{value}"))
        {
            Ok(written) => {
                written?;
                lines_above += text.progress.line_ends;
                if text.progress.line_ends > 0 {
                    continue;
                }
                return Ok(out.flush()?);
            }
            Err(error) => error,
        };
        out.flush()?;
        return match support::cause::wording(&error) {
            why if why.starts_with("cannot scan") => {
                Err(format!("{why}; here, leave out --each").into())
            }
            // The file ends after its last value.
            _ if error.is_eof() && lines_above > 0 && !text.progress.has_begun => Ok(()),
            _ => Err(input.get_ref().blame(&error, lines_above)),
        };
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
