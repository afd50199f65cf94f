//! Sets one key at each match. Like `set`, it checks everything before it changes anything.

use alloc::vec;
use alloc::vec::Vec;

use serde_json::Value;

use super::editor::edit;
use super::remove::Fate;
use crate::access::{Action, Doubt, Failure, Padding, Scope, Survey, doubt_about_write};
use crate::error::{Error, Result};
use crate::key::{Fault, KeyPath, Malformed, ParsedKey, Parser, Segment, slip};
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
/// It needs the `patterns` feature.
///
/// # Errors
///
/// The document is left as it was.
///
/// - [`Syntax`](crate::ErrorKind::Syntax) if the pattern is malformed, holds `**`, or has `[+]` or
///   `[-]` before a wildcard.
/// - Those of [`set`](crate::set) for a string key, with the full key of the first place that
///   refuses. If nothing matches, a [slip](crate::guide::keys#slips) in the key is refused too. All
///   the writes together may pad with [`MAX_PADDING`](crate::MAX_PADDING) nulls.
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
        if steps.is_empty() {
            let old = self.set_within(root, &key, copy(value), &mut { Padding::ONE_WRITE })?;
            discard(old.unwrap_or_default());
            return Ok(1);
        }
        // Without `**`, all matches are equally deep, so no write can affect another. The limit on
        // depth needs only the length of a match's key, so any key of that length will do.
        let stand_in = vec![Segment::Index(0); self.prefix.len() + steps.len()];
        let at_match = self.with_prefix(&stand_in);
        let trie = Trie::new(vec![steps], false);

        let key_parser = Parser::after(split.key_start, pattern, self.separator);
        let slip = slip::first(&key_parser);
        // For speed: a key of one segment that is no slip leaves nothing to doubt.
        let may_be_doubtful = slip.is_some() || split.key.len() > 1;
        let doubt_at = |matched: &Value| doubt_about_write(matched.into(), key_parser.clone());

        let mut plans = Vec::new();
        let mut padding = Padding::ONE_WRITE;
        let mut failure = None;
        each_match(&trie, root, |matched| {
            if failure.is_some() {
                return;
            }
            match at_match.survey(&*matched, &key, padding) {
                Ok(Survey::Vacant(_)) if may_be_doubtful && doubt_at(matched).is_some() => {
                    failure = Some(Failure::Doubtful);
                }
                Ok(survey) => {
                    let plan = survey.plan();
                    padding.used += plan.padding;
                    plans.push(plan);
                }
                Err(why) => failure = Some(why),
            }
        });
        if let Some(failure) = failure {
            let (path, matched) = nth_match(&trie, root, plans.len());
            let prefix = KeyPath::from_iter(self.prefix.iter().chain(&path));
            let at_match = self.with_prefix(prefix.segments());
            return Err(match doubt_at(matched) {
                None => at_match.explain(matched, &key, Action::Set, failure),
                Some(Doubt::Slip(slip)) => self.slip_in_pattern(pattern, slip),
                Some(Doubt::DottedName(name)) => {
                    let parent = &pattern[split.key_start..name.parent_end];
                    let place = at_match.place_within(matched.into(), parent, &KeyPath::default());
                    let offer = name.quoted_in(pattern, self.separator);
                    let key = key.text(self.separator);
                    at_match.beside_dotted_name(&key, place, &offer, Action::Set)
                }
            });
        }
        if let (Some(slip), []) = (slip, &plans[..]) {
            return Err(self.slip_in_pattern(pattern, slip));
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

    /// The error for a slip in the key at the end of `pattern`. There a `*` can only be a glob's.
    #[cold]
    fn slip_in_pattern(self, pattern: &str, mut slip: Malformed) -> Error {
        if let Fault::Wildcard = slip.fault {
            slip.fault = Fault::LoneGlob;
        }
        self.malformed("pattern", pattern, slip)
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
