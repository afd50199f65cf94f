//! Prints one `key = value` line for each leaf of a JSON file, or turns such lines back into JSON.
//!
//! ```text
//! cargo run --example flatten -- FILE | cargo run --example flatten -- --undo -
//! ```

mod support;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use dottie::{KeyPath, Segment};
use serde_json::{Value, json};
use support::Outcome;

/// A limit on the total length of the keys, since a small file can have gigabytes of them.
const MAX_KEY_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    support::run(|args| match args {
        [flag, file] | [file, flag] if flag == "--undo" => undo(file),
        [file] if file != "--undo" => flatten(file),
        _ => Err("usage: flatten [--undo] FILE".into()),
    })
}

fn flatten(file: &str) -> Outcome {
    let doc = support::input::read_json(file)?;
    let mut sizes = dottie::leaves(&doc).map(|(path, _)| least_bytes(&path));
    if sizes.try_fold(MAX_KEY_BYTES, usize::checked_sub).is_none() {
        return Err(format!("{file}: its keys would total more than {MAX_KEY_BYTES} bytes").into());
    }
    let mut out = BufWriter::new(io::stdout());
    for (path, leaf) in dottie::leaves(&doc) {
        writeln!(out, "{} = {leaf}", spell(&path))?;
    }
    Ok(out.flush()?)
}

/// The least that a key takes when it is printed.
fn least_bytes(path: &KeyPath) -> usize {
    let bytes = |segment: &Segment| match segment {
        Segment::Key(name) => name.len(),
        _ => "[0]".len(),
    };
    path.segments().iter().map(bytes).sum()
}

/// `--undo` splits a line at `=` and trims the key. If that would change a key, all its names are
/// quoted.
fn spell(path: &KeyPath) -> String {
    let key = path.to_string();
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
    let text = support::input::read_text(file)?;
    let mut entries = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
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
