//! Everything that can serve as a pattern.

use alloc::borrow::Cow;
use alloc::string::String;

use super::lone::Pattern;
use crate::access::Scope;
use crate::error::Result;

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
                Pattern::parse_in(scope, self)
            }
        }
    )*};
}

text_patterns!(str, String, Cow<'_, str>);
