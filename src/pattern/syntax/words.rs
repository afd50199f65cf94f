//! A redactor's name, which matches a run of whole words in a longer name.

use alloc::string::String;

/// The words of a name such as `api_key`. They match `apiKey`, `apikey` and `X-Api-Keys`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Words {
    /// The words with their case folded, with a space between them, and without a final `s`:
    /// `api key` for `APIKeys`.
    stem: String,
    /// Whether no other word may follow, as none does in `userPass`.
    must_be_last: bool,
}

/// A shorter word keeps its final `s`, which is seldom a plural: `aws`, `dns`.
const MIN_PLURAL_BYTES: usize = 4;

impl Words {
    /// Gives `None` if `name` holds no letter, as the index `0` does.
    pub(crate) fn new(name: &str, must_be_last: bool) -> Option<Self> {
        let mut stem = String::new();
        for (at, c) in name.char_indices().filter(|&(_, c)| is_in_word(c)) {
            if !stem.is_empty() && is_word_boundary(name, at) {
                stem.push(' ');
            }
            fold(c, &mut |folded| stem.push(folded));
        }
        let last = stem.rsplit(' ').next()?;
        if last.len() >= MIN_PLURAL_BYTES && last.ends_with('s') && !last.ends_with("ss") {
            stem.pop();
        }
        stem.contains(char::is_alphabetic)
            .then_some(Self { stem, must_be_last })
    }

    /// Text that each matching name holds, once its case is folded and its [joiners](is_joiner) are
    /// left out.
    pub(crate) fn longest_piece(&self) -> &str {
        let words = self.stem.rsplit(' ');
        words.max_by_key(|word| word.len()).unwrap_or_default()
    }

    /// `name` must be as it was written, since its capitals say where its words start.
    pub(crate) fn matches(&self, name: &str) -> bool {
        let first = self.stem.as_bytes()[0];
        let may_start = |byte: u8| byte.to_ascii_lowercase() == first || byte >= 0xC0;
        let starts = name.bytes().enumerate().filter(|&(_, b)| may_start(b));
        starts
            .filter(|&(start, _)| name[start..].starts_with(is_in_word))
            .filter(|&(start, _)| is_word_boundary(name, start))
            .filter_map(|(start, _)| Some(start + self.len_at_start_of(&name[start..])?))
            .any(|end| {
                let plural = name[end..].strip_prefix(['s', 'S', 'ſ']);
                self.may_end_at(name, end)
                    || plural.is_some_and(|rest| self.may_end_at(name, name.len() - rest.len()))
            })
    }

    /// If `text` starts with the stem, the bytes that the stem takes there.
    fn len_at_start_of(&self, text: &str) -> Option<usize> {
        // For speed, the letters that need no closer look are passed first.
        let pairs = self.stem.bytes().zip(text.bytes());
        let plain = pairs
            .take_while(|(ours, theirs)| ours.is_ascii_alphabetic() && *ours == theirs | 0x20)
            .count();
        let mut wanted = Some(&self.stem[plain..]);
        for (at, c) in text[plain..].char_indices() {
            let rest = wanted?;
            if rest.is_empty() && c != DOT_ABOVE {
                return Some(plain + at);
            }
            let is_skipped = match rest.strip_prefix(' ') {
                // Anything but a letter may stand between two words, as in `oauth2_token`.
                Some(next) => !is_in_word(c) || c.is_ascii_digit() && !next.starts_with(c),
                // The name may part what the pattern writes together, as `api_key` does `apikey`.
                None => u8::try_from(c).is_ok_and(is_joiner),
            };
            if !is_skipped {
                fold(c, &mut |folded| {
                    wanted =
                        wanted.and_then(|rest| rest.trim_start_matches(' ').strip_prefix(folded));
                });
            }
        }
        wanted?.is_empty().then_some(text.len())
    }

    fn may_end_at(&self, name: &str, end: usize) -> bool {
        match self.must_be_last {
            true => !name[end..].contains(char::is_alphabetic),
            false => is_word_boundary(name, end),
        }
    }
}

/// Whether this byte may part a word of a pattern in a name. The quick tests pass over it.
#[inline]
pub(crate) const fn is_joiner(byte: u8) -> bool {
    matches!(byte, b'_' | b'-' | b'.' | b' ')
}

/// An accent that is a character of its own belongs to its word.
fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '\u{300}'..='\u{36F}')
}

/// Whether a word starts or ends at this byte of `name`: `user|PIN|2`, `API|Key`.
pub(crate) fn is_word_boundary(name: &str, at: usize) -> bool {
    let mut rest = name[at..].chars();
    let (Some(before), Some(after)) = (name[..at].chars().next_back(), rest.next()) else {
        return true;
    };
    // Chinese and Japanese are written without spaces, so a word may end anywhere.
    let stands_alone = |c| !is_in_word(c) || matches!(c, '\u{2E80}'..='\u{9FFF}');
    let starts_with_capital = after.is_uppercase()
        && (!before.is_uppercase() || rest.next().is_some_and(char::is_lowercase));
    starts_with_capital
        || before.is_ascii_digit() != after.is_ascii_digit()
        || stands_alone(before)
        || stands_alone(after)
}

const DOT_ABOVE: char = '\u{307}';

/// Adds a form of `text` that is the same for all of its cases.
pub(crate) fn fold_case(text: &str, folded: &mut String) {
    text.chars().for_each(|c| fold(c, &mut |c| folded.push(c)));
}

/// Lower-casing alone is not enough: `ß` would differ from `SS`, and `ς` from `Σ`. The dot that `İ`
/// leaves behind is dropped, so that `İ` matches `i`.
#[inline]
fn fold(c: char, push: &mut impl FnMut(char)) {
    if c.is_ascii() {
        return push(c.to_ascii_lowercase());
    }
    let uppers = c.to_lowercase().flat_map(char::to_uppercase);
    let kept = uppers.filter(|&upper| upper != DOT_ABOVE);
    kept.flat_map(char::to_lowercase).for_each(push);
}
