//! Decides whether the second pass, `records.rs`, can be skipped. That is done only for speed, so
//! each test here errs on the side of running it.
//!
//! Unless a pattern has several names, the second pass hides something only by way of these:
//!
//! | Sign | Example | Where it is looked for |
//! |---|---|---|
//! | the value of a pair | `value: 1` | at each clue for such a word |
//! | a type with a secret's name | `Pin(` | at each clue for a name |
//! | a string with a secret's name, and no separator right after it | `"pin", 1` | at each quote |
//! | a tag with attributes | `<entry key=pin>` | at each `<` |
//! | a word that gives no clue, since a letter is escaped | `v%61lue` | at each escape |
//!
//! The tests force the second pass on many texts, and check that it then hides nothing more.

use core::ops::Range;

use super::chars::{Chars, PREFIX_STARTS, QUOTE_MARKS, SEPARATOR_STARTS, WORD};
use super::quote::{Quote, end_of_prefix};
use super::reader::Text;
use super::records::{BETWEEN_ITEMS, IN_ITEM};
use super::search::TextSearch;
use super::symbol::Symbol;
use super::verdict::last_piece;
use crate::redact::pairs::holds_a_value;

/// Looks for signs while the first pass goes through the clues of a text, in order.
#[derive(Default)]
pub(super) struct Signs {
    is_found: bool,
    /// The position of the latest clue for a name, and the end of the word that holds it.
    latest_name: Option<Range<usize>>,
    /// The next quote, `<` or escape to look at. There is none before the first name is noted.
    next_stop: Option<Symbol>,
    /// The end of the latest quote, `<` or escape that was looked at.
    latest_stop: usize,
    /// The latest quote with each of [`QUOTE_MARKS`]. Which quotes open a string is not known here,
    /// so whatever lies between two quotes with one mark is taken for a string.
    latest_quotes: [Option<Quote>; QUOTE_MARKS.len()],
}

impl Signs {
    /// Takes a clue for a name, at byte `clue`.
    pub(super) fn note_name(&mut self, search: &mut TextSearch<'_, '_>, clue: usize) {
        match &self.latest_name {
            None => self.next_stop = search.text.next_quote_tag_or_escape(0),
            Some(latest) if self.is_found || clue < latest.end => return,
            Some(_) => {}
        }
        self.look_at_stops_before(search, clue);
        let end = search.text.skip(clue, IN_ITEM);
        self.latest_name = Some(clue..end);
        self.is_found |= search.options.paths || is_type_of_secret(search, end);
    }

    /// Takes a word such as `value` that ends at byte `end`, and says whether it may be the value
    /// of a pair. It may be if a separator follows, or the `>` of a tag.
    pub(super) fn note_value(&mut self, text: &Text<'_>, end: usize) -> bool {
        const IGNORED: &Chars = &WORD.or(SEPARATOR_STARTS).or(PREFIX_STARTS).and("<>(").not();
        let next = text.first_after(end, IGNORED);
        let is_sign = next.is_some_and(|next| next.meaning != '(' && !starts_a_word(text, next));
        self.is_found |= is_sign;
        is_sign
    }

    /// Whether the second pass must run, once all the clues are noted.
    pub(super) fn call_for_second_pass(mut self, search: &mut TextSearch<'_, '_>) -> bool {
        self.look_at_stops_before(search, usize::MAX);
        self.is_found && self.latest_name.is_some()
    }

    fn look_at_stops_before(&mut self, search: &mut TextSearch<'_, '_>, end: usize) {
        while let Some(stop) = self
            .next_stop
            .filter(|stop| stop.start < end && !self.is_found)
        {
            let text = &search.text;
            let mut marks = QUOTE_MARKS.bytes().map(char::from);
            self.is_found = match marks.position(|mark| mark == stop.meaning) {
                Some(mark) => self.ends_a_sign(search, stop, mark),
                None if stop.meaning == '<' => search.options.pairs && has_attributes(text, stop),
                None => stop.is_escape() && WORD.has(stop.meaning),
            };
            self.latest_stop = stop.end;
            self.next_stop = search.text.next_quote_tag_or_escape(stop.end);
        }
    }

    /// Takes `quote` for the end of a string, and says whether that string is a sign. `mark` is the
    /// position of its mark in [`QUOTE_MARKS`].
    fn ends_a_sign(&mut self, search: &mut TextSearch<'_, '_>, quote: Symbol, mark: usize) -> bool {
        let closing = Quote::of(&search.text, quote);
        let Some(opening) = self.latest_quotes[mark].replace(closing) else {
            return false;
        };
        // If quotes are written in several ways, only the second pass can pair them.
        if !opening.is_written_as(closing) {
            return true;
        }
        // The quotes inside a name do not count, so `"pas'sword"` is a name that gives no clue.
        let is_plain = self.latest_stop == opening.end;
        let has_clue = self
            .latest_name
            .as_ref()
            .is_some_and(|name| name.start >= opening.end);
        (has_clue || !is_plain) && may_be_a_name(search, opening.end..quote.start, quote.end)
    }
}

/// Whether the word that ends at `end` is a type with a secret's name, as in `Pin("1")`.
fn is_type_of_secret(search: &mut TextSearch<'_, '_>, end: usize) -> bool {
    let text = &search.text;
    if text.meaning_at(end) != '(' {
        return false;
    }
    let name = last_piece(text, text.skip_back(end, IN_ITEM)..end, b'.');
    search.ask(name).may_hide()
}

/// Whether the second pass may take `string` for a name, as it does in `["pin", 1]`. The closing
/// quote ends at `end`.
fn may_be_a_name(search: &mut TextSearch<'_, '_>, string: Range<usize>, end: usize) -> bool {
    let text = &search.text;
    let next = text.first_after(end, BETWEEN_ITEMS);
    let Some(next) = next.filter(|&next| !starts_a_word(text, next)) else {
        return false;
    };
    let is_before_word = || {
        let after_comma = text.first_after(next.end, BETWEEN_ITEMS);
        after_comma.is_some_and(|symbol| starts_a_word(text, symbol))
    };
    match next.meaning {
        _ if holds_a_value(&text.decode(string.clone())) => true,
        _ if text.end_of_separator(next).is_some() => false,
        ',' if is_before_word() => search.ask_as_element(string).may_hide(),
        // The end of a wrapper may follow, as in `Some("pin"): 1`.
        _ => search.ask(string).may_hide(),
    }
}

/// Whether `bracket` opens a tag that holds more than its name.
fn has_attributes(text: &Text<'_>, bracket: Symbol) -> bool {
    let end = text.skip(bracket.end, &const { IN_ITEM.and(":") });
    end > bracket.end && text.meaning_at(end) != '>'
}

/// Whether the second pass reads a word at `symbol`, and so forgets the item before that word.
fn starts_a_word(text: &Text<'_>, symbol: Symbol) -> bool {
    IN_ITEM.has(symbol.meaning)
        && text.end_of_separator(symbol).is_none()
        && end_of_prefix(text, symbol.start).is_none()
}
