//! Prints the value at each key of a JSON file.
//!
//! ```text
//! cargo run --example query -- FILE KEY...    (`-` reads standard input)
//! cargo run --example query                   (a tour of a small sample)
//! ```

mod support;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use serde_json::{Value, json};
use support::Outcome;

/// Prints the value at each key of a JSON file. With no arguments, it gives a tour of a sample.
#[derive(Parser)]
struct Args {
    /// The file, or - for standard input
    #[arg(requires = "keys")]
    file: Option<String>,
    /// Keys such as 'users[last].name'
    #[arg(allow_hyphen_values = true)]
    keys: Vec<String>,
}

fn main() -> ExitCode {
    let args = Args::parse();
    support::exit_code(match args.file {
        Some(file) => query(&file, &args.keys),
        None => tour(),
    })
}

fn query(file: &str, keys: &[String]) -> Outcome {
    let doc = support::read_json(file)?;
    let mut failures = Vec::new();
    for key in keys {
        match look_up(&doc, key) {
            Ok(value) => writeln!(io::stdout(), "{value}")?,
            Err(error) => failures.push(error.to_string()),
        }
    }
    if failures.is_empty() {
        return Ok(());
    }
    Err(failures.join("\nerror: ").into())
}

/// A person typed the key, so it is resolved first.
fn look_up<'d>(doc: &'d Value, text: &str) -> dottie::Result<&'d Value> {
    match text {
        // `resolve_key` refuses the root, which is harmless to print.
        "" | "." => Ok(doc),
        _ => dottie::fetch(doc, dottie::resolve_key(doc, text)?),
    }
}

fn tour() -> Outcome {
    let doc = json!({
        "users": [{"address": {"city": "Oslo"}}, {"address": {"city": "Lima"}}],
        "hosts": {"example.org": {"port": 443}},
    });
    let mut out = io::stdout();
    writeln!(out, "{doc}\n")?;
    for key in [
        "users[0].address",
        "users[last].address.city",
        r#"hosts["example.org"].port"#,
        "hosts.example.org.port",
        "users[0].adress.city",
        "users.*.address",
    ] {
        match look_up(&doc, key) {
            Ok(value) => writeln!(out, "{key:26} {value}")?,
            Err(error) => writeln!(out, "{key:26} {error}")?,
        }
    }
    Ok(())
}
