//! Recognises the syntax of other tools, such as JSONPath. The grammar reads such text as names, so
//! a pattern would silently match nothing, and a write would make a member with an odd name.

use core::ops::Range;

use super::fault::{Fault, Malformed};
use super::parse::Parser;
use super::scan::{Token, TokenForm};
use super::separator::Separator;

/// Checks a token of a set's pattern that is not a wildcard.
pub(crate) fn check_in_set(text: &str, token: Token) -> Result<(), Malformed> {
    let raw = &text[token.start..token.end];
    let fault = match token.form {
        TokenForm::Bracketed => return Err(in_brackets(raw).at(token.start - 1)),
        _ if !token.is_bare() => None,
        _ if raw == "#" => Some(Fault::Hash),
        _ if raw.starts_with('{') => Some(Fault::Union),
        _ => in_bare_name(raw, matches!(&text[..token.start], "" | ".")),
    };
    fault.map_or(Ok(()), |fault| Err(fault.at(token.start)))
}

/// Checks a token that a person typed for a place that does not exist yet.
pub(crate) fn check_in_new_key(text: &str, token: Token) -> Result<(), Malformed> {
    let raw = &text[token.start..token.end];
    match (token.form, in_bare_name(raw, token.start == 0)) {
        (TokenForm::Bracketed, _) => Err(Fault::UnquotedBrackets.at(token.start - 1)),
        (_, Some(fault)) if token.is_bare() => Err(fault.at(token.start)),
        _ => star_in_bare_name(text, token).map_or(Ok(()), |star| Err(Fault::Wildcard.at(star))),
    }
}

/// The position in `text` of the token's first `*`, if the token is a name without quotes.
pub(crate) fn star_in_bare_name(text: &str, token: Token) -> Option<usize> {
    let star = text[token.start..token.end].find('*')?;
    token.is_bare().then_some(token.start + star)
}

/// Refuses the quotes of other tools in what `parser` has yet to read.
pub(crate) fn check_quotes(text: &str, parser: &Parser<'_>) -> Result<(), Malformed> {
    find_quotes(text, parser).map_or(Ok(()), |marks| Err(Fault::OtherQuote.at(marks.start)))
}

/// The bytes of `'2.5'` in `rates.'2.5'.count`. A `'` or a backtick opens a bare name, and a second
/// one ends that name or a later one.
pub(crate) fn find_quotes(text: &str, parser: &Parser<'_>) -> Option<Range<usize>> {
    for mark in ['\'', '`'] {
        let mut parser = parser.clone();
        let mut open = None;
        while let Some(Ok(token)) = parser.next_token() {
            let name = &text[token.start..token.end];
            if token.is_bare() {
                open = open.or(name.starts_with(mark).then_some(token.start));
                let close = name.ends_with(mark).then(|| token.end - 1);
                if open.is_some() && close > open {
                    return Some(open?..token.end);
                }
            }
        }
    }
    None
}

/// Whether what `parser` has yet to read is another tool's query, such as `$.a`, `a[*].b`, `a[1:]`
/// or `a[id=2]`. Nobody means such a text as a name.
pub(crate) fn is_query(text: &str, mut parser: Parser<'_>) -> bool {
    let is_slice_or_star = |c: char| c.is_ascii_digit() || "-: *".contains(c);
    while let Some(token) = parser.next_token() {
        let token = match token {
            Ok(token) => token,
            // As in `a[].b` and `a[?(@.b[0])]`.
            Err(bad) => return matches!(bad.fault, Fault::EmptyBrackets | Fault::NestedBracket),
        };
        let is_query = match (token.form, &text[token.start..token.end]) {
            (TokenForm::Bare, "*" | "**") => true,
            (TokenForm::Bare, name) => {
                matches!(
                    in_bare_name(name, token.start == 0),
                    Some(Fault::JsonPathRoot)
                )
            }
            (TokenForm::Bracketed, raw) => {
                !matches!(in_brackets(raw), Fault::BracketedName)
                    || raw.contains([':', '*']) && raw.chars().all(is_slice_or_star)
            }
            _ => false,
        };
        if is_query {
            return true;
        }
    }
    false
}

fn in_brackets(raw: &str) -> Fault {
    match raw.trim() {
        "**" => Fault::BracketedAnyDepth,
        raw if raw.contains(['?', '=', '<', '>', '@', '(']) => Fault::Filter,
        raw if raw.contains(',') => Fault::Union,
        raw if raw.matches(':').count() == 2 => Fault::Stride,
        _ => Fault::BracketedName,
    }
}

/// What is suspect about a name without quotes, in a key and in a pattern alike. `is_first` says
/// that the name starts the text.
pub(crate) fn in_bare_name(name: &str, is_first: bool) -> Option<Fault> {
    match name {
        "$" if is_first => Some(Fault::JsonPathRoot),
        _ if is_first && name.starts_with('/') => Some(Fault::Pointer),
        _ if name.trim() != name => Some(Fault::Padded),
        _ => None,
    }
}

/// Refuses `..` between two tokens. In JSONPath it means any depth, while in a key it is the same
/// as `.`.
pub(crate) fn check_dots(text: &str) -> Result<(), Malformed> {
    let mut parser = Parser::new(text, Separator::DOT);
    let mut gap = 0;
    while !text[gap..].starts_with("..") {
        match parser.next_token() {
            Some(token) => gap = token?.next,
            None => return Ok(()),
        }
    }
    Err(Fault::DoubleDot.at(gap))
}
