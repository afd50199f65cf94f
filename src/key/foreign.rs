//! What is refused beyond the slips of `slip.rs`: in a pattern, where a mistake would silently
//! match nothing, and in a key that a person typed.

use super::fault::{Fault, Malformed};
use super::parse::Parser;
use super::scan::{Token, TokenForm};
use super::slip;

/// Checks a token of a pattern that is not a wildcard. It lets a glob pass, and an ordinary name in
/// brackets.
pub(crate) fn check_in_pattern(text: &str, token: Token, is_first: bool) -> Result<(), Malformed> {
    let raw = &text[token.start..token.end];
    if token.is_bare() {
        let fault = in_bare_name_of_pattern(raw, is_first);
        return fault.map_or(Ok(()), |fault| Err(fault.at(token.start)));
    }
    match slip::in_token(text, token, is_first) {
        Some(_) => refuse_bracketed_name(text, token),
        None => Ok(()),
    }
}

/// What a pattern refuses in a bare name, apart from a `*`.
pub(super) fn in_bare_name_of_pattern(name: &str, is_first: bool) -> Option<Fault> {
    match name {
        "#" => Some(Fault::Hash),
        _ if name.starts_with('{') => Some(Fault::Union),
        _ => slip::in_bare_name(name, is_first),
    }
}

/// Refuses a name in brackets that has no quotes, and says what it may have been meant as.
pub(crate) fn refuse_bracketed_name(text: &str, token: Token) -> Result<(), Malformed> {
    match token.form {
        TokenForm::Bracketed => Err(in_brackets(&text[token.start..token.end]).at(token.start - 1)),
        _ => Ok(()),
    }
}

/// Checks a token that a person typed for a place that does not exist yet.
pub(crate) fn check_in_new_key(text: &str, token: Token) -> Result<(), Malformed> {
    match token.form {
        TokenForm::Bracketed => Err(Fault::UnquotedBrackets.at(token.start - 1)),
        _ => slip::in_token(text, token, token.start == 0).map_or(Ok(()), Err),
    }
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
                    slip::in_bare_name(name, token.start == 0),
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
