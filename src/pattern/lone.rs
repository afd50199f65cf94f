//! Keys with wildcards, read from the tokens of the key parser.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use crate::access::Scope;
use crate::error::Result;
use crate::key::{
    Fault, Form, Integer, Malformed, Parser, Segment, Separator, Token, integer, push_bare,
    push_segment, text_traits, trim_blanks,
};

/// A key with wildcards, parsed once.
///
/// | Wildcard | Matches |
/// |---|---|
/// | `*` or `[*]` | each member or element |
/// | `**` | zero or more levels |
/// | `[a:b]` | elements from `a` up to but not including `b`; either may be negative or left out |
///
/// Quote a key, as in `["*"]`, to take it literally. A pattern prints, and serializes, as a string
/// that parses back to an equal `Pattern`.
///
/// ```
/// let emails: dottie::Pattern = "**.email".parse()?;
/// let doc = serde_json::json!({"email": "a", "cc": [{"email": "b"}]});
/// assert_eq!(dottie::select(&doc, &emails)?.count(), 2);
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pattern {
    /// No two `AnyDepth` in a row.
    pub(super) steps: Vec<Step>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Exact(Segment<'static>),
    AnyChild,
    AnyDepth,
    Slice(Option<isize>, Option<isize>),
}

impl Pattern {
    /// Parses a pattern.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if it is malformed as a key, or holds Append or Prepend.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(dottie::Pattern::parse("users[1:].*").is_ok());
    /// assert!(dottie::Pattern::parse("users[+]").is_err());
    /// ```
    pub fn parse(pattern: &str) -> Result<Self> {
        Self::parse_in(Scope::ROOT, pattern)
    }

    pub(super) fn parse_in(scope: Scope<'_>, text: &str) -> Result<Self> {
        Self::parse_with(text, scope.separator)
            .map_err(|malformed| scope.malformed("pattern", text, malformed))
    }

    fn parse_with(text: &str, separator: Separator<'_>) -> Result<Self, Malformed> {
        let mut parser = Parser::new(text, separator);
        let mut steps = Vec::new();
        while let Some(token) = parser.next_token() {
            let token = token?;
            steps.push(match wildcard(text, token)? {
                Some(wildcard) => wildcard,
                None => Step::Exact(parser.segment(token)?.into_owned()),
            });
        }
        steps.dedup_by(|a, b| matches!((a, b), (Step::AnyDepth, Step::AnyDepth)));
        Ok(Self { steps })
    }
}

/// What a token means in a pattern, where that differs from what it means in a key.
fn wildcard(text: &str, token: Token) -> Result<Option<Step>, Malformed> {
    let raw = &text[token.start..token.end];
    Ok(match (token.form, raw) {
        (Form::Append | Form::Prepend, _) => return Err(Fault::NewElement.at(token.start - 1)),
        (Form::Bare, "*") => Some(Step::AnyChild),
        (Form::Bare, "**") => Some(Step::AnyDepth),
        (Form::Bracketed, _) if trim_blanks(raw.as_bytes()) == b"*" => Some(Step::AnyChild),
        (Form::Bracketed, _) => slice(raw)
            .transpose()
            .map_err(|fault| fault.at(token.start))?,
        _ => None,
    })
}

/// Reads `a:b`, or gives `None` for text that is a key instead.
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

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = |bound: Option<isize>| bound.map_or(String::new(), |at| at.to_string());
        let mut text = String::new();
        for step in &self.steps {
            match *step {
                Step::Exact(ref segment) => push_segment(&mut text, segment, Separator::DOT),
                Step::AnyChild => push_bare(&mut text, "*", Separator::DOT),
                Step::AnyDepth => push_bare(&mut text, "**", Separator::DOT),
                Step::Slice(start, end) => text += &format!("[{}:{}]", bound(start), bound(end)),
            }
        }
        f.pad(&text)
    }
}

text_traits!(Pattern);
