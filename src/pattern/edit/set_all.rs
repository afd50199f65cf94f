//! Sets one key at each match. Like `set`, it checks everything before it changes anything.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use serde_json::Value;

use super::editor::edit;
use super::remove::Fate;
use crate::access::{Action, Padding, Plan, Scope, Survey};
use crate::error::{Error, Result};
use crate::key::{Fault, KeyPath, ParsedKey, Parser, Segment, push_quoted, quote_whole};
use crate::node::discard;
use crate::pattern::engine::{Search, Trie};
use crate::pattern::syntax;
use crate::tree::copy;

/// Stores a copy of `value` at many places, and returns how many. It writes all of them or none.
///
/// Up to its last wildcard or slice, the [pattern](crate::Pattern) matches what exists. What
/// follows is a key, which is [`set`](crate::set) at each match. So `services.*.on` gives each
/// service a member `on`, and `users[*].tags[+]` appends to the tags of each user. If nothing
/// matches, nothing is written. With no wildcard, the whole pattern is the key.
///
/// # Errors
///
/// The document is left as it was.
///
/// - [`Syntax`](crate::ErrorKind::Syntax) if the pattern is malformed, holds `**`, or has `[+]` or
///   `[-]` before a wildcard. Also if it would create a member whose name holds `*` and has no
///   quotes: `web-*` is a glob only in a [`PatternSet`](crate::PatternSet).
/// - Those of [`set`](crate::set), with the full key of the first place that refuses. All the
///   writes together may pad with [`MAX_PADDING`](crate::MAX_PADDING) nulls.
///
/// # Examples
///
/// ```
/// use serde_json::json;
///
/// let mut doc = json!({"services": {"db": {"on": true}, "web": {}}});
/// assert_eq!(dottie::set_all(&mut doc, "services.*.on", false)?, 2);
/// assert_eq!(doc, json!({"services": {"db": {"on": false}, "web": {"on": false}}}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn set_all(doc: &mut Value, pattern: &str, value: impl Into<Value>) -> Result<usize> {
    Scope::ROOT.set_all(doc, pattern, value.into())
}

impl Scope<'_> {
    pub(crate) fn set_all(self, root: &mut Value, pattern: &str, value: Value) -> Result<usize> {
        let outcome = self.set_copies(root, pattern, &value);
        discard(value);
        outcome
    }

    fn set_copies(self, root: &mut Value, pattern: &str, value: &Value) -> Result<usize> {
        let split = syntax::with_key(pattern, self.separator)
            .map_err(|malformed| self.malformed("pattern", pattern, malformed))?;
        let steps = split.steps;
        let key = ParsedKey {
            text: steps.is_empty().then_some(pattern),
            segments: &split.key,
        };
        let refuse_new_glob = |plan: &Plan| match split.last_glob {
            Some(glob) if glob.depth >= plan.existing => {
                Err(self.new_glob(pattern, glob.offset, split.key_start))
            }
            _ => Ok(()),
        };
        if steps.is_empty() {
            if split.last_glob.is_some() {
                if let Ok(survey) = self.survey(root, &key, Padding::ONE_WRITE) {
                    refuse_new_glob(&survey.plan())?;
                }
            }
            let old = self.set_within(root, &key, copy(value), &mut { Padding::ONE_WRITE })?;
            discard(old.unwrap_or_default());
            return Ok(1);
        }
        // Without `**`, all matches are equally deep, so no write can affect another. The limit on
        // depth needs only the length of a match's key, so any key of that length will do.
        let stand_in = vec![Segment::Index(0); self.prefix.len() + steps.len()];
        let at_match = self.with_prefix(&stand_in);
        let trie = Trie::new(vec![steps], false);

        let mut plans = Vec::new();
        let mut padding = Padding::ONE_WRITE;
        let mut failure = None;
        each_match(&trie, root, |matched| {
            if failure.is_none() {
                match at_match.survey(matched, &key, padding).map(Survey::plan) {
                    Ok(plan) => {
                        padding.used += plan.padding;
                        plans.push(plan);
                    }
                    Err(why) => failure = Some(why),
                }
            }
        });
        plans.iter().try_for_each(refuse_new_glob)?;
        if let Some(failure) = failure {
            let (path, matched) = nth_match(&trie, root, plans.len());
            let prefix = KeyPath::from_iter(self.prefix.iter().chain(&path));
            let at_match = self.with_prefix(prefix.segments());
            return Err(at_match.explain(matched, &key, Action::Set, failure));
        }
        let mut pending = plans.iter();
        each_match(&trie, root, |matched| {
            if let Some(&plan) = pending.next() {
                let place = at_match.make(matched, &key, plan);
                discard(core::mem::replace(place, copy(value)));
            }
        });
        Ok(plans.len())
    }

    /// The error for a pattern that would create a member such as `web-*`. It offers the pattern
    /// with such names in quotes.
    #[cold]
    fn new_glob(self, pattern: &str, star: usize, key_start: usize) -> Error {
        let mut quoted = String::from(&pattern[..key_start]);
        let mut parser = Parser::after(key_start, pattern, self.separator);
        let mut copied = key_start;
        while let Some(Ok(token)) = parser.next_token() {
            match parser.segment(token) {
                Segment::Key(name) if name.contains('*') => push_quoted(&mut quoted, &name),
                _ => quoted += &pattern[copied..token.next],
            }
            copied = token.next;
        }
        let error = self.malformed("pattern", pattern, Fault::GlobInWrite.at(star));
        match quote_whole(&quoted, self.separator) {
            Some(quoted) => error.with_advice(&format!(", as in {quoted}")),
            None => error,
        }
    }
}

fn each_match(trie: &Trie, root: &mut Value, mut act: impl FnMut(&mut Value)) {
    edit(trie, root, |matched| {
        act(matched);
        Fate::Keep
    });
}

/// The key and the value of the match that has `earlier` matches before it.
#[cold]
fn nth_match<'v>(trie: &Trie, root: &'v Value, earlier: usize) -> (KeyPath, &'v Value) {
    let mut search = Search::new(trie, root);
    let mut matched = root;
    for _ in 0..=earlier {
        matched = search.next(trie).unwrap_or(matched);
    }
    (search.descent.path(), matched)
}
