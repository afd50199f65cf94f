//! Layers a config from defaults, files, the environment and arguments, and reads it as a struct.
//!
//! ```text
//! APP__DB__MAX_CONNS=9 cargo run --example overrides -- --set 'servers[+].host=c'
//! ```

mod support;

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use dottie::{Override, Variables};
use serde::Deserialize;
use serde_json::Value;
use support::Outcome;

/// Prints the config: the defaults, then files, APP_ variables and arguments.
#[derive(Parser)]
struct Args {
    /// JSON files, each laid over the last
    files: Vec<String>,
    /// Starts from nothing, so that only the struct knows the types
    #[arg(long)]
    no_defaults: bool,
    /// An override, as KEY=TEXT or KEY:=JSON
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<Override>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
struct Config {
    db: Db,
    servers: Vec<Server>,
    annotations: BTreeMap<String, String>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Db {
    host: String,
    port: u16,
    max_conns: u32,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
struct Server {
    host: String,
    port: Option<u16>,
}

fn main() -> ExitCode {
    support::exit_code(parse_args().and_then(|args| print_config(&args)))
}

fn print_config(args: &Args) -> Outcome {
    let defaults = if args.no_defaults {
        "{}"
    } else {
        include_str!("overrides.json")
    };
    let defaults: Value = serde_json::from_str(defaults)?;
    let mut config = defaults.clone();
    for file in &args.files {
        let layer = support::read_json(file)?;
        dottie::merge(&mut config, "", layer).map_err(|error| format!("{file}: {error}"))?;
    }
    let variables = Variables::new("APP").single_underscore(true);
    dottie::apply_overrides_typed_by(&mut config, &defaults, variables.read_env()?)?;
    dottie::apply_overrides_typed_by(&mut config, &defaults, &args.set)?;
    // An override with a mistyped key adds a member, which a strict read then refuses.
    let config: Config = dottie::fetch_strict(&config, "")?;
    Ok(writeln!(io::stdout(), "{config:#?}")?)
}

/// For a malformed override, clap's own message would repeat the whole argument, secret and all.
fn parse_args() -> Outcome<Args> {
    Args::try_parse().map_err(|error| match error.source() {
        Some(malformed) => malformed.to_string().into(),
        None => error.exit(),
    })
}
