//! Where a random word ends, and which values hold one: in text, and in a parsed document.

use core::ops::Range;
use core::slice;

use serde_json::Value;

use super::chars::{ALPHANUMERIC, Chars, DIGITS, FILLER, GAP, QUOTES, SPACE};
use super::quote::{Quote, end_of_prefix};
use super::reader::Text;
use super::value::{Form, FoundValue};
use crate::redact::credentials::{Evidence, SAMPLE_BYTES, looks_random};
use crate::redact::pairs::holds_a_value;

/// The characters of a token, as in RFC 6750, and the `%` of an escape. Dots join its *parts*.
const IN_PART: &Chars = &ALPHANUMERIC.and("_-+/=~%");
const IN_WORD: &Chars = &IN_PART.and(".");
const BETWEEN_WORDS: &Chars = &FILLER.and("([{:<,");

/// Reads the words of one text. It remembers what it has read, so that a word such as
/// `key=key=key=…` is not read again for each name in it.
#[derive(Default)]
pub(super) struct RandomWords {
    latest_word: Range<usize>,
    latest_value: Range<usize>,
}

impl RandomWords {
    /// The word at `start`, up to the end of its last random part: the `v1.RANDOM` of
    /// `v1.RANDOM.tmp`. It is `None` if no part is random.
    pub(super) fn at(
        &mut self,
        text: &Text<'_>,
        start: usize,
        evidence: Evidence,
    ) -> Option<Range<usize>> {
        let is_known = self.latest_word.contains(&start);
        let sample_end = is_known.then_some(start + SAMPLE_BYTES);
        let limit = sample_end.unwrap_or(text.len());
        let mut part = start..end_of_part(text, start, limit);
        let mut random_end = None;
        loop {
            let is_random = looks_random(text.raw(part.clone()), evidence);
            if is_random && !(evidence == Evidence::KeyName && is_file_name(text, &part)) {
                random_end = Some(part.end);
            }
            if part.end >= limit || !text.has_at(part.end, ".") {
                break;
            }
            part = part.end + 1..end_of_part(text, part.end + 1, limit);
        }
        if !is_known {
            self.latest_word = start..part.end;
        } else if random_end == sample_end {
            return Some(start..self.latest_word.end);
        }
        Some(start..random_end?)
    }

    /// Calls `hide` with each random word of a value, which may be wrapped and may be a list, as
    /// `Array [String("…"), String("…")]` is.
    pub(super) fn in_value(
        &mut self,
        text: &Text<'_>,
        value: &FoundValue,
        hide: &mut dyn FnMut(Range<usize>),
    ) {
        let is_known = self.latest_value.contains(&value.start);
        let mut at = value.start;
        let mut string_end = 0;
        // How many brackets are open, and whether one has started a list.
        let mut depth = 0_usize;
        let mut is_list = false;
        while let Some(symbol) = text.at(at) {
            at = symbol.end;
            let is_outside = symbol.start >= string_end;
            if let Some(end) = end_of_prefix_apart(text, symbol.start).filter(|_| is_outside) {
                at = end;
                continue;
            }
            match symbol.meaning {
                // An item of a YAML list.
                '-' if is_outside && GAP.has(text.meaning_at(at)) => {}
                // Go prints a list as `[]string{…}`, so empty brackets end nothing.
                '[' | '{' if is_outside && matches!(text.byte(at), Some(b']' | b'}')) => at += 1,
                ')' | ']' | '}' if is_outside && depth == 1 => break,
                ')' | ']' | '}' if is_outside && depth > 1 => depth -= 1,
                c if IN_WORD.has(c) || symbol.is_escape() && !BETWEEN_WORDS.has(c) => {
                    let random = self.at(text, symbol.start, Evidence::KeyName);
                    random.into_iter().for_each(&mut *hide);
                    at = text.skip(at, IN_WORD);
                    let in_list = is_list && depth > 0;
                    if is_known || !in_list && !goes_on(text, symbol.start..at, depth, value) {
                        break;
                    }
                }
                _ if !is_outside => {}
                c if QUOTES.has(c) && depth > 0 => {
                    let closing = Quote::of(text, symbol).closing(text, usize::MAX, &|| false);
                    string_end = closing.map_or(0, |closing| closing.end);
                }
                ',' if depth == 0 && symbol.start == value.start => break,
                '(' | '{' => depth += 1,
                '[' => {
                    depth += 1;
                    is_list = true;
                }
                // YAML puts `>` before a value that starts on the next line.
                c if depth > 0 || c == '>' || BETWEEN_WORDS.has(c) => {}
                _ => break,
            }
        }
        if !is_known {
            self.latest_value = value.start..at;
        }
    }
}

/// Like [`end_of_prefix`], for a prefix that stands apart from the word in its string. That of
/// `b%27…` does not, since an escape counts as part of a word.
pub(super) fn end_of_prefix_apart(text: &Text<'_>, start: usize) -> Option<usize> {
    end_of_prefix(text, start).filter(|&end| !text.has_at(end, "%"))
}

/// `4f9a….png` is a file, unless an encoded quote has ended the value before the dot.
fn is_file_name(text: &Text<'_>, part: &Range<usize>) -> bool {
    let has = |quote| text.find_text(part.clone(), quote).is_some();
    let has_extension =
        text.has_at(part.end, ".") && ALPHANUMERIC.has(text.meaning_at(part.end + 1));
    has_extension && !has("%22") && !has("%27")
}

/// Whether more of the value follows this word, which lies inside `depth` brackets.
fn goes_on(text: &Text<'_>, word: Range<usize>, depth: usize, value: &FoundValue) -> bool {
    let Some(next) = text.first_after(word.end, FILLER) else {
        return false;
    };
    match next.meaning {
        // In `key: {value: …}` the search goes on. Any other member is judged by its own name.
        ':' => holds_a_value(text.raw(word)),
        _ if depth > 0 => true,
        // A wrapper, such as `Some` or `Array`
        '(' | '[' | '{' => text.find(word, DIGITS).is_none(),
        // The next item of a YAML list
        '-' if GAP.has(text.meaning_at(next.end)) => true,
        ',' if matches!(value.form, Form::List) => {
            Quote::at(text, text.skip(next.end, SPACE)).is_some()
        }
        // A lone letter may be the prefix of a string in some other language, as in `u"…"`.
        _ => word.len() == 1 && next.start > word.end,
    }
}

/// The end of the part of a word that starts at `start`, but at most `limit`. A `\/` does not end
/// the part, since JSON may write a slash in that way.
pub(super) fn end_of_part(text: &Text<'_>, start: usize, limit: usize) -> usize {
    let limit = limit.min(text.len());
    let mut at = start;
    while let Some(end) = text.find(at..limit, &const { IN_PART.not() }) {
        match text.after_backslashes(end) {
            Some(slash) if slash.meaning == '/' && slash.end < limit => at = slash.end,
            _ => return end,
        }
    }
    limit
}

/// Whether all of a string under a name that ends in `key` is a random word.
pub(in crate::redact) fn is_random_word(string: &str) -> bool {
    let text = Text::new(string.trim_ascii());
    RandomWords::default().at(&text, 0, Evidence::KeyName) == Some(0..text.len())
}

/// Whether the value is a random word, or a list with one, as the values of a header are.
pub(in crate::redact) fn holds_a_random_word(value: &Value) -> bool {
    let values = value.as_array().map_or(slice::from_ref(value), |list| list);
    values
        .iter()
        .any(|value| value.as_str().is_some_and(is_random_word))
}

/// Like [`holds_a_random_word`], for the value of a pair. Such a value may be wrapped, as in
/// `{"stringValue": "…"}`.
pub(in crate::redact) fn pair_holds_a_random_word(value: &Value) -> bool {
    let Value::Object(wrapper) = value else {
        return holds_a_random_word(value);
    };
    wrapper
        .iter()
        .any(|(name, inner)| holds_a_value(name) && holds_a_random_word(inner))
}
