//! Reads and changes a JSON file by keys that a person types, as `git config` does.
//!
//! ```text
//! cargo run --example config -- settings.json set editor.tabSize 2
//! ```
//!
//! It prints the changed document, and leaves the file alone. What it prints has been through a
//! `Value`, so the members are sorted, and an integer beyond 64 bits is rounded.

mod support;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use dottie::{ErrorKind, KeyPath, Override, Segment};
use serde_json::{Value, json};
use support::Outcome;

/// Reads or changes a JSON file. It prints the result, and leaves the file alone.
#[derive(Parser)]
struct Args {
    /// The file, or - for standard input
    file: String,
    /// Lets `set` take the dots of a new key for nesting, where it would ask for quotes
    #[arg(long, global = true)]
    nest: bool,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Prints the value at KEY
    Get { key: String },
    /// Stores VALUE at KEY, with the type of the value that is there now
    Set {
        key: String,
        #[arg(allow_hyphen_values = true)]
        value: String,
        /// Stores VALUE as a string, whatever it looks like
        #[arg(long, conflicts_with = "json")]
        string: bool,
        /// Reads VALUE as JSON, which can change the type
        #[arg(long)]
        json: bool,
    },
    /// Removes the value at KEY
    Unset { key: String },
    /// Prints each value with its exact key
    List,
}

fn main() -> ExitCode {
    support::exit_code(config(Args::parse()))
}

fn config(
    Args {
        file,
        nest,
        command,
    }: Args,
) -> Outcome {
    let mut doc = support::read_json(&file)?;
    let mut out = BufWriter::new(io::stdout());
    match command {
        Command::Get { key } => {
            let value = dottie::fetch(&doc, existing_key(&doc, &key)?)?;
            writeln!(out, "{value:#}")?;
        }
        Command::Set {
            key,
            value,
            string,
            json,
        } => {
            // This tool knows nothing of the file, in which any name may hold a dot.
            let key = if nest {
                dottie::resolve_key(&doc, &key)?
            } else {
                dottie::resolve_key_strict(&doc, &key)?
            };
            if string {
                dottie::set(&mut doc, key, value)?;
            } else if json {
                let not_json = |error| format!("VALUE is not JSON: {error}");
                dottie::set(&mut doc, key, value.parse::<Value>().map_err(not_json)?)?;
            } else {
                dottie::apply_overrides(&mut doc, [Override::new(&quoted(&key), &value)?])?;
            }
            writeln!(out, "{doc:#}")?;
        }
        Command::Unset { key } => {
            let key = existing_key(&doc, &key)?;
            dottie::delete(&mut doc, key)?;
            writeln!(out, "{doc:#}")?;
        }
        Command::List => {
            for (key, leaf) in dottie::leaves(&doc) {
                writeln!(out, "{key} = {leaf}")?;
            }
        }
    }
    Ok(out.flush()?)
}

/// The key that `text` stands for, if there is a value at that key.
fn existing_key(doc: &Value, text: &str) -> dottie::Result<KeyPath> {
    // A text may be unclear only about how a new name nests, which matters only to a write. Then it
    // is enough to say that there is no such value.
    let key = dottie::resolve_key(doc, text).map_err(|unclear| match dottie::fetch(doc, text) {
        Err(absent) if absent.kind() == ErrorKind::NotFound => absent,
        _ => unclear,
    })?;
    dottie::fetch(doc, &key)?;
    Ok(key)
}

/// The key with each name in quotes, so that an override names exactly this place.
fn quoted(key: &KeyPath) -> String {
    let quote = |segment: &Segment| match segment.as_str() {
        Some(name) => json!([name]).to_string(),
        None => segment.to_string(),
    };
    key.segments().iter().map(quote).collect()
}
