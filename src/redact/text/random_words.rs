//! Finds the random words that are no name's value: those near a secret's name, and those that
//! are random beyond doubt, wherever they stand.

use alloc::vec::Vec;
use core::ops::Range;

use super::chars::{ALPHANUMERIC, Chars, DIGITS, WORD};
use super::own_name::{is_next_in_list, own_name};
use super::reader::Text;
use super::runs::long_runs;
use super::search::{Place, TextSearch};
use super::verdict::Verdict;
use crate::redact::credentials::{
    Evidence, MIN_WORD_BYTES, Publicity, SAMPLE_BYTES, alternates, is_public_key, is_scrambled,
    looks_random, may_alternate,
};

/// How far after a secret's name a random word may start.
const NEAR_BYTES: usize = 48;
/// Less than this at either end of a random word, such as the `a7/` of base64, is taken for a part
/// of that word, and not for a folder.
const MIN_FOLDER_BYTES: usize = 6;

/// A word is a path of *segments*. It may be a URL's path that ends in a token, or base64.
const IN_SEGMENT: &Chars = &ALPHANUMERIC.and("_-+~");
const IN_WORD: &Chars = &IN_SEGMENT.and("/\\");
/// The bytes with which a word may be written.
const AS_WRITTEN: &Chars = &IN_WORD.and("%");

/// False only if `string` holds no word that is random beyond doubt.
#[inline]
pub(super) fn may_be_in(string: &str) -> bool {
    // Unlike `any`, a fold tests many bytes at a time.
    let has_capital = || {
        string
            .bytes()
            .fold(false, |any, byte| any | byte.is_ascii_uppercase())
    };
    string.len() >= MIN_WORD_BYTES
        && has_capital()
        && runs(string).any(|run| may_alternate(&string.as_bytes()[run]))
}

#[inline]
fn runs(string: &str) -> impl Iterator<Item = Range<usize>> {
    long_runs(string, AS_WRITTEN, MIN_WORD_BYTES)
}

/// `public_blocks` are the certificates and public keys of the text, in order. `has_name` is false
/// if the text has no clue for a name.
pub(super) fn hide_all(
    search: &mut TextSearch<'_, '_>,
    string: &str,
    public_blocks: &[Range<usize>],
    has_name: bool,
) {
    let mut finder = Finder {
        search,
        may_be_near: false,
        may_be_lone: false,
        word_start: 0,
        said: None,
        latest_kept: None,
    };
    // With an entity in it, a word reaches beyond its run.
    let mut at = 0;
    for run in runs(string) {
        let written = &string.as_bytes()[run.clone()];
        let is_mixed = may_alternate(written);
        finder.may_be_lone = is_mixed && finder.search.options.place == Place::Ordinary;
        finder.may_be_near = has_name && (is_mixed || written.iter().any(u8::is_ascii_digit));
        at = at.max(run.start);
        while at + MIN_WORD_BYTES <= run.end && (finder.may_be_lone || finder.may_be_near) {
            let text = &finder.search.text;
            let start = text.skip(at, &const { IN_WORD.not() });
            at = text.skip(start, IN_WORD);
            let block = public_blocks.partition_point(|block| block.end <= start);
            let is_public = public_blocks
                .get(block)
                .is_some_and(|block| block.start < at);
            let next_hidden = finder.search.next_hidden(start);
            let is_hidden = next_hidden.is_some_and(|part| part.start <= start && at <= part.end);
            if at - start >= MIN_WORD_BYTES && !is_public && !is_hidden {
                finder.look_at(start..at);
            }
        }
    }
}

struct Finder<'s, 't, 'p> {
    search: &'s mut TextSearch<'t, 'p>,
    /// Which of the two rules may apply to the current word, by the quick tests.
    may_be_near: bool,
    may_be_lone: bool,
    /// Where the current word starts, with any folders before its random part.
    word_start: usize,
    /// What its name says of it, once that is known.
    said: Option<Publicity>,
    /// The end of the latest random word that its name has kept, and what that name said. It holds
    /// for the next word of a list too.
    latest_kept: Option<(usize, Publicity)>,
}

impl Finder<'_, '_, '_> {
    /// Tries the middle of the word, which may be base64, and else each of its parts alone.
    fn look_at(&mut self, word: Range<usize>) {
        (self.word_start, self.said) = (word.start, None);
        let text = &self.search.text;
        if is_public_key(text.raw(word.start..word.end.min(word.start + MIN_WORD_BYTES))) {
            return;
        }
        let segments = split(text, word.clone(), IN_SEGMENT, &const { IN_SEGMENT.not() });
        if scrambled_middle(text, &word, &segments).is_some_and(|middle| self.settles(middle)) {
            return;
        }
        for segment in segments
            .into_iter()
            .filter(|segment| segment.len() >= MIN_WORD_BYTES)
        {
            if !self.settles(segment.clone()) {
                let pieces = split(
                    &self.search.text,
                    segment.clone(),
                    ALPHANUMERIC,
                    &const { ALPHANUMERIC.not() },
                );
                for piece in pieces.into_iter().filter(|piece| *piece != segment) {
                    self.settles(piece);
                }
            }
        }
    }

    /// Hides or keeps `part`, if one of the two rules says which.
    fn settles(&mut self, part: Range<usize>) -> bool {
        if part.len() < MIN_WORD_BYTES {
            return false;
        }
        let sample = self
            .search
            .text
            .raw(part.start..part.end.min(part.start + SAMPLE_BYTES));
        let is_lone = self.may_be_lone && alternates(sample);
        let may_be_near = self.may_be_near && (is_lone || looks_random(sample, Evidence::Lead));
        if !is_lone && !may_be_near {
            return false;
        }
        // A word may have many random parts, and its name is looked up once.
        let said = self.said.unwrap_or_else(|| self.publicity());
        self.said = Some(said);
        let is_hidden = is_lone && said == Publicity::Unknown
            || may_be_near
                && said != Publicity::Id
                && follows_a_secrets_name(self.search, part.start);
        let end = self.search.text.skip(part.end, &const { Chars::of("=") });
        if is_hidden {
            self.search.hide(part.start..end);
        } else {
            self.latest_kept = Some((end, said));
        }
        is_hidden || is_lone || said == Publicity::Id
    }

    /// What its name says of the current word. An exception counts as much as the word `id`.
    fn publicity(&mut self) -> Publicity {
        let (text, start) = (&self.search.text, self.word_start);
        // In `id.example/hooks/…`, the word starts inside the name of a host.
        if text.has_before(start, ".") {
            return Publicity::Unknown;
        }
        // A digest such as `sha512-…` starts with its own name.
        let is_digest =
            text.has_at(start, "sha") && text.has_at(text.skip(start + "sha".len(), DIGITS), "-");
        let earlier = self
            .latest_kept
            .filter(|&(end, _)| end < start && is_next_in_list(text, end, start));
        let name = own_name(self.search, start);
        match name
            .publicity
            .max(earlier.map_or(Publicity::Unknown, |(_, said)| said))
        {
            _ if name.is_excepted => Publicity::Id,
            Publicity::Unknown if is_digest => Publicity::Public,
            said => said,
        }
    }
}

/// The runs of `inside` in `range`. `outside` must hold all other characters.
fn split(
    text: &Text<'_>,
    range: Range<usize>,
    inside: &Chars,
    outside: &Chars,
) -> Vec<Range<usize>> {
    let mut runs = Vec::new();
    let mut start = text.skip(range.start, outside);
    while start < range.end {
        let end = text.skip(start, inside).min(range.end);
        runs.push(start..end);
        start = if end < range.end {
            text.skip(end, outside)
        } else {
            end
        };
    }
    runs
}

/// The word, less the folders at either end: the `x7Kq/2mB9` of `com/hooks/x7Kq/2mB9/sendMessage`.
/// It is `None` if that is no more than one segment.
fn scrambled_middle(
    text: &Text<'_>,
    word: &Range<usize>,
    segments: &[Range<usize>],
) -> Option<Range<usize>> {
    let is_scrambled = |segment: &&Range<usize>| is_scrambled(text.raw((*segment).clone()));
    let first = segments.iter().find(is_scrambled)?;
    let last = segments.iter().rfind(is_scrambled)?;
    // The end of a host's name is no part of a token, however short it is.
    let is_folder = first.start - word.start >= MIN_FOLDER_BYTES
        || text.has_before(word.start, ".")
        || text.has_at(word.start, "/") && first.start - word.start > 1;
    let start = if is_folder { first.start } else { word.start };
    let end = if word.end - last.end >= MIN_FOLDER_BYTES {
        last.end
    } else {
        word.end
    };
    Some(start..end).filter(|middle| middle != first)
}

/// Whether a secret's name ends at most [`NEAR_BYTES`] before the byte `start`, in the same line.
fn follows_a_secrets_name(search: &mut TextSearch<'_, '_>, start: usize) -> bool {
    let mut end = start;
    while let Some(last) = search
        .text
        .before(end)
        .filter(|last| last.meaning != '\n' && start - end <= NEAR_BYTES)
    {
        if !WORD.has(last.meaning) {
            end = last.start;
            continue;
        }
        // Only the end of a long name is read, so that the time stays linear.
        let name = search.text.skip_back_within(end, WORD, SAMPLE_BYTES)..end;
        end = name.start.min(last.start);
        if search.ask(name) == Verdict::Secret {
            return true;
        }
    }
    false
}
