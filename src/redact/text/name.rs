//! Where a name in text starts, and whether it is the name of a secret.

use core::ops::Range;

use super::reader::Text;
use super::symbol::{is_gap, is_quote};
use crate::node::ChildId;
use crate::redact::credentials::names_a_key;
use crate::redact::pairs::holds_a_value;

/// What the patterns say of one name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::redact) enum NameVerdict {
    Secret,
    /// An exception matches it.
    Excepted,
    /// Neither a pattern nor an exception matches it.
    Unknown,
}

/// What the search asks of a redactor's patterns and exceptions, about the names in one text.
pub(in crate::redact) trait Patterns {
    /// The verdict on `name` as a member of the string.
    fn verdict(&mut self, name: &str) -> NameVerdict;

    /// Whether an exception matches `name`, even if no pattern does.
    fn is_excepted(&mut self, name: &str) -> bool;

    /// Steps to a child of the value that the latest `depth` steps led to, and says whether that
    /// child is a secret. `{"a": {"b": 1}, "c": 2}` makes the calls `(0, a)`, `(1, b)` and
    /// `(0, c)`.
    fn step_is_secret(&mut self, depth: usize, child: ChildId<'_>) -> bool;
}

/// Which names a pass looks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sought {
    /// Those that the patterns match. Their values are hidden.
    Secrets,
    /// Those that end in `key`. Their values are hidden only if they are random words.
    Keys,
}

/// A character of a name that is read forwards, as that of an option or an XML element is.
#[inline]
pub(super) fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | '.') || !c.is_ascii()
}

/// A character of a name that is read backwards from its separator, such as `user[pin]`.
#[inline]
pub(super) fn is_in_name(c: char) -> bool {
    is_in_word(c) || matches!(c, '[' | ']')
}

/// What may stand between a name and its separator. In a form, `+` is a space.
#[inline]
pub(super) fn is_filler(c: char) -> bool {
    is_quote(c) || is_gap(c) || c == '+'
}

/// The name that ends at byte `end`. It is empty if there is none.
pub(super) fn name_before(text: &Text<'_>, end: usize) -> Range<usize> {
    let mut start = text.skip_back(end, is_in_name);
    // In a subscript such as `env["PIN"]`, the quotes are part of the name.
    if text.after(start, ']') == Some(end) {
        start = text.skip_back(start, |c| is_in_name(c) || is_quote(c) || c == '\\');
    }
    start..end
}

/// What follows the last `divider` in `name`, or else all of `name`.
pub(super) fn last_piece(text: &Text<'_>, name: Range<usize>, divider: u8) -> Range<usize> {
    let found = text
        .raw(name.clone())
        .bytes()
        .rposition(|byte| byte == divider);
    name.start + found.map_or(0, |at| at + 1)..name.end
}

/// Asks the patterns about the names in one text.
pub(super) struct NameChecker<'a> {
    pub(super) patterns: &'a mut dyn Patterns,
    pub(super) sought: Sought,
    pub(super) searches_pairs: bool,
}

impl NameChecker<'_> {
    /// Whether `name` is a secret's, or the longer name of which it is the last word.
    pub(super) fn is_secret_before_separator(
        &mut self,
        text: &Text<'_>,
        name: Range<usize>,
    ) -> bool {
        if let Some(whole) = quoted_name(text, &name) {
            match self.ask(text, whole) {
                NameVerdict::Unknown => {}
                verdict => return verdict == NameVerdict::Secret,
            }
        }
        let word = text.raw(name.clone());
        let earlier_word =
            |between: fn(char) -> bool| name_before(text, text.skip_back(name.start, between));
        if word.eq_ignore_ascii_case("key") {
            // `API key: …`
            let both = earlier_word(|c| c == ' ').start..name.end;
            if self.ask(text, both) == NameVerdict::Secret {
                return true;
            }
        } else if self.searches_pairs && holds_a_value(word) {
            // A printed pair: `name: "DB_PASSWORD", value: …`
            if self.is_secret(text, earlier_word(|c| is_filler(c) || c == ',')) {
                return true;
            }
        }
        self.is_secret(text, name)
    }

    /// Whether `name` is a secret's. Where its start is uncertain, each possible start is tried.
    pub(super) fn is_secret(&mut self, text: &Text<'_>, name: Range<usize>) -> bool {
        if name.is_empty() {
            return false;
        }
        let mut verdict = self.ask(text, name.clone());
        // `$pin` may be the name, and the `\t` of `DOMAIN\token` may be no escape.
        let earlier = |back: usize| text.byte(name.start.checked_sub(back)?);
        if let (NameVerdict::Unknown, _, Some(b'$' | b'@'))
        | (NameVerdict::Unknown, Some(b'\\'), Some(b'a'..=b'z')) =
            (verdict, earlier(2), earlier(1))
        {
            verdict = self.ask(text, name.start - 1..name.end);
        }
        // The `&#233;` of `&#233;pin` may belong to the word before.
        if verdict == NameVerdict::Unknown {
            let last_word = last_piece(text, name.clone(), b';');
            if last_word != name {
                verdict = self.ask(text, last_word);
            }
        }
        verdict == NameVerdict::Secret
    }

    fn ask(&mut self, text: &Text<'_>, name: Range<usize>) -> NameVerdict {
        let name = text.decode(name);
        let name = name.trim_start_matches(['-', '[']);
        if name.is_empty() {
            return NameVerdict::Unknown;
        }
        let verdict = self.verdict(name);
        if verdict != NameVerdict::Unknown || name.is_ascii() {
            return verdict;
        }
        let name = name.trim_end_matches(['”', '’', '»', '」', '\u{a0}']);
        match name.rsplit(parts_words).next() {
            None | Some("") => NameVerdict::Unknown,
            Some(last_word) => self.verdict(last_word),
        }
    }

    fn verdict(&mut self, name: &str) -> NameVerdict {
        match self.sought {
            Sought::Secrets => self.patterns.verdict(name),
            Sought::Keys if !names_a_key(name) => NameVerdict::Unknown,
            Sought::Keys if self.patterns.is_excepted(name) => NameVerdict::Excepted,
            Sought::Keys => NameVerdict::Secret,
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

/// All that stands between the quotes around `name`, if that is more than `name`, as in
/// `"api key"`.
fn quoted_name(text: &Text<'_>, name: &Range<usize>) -> Option<Range<usize>> {
    let is_inside: fn(char) -> bool = match text.after_backslashes(name.end)?.meaning {
        '"' => |c| c != '"',
        '\'' => |c| c != '\'',
        '`' => |c| c != '`',
        _ => return None,
    };
    let start = text.skip_back(name.start, is_inside);
    (0 < start && start < name.start).then_some(start..name.end)
}
