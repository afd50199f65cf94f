//! Prints the part of a JSON file, or of each line of a JSON Lines file, that the patterns pick.
//! It streams, so the file may be larger than memory.
//!
//! ```text
//! cargo run --release --example extract -- FILE 'users[*].name' total    (`-` reads standard input)
//! ```

mod support;

use std::io::{self, BufReader, Read, Write};
use std::process::ExitCode;

use dottie::PatternSet;
use serde::de::DeserializeSeed;
use serde_json::Deserializer;
use support::Outcome;
use support::input::Input;

fn main() -> ExitCode {
    support::run(|args| {
        let Some((file, patterns @ [_, ..])) = args.split_first() else {
            return Err("usage: extract FILE PATTERN...".into());
        };
        let wanted = PatternSet::new(patterns)?;
        let mut input = Input::open(file)?;
        extract(&wanted, &mut input).map_err(|error| match error.downcast_ref() {
            Some(bad_json) => input.blame(bad_json),
            None => error,
        })
    })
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
