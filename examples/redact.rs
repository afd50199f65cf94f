//! Prints a JSON file with whatever matches the patterns masked.
//!
//! ```text
//! cargo run --example redact -- [--ignore-case] FILE '**.email' 'headers.x-api-*'
//! ```
//!
//! The file `-` is standard input.

mod support;

use std::io::{self, Write};
use std::process::ExitCode;

use dottie::PatternSet;

fn main() -> ExitCode {
    support::run(|args| {
        let is_flag = |arg: &&String| matches!(arg.as_str(), "-i" | "--ignore-case");
        let (flags, args): (Vec<_>, Vec<_>) = args.iter().partition(is_flag);
        let Some((file, patterns @ [_, ..])) = args.split_first() else {
            return Err("usage: redact [--ignore-case] FILE PATTERN...".into());
        };
        let set_of = |patterns| PatternSet::new(patterns).map(|s| s.ignore_case(!flags.is_empty()));
        let secrets = set_of(patterns)?;
        let mut doc = support::input::read_json(file)?;

        // A misspelt pattern masks nothing, which the user must be able to see. Each one has the
        // same matches in the picked part as in the whole.
        let found = dottie::pick(&doc, &secrets)?;
        for pattern in patterns.chunks(1) {
            match dottie::select(&found, set_of(pattern)?)?.count() {
                0 => eprintln!("{}: 0 masked, it matched nothing", pattern[0]),
                masked => eprintln!("{}: {masked} masked", pattern[0]),
            }
        }

        dottie::update_all(&mut doc, &secrets, |value| *value = "***".into())?;
        Ok(writeln!(io::stdout(), "{doc:#}")?)
    })
}
