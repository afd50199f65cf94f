//! Many patterns that act as one.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use serde_core::{Deserialize, Deserializer, de};

use super::engine::{Shared, Trie};
use super::lone::Pattern;
use super::syntax;
use super::syntax::Step;
use crate::error::Result;
use crate::node::spelling::push_lower_case;

/// Several patterns that are compiled once, and matched together.
///
/// A set can be used wherever a [`Pattern`] can. It matches each place that any of its patterns
/// matches, once, in one pass over the document. It can also [pick](Self::parse_str) from JSON text
/// or [scan](Self::scan_str) that text, building only what it matches.
///
/// Use a set for patterns that come from a config file. It differs from a lone pattern in two ways:
///
/// - A `*` inside a name without quotes stands for any text, as in `x-trace-*`.
/// - It can [ignore case](Self::ignore_case).
///
/// A set matches only what its patterns say. To hide secrets, use a [`Redactor`](crate::Redactor),
/// which finds more.
///
/// Its separator is always `.`. It deserializes from a list of strings, and the default set matches
/// nothing. If you collect a set from `Pattern`s, each keeps its meaning, so a `*` inside a name
/// stays literal.
///
/// It needs the `patterns` feature.
///
/// ```
/// use serde_json::json;
///
/// let noise = dottie::PatternSet::new(["**.debug", "headers.x-trace-*"])?.ignore_case(true);
/// let mut log = json!({"headers": {"X-Trace-Id": "7"}, "user": {"id": 7, "debug": true}});
/// dottie::delete_all(&mut log, &noise)?;
/// assert_eq!(log, json!({"headers": {}, "user": {"id": 7}}));
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone)]
pub struct PatternSet {
    /// The patterns, kept for `Debug` and so that `ignore_case` can compile them again.
    written: Shared<Vec<WrittenPattern>>,
    pub(crate) trie: Shared<Trie>,
}

#[derive(Clone)]
struct WrittenPattern {
    text: String,
    steps: Vec<Step>,
}

impl PatternSet {
    /// Compiles patterns into a set.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) for the first pattern that is malformed or empty, or has
    /// the syntax of another tool, such as `$.a`, `..a` or `a[id=2]`. The manual [lists those
    /// forms](crate::guide::patterns#what-is-refused). If you really mean such a name, quote it.
    ///
    /// # Examples
    ///
    /// ```
    /// use dottie::PatternSet;
    ///
    /// assert!(PatternSet::new(["users[*].name", r#"["$"].id"#]).is_ok());
    /// assert!(PatternSet::new(["$.users[*].name"]).is_err());
    /// ```
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let parse = |text: &str| match syntax::in_set(text) {
            Ok(steps) => Ok(WrittenPattern {
                text: text.into(),
                steps,
            }),
            Err(malformed) => Err(malformed.into_error("pattern", text)),
        };
        let written = patterns.into_iter().map(|text| parse(text.as_ref()));
        let written = Shared::new(written.collect::<Result<_>>()?);
        Ok(Self::compile(written, false))
    }

    /// Whether case is ignored. If so, each character is compared in lower case, in quoted names
    /// too.
    ///
    /// ```
    /// let set = dottie::PatternSet::new(["**.authorization"])?.ignore_case(true);
    /// let request = serde_json::json!({"headers": {"Authorization": "Bearer t"}});
    /// assert_eq!(dottie::select(&request, &set)?.count(), 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn ignore_case(self, ignore: bool) -> Self {
        if ignore == self.trie.ignores_case {
            self
        } else {
            Self::compile(self.written, ignore)
        }
    }

    fn compile(written: Shared<Vec<WrittenPattern>>, ignores_case: bool) -> Self {
        let spell: fn(&str, &mut String) = if ignores_case {
            push_lower_case
        } else {
            |text, spelt| spelt.push_str(text)
        };
        let mut patterns = Vec::new();
        for WrittenPattern { steps, .. } in written.iter() {
            patterns.push(steps.iter().map(|step| step.respelt(spell)).collect());
        }
        let trie = Shared::new(Trie::new(patterns, ignores_case));
        Self { written, trie }
    }
}

impl Default for PatternSet {
    fn default() -> Self {
        Self::compile(Shared::default(), false)
    }
}

impl FromIterator<Pattern> for PatternSet {
    fn from_iter<I: IntoIterator<Item = Pattern>>(patterns: I) -> Self {
        let written = patterns.into_iter().map(|pattern| WrittenPattern {
            text: pattern.to_string(),
            steps: pattern.steps().cloned().collect(),
        });
        Self::compile(Shared::new(written.collect()), false)
    }
}

impl<'de> Deserialize<'de> for PatternSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Vec::<String>::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

impl fmt::Debug for PatternSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let patterns = Vec::from_iter(self.written.iter().map(|pattern| &pattern.text));
        f.debug_struct("PatternSet")
            .field("patterns", &patterns)
            .field("ignore_case", &self.trie.ignores_case)
            .finish()
    }
}
