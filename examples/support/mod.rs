//! What the examples share: reading input, and reporting failure.

#![allow(dead_code, reason = "no example needs all of it")]

mod brackets;
pub mod cause;
pub mod existing;
pub mod input;
mod lines;
pub mod prefix;
pub mod records;
pub mod values;

use std::env;
use std::error::Error;
use std::io::{self, ErrorKind};
use std::process::ExitCode;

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

/// A program such as `head` may close the pipe early, which is not an error.
fn is_closed_pipe(error: &(dyn Error + 'static)) -> bool {
    let error = error.downcast_ref::<io::Error>();
    error.is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
}
