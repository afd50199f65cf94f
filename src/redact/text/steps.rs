//! Tests that no rule takes more than a few steps for each byte of a text.

use alloc::string::String;

use super::name::{NameVerdict, Patterns};
use super::passes::{Passes, search};
use super::reader::{STEPS_PER_BYTE, Text};
use crate::node::ChildId;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\"", "'", "`", "\\", "b", "a", "1", "é", " ", "\n", "\r", ",", ";", ":", "=", ">", "<", "</", "-", "--", "+", ".",
    "/", "?", "&", "#", "@", "(", ")", "[", "]", "{", "}", "\"", "'", "\\", "]", "b", " ", ":", "=",
    "%", "%5C", "%22", "%3A", "%2F%2F", "&quot;", "&#39;", "&#92;", "\\n", "\\u0022", "\x1b[0m", "://", "::", "->",
    "pin", "pin", "key", "name", "value", "Some(", " name=", "@tcp(", "oracle:thin:", "sk-", "eyJ", "Bearer ",
    "?code=", "--BEGIN ", "PRIVATE-", "mysql ", "curl ", "-u", "-p", "identified ", "by ", "with ", "aB3xK9",
];

/// The pattern `pin`, and a path that leads nowhere.
struct Pin;

impl Patterns for Pin {
    fn verdict(&mut self, name: &str) -> NameVerdict {
        match name.contains("pin") {
            true => NameVerdict::Secret,
            false => NameVerdict::Unknown,
        }
    }

    fn is_excepted(&mut self, _: &str) -> bool {
        false
    }

    fn step_is_secret(&mut self, _: usize, _: ChildId<'_>) -> bool {
        false
    }
}

fn steps(text: &str) -> usize {
    let passes = Passes {
        names: true,
        pairs: true,
        paths: true,
        credentials: true,
    };
    let mut pin = Pin;
    Text::new(text).steps_left() - search(text, passes, &mut pin).text.steps_left()
}

/// The steps for a byte must not grow with the text, and must stay well within the limit.
#[track_caller]
fn assert_linear(start: &str, unit: &str, end: &str) {
    let per_byte = |bytes: usize| {
        let text = [start, &unit.repeat(bytes / unit.len()), end].concat();
        steps(&text) / text.len()
    };
    let (short, long) = (per_byte(400), per_byte(1600));
    assert!(
        long <= short + short / 4 + 3 && long < STEPS_PER_BYTE / 2,
        "{short} and then {long} steps a byte for {start:?}, {unit:?}…, {end:?}"
    );
}

#[test]
fn the_steps_follow_the_length_of_the_text() {
    assert_linear("/search?q=", "]%5Cb'", "");
    let mut seed = 1_u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    let mut pieces = |least: usize, most: usize| {
        let count = least + below(most - least + 1);
        String::from_iter((0..count).map(|_| PIECES[below(PIECES.len())]))
    };
    for _ in 0..4000 {
        assert_linear(&pieces(0, 2), &pieces(1, 5), &pieces(0, 2));
    }
}

#[test]
fn a_rule_that_looks_too_far_ends_the_search_and_hides_the_text() {
    let (text, mut pin) = ("a".repeat(10_000), Pin);
    let passes = Passes {
        names: false,
        pairs: false,
        paths: false,
        credentials: false,
    };
    let search = search(&text, passes, &mut pin);
    let looks = (0..text.len()).map(|start| search.text.skip(start, |c| c == 'a') - start);
    assert!(looks.sum::<usize>() <= STEPS_PER_BYTE * (text.len() + 1));
    assert!(
        search
            .finish()
            .into_iter()
            .eq(core::iter::once(0..text.len()))
    );
}
