//! Keys that are checked at compile time.

use core::fmt;

use super::as_key::{AsKey, Sealed, Segments};
use super::fault::Fault;
use super::parse::Parser;
use super::path::KeyPath;
use super::separator::Separator;

/// A key that is checked at compile time, as a [`StaticKey`].
///
/// ```
/// let doc = serde_json::json!({"a": {"b": [1, 2]}});
/// assert_eq!(dottie::get(&doc, dottie::path!("a.b[1]")).unwrap(), 2);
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
        // An item, since `cargo check` would not evaluate a `const` block.
        const DOTTIE_CHECKED_KEY: $crate::StaticKey = $crate::StaticKey::__checked($key);
        DOTTIE_CHECKED_KEY
    }};
}

/// What [`path!`] makes: a key that is known to be well formed.
///
/// Its separator is always `.`, also in a [`Freckle`](crate::Freckle) that has another.
///
/// ```
/// const PORT: dottie::StaticKey = dottie::path!("db.port");
/// assert_eq!(dottie::KeyPath::from(PORT).len(), 2);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct StaticKey(&'static str);

impl StaticKey {
    /// For `path!` only, which calls it at compile time.
    #[doc(hidden)]
    #[must_use]
    #[track_caller]
    pub const fn __checked(key: &'static str) -> Self {
        let mut parser = Parser::new(key, Separator::DOT);
        while let Some(scanned) = parser.next_token() {
            if let Err(malformed) = scanned {
                stop_the_build(malformed.fault);
            }
        }
        Self(key)
    }
}

/// A `const` panic takes one string and formats nothing, so this joins the message by hand.
#[track_caller]
const fn stop_the_build(fault: Fault) -> ! {
    let (subject, problem) = fault.wording();
    let mut buffer = [0; 128];
    let mut len = 0;
    let mut parts: &[&str] = &["malformed key: ", subject, " ", problem];
    while let [part, later_parts @ ..] = parts {
        let mut bytes = part.as_bytes();
        while let [byte, later_bytes @ ..] = bytes {
            buffer[len] = *byte;
            (len, bytes) = (len + 1, later_bytes);
        }
        parts = later_parts;
    }
    match core::str::from_utf8(buffer.split_at(len).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("malformed key"),
    }
}

impl AsKey for StaticKey {}

impl Sealed for StaticKey {
    #[inline]
    fn to_segments<'k>(&'k self, _: Separator<'k>) -> impl Segments<'k> {
        Parser::new(self.0, Separator::DOT)
    }
}

impl From<StaticKey> for KeyPath {
    fn from(key: StaticKey) -> Self {
        key.to_segments(Separator::DOT).flatten().collect()
    }
}

impl fmt::Display for StaticKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}
