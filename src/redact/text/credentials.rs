//! Finds a credential by its own shape, or by a word before it that is no secret's name.

use alloc::vec::Vec;
use core::ops::Range;

use super::chars::{ALPHANUMERIC, Chars, QUOTES};
use super::reader::Text;
use super::search::TextSearch;
use super::word::{end_of_part, end_of_prefix_apart};
use crate::redact::credentials::{Evidence, SAMPLE_BYTES, is_public_block};
use crate::redact::pairs::ends_with_word;

/// How tokens start. After a rare prefix any long word is a token. After a common prefix the word
/// must also be random, as `npm_package_dependencies` is not.
#[rustfmt::skip]
const TOKEN_PREFIXES: &[(&str, Evidence)] = {
    use Evidence::{CommonPrefix as Common, RarePrefix as Rare};
    &[
        ("sk-", Common), ("AQ.", Common), ("npm_", Common), ("hf_", Common), ("AIza", Rare), ("ya29.", Rare),
        ("sk_live_", Rare), ("sk_test_", Rare), ("rk_live_", Rare), ("rk_test_", Rare), ("whsec_", Rare),
        ("glpat-", Rare), ("glrt-", Rare), ("gldt-", Rare), ("glcbt-", Rare), ("gloas-", Rare), ("glptt-", Rare),
        ("ghp_", Rare), ("gho_", Rare), ("ghu_", Rare), ("ghs_", Rare), ("ghr_", Rare), ("github_pat_", Rare),
        ("xoxa-", Rare), ("xoxb-", Rare), ("xoxc-", Rare), ("xoxd-", Rare), ("xoxe-", Rare),
        ("xoxp-", Rare), ("xoxr-", Rare), ("xoxs-", Rare), ("xapp-", Rare),
        ("shpat_", Rare), ("dop_v1_", Rare),
    ]
};

/// After a common prefix, this many letters and digits in a row are a token too.
const MIN_UNBROKEN_BYTES: usize = 30;

/// A random word is a credential after one of these and a space, in any case.
const LEADS: &[&str] = &[
    "bearer", "basic", "plain", "token", "secret", "key", "password",
];

/// A random word is a credential as the value of one of these in a query.
const QUERY_NAMES: &[&str] = &["code", "appid"];

/// Base64 for `{"`, with which the header of a JWT starts.
const JWT_START: &str = "eyJ";
/// Base64 for `{"alg":"none"}` is longer than this.
const MIN_JWT_HEADER_BYTES: usize = 16;

const PEM_START: &str = "BEGIN";

/// Each credential stands at one of these words, in some case.
pub(super) fn clues() -> impl Iterator<Item = &'static str> {
    let prefixes = TOKEN_PREFIXES.iter().map(|&(prefix, _)| prefix);
    let words = LEADS.iter().chain(QUERY_NAMES).copied();
    prefixes.chain(words).chain([JWT_START, PEM_START])
}

#[derive(Default)]
pub(super) struct Credentials {
    /// The first byte that has not been looked at yet.
    at: usize,
    /// The end of the latest word that started like a JWT. No JWT starts before that byte.
    no_jwt_before: usize,
    /// The contents of each block such as a certificate, in order. They look random, but stay.
    pub(super) public_blocks: Vec<Range<usize>>,
}

impl Credentials {
    /// Looks at the run of letters and digits that holds the byte `clue`.
    pub(super) fn look_at(&mut self, search: &mut TextSearch<'_, '_>, clue: usize) {
        if clue < self.at {
            return;
        }
        let text = &search.text;
        let run = text.skip_back(clue, ALPHANUMERIC)..text.skip(clue, ALPHANUMERIC);
        let letters = text.raw(run.clone());
        self.at = run.end;
        let found = if letters == PEM_START {
            self.public_blocks.extend(public_block(text, run.clone()));
            private_key(text, run.clone())
        } else {
            self.jwt(text, run.start)
                .or_else(|| with_prefix(search, run.start))
        };
        let found = found.or_else(|| {
            let start = after_lead(search, run, letters)?;
            // Not every part of a JWT need look random.
            let jwt = self.jwt(&search.text, start);
            jwt.or_else(|| search.random_words.at(&search.text, start, Evidence::Lead))
        });
        if let Some(credential) = found {
            self.at = self.at.max(credential.end);
            search.hide(credential);
        }
    }

    /// A header, a dot and what follows, so that a JWT which was cut off is found too.
    fn jwt(&mut self, text: &Text<'_>, start: usize) -> Option<Range<usize>> {
        if start < self.no_jwt_before || !text.has_at(start, JWT_START) {
            return None;
        }
        let header_end = end_of_part(text, start, text.len());
        self.no_jwt_before = header_end;
        // An encrypted token has five parts, and its second may be empty.
        let mut end = header_end;
        while header_end - start >= MIN_JWT_HEADER_BYTES && text.has_at(end, ".") {
            let part_start = end + if text.has_at(end, "..") { 2 } else { 1 };
            match end_of_part(text, part_start, text.len()) {
                part_end if part_end > part_start => end = part_end,
                _ => break,
            }
        }
        (end > header_end).then_some(start..end)
    }
}

const DASH: &Chars = &Chars::of("-");

fn follows_dashes(text: &Text<'_>, at: usize) -> bool {
    text.has_before(at, "--") || text.has_before(at, "-- ")
}

/// If `begin` is the word of `-----BEGIN LABEL-----`, the label and the position after that line.
fn pem_label<'t>(text: &Text<'t>, begin: Range<usize>) -> Option<(&'t str, usize)> {
    follows_dashes(text, begin.start).then_some(())?;
    let dash = text.find(begin.end..begin.end + SAMPLE_BYTES, DASH)?;
    Some((text.raw(begin.end..dash), text.skip(dash, DASH)))
}

/// The contents of a certificate or a public key. If it was cut off, they end with its base64.
fn public_block(text: &Text<'_>, begin: Range<usize>) -> Option<Range<usize>> {
    let (_, start) = pem_label(text, begin).filter(|(label, _)| is_public_block(label))?;
    let dash = text.find(start..text.len(), DASH);
    let end = dash.filter(|&dash| text.has_at(text.skip(dash, &const { DASH.and(" ") }), "END"));
    Some(start..end.unwrap_or_else(|| text.skip(start, &const { ALPHANUMERIC.and("+/=\r\n\\") })))
}

/// What lies between `-----BEGIN … PRIVATE KEY-----` and its `END` line, or the end of the text.
fn private_key(text: &Text<'_>, begin: Range<usize>) -> Option<Range<usize>> {
    let is_private = |label: &str| label.contains("PRIVATE") || label.contains("SECRET");
    let (_, start) = pem_label(text, begin).filter(|(label, _)| is_private(label))?;
    let mut at = start;
    while let Some(found) = text.find_text(at..text.len(), "END") {
        if follows_dashes(text, found) {
            return Some(start..text.skip_back(found, &const { DASH.and(" ") }));
        }
        at = found + 1;
    }
    Some(start..text.trimmed_len)
}

fn with_prefix(search: &mut TextSearch<'_, '_>, start: usize) -> Option<Range<usize>> {
    let text = &search.text;
    let first = text.byte(start)?;
    let is_there = |prefix: &str| prefix.as_bytes()[0] == first && text.has_at(start, prefix);
    let &(prefix, evidence) = TOKEN_PREFIXES.iter().find(|(prefix, _)| is_there(prefix))?;
    // `npm_package_dependencies` is several words, but a token is one, even if it can be read.
    let after_prefix = start + prefix.len();
    let is_one_word = || {
        text.find(
            after_prefix..after_prefix + MIN_UNBROKEN_BYTES,
            &const { ALPHANUMERIC.not() },
        )
        .is_none()
            && after_prefix + MIN_UNBROKEN_BYTES <= text.len()
    };
    let evidence = if is_one_word() {
        Evidence::RarePrefix
    } else {
        evidence
    };
    search.random_words.at(text, start, evidence)
}

/// If `lead` is the word in `Basic ` or `?code=`, the position at which the next word starts.
fn after_lead(search: &mut TextSearch<'_, '_>, lead: Range<usize>, letters: &str) -> Option<usize> {
    let text = &search.text;
    let next = text.at(lead.end)?;
    let is_query_name = |name: &&str| letters.eq_ignore_ascii_case(name);
    match next.meaning {
        ' ' | '+' | '\t' if LEADS.iter().any(|lead| ends_with_word(letters, lead)) => {
            const BEFORE_WORD: &Chars = &QUOTES.and(" \t\r\x0c\x1b\\");
            let start = text.skip(next.end, BEFORE_WORD);
            let start = end_of_prefix_apart(text, start).unwrap_or(start);
            Some(text.skip(start, BEFORE_WORD))
        }
        '=' if QUERY_NAMES.iter().any(is_query_name) => {
            let is_in_query = lead.start == 0 || text.follows_query_mark(lead.start);
            (is_in_query && !search.patterns.is_excepted(letters)).then_some(next.end)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::String;

    use serde_json::Value;

    use super::{Evidence, TOKEN_PREFIXES};
    use crate::Redactor;

    const URL_SAFE: &[u8] = b"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_";

    #[test]
    fn at_least_999_of_1000_tokens_with_each_prefix_are_hidden_whole() {
        let redactor = Redactor::new([""; 0]).unwrap().mask("#");
        let mut seed = 1_u64;
        let mut character = || {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            char::from(URL_SAFE[(seed >> 33) as usize % URL_SAFE.len()])
        };
        // A token may have a further dot after its prefix.
        let with_dot = ("ya29.c.", Evidence::RarePrefix);
        for &(prefix, evidence) in TOKEN_PREFIXES.iter().chain([&with_dot]) {
            // A token with a common prefix must be long enough to tell from ordinary words.
            let len = match evidence {
                _ if prefix == with_dot.0 => 35,
                Evidence::RarePrefix => 20,
                _ => 48,
            };
            let is_hidden = |_: &usize| {
                let word = String::from_iter((0..len).map(|_| character()));
                let mut text = Value::from(format!("got {prefix}{word} today"));
                redactor.redact(&mut text) == 1 && text == "got # today"
            };
            let hidden = (0..1000).filter(is_hidden).count();
            assert!(hidden >= 999, "{hidden} of 1,000 after {prefix}");
        }
    }
}
