//! Finds the card numbers in a text.

use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use super::chars::{ALPHANUMERIC, Chars, DIGITS};
use super::own_name::own_name;
use super::reader::Text;
use super::runs::long_runs;
use super::search::TextSearch;
use crate::redact::credentials::{CARD_GROUPINGS, MIN_CARD_DIGITS, is_card};

/// A card as it is written, also with `%20` between its groups.
const IN_CARD: &Chars = &DIGITS.and(" -+%");

#[inline]
pub(super) fn may_be_in(string: &str) -> bool {
    runs(string).next().is_some() && {
        let text = Text::new(string);
        runs(string).any(|run| cards_in(&text, run).next().is_some())
    }
}

pub(in crate::redact) fn count_cards(string: &str) -> usize {
    let text = Text::new(string);
    runs(string).flat_map(|run| cards_in(&text, run)).count()
}

pub(super) fn hide_all(search: &mut TextSearch<'_, '_>, string: &str) {
    for run in runs(string) {
        for card in Vec::from_iter(cards_in(&search.text, run)) {
            if !own_name(search, card.start).is_excepted {
                search.hide(card);
            }
        }
    }
}

#[inline]
fn runs(string: &str) -> impl Iterator<Item = Range<usize>> {
    // For speed, a long id is passed over at once.
    let is_long_number =
        |run: &[u8]| run.len() > MIN_CARD_DIGITS + 1 && run.iter().all(u8::is_ascii_digit);
    long_runs(string, IN_CARD, MIN_CARD_DIGITS)
        .filter(move |run| !is_long_number(&string.as_bytes()[run.clone()]))
}

/// The cards that start in `run`.
fn cards_in(text: &Text<'_>, run: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut at = run.start;
    iter::from_fn(move || {
        while at + MIN_CARD_DIGITS <= run.end {
            let start = text.skip(at, &const { DIGITS.not() });
            at = text.skip(start, DIGITS);
            if let Some(end) = end_of_card(text, start..at) {
                at = end;
                return Some(start..end);
            }
        }
        None
    })
}

/// If `digits` are the first group of a card, or all of it, the end of that card.
fn end_of_card(text: &Text<'_>, digits: Range<usize>) -> Option<usize> {
    let start = digits.start;
    let groups = |grouping: &&[usize]| grouping[0] == digits.len();
    let end = CARD_GROUPINGS
        .iter()
        .copied()
        .filter(groups)
        .find_map(|grouping| {
            let mut end = digits.end;
            let mut number: u64 = text.raw(digits.clone()).parse().ok()?;
            for &len in &grouping[1..] {
                let gap = text
                    .at(end)
                    .filter(|gap| matches!(gap.meaning, ' ' | '-' | '+'))?;
                end = Some(text.skip(gap.end, DIGITS)).filter(|end| end - gap.end == len)?;
                number =
                    number * 10_u64.pow(len as u32) + text.raw(gap.end..end).parse::<u64>().ok()?;
            }
            is_card(number).then_some(end)
        })?;
    let is_in_word = text.has_at(start, "0")
        || ALPHANUMERIC.has(text.meaning_before(start))
        || ALPHANUMERIC.has(text.meaning_at(end));
    let is_in_float = text.has_before(start, ".") && DIGITS.has(text.meaning_before(start - 1))
        || text.has_at(end, ".") && DIGITS.has(text.meaning_at(end + 1));
    (!is_in_word && !is_in_float).then_some(end)
}
