//! Gives the verdict on a name that is no member's: that of a pair, or one in a string's text. It
//! is matched as if it were a member of the object, array or string that holds it.

use alloc::vec::Vec;

use super::matchers::{Matchers, Progress};
use super::pairs;
use super::text::{Patterns, Verdict};
use crate::node::ChildId;
use crate::node::member::Object;

/// The result of matching a name, or all the names of a pair that has several.
#[derive(Clone, Copy)]
pub(super) struct MatchedName {
    pub(super) verdict: Verdict,
    pub(super) progress: Progress,
    /// Whether it is the name of a pair, and says that the value is an id or is otherwise public.
    pub(super) is_public: bool,
}

impl Matchers<'_> {
    /// Matches `name` as if it were a member of `holder`. It works on a copy of `holder` at the top
    /// of the stack, so `kept` stays valid: `… | holder | kept | holder, again | the name`.
    pub(super) fn name_in(&mut self, holder: Progress, name: &str, kept: Progress) -> MatchedName {
        let holder = self.fork(holder, kept);
        let entered = self.enter(holder, None);
        let progress = self.member(&entered, name, 0);
        let verdict = match progress {
            Some(progress) if progress.is_excepted() => Verdict::Excepted,
            _ if progress.is_none_or(Progress::is_secret) => Verdict::Secret,
            _ if self.rules.is_key(name) => Verdict::Key,
            _ => Verdict::Neither,
        };
        let progress = progress.unwrap_or(holder);
        MatchedName {
            verdict,
            progress,
            is_public: false,
        }
    }

    /// Like [`name_in`](Self::name_in), for a name of a pair.
    pub(super) fn pair_name_in(
        &mut self,
        holder: Progress,
        name: &str,
        kept: Progress,
    ) -> MatchedName {
        MatchedName {
            is_public: self.rules.is_public(name),
            ..self.name_in(holder, name, kept)
        }
    }

    /// Matches the names of an object that may be a pair.
    ///
    /// The result must stay valid while the members are searched, and those overwrite whatever lies
    /// above the object on the stack. So this copies `holder`, the object's progress, to the top:
    ///
    /// ```text
    /// before: … | object
    /// after:  … | object | the pair's name | object, again
    /// ```
    #[cold]
    pub(super) fn name_of_pair(
        &mut self,
        object: &Object,
        holder: &mut Progress,
    ) -> Option<MatchedName> {
        let mut found: Option<MatchedName> = None;
        for (member, value) in object {
            let name = value.as_str().filter(|_| pairs::holds_a_name(member));
            let Some(name) = name.filter(|name| self.rules.may_name_a_pair(name)) else {
                continue;
            };
            let kept = found.map_or(*holder, |earlier| earlier.progress);
            let mut next = self.pair_name_in(*holder, name, kept);
            if let Some(earlier) = found {
                next.verdict = next.verdict.max(earlier.verdict);
                next.is_public |= earlier.is_public;
                next.progress = self.join(earlier.progress, next.progress);
            }
            found = Some(next);
        }
        *holder = self.fork(*holder, found?.progress);
        found
    }
}

/// Answers what the search of one string asks.
pub(super) struct InString<'a, 'r> {
    pub(super) matchers: &'a mut Matchers<'r>,
    /// The progress at the string.
    pub(super) string: Progress,
    /// The progress after each step to the current place in the text. At the `1` of
    /// `{"a": {"b": 1}}`, it holds that of `a` and that of `b`.
    pub(super) path: Vec<Progress>,
}

impl InString<'_, '_> {
    /// The top of the matchers' stack that is in use.
    fn top(&self) -> Progress {
        self.path.last().copied().unwrap_or(self.string)
    }
}

impl Patterns for InString<'_, '_> {
    fn verdict(&mut self, name: &str) -> Verdict {
        let rules = self.matchers.rules;
        let most = match rules.searches_text && rules.secrets.sieve.passes(name) {
            true => Verdict::Secret,
            false if rules.is_key(name) => Verdict::Key,
            false => return Verdict::Neither,
        };
        most.min(self.matchers.name_in(self.string, name, self.top()).verdict)
    }

    fn is_excepted(&mut self, name: &str) -> bool {
        self.matchers.name_in(self.string, name, self.top()).verdict == Verdict::Excepted
    }

    fn step_is_secret(&mut self, depth: usize, child: ChildId<'_>) -> bool {
        self.path.truncate(depth);
        let parent = self.top();
        let (reached, is_secret) = match child {
            ChildId::Member(name) => {
                let matched = self.matchers.name_in(parent, name, parent);
                (matched.progress, matched.verdict == Verdict::Secret)
            }
            ChildId::Element(at) => {
                let reached = self.matchers.named_element(parent, at as isize);
                (reached, reached.is_secret())
            }
        };
        // In `body={"card": {"code": 1}}`, the `body` may be just a label. So a pattern may also
        // start again from the string at each level.
        let again = self.matchers.fork(self.string, reached);
        self.path.push(self.matchers.join(reached, again));
        is_secret
    }
}
