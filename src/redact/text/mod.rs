//! Finds the secrets in a string's text, whatever printed it: a URL, `Debug` output, YAML and so
//! on. There is no parser for any format. `passes.rs` runs three passes, and hides what any finds.
//!
//! | Pass | Finds | Example |
//! |---|---|---|
//! | `scanner.rs` | A name right beside its value, and a URL's password (`url.rs`). | `pin=1` |
//! | `records.rs` | A name that brackets tie to its value. | `{name: Some("pin"), id: 7, value: 1}` |
//! | `credentials.rs`, `arguments.rs` | A secret with no secret's name. | `mysql -p1` |
//!
//! The first two ask `name.rs` about a name, and then `value.rs` says how far the value reaches:
//!
//! ```text
//! Config { host: "db", password: "hunter2" }
//!                      ^^^^^^^^| ^^^^^^^^^
//!                      name.rs | value.rs
//!                              scanner.rs
//! ```
//!
//! All of them read through `reader.rs`, which sees through escapes such as `%3D`, and keeps the
//! time linear. This module knows nothing of patterns: it asks its caller about each name.

mod arguments;
mod credentials;
mod name;
mod passes;
mod reader;
mod records;
mod scanner;
mod search;
#[cfg(test)]
mod steps;
mod symbol;
mod url;
mod value;
mod word;

pub(super) use name::{NameVerdict, Patterns};
pub(super) use passes::{Passes, each_credential_clue, find_secrets};
