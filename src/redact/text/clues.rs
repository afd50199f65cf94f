//! Hands each clue in a text to the rules that it calls for.

use super::arguments::{self, Commands};
use super::credentials::{self, Credentials};
use super::records;
use super::scanner::Scanner;
use super::search::TextSearch;
use super::signs::Signs;
use crate::redact::credentials::programs;
use crate::redact::sieve::{Clue, Sieve};
use crate::redact::vocabulary::VALUE_WORDS;

/// Adds the clues that do not come from patterns.
pub(in crate::redact) fn add_clues(sieve: &mut Sieve, credentials: bool) {
    for word in VALUE_WORDS {
        sieve.add_word(word, Clue::Value);
    }
    if credentials {
        sieve.add_word("key", Clue::Name);
        credentials::clues().for_each(|word| sieve.add_word(word, Clue::Credential));
        programs().for_each(|program| sieve.add_word(program, Clue::Command));
        sieve.add_word(arguments::IDENTIFIED, Clue::Command);
    }
}

/// Searches `string`, which is the text of `search`.
pub(in crate::redact) fn follow_clues(
    search: &mut TextSearch<'_, '_>,
    string: &str,
    sieve: &Sieve,
) {
    let searches_pairs = search.options.pairs;
    let mut scanner = Scanner::new(search);
    let mut credentials = Credentials::default();
    let mut commands = Commands::default();
    let mut signs = Signs::default();
    sieve.any_clue(string, |clue, word| {
        let start = word.start;
        match clue {
            Clue::Name => {
                signs.note_name(scanner.search, start);
                scanner.scan_line(start);
            }
            Clue::Credential => credentials.look_at(scanner.search, start),
            Clue::Command => commands.read_from(scanner.search, start),
            Clue::Value if searches_pairs && signs.note_value(&scanner.search.text, word.end) => {
                scanner.scan_line(start);
            }
            Clue::Value => {}
        }
        false
    });
    if signs.call_for_second_pass(search) {
        records::scan(search);
    }
}
