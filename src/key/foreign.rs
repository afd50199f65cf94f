//! Recognises the syntax of other tools, such as JSONPath. The grammar reads such text as names, so
//! a pattern would silently match nothing, and a write would make a member with an odd name.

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
    match (
        token.form,
        in_bare_name(raw, token.start == 0),
        raw.find('*'),
    ) {
        (TokenForm::Bracketed, ..) => Err(Fault::UnquotedBrackets.at(token.start - 1)),
        (_, Some(fault), _) if token.is_bare() => Err(fault.at(token.start)),
        (_, _, Some(star)) if token.is_bare() => Err(Fault::Wildcard.at(token.start + star)),
        _ => Ok(()),
    }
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
