//! What the examples share: reading a file, and reporting a failure.

#![allow(dead_code, reason = "no example needs all of it")]

use std::error::Error;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::process::ExitCode;

use encoding_rs_rw::DecodingReader;
use serde_json::Value;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The text of a file, or of standard input for `-`. It is UTF-8, or UTF-16 with a byte-order mark,
/// as PowerShell writes it. A byte that is not valid is an error.
pub fn open(file: &str) -> Outcome<impl BufRead + use<>> {
    let bytes: Box<dyn Read> = match file {
        "-" => Box::new(io::stdin()),
        _ => Box::new(File::open(file).map_err(in_file(file))?),
    };
    let text = DecodingReader::new(BufReader::new(bytes), encoding_rs::UTF_8.new_decoder());
    Ok(BufReader::new(text))
}

pub fn read_json(file: &str) -> Outcome<Value> {
    serde_json::from_reader(open(file)?).map_err(in_file(file))
}

/// Puts the file's name before an error.
pub fn in_file<E: Display>(file: &str) -> impl Fn(E) -> Box<dyn Error> {
    let name = if file == "-" { "standard input" } else { file };
    move |error| format!("cannot read {name}: {error}").into()
}

/// Prints the error, if there is one.
pub fn exit_code(outcome: Outcome) -> ExitCode {
    let Err(error) = outcome else {
        return ExitCode::SUCCESS;
    };
    // A program such as `head` may close the pipe early, which is not a failure.
    if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
