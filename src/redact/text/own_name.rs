//! The name that a word in a text stands under, such as `etag` in `"etag": ["…", "…"]`.

use core::ops::Range;

use super::chars::{Chars, FILLER, WORD};
use super::quote::skip_prefix_back;
use super::reader::Text;
use super::search::TextSearch;
use crate::redact::credentials::{Publicity, SAMPLE_BYTES, publicity};
use crate::redact::pairs::holds_a_value;

/// What may stand between a name and a word of its value.
const BETWEEN: &Chars = &FILLER.and(":=>([]{<,");

/// How many wrappers such as `Some(` are passed on the way back to the name.
const MAX_WRAPPERS: usize = 3;

pub(super) struct OwnName {
    pub(super) publicity: Publicity,
    pub(super) is_excepted: bool,
}

/// What the name before the byte `start` says.
pub(super) fn own_name(search: &mut TextSearch<'_, '_>, start: usize) -> OwnName {
    let name = search.text.decode(name_before_word(&search.text, start));
    OwnName {
        publicity: publicity(name.trim_start_matches('-')),
        is_excepted: search.is_excepted(&name),
    }
}

/// Whether only a comma and quotes stand between two words, as they do in a list.
pub(super) fn is_next_in_list(text: &Text<'_>, earlier_end: usize, start: usize) -> bool {
    let comma = text.first_after(earlier_end, &const { FILLER.and(")") });
    let comma = comma.filter(|comma| comma.meaning == ',');
    comma.is_some_and(|comma| {
        let name = name_before_word(text, start);
        !name.is_empty() && name.end <= comma.start
    })
}

pub(super) fn name_before_word(text: &Text<'_>, mut start: usize) -> Range<usize> {
    for _ in 0..=MAX_WRAPPERS {
        let end = text.skip_back(
            skip_prefix_back(text, text.skip_back(start, FILLER)),
            BETWEEN,
        );
        let name = text.skip_back_within(end, WORD, SAMPLE_BYTES)..end;
        let next = text.first_after(end, &const { Chars::of(" ") });
        match next.map_or(' ', |next| next.meaning) {
            '(' | '[' if text.meaning_at(name.start).is_ascii_uppercase() => start = name.start,
            // The word ends the line before, and names nothing in this line.
            '\r' | '\n' => break,
            // In `{name: "etag", value: "…"}`, the name of the pair comes before that.
            _ if holds_a_value(text.raw(name.clone())) => start = name.start,
            _ => return name,
        }
    }
    0..0
}
