//! Layers a config from defaults, files, the environment and arguments, and reads it as a struct.
//!
//! ```text
//! APP__DB__PORT=6543 cargo run --example overrides -- --set 'servers[+].host=c'
//! ```

mod support;

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use dottie::Override;
use serde::Deserialize;
use serde_json::Value;
use support::Outcome;

/// Prints the config. Variables that start with APP__ override the file.
#[derive(Parser)]
struct Args {
    /// A JSON file to start from, instead of the built-in defaults
    file: Option<String>,
    /// An override, as KEY=TEXT or KEY:=JSON
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<Override>,
}

// `deny_unknown_fields` is what catches a misspelt key, which an override would simply add.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Config {
    db: Db,
    servers: Vec<Server>,
    annotations: BTreeMap<String, String>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Db {
    host: String,
    port: u16,
    max_conns: u32,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Server {
    host: String,
    port: Option<u16>,
}

fn main() -> ExitCode {
    support::run(|_| {
        let args = parse_args()?;
        let mut config: Value = match &args.file {
            Some(file) => support::input::read_json(file)?,
            None => serde_json::from_str(include_str!("overrides.json"))?,
        };
        dottie::apply_overrides(&mut config, Override::from_env("APP__")?)?;
        dottie::apply_overrides(&mut config, &args.set)?;
        let config: Config = dottie::fetch_coerced(&config, "")?;
        Ok(writeln!(io::stdout(), "{config:#?}")?)
    })
}

/// For a malformed override, clap's own message would repeat the whole argument, secret and all.
fn parse_args() -> Outcome<Args> {
    Args::try_parse().map_err(|error| match error.source() {
        Some(malformed) => malformed.to_string().into(),
        None => error.exit(),
    })
}
