//! Matches the name of a pair, as if it were a member of the object or array that holds the pair.

use super::credentials::names_a_key;
use super::matchers::Progress;
use super::nesting::NameFollower;
use super::pairs;
use super::rules::Rules;
use crate::node::member::Object;

/// The result of matching the name of a pair, or all its names if it has several.
#[derive(Clone, Copy)]
pub(super) struct PairName {
    pub(super) is_secret: bool,
    /// Whether it ends in `key`, and no exception matches it.
    pub(super) is_key: bool,
    pub(super) progress: Progress,
}

impl NameFollower<'_, '_> {
    /// Matches the names of an object that may be a pair.
    ///
    /// The result must stay valid while the members are searched, and those overwrite whatever lies
    /// above the object on the stack. So this copies `object_progress` to the top:
    ///
    /// ```text
    /// before: … | object
    /// after:  … | object | the pair's name | object, again
    /// ```
    #[cold]
    pub(super) fn pair_name_of_object(
        &mut self,
        rules: &Rules,
        object: &Object,
        object_progress: &mut Progress,
    ) -> Option<PairName> {
        let mut found: Option<PairName> = None;
        for (member, value) in object {
            let name = value.as_str().filter(|_| pairs::holds_a_name(member));
            let Some(name) = name.filter(|name| rules.may_name_a_secret(name)) else {
                continue;
            };
            let kept = found.map_or(*object_progress, |earlier| earlier.progress);
            let mut next = self.pair_name(*object_progress, name, kept);
            if let Some(earlier) = found {
                next.is_secret |= earlier.is_secret;
                next.is_key |= earlier.is_key;
                next.progress = self.matchers.join(earlier.progress, next.progress);
            }
            found = Some(next);
        }
        *object_progress = self.matchers.fork(*object_progress, found?.progress);
        found
    }

    /// Matches `name` as if it were a member of `holder`. It works on a copy of `holder` at the top
    /// of the stack, so `kept` stays valid: `… | holder | kept | holder, again | the name`.
    #[cold]
    pub(super) fn pair_name(&mut self, holder: Progress, name: &str, kept: Progress) -> PairName {
        let holder = self.matchers.fork(holder, kept);
        let entered = self.matchers.enter_as_object(holder);
        let progress = self.member(&entered, name, 0);
        PairName {
            is_secret: progress.is_none_or(Progress::is_secret),
            is_key: names_a_key(name) && !progress.is_some_and(Progress::is_excepted),
            progress: progress.unwrap_or(holder),
        }
    }
}
