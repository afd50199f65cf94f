//! Parses the text of a pattern into steps.
//!
//! There are three dialects, each stricter than the last. A lone pattern takes everything that is
//! not a wildcard for a name. A set adds globs, and refuses the syntax of other tools
//! (`key/foreign.rs`). A redactor also refuses unusual characters (`strict.rs`).

mod glob;
mod parse;
mod step;
mod strict;

pub(crate) use parse::{in_redactor, in_set, lone, with_key};
pub(crate) use step::{Child, Step};
