//! Hands each clue in a text to the rules that it calls for.

use alloc::vec::Vec;

use super::arguments::{self, Commands};
use super::credentials::{self, Credentials};
use super::scanner::Scanner;
use super::search::{Options, Place, TextSearch};
use super::signs::Signs;
use super::{cards, kinds, prose, random_words, records};
use crate::redact::credentials::{SECRET_KINDS, programs};
use crate::redact::sieve::{Clue, Sieve};
use crate::redact::vocabulary::VALUE_WORDS;

/// Adds the clues that do not come from patterns.
pub(in crate::redact) fn add_clues(sieve: &mut Sieve, credentials: bool) {
    sieve.add_word("@", Clue::AtSign);
    for word in VALUE_WORDS {
        sieve.add_word(word, Clue::Value);
    }
    if credentials {
        sieve.add_word("key", Clue::Name);
        credentials::clues().for_each(|word| sieve.add_word(word, Clue::Credential));
        programs().for_each(|program| sieve.add_word(program, Clue::Command));
        sieve.add_word(arguments::IDENTIFIED, Clue::Command);
        for word in prose::LEADS.iter().chain(SECRET_KINDS) {
            sieve.add_word(word, Clue::Prose);
        }
    }
}

/// False only if a search of `string` would hide nothing.
#[inline]
pub(in crate::redact) fn may_hold_a_secret(string: &str, sieve: &Sieve, credentials: bool) -> bool {
    sieve.passes_all()
        || sieve.any_clue(string, |clue, word| counts(string, clue, word.start))
        || credentials && (random_words::may_be_in(string) || cards::may_be_in(string))
}

/// No password ends at an `@` that follows white space, as in `thanks, @ann`.
fn counts(string: &str, clue: Clue, start: usize) -> bool {
    let before = string.as_bytes()[..start].last();
    clue != Clue::AtSign || before.is_some_and(|byte| !byte.is_ascii_whitespace())
}

/// Searches `string`, which is the text of `search`.
pub(in crate::redact) fn follow_clues(
    search: &mut TextSearch<'_, '_>,
    string: &str,
    sieve: &Sieve,
) {
    let Options { pairs, place, .. } = search.options;
    let mut scanner = Scanner::new(search);
    let mut credentials = Credentials::default();
    let mut commands = Commands::default();
    let mut signs = Signs::default();
    let mut leads = Vec::new();
    let mut has_name = false;
    if sieve.passes_all() {
        for (start, _) in string.char_indices() {
            signs.note_name(scanner.search, start);
            scanner.scan_line(start);
        }
    }
    sieve.any_clue(string, |clue, word| {
        let start = word.start;
        match clue {
            Clue::Name | Clue::AtSign if counts(string, clue, start) => {
                has_name |= clue == Clue::Name;
                signs.note_name(scanner.search, start);
                scanner.scan_line(start);
            }
            Clue::Credential => credentials.look_at(scanner.search, start),
            Clue::Command => commands.read_from(scanner.search, start),
            Clue::Prose => leads.push(word),
            Clue::Value if pairs && signs.note_value(&scanner.search.text, word.end) => {
                scanner.scan_line(start);
            }
            Clue::Name | Clue::AtSign | Clue::Value => {}
        }
        false
    });
    if signs.call_for_second_pass(search) {
        records::scan(search);
    }
    if leads
        .iter()
        .any(|word| kinds::is_kind_of_record(&search.text, word.clone()))
    {
        kinds::hide_contents(search);
    }
    if search.options.credentials && place != Place::Excepted {
        search.settle();
        random_words::hide_all(
            search,
            string,
            &credentials.public_blocks,
            has_name || sieve.passes_all(),
        );
        cards::hide_all(search, string);
        search.settle();
        prose::hide_passwords(search, &leads);
    }
}
