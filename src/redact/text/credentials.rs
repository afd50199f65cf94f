//! Finds a credential by its own shape, or by a word before it that is no secret's name.

use core::ops::Range;

use super::name::is_filler;
use super::search::Search;
use super::word::{end_of_random_word, end_of_word};
use crate::redact::credentials::{Evidence, SAMPLE_BYTES};
use crate::redact::pairs::ends_with_word;

/// A random word that starts with one of these is a token.
#[rustfmt::skip]
const PREFIXES: [&str; 20] = [
    "sk-", "sk_live_", "rk_live_", "AIza", "glpat-",
    "ghp_", "gho_", "ghu_", "ghs_", "ghr_", "github_pat_",
    "xoxa-", "xoxb-", "xoxc-", "xoxd-", "xoxe-", "xoxp-", "xoxr-", "xoxs-", "xapp-",
];

/// A random word is a credential after one of these and a space, in any case.
const LEADS: [&str; 7] = [
    "bearer", "basic", "plain", "token", "secret", "key", "password",
];

/// A random word is a credential as the value of one of these in a query.
const QUERY_NAMES: [&str; 2] = ["code", "appid"];

/// Base64 for `{"`, with which the header of a JWT starts.
const JWT_START: &str = "eyJ";
/// Base64 for `{"alg":"none"}` is longer than this.
const MIN_JWT_HEADER_BYTES: usize = 16;

const PEM_START: &str = "BEGIN";

pub(super) const CLUES: [&[&str]; 4] = [&PREFIXES, &LEADS, &QUERY_NAMES, &[JWT_START, PEM_START]];

pub(super) struct Scanned {
    /// Whether a word of the text ends in `key`.
    pub(super) may_name_a_key: bool,
}

/// Goes from each run of letters and digits to the next.
pub(super) fn scan(search: &mut Search<'_, '_>) -> Scanned {
    search.begin_pass();
    let (mut at, mut no_jwt_before, mut may_name_a_key) = (0, 0, false);
    while let Some(symbol) = search.advance(at) {
        at = symbol.end;
        if !symbol.meaning.is_ascii_alphanumeric() {
            continue;
        }
        let run = symbol.start..search.text.skip(at, |c| c.is_ascii_alphanumeric());
        let letters = search.text.raw(run.clone());
        may_name_a_key |= ends_with_word(letters, "key");
        at = run.end;
        let found = if letters == PEM_START {
            private_key(search, run)
        } else {
            jwt(search, run.start, &mut no_jwt_before).or_else(|| with_prefix(search, run.start))
        };
        let found = found.or_else(|| {
            let start = after_lead(search, symbol.start..at, letters)?;
            // Not every part of a JWT need look random.
            let random_word =
                || Some(start..end_of_random_word(&search.text, start, Evidence::Context)?);
            jwt(search, start, &mut no_jwt_before).or_else(random_word)
        });
        if let Some(credential) = found {
            at = at.max(credential.end);
            search.hide(credential);
        }
    }
    Scanned { may_name_a_key }
}

/// What lies between `-----BEGIN … PRIVATE KEY-----` and its `END` line, or the end of the text.
fn private_key(search: &Search<'_, '_>, begin: Range<usize>) -> Option<Range<usize>> {
    let text = &search.text;
    let after_dashes = |at| text.has_before(at, "--") || text.has_before(at, "-- ");
    if !after_dashes(begin.start) {
        return None;
    }
    let dash = text.find(begin.end..begin.end + SAMPLE_BYTES, &|byte| byte == b'-')?;
    let in_label = |word| text.find_text(begin.end..dash, word);
    in_label("PRIVATE").or(in_label("SECRET"))?;
    let start = text.skip(dash, |c| c == '-');
    let mut at = start;
    while let Some(found) = text.find_text(at..text.len(), "END") {
        if after_dashes(found) {
            return Some(start..text.skip_back(found, |c| matches!(c, '-' | ' ')));
        }
        at = found + 1;
    }
    Some(start..text.trimmed_len)
}

/// A header, a dot and what follows, so that a JWT which was cut off is found too. If there is no
/// dot, `no_jwt_before` moves to the end of the word, which is then not read again.
fn jwt(search: &Search<'_, '_>, start: usize, no_jwt_before: &mut usize) -> Option<Range<usize>> {
    let text = &search.text;
    if start < *no_jwt_before || !text.has_at(start, JWT_START) {
        return None;
    }
    let header_end = end_of_word(text, start, text.len());
    let mut end = header_end;
    *no_jwt_before = end;
    if header_end - start < MIN_JWT_HEADER_BYTES {
        return None;
    }
    // An encrypted token has five parts, and its second may be empty.
    while text.has_at(end, ".") {
        let part_start = end + if text.has_at(end, "..") { 2 } else { 1 };
        match end_of_word(text, part_start, text.len()) {
            part_end if part_end > part_start => end = part_end,
            _ => break,
        }
    }
    (end > header_end).then_some(start..end)
}

fn with_prefix(search: &Search<'_, '_>, start: usize) -> Option<Range<usize>> {
    let text = &search.text;
    let first = text.byte(start)?;
    let is_prefix = |prefix: &&&str| prefix.as_bytes()[0] == first && text.has_at(start, prefix);
    PREFIXES.iter().find(is_prefix)?;
    Some(start..end_of_random_word(text, start, Evidence::Prefix)?)
}

/// Where the word starts that follows `Bearer ` or `?code=`, if `lead` is such a word.
fn after_lead(search: &mut Search<'_, '_>, lead: Range<usize>, letters: &str) -> Option<usize> {
    let text = &search.text;
    let next = text.at(lead.end)?;
    Some(match next.meaning {
        ' ' | '+' | '\t' if LEADS.iter().any(|lead| ends_with_word(letters, lead)) => {
            text.skip(next.end, |c| is_filler(c) && !matches!(c, '\n' | '+'))
        }
        '=' if QUERY_NAMES
            .iter()
            .any(|name| letters.eq_ignore_ascii_case(name)) =>
        {
            let is_in_query = lead.start == 0 || text.follows_query_mark(lead.start);
            (is_in_query && !search.names.patterns.is_excepted(letters)).then_some(next.end)?
        }
        _ => return None,
    })
}
