//! Where a random word in text ends.

use core::ops::Range;

use super::name::is_filler;
use super::reader::Text;
use crate::redact::credentials::{Evidence, SAMPLE_BYTES, is_in_random_word, looks_random};
use crate::redact::pairs::holds_a_value;

/// The most dotted parts of one word, as in `ya29.…`, and the most wrappers around one.
const MAX_PARTS: usize = 4;

/// Where the characters of a word end that start at `start`, or else `limit`. JSON may write a
/// slash as `\/`.
#[inline(never)]
pub(super) fn end_of_word(text: &Text<'_>, start: usize, limit: usize) -> usize {
    let (limit, mut at) = (limit.min(text.len()), start);
    while let Some(end) = text.find(at..limit, &|byte| !is_in_random_word(byte)) {
        match text.after_backslashes(end) {
            Some(slash) if slash.meaning == '/' && slash.end < limit => at = slash.end,
            _ => return end,
        }
    }
    limit
}

/// Where the random word ends that starts at `start`. Some tokens have parts with dots between
/// them, and then this is the end of the last random part.
pub(super) fn end_of_random_word(
    text: &Text<'_>,
    mut start: usize,
    evidence: Evidence,
) -> Option<usize> {
    let mut random_end = None;
    for _ in 0..MAX_PARTS {
        let mut end = end_of_word(text, start, start + SAMPLE_BYTES);
        if looks_random(text.raw(start..end), evidence) {
            end = end_of_word(text, start, text.len());
            random_end = Some(end);
        }
        if end == start || !text.has_at(end, ".") {
            break;
        }
        start = end + 1;
    }
    random_end
}

/// The value at `start`, if it is a random word. It may be quoted and wrapped, as in
/// `Array [String("…")]`. A file name such as `4f9a….png` is no word.
pub(super) fn random_value(text: &Text<'_>, mut start: usize) -> Option<Range<usize>> {
    for _ in 0..MAX_PARTS {
        start = text.skip(start, |c| {
            is_filler(c) && c != '+' || matches!(c, '(' | '[' | '{' | ':')
        });
        if let Some(end) = end_of_random_word(text, start, Evidence::Context) {
            let has_extension =
                text.has_at(end, ".") && text.meaning_at(end + 1).is_ascii_alphanumeric();
            return (!has_extension).then_some(start..end);
        }
        let wrapper = start..text.skip(start, |c| c.is_ascii_alphabetic());
        start = text.skip(wrapper.end, is_filler);
        let is_wrapper = match text.meaning_at(start) {
            '(' | '[' | '{' => true,
            ':' => holds_a_value(text.raw(wrapper)),
            _ => wrapper.len() == 1 && start > wrapper.end,
        };
        if !is_wrapper {
            break;
        }
    }
    None
}
