//! The one list of *slips*: names without quotes that are far more likely a mistake, such as the
//! `*` of `users.*.on`. The grammar reads them as names, and each caller decides which to refuse.
//!
//! What `path!` needs is `const`, so that it can run at compile time.

use core::ops::Range;

use super::bytes::{between, tail};
use super::fault::{Fault, Malformed};
use super::parse::Parser;
use super::scan::{Token, TokenForm, integer, trim_blanks};

/// A quick test, for speed. If it is false, the name is no slip, however it is written and
/// wherever it stands.
#[inline]
pub(crate) fn may_be(name: &str) -> bool {
    let is_plain_end = |c: char| c.is_alphanumeric() || c == '_';
    let is_mark = |byte| matches!(byte, b'*' | b'=' | b':' | b',');
    !name.starts_with(is_plain_end) || !name.ends_with(is_plain_end) || name.bytes().any(is_mark)
}

/// The first slip or other fault among the tokens that `rest` has yet to read.
#[inline]
pub(crate) fn first(rest: &Parser<'_>) -> Option<Malformed> {
    for segment in rest.clone() {
        if segment.map_or(true, |segment| segment.as_str().is_some_and(may_be)) {
            return search(rest);
        }
    }
    None
}

#[cold]
fn search(rest: &Parser<'_>) -> Option<Malformed> {
    let text = rest.text();
    // Another tool's quote may have opened before the rest.
    let mut parser = Parser::new(text, rest.separator());
    let mut quotes = OtherQuotes::default();
    let mut is_first = true;
    while let Some(scanned) = parser.next_token() {
        let Ok(token) = scanned else {
            return scanned.err();
        };
        let quoted = quotes.closed_by(text, token);
        let slip = quoted.map(|marks| Fault::OtherQuote.at(marks.start));
        let slip = slip.or_else(|| in_token(text, token, is_first));
        if slip.is_some() && token.next > rest.used() {
            return slip;
        }
        is_first = false;
    }
    None
}

/// The slip that one token is by itself. `is_first` says that the token starts the key.
pub(crate) fn in_token(text: &str, token: Token, is_first: bool) -> Option<Malformed> {
    if !token.is_bare() {
        return never_printed(text, token, is_first);
    }
    let name = &text[token.start..token.end];
    match in_bare_name(name, is_first) {
        Some(fault) => Some(fault.at(token.start)),
        None => Some(Fault::Wildcard.at(token.start + name.find('*')?)),
    }
}

/// What is suspect about a bare name, apart from a `*`.
pub(crate) fn in_bare_name(name: &str, is_first: bool) -> Option<Fault> {
    let is_padded = || name.trim() != name;
    other_start(name.as_bytes(), is_first).or_else(|| is_padded().then_some(Fault::Padded))
}

/// The slips that no release has printed: a bare `*` or `**`, and each slip in brackets. A stored
/// key holds none of them, so they can be refused where there is no document to ask.
pub(crate) const fn never_printed(text: &str, token: Token, is_first: bool) -> Option<Malformed> {
    let name = between(text.as_bytes(), token.start, token.end);
    match (token.form, name) {
        (TokenForm::Bare, b"*" | b"**") => Some(Fault::Wildcard.at(token.start)),
        (TokenForm::Bracketed, _) if is_query(trim_blanks(name)) => {
            Some(Fault::UnquotedBrackets.at(token.start - 1))
        }
        (TokenForm::Bracketed, _) => match (find(name, b"*"), other_start(name, is_first)) {
            (Some(star), _) => Some(Fault::Wildcard.at(token.start + star)),
            (None, Some(fault)) => Some(fault.at(token.start)),
            (None, None) => None,
        },
        _ => None,
    }
}

/// Refuses what [`never_printed`] finds in a key, and any fault of the grammar.
pub(super) const fn check_parsed(mut parser: Parser<'_>) -> Result<(), Malformed> {
    let mut is_first = true;
    while let Some(scanned) = parser.next_token() {
        let fault = match scanned {
            Ok(token) => never_printed(parser.text(), token, is_first),
            Err(malformed) => Some(malformed),
        };
        if let Some(malformed) = fault {
            return Err(malformed);
        }
        is_first = false;
    }
    Ok(())
}

/// The start of a JSONPath or a JSON Pointer.
const fn other_start(name: &[u8], is_first: bool) -> Option<Fault> {
    match name {
        b"$" if is_first => Some(Fault::JsonPathRoot),
        [b'/', ..] if is_first => Some(Fault::Pointer),
        _ => None,
    }
}

/// Whether the text in brackets is a filter, a placeholder, a slice or a list of indexes.
const fn is_query(inside: &[u8]) -> bool {
    matches!(inside, [b'?' | b'{', ..]) || find(inside, b"=").is_some() || is_numbers(inside)
}

/// Whether `inside` is like `1:3`, `::2` or `0, 1`.
const fn is_numbers(inside: &[u8]) -> bool {
    let mut rest = inside;
    while let Some(mark) = find(rest, b":,") {
        if !is_blank_or_integer(between(rest, 0, mark)) {
            return false;
        }
        rest = tail(rest, mark + 1);
    }
    rest.len() < inside.len() && is_blank_or_integer(rest)
}

const fn is_blank_or_integer(word: &[u8]) -> bool {
    let word = trim_blanks(word);
    word.is_empty() || integer(word).is_some()
}

/// The position of the first byte of `text` that is among `wanted`.
const fn find(text: &[u8], wanted: &[u8]) -> Option<usize> {
    let mut at = 0;
    while at < text.len() {
        let mut untried = wanted;
        while let [byte, others @ ..] = untried {
            if *byte == text[at] {
                return Some(at);
            }
            untried = others;
        }
        at += 1;
    }
    None
}

/// The marks with which other tools quote a name.
pub(super) const OTHER_QUOTES: [char; 2] = ['\'', '`'];

/// Follows other tools' quotes through a key. A mark at the start of a bare name opens a quote, and
/// a second mark at the end of that name or a later one closes it, as in `rates.'2.5'.count`.
#[derive(Default)]
struct OtherQuotes {
    /// For each of [`OTHER_QUOTES`], the byte at which it was opened.
    open: [Option<usize>; 2],
}

impl OtherQuotes {
    /// Takes the next token, and gives the bytes of the quote that it closes, marks included.
    fn closed_by(&mut self, text: &str, token: Token) -> Option<Range<usize>> {
        let name = token.is_bare().then(|| &text[token.start..token.end])?;
        let mut closed = None;
        for (open, mark) in self.open.iter_mut().zip(OTHER_QUOTES) {
            *open = open.or(name.starts_with(mark).then_some(token.start));
            let closes = |start: &mut usize| name.ends_with(mark) && *start < token.end - 1;
            closed = closed.or(open.take_if(closes).map(|start| start..token.end));
        }
        closed
    }
}

/// The bytes of each quote of another tool in what `parser` has yet to read.
pub(crate) fn other_quotes(mut parser: Parser<'_>) -> impl Iterator<Item = Range<usize>> {
    let text = parser.text();
    let mut quotes = OtherQuotes::default();
    let tokens = core::iter::from_fn(move || parser.next_token()?.ok());
    tokens.filter_map(move |token| quotes.closed_by(text, token))
}
