//! Prints a JSON file with whatever matches the patterns masked.
//!
//! ```text
//! cargo run --example redact -- FILE '**.email' 'form.**'    (`-` reads standard input)
//! ```

mod support;

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    support::run(|args| {
        let Some((file, patterns @ [_, ..])) = args.split_first() else {
            return Err("usage: redact FILE PATTERN...".into());
        };
        let mut doc = support::read_json(file)?;
        for pattern in patterns {
            let masked = dottie::update_all(&mut doc, pattern, |value| *value = "***".into())?;
            // A misspelt pattern masks nothing, which the user must be able to see.
            eprintln!("{pattern}: {masked} masked");
        }
        Ok(writeln!(io::stdout(), "{doc:#}")?)
    })
}
