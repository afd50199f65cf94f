//! Parses the text of a pattern into steps.
//!
//! A lone pattern and a set both refuse the syntax of other tools (`key/foreign.rs`). Only a set
//! has globs. A redactor also refuses unusual characters (`strict.rs`), and matches a name by its
//! words (`words.rs`).

mod glob;
mod parse;
mod step;
mod strict;
mod words;

pub(crate) use parse::{in_redactor, in_set, lone, stored, with_key};
pub(crate) use step::{Child, Step};
pub(crate) use words::{Words, fold_case, is_joiner, is_word_boundary};
