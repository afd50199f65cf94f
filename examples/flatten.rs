//! Prints one `key = value` line for each leaf of a JSON file, or turns such lines back into JSON.
//!
//! ```text
//! cargo run --example flatten -- FILE | cargo run --example flatten -- --undo -
//! ```

mod support;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use dottie::{KeyPath, Segment};
use serde_json::{Value, json};
use support::{Outcome, in_file};

/// Prints one `key = value` line for each leaf of a JSON file.
#[derive(Parser)]
struct Args {
    /// Turns such lines back into JSON
    #[arg(long)]
    undo: bool,
    /// The file, or - for standard input
    file: String,
}

fn main() -> ExitCode {
    let args = Args::parse();
    support::exit_code(match args.undo {
        true => undo(&args.file),
        false => flatten(&args.file),
    })
}

fn flatten(file: &str) -> Outcome {
    let doc = support::read_json(file)?;
    let mut out = BufWriter::new(io::stdout());
    // `keys` refuses a small file that would have gigabytes of them.
    for (key, (path, leaf)) in dottie::keys(&doc)?.into_iter().zip(dottie::leaves(&doc)) {
        writeln!(out, "{} = {leaf}", spell(key, &path))?;
    }
    Ok(out.flush()?)
}

/// `--undo` splits a line at `=` and trims the key. If that would change a key, all its names are
/// quoted.
fn spell(key: String, path: &KeyPath) -> String {
    if key == key.trim() && !key.contains(['=', '\u{feff}']) {
        return key;
    }
    let quoted = |segment: &Segment| match segment {
        Segment::Key(name) => json!([name]).to_string(),
        index => KeyPath::from_iter([index]).to_string(),
    };
    path.segments().iter().map(quoted).collect()
}

fn undo(file: &str) -> Outcome {
    let text = io::read_to_string(support::open(file)?).map_err(in_file(file))?;
    let mut entries = Vec::new();
    for (number, line) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
        if !line.trim().is_empty() {
            entries.push(entry(line).map_err(|error| format!("line {number}: {error}"))?);
        }
    }
    Ok(writeln!(io::stdout(), "{:#}", dottie::unflatten(entries)?)?)
}

fn entry(line: &str) -> Outcome<(KeyPath, Value)> {
    // A quoted name may hold an `=`, so this looks for the first `=` that has a whole key before
    // it.
    let mut splits = line
        .match_indices('=')
        .map(|(at, _)| (&line[..at], &line[at + 1..]));
    let split = splits.find(|(key, _)| KeyPath::parse(key).is_ok());
    let (key, value) = split
        .or_else(|| line.split_once('='))
        .ok_or("expected KEY = VALUE, but found no `=`")?;
    let key = key.trim().parse()?;
    let value = serde_json::from_str(value);
    Ok((
        key,
        value.map_err(|_| "the value is not JSON (a string needs its quotes)")?,
    ))
}
