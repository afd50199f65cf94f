//! Recognises the syntax of other tools, such as JSONPath, in a set's pattern. If it were read as
//! names, the pattern would silently match nothing.

use crate::key::{Fault, Malformed, Parser, Separator, Token, TokenForm};

/// Checks a token that is not a wildcard.
pub(super) fn check_name(text: &str, token: Token) -> Result<(), Malformed> {
    let raw = &text[token.start..token.end];
    let (fault, offset) = match token.form {
        TokenForm::Bracketed => (Some(in_brackets(raw)), token.start - 1),
        TokenForm::Bare | TokenForm::BareWithBackslash => {
            let is_first = matches!(&text[..token.start], "" | ".");
            (in_bare_name(raw, is_first), token.start)
        }
        _ => (None, token.start),
    };
    fault.map_or(Ok(()), |fault| Err(fault.at(offset)))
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

fn in_bare_name(raw: &str, is_first: bool) -> Option<Fault> {
    match raw {
        "$" if is_first => Some(Fault::JsonPathRoot),
        "#" => Some(Fault::Hash),
        _ if is_first && raw.starts_with('/') => Some(Fault::Pointer),
        _ if raw.starts_with('{') => Some(Fault::Union),
        _ if raw.trim() != raw => Some(Fault::Padded),
        _ => None,
    }
}

/// Refuses `..` between two tokens. In JSONPath it means any depth, while in a key it is the same
/// as `.`.
pub(super) fn check_dots(text: &str) -> Result<(), Malformed> {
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
