//! What a credential looks like when no secret's name stands beside it. The judge uses these rules
//! on members and arrays, and `text/` uses them on text.

mod commands;
mod random;

pub(super) use commands::{Arguments, CommandLine, PasswordOption, each_program};
pub(super) use random::{
    Evidence, SAMPLE_BYTES, holds_a_random_word, is_in_random_word, is_random_word, looks_random,
    names_a_key, pair_holds_a_random_word,
};
