//! Keys that are parsed at compile time.

use core::hash::{Hash, Hasher};
use core::{fmt, str};

use super::as_key::{KeyForm, ListItem, key_by_way_of};
use super::bytes::between;
use super::escape::{Escapes, decode_into};
use super::fault::Fault;
use super::parse::Parser;
use super::path::KeyPath;
use super::scan::{Token, TokenForm};
use super::segment::Segment;
use super::separator::Separator;
use super::slip;

/// A key that is parsed at compile time, as a [`StaticKey`].
///
/// ```
/// let doc = serde_json::json!({"a": {"b": [1, 2]}});
/// assert_eq!(dottie::get(&doc, dottie::path!("a.b[1]")).unwrap(), 2);
/// ```
///
/// It takes a constant, and fills nothing in. For a key with variables, use a [tuple](crate::AsKey)
/// such as `(path!("a.b"), i)`. A placeholder stops the build, as does all that
/// [`KeyPath::parse`] refuses:
///
/// ```compile_fail,E0080
/// let key = dottie::path!("a.b[{i}]");
/// ```
///
/// A malformed key stops the build, here with ``malformed key: the `[` is never closed``:
///
/// ```compile_fail,E0080
/// let doc = serde_json::json!({"a": {"b": [1, 2]}});
/// assert_eq!(dottie::get(&doc, dottie::path!("a.b[1")).unwrap(), 2);
/// ```
#[macro_export]
macro_rules! path {
    ($key:expr $(,)?) => {{
        // These are items and not a `const` block, so that `cargo check` reports a malformed key
        // too.
        const DOTTIE_TEXT: &::core::primitive::str = $key;
        const DOTTIE_CHECKED_KEY: $crate::StaticKey = $crate::StaticKey::__new(
            DOTTIE_TEXT,
            &$crate::StaticKey::__parts::<{ $crate::StaticKey::__checked(DOTTIE_TEXT) }>(
                DOTTIE_TEXT,
                &$crate::StaticKey::__names::<{ DOTTIE_TEXT.len() }>(DOTTIE_TEXT),
            ),
        );
        DOTTIE_CHECKED_KEY
    }};
}

/// What [`path!`] makes: a key that is known to be well formed, and is already split.
///
/// Its separator is always `.`, also in a [`Freckle`](crate::Freckle) that has another. Two keys
/// are equal if their segments are.
///
/// ```
/// const PORT: dottie::StaticKey = dottie::path!("db.port");
/// assert_eq!(dottie::KeyPath::from(PORT).len(), 2);
/// ```
#[derive(Clone, Copy)]
pub struct StaticKey {
    text: &'static str,
    parts: &'static [StaticSegment],
}

/// A segment of a [`StaticKey`]. Unlike a `Segment` it never owns its text, so the compiler can see
/// through it, and it needs no drop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StaticSegment {
    Key(&'static str),
    Index(isize),
    /// `[+]` if it is last, and otherwise `[-]`.
    New {
        is_last: bool,
    },
}

impl ListItem for StaticSegment {
    const FORM: KeyForm<'static> = KeyForm::Literal;

    #[inline]
    fn as_segment(&self) -> Segment<'_> {
        match *self {
            Self::Key(name) => name.into(),
            Self::Index(index) => Segment::Index(index),
            Self::New { is_last: true } => Segment::Append,
            Self::New { is_last: false } => Segment::Prepend,
        }
    }
}

/// The stages of `path!`, which calls them at compile time. They are not part of the API.
///
/// A `const fn` cannot allocate, so each stage gives the next one its size or its storage. For
/// `a.b[1]`, `__checked` counts 3 segments, `__names` stores the bytes of `a` and `b`, and
/// `__parts` makes `[Key("a"), Key("b"), Index(1)]`.
#[doc(hidden)]
impl StaticKey {
    #[must_use]
    pub const fn __new(text: &'static str, parts: &'static [StaticSegment]) -> Self {
        Self { text, parts }
    }

    /// The number of segments. A malformed key stops the build.
    #[must_use]
    #[track_caller]
    pub const fn __checked(text: &str) -> usize {
        if let Err(malformed) = slip::check_parsed(Parser::new(text, Separator::DOT)) {
            stop_the_build(malformed.fault);
        }
        let mut parser = Parser::new(text, Separator::DOT);
        let mut count = 0;
        while parser.next_token().is_some() {
            count += 1;
        }
        count
    }

    /// A buffer with each name of the key, decoded, at the offset where that name stands in `text`.
    /// A decoded name is never longer than it was written, so it fits there. With `_` for a zero:
    ///
    /// ```text
    /// text:    a\.b.c
    /// buffer:  a.b__c
    /// ```
    #[must_use]
    pub const fn __names<const BYTES: usize>(text: &str) -> [u8; BYTES] {
        let mut parser = Parser::new(text, Separator::DOT);
        let mut names = [0; BYTES];
        while let Some(Ok(token)) = parser.next_token() {
            decode(text, token, names.split_at_mut(token.start).1);
        }
        names
    }

    /// The segments. Their names point into the buffer that `__names` made.
    #[must_use]
    pub const fn __parts<const COUNT: usize>(
        text: &str,
        names: &'static [u8],
    ) -> [StaticSegment; COUNT] {
        let mut parts = [StaticSegment::Index(0); COUNT];
        let mut parser = Parser::new(text, Separator::DOT);
        let mut at = 0;
        while let Some(Ok(token)) = parser.next_token() {
            let end = token.start + decode(text, token, &mut []);
            let name = between(names, token.start, end);
            parts[at] = match (token.form, str::from_utf8(name)) {
                (TokenForm::Index(index), _) => StaticSegment::Index(index),
                (TokenForm::Append, _) => StaticSegment::New { is_last: true },
                (TokenForm::Prepend, _) => StaticSegment::New { is_last: false },
                (_, Ok(name)) => StaticSegment::Key(name),
                (_, Err(_)) => stop_the_build(Fault::BadEscape),
            };
            at += 1;
        }
        parts
    }
}

const fn decode(text: &str, token: Token, name: &mut [u8]) -> usize {
    let raw = between(text.as_bytes(), token.start, token.end);
    let escapes = match token.form {
        TokenForm::Quoted => Escapes::Quoted,
        TokenForm::BareWithBackslash => Escapes::Bare(Separator::DOT),
        _ => Escapes::None,
    };
    decode_into(raw, escapes, name)
}

/// A `const` panic takes one string and formats nothing, so this joins the message by hand.
#[track_caller]
const fn stop_the_build(fault: Fault) -> ! {
    let (subject, problem) = fault.wording();
    let mut buffer = [0; 256];
    let mut len = 0;
    let mut parts: &[&str] = &["malformed key: ", subject, " ", problem];
    while let [part, later_parts @ ..] = parts {
        let mut bytes = part.as_bytes();
        while let [byte, later_bytes @ ..] = bytes {
            buffer[len] = *byte;
            len += 1;
            bytes = later_bytes;
        }
        parts = later_parts;
    }
    match core::str::from_utf8(between(&buffer, 0, len)) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("malformed key"),
    }
}

impl StaticKey {
    #[inline]
    pub(super) fn parts(&self) -> &[StaticSegment] {
        self.parts
    }
}

key_by_way_of!([StaticSegment], Self::parts, impl[] StaticKey);

impl From<StaticKey> for KeyPath {
    fn from(key: StaticKey) -> Self {
        key.parts.iter().map(StaticSegment::as_segment).collect()
    }
}

impl PartialEq for StaticKey {
    fn eq(&self, other: &Self) -> bool {
        self.parts == other.parts
    }
}

impl Eq for StaticKey {}

impl Hash for StaticKey {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts.hash(state);
    }
}

impl fmt::Display for StaticKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text)
    }
}

impl fmt::Debug for StaticKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("StaticKey").field(&self.text).finish()
    }
}
