//! Prints the value at each key of a JSON file.
//!
//! ```text
//! cargo run --example query -- FILE KEY...    (`-` reads standard input)
//! cargo run --example query                   (a tour of a small sample)
//! ```

mod support;

use std::io::{self, Write};
use std::process::ExitCode;

use serde_json::{Value, json};
use support::Outcome;

fn main() -> ExitCode {
    support::run(|args| match args {
        [] => tour(),
        [_] => Err("usage: query FILE KEY...".into()),
        [file, keys @ ..] => query(file, keys),
    })
}

fn query(file: &str, keys: &[String]) -> Outcome {
    let doc = support::input::read_json(file)?;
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
fn look_up<'d>(doc: &'d Value, text: &str) -> Outcome<&'d Value> {
    match text {
        // `resolve_key` refuses the root, which is harmless to print.
        "" | "." => Ok(doc),
        _ => Ok(support::existing::find(doc, text)?.1),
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
