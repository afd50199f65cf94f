//! Where the value after a name ends. If that is not certain, the value runs to the end of the
//! text.

use core::ops::Range;

use super::reader::Text;
use super::symbol::{COLOUR, is_gap, is_quote, is_space};

/// A value that a rule has found: the byte at which it starts, or the white space before it does.
pub(super) struct FoundValue(pub(super) usize, pub(super) Form);

/// What a rule knows of where its value ends.
pub(super) enum Form {
    /// `"a"`, and also the `"b"` of `"a", "b"`. It follows a separator.
    List,
    /// `"a"`, after an option.
    Single,
    /// `"a"` or `b"a"`, as one element among others.
    Element,
    /// The `a` of `?pin=a&id=7`.
    InQuery,
    /// The content of the XML element whose tag has this range.
    Content(Range<usize>),
    /// All the rest of the text.
    Rest,
}

/// A part of the text to hide.
pub(super) struct Secret {
    pub(super) range: Range<usize>,
    /// Where the scan goes on. If the end of `range` may be wrong, this lies inside it: another
    /// name may stand there, whose value reaches further, as in `?pin=1 pin: a&b`.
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
    pub(super) fn at(text: &Text<'_>, start: usize) -> Option<Self> {
        let mut at = start;
        while text.byte(at)? == b'\\' {
            at += 1;
        }
        let quote = text.byte(at)?;
        is_quote(quote.into()).then_some(Self {
            quote,
            backslashes: at - start,
            content_start: at + 1,
        })
    }

    /// Also passes over the `b` of a byte string.
    pub(super) fn after_any_prefix(text: &Text<'_>, start: usize) -> Option<Self> {
        Self::at(text, start + usize::from(text.has_at(start, "b")))
    }

    pub(super) fn is_closed_by(self, other: Self) -> bool {
        (self.quote, self.backslashes) == (other.quote, other.backslashes)
    }
}

/// The part of the text that a value takes. `quotes_passed` are the kinds of quote before it.
pub(super) fn extent(
    text: &Text<'_>,
    FoundValue(from, form): &FoundValue,
    quotes_passed: QuoteSet,
) -> Option<Secret> {
    let start = match form {
        Form::Content(tag) => return element_content(text, *from, tag.clone()),
        Form::InQuery => *from,
        _ => skip_white_space(text, *from),
    };
    let opening = match form {
        Form::Rest => None,
        Form::Element => OpeningQuote::after_any_prefix(text, start),
        _ => OpeningQuote::at(text, start),
    };
    let unquoted_from = match opening.map(|opening| quoted_value(text, opening, quotes_passed)) {
        Some(QuotedValue::Closed(secret)) => return Some(secret),
        Some(QuotedValue::JoinedOnAt(end)) => end,
        Some(QuotedValue::Unclosed) => text.len(),
        None => start,
    };
    if let Form::InQuery = form {
        if let Some(end) = end_of_query_value(text, unquoted_from) {
            let (range, resume_at) = (start..end, start);
            return Some(Secret { range, resume_at });
        }
    }
    rest_of(text, start)
}

/// The value that follows the quoted text which ends at `end`, if the two stand in a list. That is
/// so in `"a", "b"`, but not in `"a", "b": 1`.
pub(super) fn next_in_list(text: &Text<'_>, end: usize, quotes_passed: QuoteSet) -> Option<Secret> {
    let after_quote = |end| Some(OpeningQuote::at(text, end)?.content_start);
    let comma_end = text.after(after_quote(end)?, ',')?;
    let start = text.start_of_backslashes(text.skip(comma_end, is_gap));
    let opening = OpeningQuote::after_any_prefix(text, start)?;
    let (next, secret) = match quoted_value(text, opening, quotes_passed) {
        QuotedValue::Closed(secret) => (after_quote(secret.range.end)?, Some(secret)),
        QuotedValue::JoinedOnAt(end) => (end, None),
        QuotedValue::Unclosed => (text.len(), None),
    };
    let next = text.skip(next, is_gap);
    if matches!(text.meaning_at(next), ':' | '=') || text.has_at(next, "->") {
        return None;
    }
    secret.or_else(|| rest_of(text, start))
}

fn end_of_query_value(text: &Text<'_>, from: usize) -> Option<usize> {
    let mut at = from;
    loop {
        let is_end = match text.byte(at)? {
            // In HTML, the `&#39;` of a value is no separator, but `&amp;` is.
            b'&' => text.meaning_at(at) == '&',
            // A request line, such as `GET /in?pin=1 HTTP/1.1`, ends its URL too.
            b' ' => text.has_at(at, " HTTP/") && text.meaning_at(at + 6).is_ascii_digit(),
            _ => false,
        };
        if is_end {
            return Some(at);
        }
        at += 1;
    }
}

/// All that follows `from`, less the white space at either end.
fn rest_of(text: &Text<'_>, from: usize) -> Option<Secret> {
    let (range, resume_at) = (skip_white_space(text, from)..text.trimmed_len, text.len());
    (!range.is_empty()).then_some(Secret { range, resume_at })
}

/// The content of an XML element, which starts at `from`.
fn element_content(text: &Text<'_>, from: usize, tag: Range<usize>) -> Option<Secret> {
    // An XML printer escapes each `<` of a value. So if the next tag closes this element, the value
    // ends there. Anything else may be a nested element or CDATA.
    let end = text.find_text(from..text.len(), "<").filter(|&at| {
        text.has_at(at, "</")
            && text.has_at(at + 2, text.raw(tag.clone()))
            && text.has_at(at + 2 + tag.len(), ">")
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

enum QuotedValue {
    Closed(Secret),
    /// The quotes close, but what follows at this byte may belong to the value, as in `'it'"'"'s'`.
    JoinedOnAt(usize),
    Unclosed,
}

fn quoted_value(text: &Text<'_>, opening: OpeningQuote, quotes_passed: QuoteSet) -> QuotedValue {
    let start = opening.content_start;
    let (mut from, mut first_escaped_quote) = (start, None);
    while let Some(at) = text.find(from..text.len(), &|byte| byte == opening.quote) {
        from = at + 1;
        let mut backslashes = 0;
        while text.has_before(at - backslashes, "\\") {
            backslashes += 1;
        }
        // With fewer backslashes, it closes the string around this one, so this one was cut off.
        let Some(extra) = backslashes.checked_sub(opening.backslashes) else {
            break;
        };
        // `"a\\"` ends in an escaped backslash. But inside another kind of quote, as in Python's
        // `'"a\\", b"'`, the backslashes were doubled and the quote was not.
        let only_escaped_backslashes = extra % (2 * (opening.backslashes + 1)) == 0
            && !quotes_passed.has_other_than(opening.quote);
        if extra > 0 && !only_escaped_backslashes {
            // In a shell, TOML, YAML or XML a backslash may be plain, and this quote may be the
            // last.
            first_escaped_quote = first_escaped_quote.or(Some(from));
        } else if is_joined_on(text, from) {
            return QuotedValue::JoinedOnAt(from);
        } else {
            return QuotedValue::Closed(Secret {
                range: start..at - opening.backslashes,
                resume_at: first_escaped_quote.unwrap_or(from),
            });
        }
    }
    QuotedValue::Unclosed
}

/// Whether the text after a closing quote may be more of the same value.
fn is_joined_on(text: &Text<'_>, at: usize) -> bool {
    match (text.byte(at), text.byte(at + 1)) {
        (None | Some(b',' | b';' | b')' | b']' | b'}' | b'>'), _)
        | (Some(b'/' | b'?'), Some(b'>'))
        | (Some(b'.'), None | Some(b' ' | b'\n')) => false,
        // Python and Node print a long string as several, one after another.
        (Some(next), _) if is_space(next.into()) => {
            let next = text.skip(at, |c| is_space(c) && c != COLOUR || c == '+');
            OpeningQuote::after_any_prefix(text, next).is_some()
        }
        _ => true,
    }
}
