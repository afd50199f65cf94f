//! Finds a printed record that says it is a secret, as in `kind: Secret`.

use core::ops::Range;

use super::chars::{ALPHANUMERIC, FILLER, WORD};
use super::own_name::name_before_word;
use super::reader::Text;
use super::search::TextSearch;
use super::value::Form;
use super::verdict::Verdict;
use crate::redact::credentials::{holds_a_kind, holds_contents, is_secret_kind};

/// Whether `word` is the `Secret` of `kind: Secret`.
pub(super) fn is_kind_of_record(text: &Text<'_>, word: Range<usize>) -> bool {
    let is_whole =
        !WORD.has(text.meaning_before(word.start)) && !WORD.has(text.meaning_at(word.end));
    is_whole
        && is_secret_kind(text.raw(word.clone()))
        && holds_a_kind(text.raw(name_before_word(text, word.start)))
}

/// Hides the value of each member such as `data`. YAML has no brackets that would say which record
/// a member belongs to, so those of the whole text count.
pub(super) fn hide_contents(search: &mut TextSearch<'_, '_>) {
    search.latest_value = 0..0;
    let mut at = 0;
    while let Some(first) = search.text.first_after(at, &const { ALPHANUMERIC.not() }) {
        let text = &search.text;
        at = text.skip(first.end, WORD);
        let name = text.raw(first.start..at);
        let separator = holds_contents(name).then(|| text.first_after(at, FILLER));
        let start = separator
            .flatten()
            .and_then(|next| text.end_of_separator(next));
        if let Some(start) = start.filter(|_| !search.patterns.is_excepted(name)) {
            search.hide_value(Verdict::Secret, &Form::List.at(start));
        }
    }
}
