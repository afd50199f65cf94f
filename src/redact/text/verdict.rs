//! Where a name in text starts, and what that name says of its value.

use core::ops::Range;

use super::chars::{Chars, NAME, QUOTES};
use super::quote::start_of_quoted;
use super::reader::Text;
use crate::node::ChildId;

/// What a name says of its value. A later variant hides more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::redact) enum Verdict {
    #[default]
    Neither,
    /// An exception matches the name, so nothing is hidden, and no other reading of the name is
    /// tried.
    Excepted,
    /// The name ends in `key`, so the random words of the value are hidden.
    Key,
    /// A pattern matches the name, so the value is hidden.
    Secret,
}

impl Verdict {
    pub(super) fn may_hide(self) -> bool {
        self >= Self::Key
    }

    /// Combines the verdicts on two readings of one name. `other` is not asked if a pattern or an
    /// exception has matched already.
    pub(super) fn or(self, other: impl FnOnce() -> Self) -> Self {
        match self {
            Self::Secret | Self::Excepted => self,
            Self::Key | Self::Neither => self.max(other()),
        }
    }
}

/// A redactor's patterns and exceptions, as the search of one string sees them. The search finds
/// the names in the text, and asks this trait which of them are secrets.
pub(in crate::redact) trait Patterns {
    /// The verdict on a name that stands in the text. The name counts as a member of the string, so
    /// `pin` in `{"body": "pin=1"}` gets the verdict on `body.pin`.
    fn verdict(&mut self, name: &str) -> Verdict;

    /// Whether an exception matches `name`, even if no pattern does.
    fn is_excepted(&mut self, name: &str) -> bool;

    /// Steps to a child of the value that the latest `depth` steps led to, and says whether that
    /// child is a secret. `{"a": {"b": 1}, "c": 2}` makes the calls `(0, a)`, `(1, b)` and
    /// `(0, c)`.
    fn step_is_secret(&mut self, depth: usize, child: ChildId<'_>) -> bool;
}

/// The name that ends at byte `end`. It is empty if there is none.
pub(super) fn name_before(text: &Text<'_>, end: usize) -> Range<usize> {
    let mut start = text.skip_back(end, NAME);
    // In a subscript such as `env["PIN"]`, the quotes are part of the name.
    if text.after(start, ']') == Some(end) {
        start = text.skip_back(start, &const { NAME.or(QUOTES).and("\\") });
    }
    start..end
}

/// What follows the last `divider` in `name`, or else all of `name`.
pub(super) fn last_piece(text: &Text<'_>, name: Range<usize>, divider: u8) -> Range<usize> {
    text.after_last(name.clone(), divider)..name.end
}

impl dyn Patterns + '_ {
    /// The verdict on `name`. In `"api key": 1`, `name` is only `key`, so the whole quoted text is
    /// tried first.
    pub(super) fn ask_before_separator(&mut self, text: &Text<'_>, name: Range<usize>) -> Verdict {
        let quote = text.after_backslashes(name.end);
        let start = quote.and_then(|quote| start_of_quoted(text, name.start, quote.meaning));
        let start = start.filter(|&start| start < name.start);
        let quoted = start.map(|start| self.ask_exactly(text, start..name.end));
        quoted.unwrap_or_default().or(|| {
            if name.len() == "key".len() && text.raw(name.clone()).eq_ignore_ascii_case("key") {
                // `API key: …`
                let first =
                    name_before(text, text.skip_back(name.start, &const { Chars::of(" ") }));
                if self.ask_exactly(text, first.start..name.end) == Verdict::Secret {
                    return Verdict::Secret;
                }
            }
            self.ask(text, name)
        })
    }

    /// The verdict on `name`. Where its start is uncertain, each possible start is tried.
    pub(super) fn ask(&mut self, text: &Text<'_>, name: Range<usize>) -> Verdict {
        if name.is_empty() {
            return Verdict::Neither;
        }
        let mut verdict = self.ask_exactly(text, name.clone());
        // `$pin` may be the name, and the `\t` of `DOMAIN\token` may be no escape.
        let earlier = |back: usize| text.byte(name.start.checked_sub(back)?);
        if let (_, Some(b'$' | b'@')) | (Some(b'\\'), Some(b'a'..=b'z')) = (earlier(2), earlier(1))
        {
            verdict = verdict.or(|| self.ask_exactly(text, name.start - 1..name.end));
        }
        // The `&#233;` of `&#233;pin` may belong to the word before.
        match last_piece(text, name.clone(), b';') {
            last_word if last_word == name => verdict,
            last_word => verdict.or(|| self.ask_exactly(text, last_word)),
        }
    }

    fn ask_exactly(&mut self, text: &Text<'_>, name: Range<usize>) -> Verdict {
        let name = text.decode(name);
        let name = name.trim_start_matches(['-', '[']);
        if name.is_empty() {
            return Verdict::Neither;
        }
        let verdict = self.verdict(name);
        if name.is_ascii() {
            return verdict;
        }
        let name = name.trim_end_matches(['”', '’', '»', '」', '\u{a0}']);
        match name.rsplit(parts_words).next() {
            None | Some("") => verdict,
            Some(last_word) => verdict.or(|| self.verdict(last_word)),
        }
    }
}

/// Whether a character beyond ASCII may stand right before a name that it is not part of.
fn parts_words(c: char) -> bool {
    matches!(
        c,
        // Punctuation and symbols
        '\u{a0}' | '«' | '·' | '\u{2000}'..='\u{206F}' | '\u{2190}'..='\u{23FF}' | '\u{2500}'..='\u{2BFF}'
        | '\u{FEFF}'..='\u{FF20}' | '\u{1F000}'..='\u{1FAFF}'
        // Chinese and Japanese, which are written without spaces
        | '\u{2E80}'..='\u{9FFF}'
    )
}
