//! Loads a config, overrides it from the environment and the arguments, and reads it as a struct.
//!
//! ```text
//! APP__db__port=6543 cargo run --example overrides -- [FILE] 'servers[+].host=c' ...
//! ```
//!
//! Without a file it starts from `overrides.json`. A value is JSON if it parses, else a string.

mod support;

use std::collections::BTreeMap;
use std::env;
use std::io::{self, Write};
use std::process::ExitCode;

use dottie::{Ext, Syntax};
use serde::Deserialize;
use serde_json::Value;
use support::Outcome;

// `deny_unknown_fields` is what catches a misspelt key, which `set` would simply add.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code, reason = "the fields are only printed")]
struct Config<'a> {
    #[serde(borrow)]
    db: Db<'a>,
    #[serde(default)]
    servers: Vec<Server<'a>>,
    #[serde(default)]
    annotations: BTreeMap<&'a str, &'a str>,
    #[serde(default)]
    users: BTreeMap<u32, User<'a>>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code)]
struct Db<'a> {
    host: &'a str,
    port: u16,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code)]
struct Server<'a> {
    host: &'a str,
    port: Option<u16>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code)]
struct User<'a> {
    role: &'a str,
}

fn main() -> ExitCode {
    support::run(|args| {
        let (mut doc, assignments) = match args {
            [file, rest @ ..] if !file.contains('=') => {
                let hint = |error| format!("{error} (an override is written KEY=VALUE)");
                (support::input::read_json(file).map_err(hint)?, rest)
            }
            _ => (serde_json::from_str(include_str!("overrides.json"))?, args),
        };
        apply_environment(&mut doc)?;
        for assignment in assignments {
            let blame = |error| format!("{assignment}: {error}");
            let (key, value) = support::split_assignment(assignment).map_err(blame)?;
            doc.dot_set(key, json_or_string(value))?;
        }
        Ok(writeln!(
            io::stdout(),
            "{:#?}",
            doc.dot_fetch_as::<Config>("")?
        )?)
    })
}

fn apply_environment(doc: &mut Value) -> Outcome {
    let mut doc = doc.dottie_mut().with_syntax(Syntax::with_separator("__")?);
    // Sorted, so that the result does not depend on the order of the environment.
    for (name, value) in BTreeMap::from_iter(env::vars_os()) {
        if let Some(key) = name.to_str().and_then(|name| name.strip_prefix("APP__")) {
            let value = value
                .to_str()
                .ok_or_else(|| format!("APP__{key} is not UTF-8"))?;
            let blame = |error| format!("APP__{key}: {error}");
            doc.set(key, json_or_string(value)).map_err(blame)?;
        }
    }
    Ok(())
}

fn json_or_string(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|_| text.into())
}
