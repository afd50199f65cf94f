//! What the examples share: reading a file, and reporting failure.

use std::error::Error;
use std::io::{self, ErrorKind};
use std::process::ExitCode;
use std::{env, fs};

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

/// Reads a UTF-8 file, or standard input for `-`, less any byte-order mark.
pub fn read_text(file: &str) -> Outcome<String> {
    let mut bytes = Vec::new();
    let read = match file {
        "-" => io::copy(&mut io::stdin(), &mut bytes),
        _ => fs::File::open(file).and_then(|mut file| io::copy(&mut file, &mut bytes)),
    };
    read.map_err(|error| format!("cannot read {}: {error}", name(file)))?;
    match decode(&bytes) {
        Ok(text) => Ok(text.strip_prefix('\u{feff}').unwrap_or(text).to_owned()),
        Err(cause) => Err(format!("{} {cause}; save it as UTF-8", name(file)).into()),
    }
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
