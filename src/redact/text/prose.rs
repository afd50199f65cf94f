//! Finds the password in a sentence such as `the password is hunter2`. The same rule finds it in
//! any format that puts a value soon after its name, as a plist does.

use alloc::vec::Vec;
use core::ops::Range;

use super::chars::{ALPHANUMERIC, Chars, QUOTES, SPACE, WORD};
use super::quote::end_of_prefix;
use super::reader::Text;
use super::search::TextSearch;
use crate::redact::credentials::SAMPLE_BYTES;
use crate::redact::pairs::ends_with_word;

/// A password may follow one of these. `key` counts only after `api`.
pub(super) const LEADS: &[&str] = &[
    "password",
    "passphrase",
    "secret",
    "bearer",
    "authorization",
    "key",
];

/// How many words after the lead are tried.
const MAX_WORDS: usize = 4;
const MIN_PASSWORD_CHARS: usize = 6;
/// Text in angle brackets that is longer than this is no tag.
const MAX_TAG_BYTES: usize = 128;

const BEFORE_WORD: &Chars = &SPACE.or(QUOTES).and("\\:=>,;()[]{}+");
const IN_WORD: &Chars = &SPACE.or(QUOTES).and("<").not();
const AFTER_WORD: &Chars = &Chars::of("\\.,;:)]}>");

/// Hides the password after each of the words at `leads`. It must run after the other rules.
pub(super) fn hide_passwords(search: &mut TextSearch<'_, '_>, leads: &[Range<usize>]) {
    let mut words = Words {
        latest: Vec::new(),
        no_word_from: usize::MAX,
    };
    for lead in leads {
        let text = &search.text;
        // Once a secret follows the lead, as in `password="a" user=ann1`, no other is looked for.
        let limit = search
            .next_hidden(lead.start)
            .map_or(usize::MAX, |part| part.start);
        let end = (lead.end + 1 < limit)
            .then(|| end_of_lead(text, lead.clone()))
            .flatten();
        let Some(end) = end else { continue };
        let Some(password) = words.password_after(text, end, limit) else {
            continue;
        };
        let name = text.decode(text.skip_back_within(end, WORD, SAMPLE_BYTES)..end);
        if !search.is_excepted(&name) {
            search.hide(password);
        }
    }
}

/// The end of the lead, with any plural `s`. It is `None` if the lead is only a part of something
/// else, as it is in `PasswordService`, `secret.rs` and `Auth.checkPassword(Auth.java:88)`.
fn end_of_lead(text: &Text<'_>, lead: Range<usize>) -> Option<usize> {
    let word = text.raw(lead.clone());
    if word.eq_ignore_ascii_case("key") {
        let end = text.skip_back_within(lead.start, &const { Chars::of(" _-+") }, 1);
        ends_with_word(text.raw(end.checked_sub("api".len())?..end), "api").then_some(())?;
    } else if !LEADS.iter().any(|lead| word.eq_ignore_ascii_case(lead)) {
        return None;
    }
    let end = lead.end + usize::from(matches!(text.byte(lead.end), Some(b's' | b'S')));
    let next = text.at(end)?;
    let goes_on = match next.meaning {
        '.' | '/' | '-' => ALPHANUMERIC.has(text.meaning_at(next.end)),
        '(' => text
            .raw(text.skip_back_within(end, WORD, SAMPLE_BYTES)..end)
            .contains('.'),
        // In `grant_type=password&user=ann1`, the lead is a value. But `&equals;` is an entity.
        '&' => !text.has_at(text.skip(next.end, &const { ALPHANUMERIC.and("#") }), ";"),
        '_' => true,
        other => ALPHANUMERIC.has(other),
    };
    (!goes_on).then_some(end)
}

struct Words {
    /// The words that were read for the latest lead. The next lead may lie in one of them, or
    /// before them, so they are kept to keep the time linear.
    latest: Vec<Word>,
    /// No word was found from this byte on, so the rest of the text need not be read again.
    no_word_from: usize,
}

struct Word {
    range: Range<usize>,
    /// Where the next word is looked for.
    next: usize,
    may_be_password: bool,
}

impl Words {
    /// The password among the next words that start before the byte `limit`.
    fn password_after(
        &mut self,
        text: &Text<'_>,
        lead_end: usize,
        limit: usize,
    ) -> Option<Range<usize>> {
        // A lead inside a word that was read, as in `a:password:b`, goes on after that word.
        let around = self
            .latest
            .iter()
            .find(|word| word.range.start < lead_end && lead_end < word.range.end);
        let mut at = around.map_or(lead_end, |word| word.next);
        self.latest.retain(|word| word.range.end > lead_end);
        for _ in 0..MAX_WORDS {
            if self.latest.last().is_none_or(|word| word.next <= at) {
                let word = (at < self.no_word_from)
                    .then(|| next_word(text, at))
                    .flatten();
                if word.is_none() {
                    self.no_word_from = self.no_word_from.min(at);
                }
                self.latest.push(word?);
            }
            let word = self.latest.iter().find(|word| word.next > at)?;
            if word.range.start >= limit {
                return None;
            }
            if word.may_be_password {
                return Some(word.range.clone());
            }
            at = word.next;
        }
        None
    }
}

/// The first word from `at` on. Tags, punctuation and the `;s:7:` of PHP's `serialize` are passed.
fn next_word(text: &Text<'_>, mut at: usize) -> Option<Word> {
    loop {
        let first = text.first_after(at, BEFORE_WORD)?;
        if first.meaning == '<' {
            at = end_of_tag(text, first.end).unwrap_or(first.end);
            continue;
        }
        if let Some(end) = end_of_prefix(text, first.start) {
            at = end;
            continue;
        }
        at = text.skip(first.end, IN_WORD);
        // A quote between two letters is a part of the word, as in `it's`.
        while let Some(quote) = text
            .at(at)
            .filter(|quote| QUOTES.has(quote.meaning) && !quote.is_escape())
        {
            if !ALPHANUMERIC.has(text.meaning_before(at))
                || !ALPHANUMERIC.has(text.meaning_at(quote.end))
            {
                break;
            }
            at = text.skip(quote.end, IN_WORD);
        }
        let range = first.start..text.skip_back(at, AFTER_WORD).max(first.end);
        let word = text.decode(range.clone());
        let is_length = text.has_before(first.start, ";")
            && text.has_before(at, ":")
            && text.has_at(first.end, ":");
        if !is_length && word.contains(char::is_alphanumeric) {
            return Some(Word {
                range,
                next: at,
                may_be_password: may_be_password(&word),
            });
        }
    }
}

/// If a tag's name starts at `start`, the position after its `>`.
fn end_of_tag(text: &Text<'_>, start: usize) -> Option<usize> {
    let first = text.meaning_at(start);
    if first != '/' && !first.is_ascii_alphabetic() {
        return None;
    }
    let mut at = start;
    while at - start < MAX_TAG_BYTES {
        let symbol = text.at(at).filter(|symbol| symbol.meaning != '<')?;
        at = symbol.end;
        if symbol.meaning == '>' {
            return Some(at);
        }
    }
    None
}

fn may_be_password(word: &str) -> bool {
    // An access log has `POST /reset-password HTTP/1.1`.
    let is_version = word.split_once('/').is_some_and(|(product, version)| {
        product.bytes().all(|byte| byte.is_ascii_alphabetic())
            && version.contains('.')
            && version
                .bytes()
                .all(|byte| byte.is_ascii_digit() || byte == b'.')
    });
    word.chars().count() >= MIN_PASSWORD_CHARS
        && word.contains(char::is_alphabetic)
        && word.contains(|c: char| c.is_ascii_digit())
        && !is_version
}
