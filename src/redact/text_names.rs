//! Answers what the search of a text asks about its names. Each name is matched as if it were a
//! member of the string.

use alloc::vec::Vec;

use super::matchers::Progress;
use super::nesting::NameFollower;
use super::rules::Rules;
use super::text::{NameVerdict, Patterns};
use crate::node::ChildId;

pub(super) struct TextNames<'a, 'r> {
    pub(super) follower: NameFollower<'a, 'r>,
    pub(super) rules: &'r Rules,
    /// The progress at the string.
    pub(super) string: Progress,
    /// The progress after each step to the current place in the text. At the `1` of
    /// `{"a": {"b": 1}}`, it holds that of `a` and that of `b`.
    pub(super) path: Vec<Progress>,
}

impl TextNames<'_, '_> {
    /// The top of the matchers' stack that is in use.
    fn top(&self) -> Progress {
        self.path.last().copied().unwrap_or(self.string)
    }

    /// The progress at the member `name` of `parent`, or `None` if the name passes through a
    /// secret.
    fn member(&mut self, parent: Progress, name: &str) -> Option<Progress> {
        let parent = self.follower.matchers.fork(parent, self.top());
        let entered = self.follower.matchers.enter_as_object(parent);
        self.follower.member(&entered, name, 0)
    }
}

impl Patterns for TextNames<'_, '_> {
    fn verdict(&mut self, name: &str) -> NameVerdict {
        if !self.rules.secrets.may_match(name) {
            return NameVerdict::Unknown;
        }
        match self.member(self.string, name) {
            Some(found) if found.is_excepted() => NameVerdict::Excepted,
            Some(found) if !found.is_secret() => NameVerdict::Unknown,
            _ => NameVerdict::Secret,
        }
    }

    fn is_excepted(&mut self, name: &str) -> bool {
        self.member(self.string, name)
            .is_some_and(Progress::is_excepted)
    }

    fn step_is_secret(&mut self, depth: usize, child: ChildId<'_>) -> bool {
        self.path.truncate(depth);
        let parent = self.top();
        let reached = match child {
            ChildId::Member(name) => self.member(parent, name),
            ChildId::Element(at) => Some(self.follower.matchers.named_element(parent, at as isize)),
        };
        let Some(reached) = reached else { return true };
        // In `body={"card": {"code": 1}}`, the `body` may be just a label. So a pattern may also
        // start again from the string at each level.
        let again = self.follower.matchers.fork(self.string, reached);
        self.path.push(self.follower.matchers.join(reached, again));
        reached.is_secret()
    }
}
