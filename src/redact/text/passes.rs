//! Runs the passes that a text calls for.

use alloc::vec::Vec;
use core::ops::Range;

use super::name::{NameChecker, Patterns, Sought};
use super::search::Search;
use super::{arguments, credentials, records, scanner};
use crate::redact::credentials::each_program;

/// What to look for in one text.
#[derive(Clone, Copy)]
pub(in crate::redact) struct Passes {
    pub(in crate::redact) names: bool,
    pub(in crate::redact) pairs: bool,
    /// Whether a pattern has several steps, as `**.card.code` has, so that nesting matters.
    pub(in crate::redact) paths: bool,
    pub(in crate::redact) credentials: bool,
}

/// Each credential in text stands near one of these words, in some case.
pub(in crate::redact) fn each_credential_clue(take: &mut dyn FnMut(&str)) {
    for clues in credentials::CLUES {
        clues.iter().for_each(|clue| take(clue));
    }
    each_program(take);
    take(arguments::SQL_CLUE);
}

/// The byte ranges to hide, in order. `start_of_password` is given if the caller knows that the
/// text ends in a password.
pub(in crate::redact) fn find_secrets(
    string: &str,
    start_of_password: Option<usize>,
    passes: Passes,
    patterns: &mut dyn Patterns,
) -> Vec<Range<usize>> {
    let mut search = search(string, passes, patterns);
    search.hide(start_of_password.unwrap_or(string.len())..string.len());
    search.finish()
}

pub(super) fn search<'t, 'p>(
    string: &'t str,
    passes: Passes,
    patterns: &'p mut dyn Patterns,
) -> Search<'t, 'p> {
    let names = NameChecker {
        patterns,
        sought: Sought::Secrets,
        searches_pairs: passes.pairs,
    };
    let mut search = Search::new(string, names);
    if passes.names {
        find_values_of_names(&mut search, passes.paths);
    }
    if passes.credentials {
        arguments::scan(&mut search);
        if credentials::scan(&mut search).may_name_a_key {
            search.names.sought = Sought::Keys;
            find_values_of_names(&mut search, false);
        }
    }
    search
}

fn find_values_of_names(search: &mut Search<'_, '_>, follows_paths: bool) {
    if scanner::scan(search).may_hold_records || follows_paths {
        records::scan(search, follows_paths);
    }
}
