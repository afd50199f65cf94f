//! Parses the text of a pattern into steps.
//!
//! There are three dialects, each stricter than the last. A lone pattern takes everything that is
//! not a wildcard for a name. A set adds globs, and refuses the syntax of other tools
//! (`foreign.rs`). A redactor also refuses unusual characters (`strict.rs`).

mod foreign;
mod glob;
mod parse;
mod step;
mod strict;

pub(crate) use parse::{in_redactor, in_set, lone};
pub(crate) use step::{Child, Step};
