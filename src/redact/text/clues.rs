//! Hands each clue in a text to the rules that it calls for.

use super::arguments::{self, Commands};
use super::credentials::{self, Credentials};
use super::records::{self, may_hold_a_value};
use super::scanner::Scanner;
use super::search::TextSearch;
use crate::redact::credentials::programs;
use crate::redact::sieve::{Clue, Sieve};

/// Adds the clues that do not come from patterns.
pub(in crate::redact) fn add_clues(sieve: &mut Sieve, credentials: bool) {
    sieve.add_word(records::VALUE, Clue::Value);
    if credentials {
        sieve.add_word("key", Clue::Name);
        credentials::each_clue(&mut |word| sieve.add_word(word, Clue::Credential));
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
    let (options, mut has_name) = (search.options, false);
    let mut scanner = Scanner::new(search);
    let (mut credentials, mut commands) = (Credentials::default(), Commands::default());
    sieve.any_clue(string, |clue, start| {
        has_name |= clue == Clue::Name;
        match clue {
            Clue::Name => scanner.scan_line(start),
            Clue::Credential => credentials.look_at(scanner.search, start),
            Clue::Command => commands.read_from(scanner.search, start),
            Clue::Value if options.pairs && may_hold_a_value(&scanner.search.text, start) => {
                scanner.may_hold_records = true;
                scanner.scan_line(start);
            }
            Clue::Value => {}
        }
        false
    });
    if has_name && (scanner.may_hold_records || options.paths) {
        records::scan(search);
    }
}
