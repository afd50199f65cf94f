//! Finds the secrets in a string's text, whatever printed it: a URL, `Debug` output, YAML and so
//! on. There is no parser for any format.
//!
//! The first pass is the sieve's, and finds *clues*: short pieces of text,
//! one of which stands near each secret. `clues.rs` hands each clue to the rules that it calls for:
//!
//! | Clue | Who looks | How far | Finds |
//! |---|---|---|---|
//! | a piece of a name, or `@` | `scanner.rs`, `url.rs` | the line | `pin=1`, `x://ann:1@db` |
//! | `Basic`, `ghp_` | `credentials.rs` | the next word | a token, a JWT, a private key |
//! | `mysql`, `identified` | `arguments.rs` | the command | `mysql -p1` |
//! | `password`, `bearer` | `prose.rs` | four words | `the password is hunter2` |
//! | `Secret` | `kinds.rs` | the text | `kind: Secret, data: 1` |
//!
//! A card number and a random word need no clue. `runs.rs` finds the long runs of characters that
//! may be one, and `cards.rs` and `random_words.rs` judge them.
//!
//! A second pass, `records.rs`, follows the brackets of the whole text. It finds the names that
//! stand apart from their values, as in `{name: "pin", id: 7, value: 1}`. For speed, it runs only if
//! `signs.rs` finds a sign of that, or if a pattern has several names.
//!
//! `verdict.rs` says whether a name is a secret's, a key's or neither. For a secret, `value.rs`
//! says how far the value reaches. For a key, `word.rs` finds the random words in the value.
//!
//! All rules read through `reader.rs`, which sees through escapes such as `%3D`, and keeps the time
//! linear. This module knows nothing of patterns: it asks its caller about each name.

mod arguments;
mod cards;
mod chars;
mod clues;
mod credentials;
mod kinds;
mod own_name;
mod prose;
mod quote;
mod random_words;
mod reader;
mod records;
mod runs;
mod scanner;
mod search;
mod signs;
#[cfg(test)]
mod steps;
mod symbol;
mod url;
mod value;
mod verdict;
mod word;

pub(super) use cards::count_cards;
pub(super) use clues::{add_clues, follow_clues, may_hold_a_secret};
pub(super) use search::{Options, Place, TextSearch};
pub(super) use verdict::{Patterns, Verdict};
pub(super) use word::{holds_a_random_word, is_random_word, pair_holds_a_random_word};
