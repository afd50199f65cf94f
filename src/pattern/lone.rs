//! One pattern on its own.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::engine::{Shared, Trie};
use super::syntax;
use super::syntax::Step;
use crate::access::Scope;
use crate::error::Result;
use crate::key::{Separator, push_bare, push_segment, text_traits};

/// A key with wildcards, parsed once.
///
/// `*` or `[*]` is each member or element, `**` is zero or more levels, and `[a:b]` is a slice.
/// The manual has [examples](crate::guide::patterns#examples) and the rules in full.
///
/// Quote a name, as in `["*"]`, to take it literally. A pattern prints, and serializes, as a string
/// that parses back to an equal `Pattern`.
///
/// Parsing refuses the syntax of other tools, such as `$.a` and `a[id=2]`. It refuses a glob such as
/// `x-*` too, which needs a [`PatternSet`](crate::PatternSet). Deserializing takes a bare name such
/// as `$` or `x-*` literally, so that every stored pattern opens. So for patterns from a config
/// file, deserialize a `PatternSet`.
///
/// It needs the `patterns` feature.
///
/// ```
/// let emails: dottie::Pattern = "**.email".parse()?;
/// let doc = serde_json::json!({"email": "a", "cc": [{"email": "b"}]});
/// assert_eq!(dottie::select(&doc, &emails)?.count(), 2);
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone)]
pub struct Pattern {
    /// The trie of just this pattern, so its nodes are the pattern's steps, in order.
    pub(super) trie: Shared<Trie>,
}

impl Pattern {
    /// Parses a pattern.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if it is malformed as a key, or holds Append, Prepend,
    /// a glob or [the syntax of another tool](crate::guide::patterns#what-is-refused).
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
        let steps = syntax::lone(text, scope.separator)
            .map_err(|malformed| scope.malformed("pattern", text, malformed))?;
        Ok(Self::of(steps))
    }

    fn parse_stored(text: &str) -> Result<Self> {
        let steps = syntax::stored(text).map_err(|malformed| malformed.into_error("pattern", text));
        steps.map(Self::of)
    }

    fn of(steps: Vec<Step>) -> Self {
        let trie = Shared::new(Trie::new(vec![steps], false));
        Self { trie }
    }

    pub(super) fn steps(&self) -> impl ExactSizeIterator<Item = &Step> {
        self.trie.steps()
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.steps().eq(other.steps())
    }
}

impl Eq for Pattern {}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.steps().len().hash(state);
        self.steps().for_each(|step| step.hash(state));
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = |bound: Option<isize>| bound.map_or(String::new(), |at| at.to_string());
        let mut text = String::new();
        for step in self.steps() {
            match *step {
                Step::Exact(ref segment) => push_segment(&mut text, segment, Separator::DOT),
                // A lone pattern has no globs, and no `AnyArrays`.
                Step::AnyChild | Step::Glob(_) | Step::Words(_) => {
                    push_bare(&mut text, "*", Separator::DOT)
                }
                Step::AnyDepth | Step::AnyArrays => push_bare(&mut text, "**", Separator::DOT),
                Step::Slice(start, end) => text += &format!("[{}:{}]", bound(start), bound(end)),
            }
        }
        f.pad(&text)
    }
}

text_traits!(Pattern, parse_stored);
