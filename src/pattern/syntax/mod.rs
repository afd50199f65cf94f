//! The text of a pattern, to steps.

mod foreign;
mod glob;
mod parse;
mod step;
mod strict;

pub(crate) use parse::{in_redactor, in_set, lone};
pub(crate) use step::{Child, Step};
