//! Where the value after a name ends. If that is not certain, the value runs to the end of the
//! text.

use core::ops::Range;

use super::symbol::{COLOUR, Text, is_quote, is_space};

/// A part of the text to hide.
pub(super) struct Secret {
    pub(super) range: Range<usize>,
    /// Where the scan goes on. If the end of `range` may be wrong, this lies inside it: another
    /// name may stand there, whose value reaches further.
    pub(super) resume_at: usize,
}

/// Some of the three kinds of quote.
#[derive(Clone, Copy, Default)]
pub(super) struct QuoteSet(u128);

impl QuoteSet {
    pub(super) fn insert(&mut self, quote: u8) {
        self.0 |= 1 << quote;
    }

    fn has_other_than(self, quote: u8) -> bool {
        self.0 & !(1 << quote) != 0
    }
}

/// An opening quote, such as `"` or `\"`.
#[derive(Clone, Copy)]
pub(super) struct OpeningQuote {
    quote: u8,
    /// Text that was quoted again has backslashes before its quotes, the same number at both ends.
    backslashes: usize,
    /// Where the quoted text starts.
    pub(super) content_start: usize,
}

impl OpeningQuote {
    pub(super) fn at(bytes: &[u8], start: usize) -> Option<Self> {
        let backslashes = bytes.get(start..)?.iter().position(|&byte| byte != b'\\')?;
        let quote = bytes[start + backslashes];
        is_quote(quote.into()).then_some(Self {
            quote,
            backslashes,
            content_start: start + backslashes + 1,
        })
    }

    /// Also passes over the `b` of a byte string.
    pub(super) fn after_any_prefix(bytes: &[u8], start: usize) -> Option<Self> {
        Self::at(bytes, start + usize::from(bytes.get(start) == Some(&b'b')))
    }

    pub(super) fn is_closed_by(self, other: Self) -> bool {
        (self.quote, self.backslashes) == (other.quote, other.backslashes)
    }
}

/// The value that starts at `from`, or after the white space there. `is_in_query` says that its
/// name follows `?`, `&` or `#`, and `quotes_passed` are the kinds of quote in the text before it.
pub(super) fn value_at(
    text: &Text<'_>,
    from: usize,
    is_in_query: bool,
    quotes_passed: QuoteSet,
) -> Option<Secret> {
    let bytes = text.bytes();
    let start = if is_in_query {
        from
    } else {
        skip_white_space(text, from)
    };
    let mut unquoted_from = start;
    if let Some(opening) = OpeningQuote::at(bytes, start) {
        match quoted_value(text, opening, quotes_passed) {
            QuotedValue::Closed(secret) => return Some(secret),
            QuotedValue::JoinedOnAt(end) => unquoted_from = end,
            QuotedValue::Unclosed => unquoted_from = bytes.len(),
        }
    }
    let ends_query_value = |at: &usize| {
        // A request line, such as `GET /in?pin=1 HTTP/1.1`, ends its URL too.
        matches!(
            bytes[*at..],
            [b'&', ..] | [b' ', b'H', b'T', b'T', b'P', b'/', b'0'..=b'9', ..]
        )
    };
    if is_in_query {
        if let Some(end) = (unquoted_from..bytes.len()).find(ends_query_value) {
            let (range, resume_at) = (start..end, start);
            return Some(Secret { range, resume_at });
        }
    }
    rest_of(text, start)
}

/// All that follows `from`, less the white space at either end.
pub(super) fn rest_of(text: &Text<'_>, from: usize) -> Option<Secret> {
    let range = skip_white_space(text, from)..text.string.trim_ascii_end().len();
    let resume_at = text.string.len();
    (!range.is_empty()).then_some(Secret { range, resume_at })
}

/// The content of an XML element named `tag`, which starts at `from`.
pub(super) fn element_content(text: &Text<'_>, from: usize, tag: &[u8]) -> Option<Secret> {
    let bytes = text.bytes();
    // An XML printer escapes each `<` of a value. So if the next tag closes this element, the value
    // ends there. Anything else may be a nested element or CDATA.
    let end = (from..bytes.len())
        .find(|&at| bytes[at] == b'<')
        .filter(|&at| {
            let name = bytes[at..].strip_prefix(b"</");
            name.and_then(|name| name.strip_prefix(tag))
                .is_some_and(|rest| rest.starts_with(b">"))
        });
    match end {
        Some(end) => Some(Secret {
            range: from..end,
            resume_at: end,
        }),
        None => rest_of(text, from),
    }
}

/// An escape such as `\n` is not skipped, since it may be the start of the value.
fn skip_white_space(text: &Text<'_>, mut at: usize) -> usize {
    while let Some(symbol) = text.at(at) {
        if !is_space(symbol.meaning) || symbol.is_escape() && symbol.meaning != COLOUR {
            break;
        }
        at = symbol.end;
    }
    at
}

pub(super) enum QuotedValue {
    Closed(Secret),
    /// The quotes close, but what follows at this byte may belong to the value, as in `'it'"'"'s'`.
    JoinedOnAt(usize),
    Unclosed,
}

pub(super) fn quoted_value(
    text: &Text<'_>,
    opening: OpeningQuote,
    quotes_passed: QuoteSet,
) -> QuotedValue {
    let (bytes, start) = (text.bytes(), opening.content_start);
    let (mut backslashes, mut first_escaped_quote) = (0_usize, None);
    for (at, &byte) in (start..).zip(&bytes[start..]) {
        let backslashes_before = backslashes;
        backslashes = if byte == b'\\' { backslashes + 1 } else { 0 };
        if byte != opening.quote {
            continue;
        }
        // With fewer backslashes, it closes the string around this one, so this one was cut off.
        let Some(extra) = backslashes_before.checked_sub(opening.backslashes) else {
            break;
        };
        // `"a\\"` ends in an escaped backslash. But inside another kind of quote, as in Python's
        // `'"a\\", b"'`, the backslashes were doubled and the quote was not.
        let only_escaped_backslashes = extra % (2 * (opening.backslashes + 1)) == 0
            && !quotes_passed.has_other_than(opening.quote);
        if extra > 0 && !only_escaped_backslashes {
            // In a shell, TOML, YAML or XML a backslash may be plain, and this quote may be the
            // last.
            first_escaped_quote = first_escaped_quote.or(Some(at + 1));
        } else if is_joined_on(text, at + 1) {
            return QuotedValue::JoinedOnAt(at + 1);
        } else {
            return QuotedValue::Closed(Secret {
                range: start..at - opening.backslashes,
                resume_at: first_escaped_quote.unwrap_or(at + 1),
            });
        }
    }
    QuotedValue::Unclosed
}

/// Whether the text after a closing quote may be more of the same value.
fn is_joined_on(text: &Text<'_>, at: usize) -> bool {
    let bytes = text.bytes();
    match bytes[at..] {
        [] | [b',' | b';' | b')' | b']' | b'}' | b'>', ..] | [b'/' | b'?', b'>', ..] => false,
        [b'.'] | [b'.', b' ' | b'\n', ..] => false,
        // Python and Node print a long string as several, one after another.
        [next, ..] if is_space(next.into()) => {
            let next = text.skip(at, |c| is_space(c) && c != COLOUR || c == '+');
            OpeningQuote::after_any_prefix(bytes, next).is_some()
        }
        _ => true,
    }
}
