//! Tests that no rule takes more than a few steps for each byte of a text.

use alloc::string::String;

use super::chars::ALPHANUMERIC;
use super::clues::follow_clues;
use super::reader::{STEPS_PER_BYTE, Text};
use super::search::{Options, Place, TextSearch};
use crate::redact::Redactor;
use crate::redact::repeats::AnywhereIn;
use crate::redact::rules::Rules;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\"", "'", "`", "\\", "b", "a", "1", "é", " ", "\n", "\r", ",", ";", ":", "=", ">", "<", "</", "-", "--", "+", ".",
    "/", "?", "&", "#", "@", "(", ")", "[", "]", "{", "}", "\"", "'", "\\", "]", "b", " ", ":", "=",
    "%", "%5C", "%22", "%3A", "%2F%2F", "&quot;", "&#39;", "&#92;", "\\n", "\\u0022", "\x1b[0m", "://", "::", "->",
    "pin", "pin", "key", "name", "value", "Some(", " name=", "@tcp(", "oracle:thin:", "sk-", "eyJ", "Bearer ",
    "?code=", "--BEGIN ", "PRIVATE-", "mysql ", "curl ", "-u", "-p", "identified ", "by ", "with ", "aB3xK9",
    "@a(", "@/", "<<", ">>", "ghp_", "~", "key=", "key: [", "- ", "'a'", "pin(", "value=",
    "//", "//a:", "password", "password ", "secret", "api ", "kind: Secret ", "data:", "4111", "4111111111111111", "_",
    "x7Kq2mB9fZ4aQ1w8Er5Ty6Ui", "x7Kq2mB9fZ4aQ1w8Er5Ty6Ui", "id ", "CERTIFICATE-", "<a>", ";s:1:",
];

const OPTIONS: Options = Options {
    passwords_in_urls: true,
    pairs: true,
    paths: true,
    credentials: true,
    place: Place::Ordinary,
};

/// The steps for a byte must not grow with the text, and must stay well within the limit. The text
/// is `start`, a run of `one`, `middle` and a run of `other`.
#[track_caller]
fn assert_linear(rules: &Rules, [start, one, middle, other]: [&str; 4]) {
    let per_byte = |bytes: usize| {
        let run_of = |unit: &str| unit.repeat(bytes / unit.len().max(1));
        let text = ["pin ", start, &run_of(one), middle, &run_of(other)].concat();
        let mut patterns = AnywhereIn(rules);
        let mut search = TextSearch::new(&text, &mut patterns, OPTIONS);
        follow_clues(&mut search, &text, rules.text_sieve.as_ref().unwrap());
        (Text::new(&text).steps_left() - search.text.steps_left()) / text.len()
    };
    let (short, long) = (per_byte(300), per_byte(1200));
    assert!(
        long <= short + short / 4 + 3 && long < STEPS_PER_BYTE / 2,
        "{short} and then {long} steps a byte for {start:?}, {one:?}…, {middle:?}, {other:?}…"
    );
}

#[test]
fn the_steps_follow_the_length_of_the_text() {
    let rules = Redactor::for_logs().also(["pin"]).unwrap().rules;
    assert_linear(&rules, ["/search?q=", "]%5Cb'", "", ""]);
    assert_linear(&rules, ["('", "a", "'", ", ?"]);
    let mut seed = 1_u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    for _ in 0..4000 {
        let pieces = [(0, 2), (1, 4), (0, 2), (0, 3)].map(|(least, most)| {
            let count = least + below(most - least + 1);
            String::from_iter((0..count).map(|_| PIECES[below(PIECES.len())]))
        });
        assert_linear(&rules, pieces.each_ref().map(String::as_str));
    }
}

#[test]
fn a_rule_that_looks_too_far_ends_the_search_and_hides_the_text() {
    let text = "a".repeat(10_000) + "!";
    let rules = Redactor::for_logs().rules;
    let mut patterns = AnywhereIn(&rules);
    let search = TextSearch::new(&text, &mut patterns, OPTIONS);
    let looks = (0..text.len()).filter_map(|start| search.text.first_after(start, ALPHANUMERIC));
    assert!(looks.count() <= 2 * STEPS_PER_BYTE);
    assert_eq!(search.finish(), [(0, text.len())]);
}
