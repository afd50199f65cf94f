//! Turns the tokens of the key parser into the steps of a pattern.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::glob::Glob;
use super::step::Step;
use super::strict;
use super::words::Words;
use crate::key::{
    Fault, Integer, Malformed, Parser, Segment, Separator, Token, TokenForm, foreign, integer,
    trim_blanks,
};

/// The steps of a lone pattern, which has no globs.
pub(crate) fn lone(text: &str, separator: Separator<'_>) -> Result<Vec<Step>, Malformed> {
    steps(text, separator, &|token, segment, is_first| {
        foreign::check_in_pattern(text, token, is_first)?;
        match text[token.start..token.end].find('*') {
            Some(star) if token.is_bare() => Err(Fault::LoneGlob.at(token.start + star)),
            _ => Ok(Step::Exact(segment.into_owned())),
        }
    })
}

/// The steps of a pattern that is deserialized. Version 0.1 printed names such as `$` and `a*`
/// bare, so they are names here.
pub(crate) fn stored(text: &str) -> Result<Vec<Step>, Malformed> {
    steps(text, Separator::DOT, &|token, segment, is_first| {
        if !token.is_bare() {
            foreign::check_in_pattern(text, token, is_first)?;
        }
        Ok(Step::Exact(segment.into_owned()))
    })
}

/// The pattern of `set_all`, split after its last wildcard. `v[*].tags[+]` has the steps of `v[*]`,
/// and the key `tags[+]`.
pub(crate) struct WithKey<'t> {
    pub(crate) steps: Vec<Step>,
    /// The byte of the pattern at which the steps end and the key starts.
    pub(crate) key_start: usize,
    pub(crate) key: Vec<Segment<'t>>,
}

pub(crate) fn with_key<'t>(
    text: &'t str,
    separator: Separator<'t>,
) -> Result<WithKey<'t>, Malformed> {
    let mut parser = Parser::new(text, separator);
    let mut key_start = 0;
    let mut key = Vec::new();
    while let Some(token) = parser.next_token().transpose()? {
        match wildcard(text, token)? {
            Some(Step::AnyDepth) => return Err(Fault::AnyDepthInWrite.at(token.start)),
            Some(_) => {
                key_start = token.next;
                key = Vec::new();
            }
            None => key.push(parser.segment(token)),
        }
    }
    Ok(WithKey {
        steps: lone(&text[..key_start], separator)?,
        key_start,
        key,
    })
}

/// The steps of a pattern in a set, which has globs, and takes a name in brackets only with quotes.
pub(crate) fn in_set(text: &str) -> Result<Vec<Step>, Malformed> {
    with_globs(text, false)
}

fn with_globs(text: &str, by_words: bool) -> Result<Vec<Step>, Malformed> {
    let steps = steps(text, Separator::DOT, &|token, segment, is_first| {
        foreign::check_in_pattern(text, token, is_first)?;
        foreign::refuse_bracketed_name(text, token)?;
        let step = match &segment {
            Segment::Key(name) if token.is_bare() => match Glob::new(name) {
                Some(glob) => Some(Step::Glob(Box::new(glob))),
                None if by_words => Words::new(name, false).map(|words| Step::Words(words.into())),
                None => None,
            },
            _ => None,
        };
        Ok(step.unwrap_or_else(|| Step::Exact(segment.into_owned())))
    })?;
    if steps.is_empty() {
        Err(Fault::EmptyPattern.at(0))
    } else {
        Ok(steps)
    }
}

/// The steps of a redactor's pattern, which must pass further checks. With `by_words`, a name
/// without quotes matches by its words.
pub(crate) fn in_redactor(text: &str, by_words: bool) -> Result<Vec<Step>, Malformed> {
    let steps = with_globs(text, by_words)?;
    strict::check(text).map(|()| steps)
}

/// The steps of a pattern. `plain` makes the step for each token that is not a wildcard, and is
/// told whether that token is the first. Several `**` in a row become one.
fn steps(
    text: &str,
    separator: Separator<'_>,
    plain: &dyn Fn(Token, Segment<'_>, bool) -> Result<Step, Malformed>,
) -> Result<Vec<Step>, Malformed> {
    let mut parser = Parser::new(text, separator);
    let mut steps = Vec::new();
    while let Some(token) = parser.next_token() {
        let token = token.map_err(|malformed| as_double_dot(text, malformed))?;
        if let TokenForm::Append | TokenForm::Prepend = token.form {
            return Err(Fault::NewElement.at(token.start - 1));
        }
        match (wildcard(text, token)?, steps.last()) {
            (Some(Step::AnyDepth), Some(Step::AnyDepth)) => {}
            (Some(wildcard), _) => steps.push(wildcard),
            (None, _) => steps.push(plain(token, parser.segment(token), steps.is_empty())?),
        }
    }
    Ok(steps)
}

/// In a pattern, `..` is more likely JSONPath's "any depth" than an empty name.
fn as_double_dot(text: &str, malformed: Malformed) -> Malformed {
    let (before, after) = text.split_at(malformed.offset);
    match malformed.fault {
        Fault::EmptyName if before.ends_with('.') && after.starts_with('.') => {
            Fault::DoubleDot.at(malformed.offset - 1)
        }
        _ => malformed,
    }
}

/// The step for a token that is a wildcard or a slice. It is `None` for a token that means the same
/// as in a key.
fn wildcard(text: &str, token: Token) -> Result<Option<Step>, Malformed> {
    let raw = &text[token.start..token.end];
    Ok(match (token.form, raw) {
        (TokenForm::Bare, "*") => Some(Step::AnyChild),
        (TokenForm::Bare, "**") => Some(Step::AnyDepth),
        (TokenForm::Bracketed, _) if trim_blanks(raw.as_bytes()) == b"*" => Some(Step::AnyChild),
        (TokenForm::Bracketed, _) => slice(raw)
            .transpose()
            .map_err(|fault| fault.at(token.start))?,
        _ => None,
    })
}

/// Reads a slice such as `1:3`. It is `None` if the text is not a slice, and so is a name.
fn slice(raw: &str) -> Option<Result<Step, Fault>> {
    let bound = |text: &str| match trim_blanks(text.as_bytes()) {
        b"" => Some(Ok(None)),
        word => Some(match integer(word)? {
            Integer::Fits(index) => Ok(Some(index)),
            Integer::Overflows => Err(Fault::IndexOverflow),
        }),
    };
    let (start, end) = raw.split_once(':')?;
    let (start, end) = (bound(start)?, bound(end)?);
    Some(start.and_then(|start| Ok(Step::Slice(start, end?))))
}
