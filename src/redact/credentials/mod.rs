//! What a credential looks like when no secret's name stands beside it. The judge uses these rules
//! on members and arrays, and `text/` uses them on text.

mod commands;
mod random;

pub(super) use commands::{Arguments, CommandLine, PasswordOption, programs};
pub(super) use random::{Evidence, SAMPLE_BYTES, looks_random, names_a_key};
