//! What a credential looks like when no secret's name stands beside it. The judge uses these rules
//! on members and arrays, and `text/` uses them on text.

mod cards;
mod commands;
mod kinds;
mod public;
mod random;

pub(super) use cards::{CARD_GROUPINGS, MIN_CARD_DIGITS, is_card};
pub(super) use commands::{Arguments, CommandLine, PasswordOption, programs};
pub(super) use kinds::{
    SECRET_KINDS, holds_a_kind, holds_contents, is_of_a_secret_kind, is_secret_kind,
};
pub(super) use public::{Publicity, is_public_block, is_public_key, publicity};
pub(super) use random::{
    Evidence, MIN_WORD_BYTES, SAMPLE_BYTES, alternates, is_scrambled, looks_random, may_alternate,
    names_a_key,
};
