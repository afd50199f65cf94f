//! Finds the secrets in a string's text, whatever printed it: a URL, `Debug` output, YAML and so
//! on.
//!
//! There is one scanner, and no parser for any format. It skips to the next character that can
//! stand between a name and its value, such as `=`, and looks to either side:
//!
//! ```text
//! Config { host: "db", password: "hunter2" }
//!                      ^^^^^^^^| ^^^^^^^^^
//!                      name.rs | value.rs
//!                              scanner.rs
//! ```
//!
//! `symbol.rs` lets all three see through escapes such as `%3D`, and `url.rs` finds the password in
//! a URL, which has no name. This module knows nothing of patterns: it asks its caller about each
//! name.
//!
//! The time is linear in the text. Each look to either side ends at the next character that would
//! start another look of the same kind, or else it hides the rest of the text and so ends the scan.

mod name;
mod scanner;
mod symbol;
mod url;
mod value;

pub(super) use name::NameVerdict;
pub(super) use scanner::find_secrets;
