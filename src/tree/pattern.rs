//! Keys with wildcards, read from the tokens of the key parser.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use serde_core::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::access::Scope;
use crate::error::{Error, Result};
use crate::key::{
    Fault, Form, Integer, Malformed, Parser, Segment, Separator, Token, integer, push_bare,
    push_segment, trim_blanks,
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
    /// ```
    /// assert!(dottie::Pattern::parse("users[1:].*").is_ok());
    /// assert!(dottie::Pattern::parse("users[+]").is_err());
    /// ```
    pub fn parse(pattern: &str) -> Result<Self> {
        pattern.to_pattern(Scope::ROOT)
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

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Pattern({:?})", self.to_string())
    }
}

impl FromStr for Pattern {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self> {
        Self::parse(pattern)
    }
}

impl Serialize for Pattern {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Pattern {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::parse(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

/// A string or a [`Pattern`], or a reference to one. The trait is sealed.
///
/// ```
/// fn count(doc: &serde_json::Value, pattern: impl dottie::AsPattern) -> dottie::Result<usize> {
///     Ok(dottie::select(doc, pattern)?.count())
/// }
/// assert_eq!(count(&serde_json::json!([1, 2]), "*")?, 2);
/// # Ok::<(), dottie::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a pattern",
    note = "a pattern is a string or a `Pattern`; a printed key is a pattern for its own place"
)]
pub trait AsPattern: Sealed {}

pub trait Sealed {
    // Nobody outside can make a `Scope`, so this method is not part of the API.
    fn to_pattern(&self, scope: Scope<'_>) -> Result<Pattern>;
}

impl AsPattern for Pattern {}

impl Sealed for Pattern {
    fn to_pattern(&self, _: Scope<'_>) -> Result<Pattern> {
        Ok(self.clone())
    }
}

impl<P: AsPattern + ?Sized> AsPattern for &P {}

impl<P: AsPattern + ?Sized> Sealed for &P {
    fn to_pattern(&self, scope: Scope<'_>) -> Result<Pattern> {
        P::to_pattern(self, scope)
    }
}

macro_rules! text_patterns {
    ($($text:ty),*) => {$(
        impl AsPattern for $text {}

        impl Sealed for $text {
            fn to_pattern(&self, scope: Scope<'_>) -> Result<Pattern> {
                Pattern::parse_with(self, scope.separator)
                    .map_err(|malformed| scope.malformed("pattern", self, malformed))
            }
        }
    )*};
}

text_patterns!(str, String, Cow<'_, str>);
