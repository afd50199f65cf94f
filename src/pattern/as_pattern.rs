//! Everything that can serve as a pattern.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;

use super::engine::Trie;
use super::lone::Pattern;
use super::set::PatternSet;
use crate::access::Scope;
use crate::error::Result;

/// A string, a [`Pattern`] or a [`PatternSet`], or a reference to one. The trait is sealed.
///
/// It needs the `patterns` feature.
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
    note = "a pattern is a string, a `Pattern` or a `PatternSet`; a printed key is a pattern for its own place"
)]
pub trait AsPattern: SealedPattern {}

pub trait SealedPattern {
    // Code outside the crate cannot make a `Scope`, so it cannot call this method. It is not part
    // of the API.
    fn compile(&self, scope: Scope<'_>) -> Result<AnyPattern>;
}

/// A pattern of any type, ready to match.
#[derive(Clone)]
pub enum AnyPattern {
    Lone(Pattern),
    Set(PatternSet),
}

impl AnyPattern {
    #[inline]
    pub(super) fn trie(&self) -> &Trie {
        match self {
            Self::Lone(pattern) => &pattern.trie,
            Self::Set(set) => &set.trie,
        }
    }
}

impl fmt::Debug for AnyPattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lone(pattern) => pattern.fmt(f),
            Self::Set(set) => set.fmt(f),
        }
    }
}

impl AsPattern for Pattern {}

impl SealedPattern for Pattern {
    fn compile(&self, _: Scope<'_>) -> Result<AnyPattern> {
        Ok(AnyPattern::Lone(self.clone()))
    }
}

impl AsPattern for PatternSet {}

impl SealedPattern for PatternSet {
    fn compile(&self, _: Scope<'_>) -> Result<AnyPattern> {
        Ok(AnyPattern::Set(self.clone()))
    }
}

impl<P: AsPattern + ?Sized> AsPattern for &P {}

impl<P: AsPattern + ?Sized> SealedPattern for &P {
    fn compile(&self, scope: Scope<'_>) -> Result<AnyPattern> {
        P::compile(self, scope)
    }
}

macro_rules! text_patterns {
    ($($text:ty),*) => {$(
        impl AsPattern for $text {}

        impl SealedPattern for $text {
            fn compile(&self, scope: Scope<'_>) -> Result<AnyPattern> {
                Pattern::parse_in(scope, self).map(AnyPattern::Lone)
            }
        }
    )*};
}

text_patterns!(str, String, Cow<'_, str>);
