//! What the examples share: reading input, and reporting failure.

use std::error::Error;
use std::io::{self, ErrorKind};
use std::process::ExitCode;
use std::{env, fs};

use dottie::KeyPath;
use serde_json::Value;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// Runs an example on the command line's arguments, and turns its error into an exit code.
pub fn run(example: fn(&[String]) -> Outcome) -> ExitCode {
    let args: Result<Vec<_>, _> = env::args_os().skip(1).map(|a| a.into_string()).collect();
    let outcome = match args {
        Ok(args) => example(&args),
        Err(arg) => Err(format!("the argument {arg:?} is not UTF-8").into()),
    };
    match outcome {
        Err(error) if !is_closed_pipe(&*error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// A reader such as `head` may leave early, which is no fault.
fn is_closed_pipe(error: &(dyn Error + 'static)) -> bool {
    let error = error.downcast_ref::<io::Error>();
    error.is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
}

/// Reads a JSON file, or standard input for `-`.
pub fn read_json(file: &str) -> Outcome<Value> {
    let text = read_text(file)?;
    serde_json::from_str(&text).map_err(|e| format!("{} is not JSON: {e}", name(file)).into())
}

/// Reads a UTF-8 file, or standard input for `-`, less any byte-order mark, with `\n` line ends.
pub fn read_text(file: &str) -> Outcome<String> {
    let mut bytes = Vec::new();
    let read = match file {
        "-" => io::copy(&mut io::stdin(), &mut bytes),
        _ => fs::File::open(file).and_then(|mut file| io::copy(&mut file, &mut bytes)),
    };
    read.map_err(|error| format!("cannot read {}: {error}", name(file)))?;
    let text =
        decode(&bytes).map_err(|cause| format!("{} {cause}; save it as UTF-8", name(file)))?;
    Ok(text
        .trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

fn decode(bytes: &[u8]) -> Result<&str, String> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => Err("is in UTF-32".into()),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..] => Err("is in UTF-16".into()),
        _ => std::str::from_utf8(bytes).map_err(|error| {
            let line = bytes[..error.valid_up_to()].split(|&b| b == b'\n').count();
            format!("is not UTF-8 on line {line}, and may be in a code page such as Windows-1252")
        }),
    }
}

fn name(file: &str) -> &str {
    if file == "-" { "standard input" } else { file }
}

/// Splits `KEY=VALUE` at the first `=` that ends a whole key, since a quoted key may hold one.
#[allow(dead_code, reason = "not every example reads assignments")]
pub fn split_assignment(assignment: &str) -> Outcome<(&str, &str)> {
    let splits = assignment.match_indices('=');
    let mut splits = splits.map(|(at, _)| (&assignment[..at], &assignment[at + 1..]));
    let split = splits.find(|(key, _)| KeyPath::parse(key).is_ok());
    let split = split.or_else(|| assignment.split_once('='));
    Ok(split.ok_or("expected KEY=VALUE, but found no `=`")?)
}
