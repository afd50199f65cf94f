//! Where the value after a name ends. If that is not certain, the value runs to the end of the
//! text.

use core::ops::Range;

use super::chars::{COLOUR, Chars, GAP, SPACE};
use super::quote::Quote;
use super::reader::Text;

/// A value that a rule has found.
pub(super) struct FoundValue {
    /// The position of the value, or of the white space before the value.
    pub(super) start: usize,
    pub(super) form: Form,
}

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

impl Form {
    pub(super) fn at(self, start: usize) -> FoundValue {
        FoundValue { start, form: self }
    }
}

/// A part of the text to hide.
pub(super) struct Secret {
    pub(super) range: Range<usize>,
    /// Where the scan goes on. In `?pin=1 pin: a&b`, the first value seems to end at the `&`, but
    /// the value of the second `pin` reaches further. So if the end of `range` may be wrong, the
    /// scan goes on inside `range`.
    pub(super) resume_at: usize,
}

/// The part of the text that `value` takes up, or `None` if the value is empty.
pub(super) fn extent(text: &Text<'_>, value: &FoundValue) -> Option<Secret> {
    let start = match &value.form {
        Form::Content(tag) => return element_content(text, value.start, tag.clone()),
        Form::InQuery => value.start,
        _ => skip_white_space(text, value.start),
    };
    let opening = match value.form {
        Form::Rest => None,
        Form::Element => Quote::after_any_prefix(text, start),
        _ => Quote::at(text, start),
    };
    let unquoted_from = match opening.map(|opening| quoted_value(text, opening)) {
        Some(QuotedValue::Closed(secret)) => return Some(secret),
        Some(QuotedValue::JoinedOnAt(end)) => end,
        Some(QuotedValue::Unclosed) => text.len(),
        None => start,
    };
    if let Form::InQuery = value.form {
        if let Some(end) = end_of_query_value(text, unquoted_from) {
            return Some(Secret {
                range: start..end,
                resume_at: start,
            });
        }
    }
    rest_of(text, start)
}

/// Given the end of the `a` in `"a", "b"`, this finds the `b`. It finds nothing in `"a", "b": 1`,
/// where `b` is a name.
pub(super) fn next_in_list(text: &Text<'_>, end: usize) -> Option<Secret> {
    let after_quote = |end| Some(Quote::at(text, end)?.end);
    let comma_end = text.after(after_quote(end)?, ',')?;
    let start = text.start_of_backslashes(text.skip(comma_end, GAP));
    let opening = Quote::after_any_prefix(text, start)?;
    let (next, secret) = match quoted_value(text, opening) {
        QuotedValue::Closed(secret) => (after_quote(secret.range.end)?, Some(secret)),
        QuotedValue::JoinedOnAt(end) => (end, None),
        QuotedValue::Unclosed => (text.len(), None),
    };
    let next = text.first_after(next, GAP);
    if next.is_some_and(|next| text.end_of_separator(next).is_some()) {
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
    let range = skip_white_space(text, from)..text.trimmed_len;
    let resume_at = text.len();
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
    let Some(resume_at) = end else {
        return rest_of(text, from);
    };
    let range = from..resume_at;
    Some(Secret { range, resume_at })
}

/// The position after the white space at `at`. The `\n` of `pin=\nab` is not skipped, since it may
/// be the start of the value.
fn skip_white_space(text: &Text<'_>, mut at: usize) -> usize {
    while let Some(symbol) = text.at(at) {
        if !SPACE.has(symbol.meaning) || symbol.is_escape() && symbol.meaning != COLOUR {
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

fn quoted_value(text: &Text<'_>, opening: Quote) -> QuotedValue {
    let may_be_enclosed = || text.has_other_quote_before(opening.end, opening.mark);
    let Some(closing) = opening.closing(text, usize::MAX, &may_be_enclosed) else {
        return QuotedValue::Unclosed;
    };
    if is_joined_on(text, closing.end) {
        return QuotedValue::JoinedOnAt(closing.end);
    }
    // In a shell, TOML, YAML or XML, the value of `pin="a\" token=b", c` may end at the escaped
    // quote. So the scan goes on after the first quote in the value, and still finds `token`.
    let mark = text.raw(opening.end - 1..opening.end);
    let first_quote = text.find_text(opening.end..closing.end, mark);
    QuotedValue::Closed(Secret {
        range: opening.end..closing.end - 1 - opening.backslashes,
        resume_at: first_quote.map_or(closing.end, |at| at + 1),
    })
}

/// Whether the text after a closing quote may be more of the same value.
fn is_joined_on(text: &Text<'_>, at: usize) -> bool {
    match (text.byte(at), text.byte(at + 1)) {
        (None | Some(b',' | b';' | b')' | b']' | b'}' | b'>'), _)
        | (Some(b'/' | b'?'), Some(b'>'))
        | (Some(b'.'), None | Some(b' ' | b'\n')) => false,
        // Python and Node print a long string as several, one after another.
        (Some(next), _) if SPACE.has(next) => {
            let next = text.skip(at, &const { Chars::of(" \t\n\r\x0c+") });
            Quote::after_any_prefix(text, next).is_some()
        }
        _ => true,
    }
}
