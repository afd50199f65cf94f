//! Decides what becomes of each value: whether it is kept, masked, or searched further.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use serde_json::Value;

use super::embedded::may_be_json;
use super::matchers::{EnteredContainer, Matchers, Progress};
use super::names::is_simple;
use super::nesting::{MAX_QUOTING, NameFollower};
use super::pairs;
use super::rules::Rules;
use super::sieve::Sieve;
use super::text::{self, NameVerdict};
use crate::access::MAX_DEPTH;
use crate::node::is_container;
use crate::node::member::Object;
use crate::pattern::syntax::Child;

pub(super) struct Judge<'r> {
    pub(super) rules: &'r Rules,
    matchers: Matchers<'r>,
    /// The sieve of the patterns, if text is searched.
    text_sieve: Option<&'r Sieve>,
    /// How many strings of JSON lie around the current value.
    pub(super) enclosing_strings: usize,
    /// A buffer for folding the case of a name, kept to spare allocations.
    folded_name: String,
}

#[derive(Clone, Copy)]
pub(super) enum Treatment {
    Keep,
    Mask,
    /// The value is a container, or a string that may hold a secret.
    Search(Progress),
}

/// An object that is being searched.
pub(super) struct EnteredObject {
    entered: EnteredContainer,
    /// What the object's pair is called, if it is a pair whose name a pattern may match.
    pair_name: Option<PairName>,
    /// Two quick tests can tell that a member's name matches no step of a pattern. The matcher's
    /// prefilter is the faster, but it passes every name once there is a glob, and it knows nothing
    /// of text or pairs. The other test is the [`Sieve`].
    pub(super) uses_prefilter: bool,
}

/// The result of matching the name of a pair, or all its names if it has several.
#[derive(Clone, Copy)]
struct PairName {
    is_secret: bool,
    progress: Progress,
}

impl<'r> Judge<'r> {
    pub(super) fn new(rules: &'r Rules) -> Self {
        Self {
            rules,
            matchers: Matchers::new(rules),
            text_sieve: rules.searches_text.then_some(&rules.secrets.sieve),
            enclosing_strings: 0,
            folded_name: String::new(),
        }
    }

    pub(super) fn root(&mut self, value: &Value) -> Treatment {
        let progress = self.matchers.root();
        self.treatment_out_of_line(value, progress)
    }

    /// [`treatment`](Self::treatment), for callers outside the hot loops. They share this one copy,
    /// which keeps the build short.
    #[inline(never)]
    fn treatment_out_of_line(&self, value: &Value, progress: Progress) -> Treatment {
        self.treatment(value, progress)
    }

    #[inline(always)]
    fn treatment(&self, value: &Value, progress: Progress) -> Treatment {
        if progress.is_secret() {
            Treatment::Mask
        } else if self.may_hold_a_secret(value) {
            self.treatment_of_holder(value, progress)
        } else {
            Treatment::Keep
        }
    }

    /// The treatment of a value that is not a secret itself, but may hold one.
    #[inline(always)]
    fn treatment_of_holder(&self, value: &Value, progress: Progress) -> Treatment {
        // The password of a URL is hidden whatever the patterns are, so text is searched
        // everywhere.
        if !progress.may_match_below() && self.text_sieve.is_none() {
            Treatment::Keep
        } else if progress.depth >= MAX_DEPTH && is_container(value) {
            Treatment::Mask
        } else if value.as_array().is_some_and(Vec::is_empty) {
            // Empty lists are common, and entering one costs as much as testing several members.
            Treatment::Keep
        } else {
            Treatment::Search(progress)
        }
    }

    #[inline(always)]
    fn may_hold_a_secret(&self, value: &Value) -> bool {
        match (value, self.text_sieve) {
            (Value::String(string), Some(sieve)) => may_be_json(string) || sieve.passes(string),
            _ => may_hold_members(value),
        }
    }

    #[inline(always)]
    pub(super) fn enter_object(
        &mut self,
        object: &Object,
        mut progress: Progress,
    ) -> EnteredObject {
        let mut pair_name = None;
        if self.rules.searches_pairs && object.keys().any(|name| pairs::holds_a_value(name)) {
            pair_name = self.pair_name_of_object(object, &mut progress);
        }
        let entered = self.matchers.enter(progress, None);
        EnteredObject {
            entered,
            pair_name,
            uses_prefilter: pair_name.is_none()
                && !self.rules.secrets.has_glob
                && self.text_sieve.is_none(),
        }
    }

    #[inline(always)]
    pub(super) fn enter_array(&mut self, len: usize, progress: Progress) -> EnteredContainer {
        self.matchers.enter(progress, Some(len))
    }

    #[inline(always)]
    pub(super) fn member(
        &mut self,
        object: &EnteredObject,
        name: &str,
        value: &Value,
    ) -> Treatment {
        if object.uses_prefilter {
            self.member_by_prefilter(object, name, value)
        } else {
            self.member_by_sieve(object, name, value)
        }
    }

    /// [`member`](Self::member), for an object that [uses the
    /// prefilter](EnteredObject::uses_prefilter).
    #[inline(always)]
    pub(super) fn member_by_prefilter(
        &mut self,
        object: &EnteredObject,
        name: &str,
        value: &Value,
    ) -> Treatment {
        let may_hold_a_secret = may_hold_members(value);
        let is_unmatched =
            !object.entered.secrets.may_match(Child::Member(name)) && is_simple(name);
        if !is_unmatched {
            self.member_past_prefilter(object, name, value)
        } else if may_hold_a_secret {
            self.unmatched_holder(object, name, value)
        } else {
            Treatment::Keep
        }
    }

    /// Most names that get past the prefilter match nothing either, which the sieve finds out
    /// cheaply.
    #[inline(never)]
    fn member_past_prefilter(
        &mut self,
        object: &EnteredObject,
        name: &str,
        value: &Value,
    ) -> Treatment {
        self.member_by_sieve(object, name, value)
    }

    /// [`member`](Self::member), for any other object.
    #[inline(always)]
    pub(super) fn member_by_sieve(
        &mut self,
        object: &EnteredObject,
        name: &str,
        value: &Value,
    ) -> Treatment {
        // The value of a pair may be a secret whatever that member is called.
        if object.pair_name.is_some() || self.rules.secrets.sieve.passes(name) {
            self.match_member(object, name, value)
        } else if !self.may_hold_a_secret(value) {
            Treatment::Keep
        } else if is_simple(name) {
            self.unmatched_holder(object, name, value)
        } else {
            // Below a name such as `a.b`, the matchers must have followed each piece.
            self.match_member(object, name, value)
        }
    }

    /// The treatment of a member whose name no step matches, but whose value may hold a secret.
    #[inline(always)]
    fn unmatched_holder(&mut self, object: &EnteredObject, name: &str, value: &Value) -> Treatment {
        let progress = self.matchers.unmatched_member(&object.entered, name);
        self.treatment_of_holder(value, progress)
    }

    /// Few members get past the quick test, so this stays out of the loop over them.
    #[inline(never)]
    fn match_member(&mut self, object: &EnteredObject, name: &str, value: &Value) -> Treatment {
        let progress = if is_simple(name) {
            self.matchers.child(&object.entered, Child::Member(name))
        } else if let Some(progress) = self.follow_name(&object.entered, name) {
            progress
        } else {
            return Treatment::Mask;
        };
        match object.pair_name {
            Some(mut pair_name) if pairs::holds_a_value(name) => {
                pair_name.progress = self.matchers.fork(pair_name.progress, progress);
                self.value_of_pair(value, progress, pair_name)
            }
            _ => self.treatment_out_of_line(value, progress),
        }
    }

    /// The name that this element gives to the next one, if a pattern may match that name.
    #[inline]
    pub(super) fn name_in_element<'v>(&self, element: &'v Value) -> Option<&'v str> {
        if !self.rules.searches_pairs {
            return None;
        }
        pairs::name_in_element(element).filter(|name| self.rules.secrets.may_match(name))
    }

    /// `name` is the [name](Self::name_in_element) that the element before this one gave to it.
    #[inline(always)]
    pub(super) fn element(
        &mut self,
        array: &EnteredContainer,
        element: Child<'_>,
        name: Option<&str>,
        value: &Value,
    ) -> Treatment {
        let progress = self.matchers.child(array, element);
        let Some(name) = name else {
            return self.treatment(value, progress);
        };
        let pair_name = self.match_pair_name(array.container, name, progress);
        self.value_of_pair(value, progress, pair_name)
    }

    /// Matches the names of an object that may be a pair. It moves `object_progress` above the
    /// result on the stack, so that the result stays valid while the members are searched.
    #[cold]
    fn pair_name_of_object(
        &mut self,
        object: &Object,
        object_progress: &mut Progress,
    ) -> Option<PairName> {
        let mut found: Option<PairName> = None;
        for (member, value) in object {
            let name = value.as_str().filter(|_| pairs::holds_a_name(member));
            let Some(name) = name.filter(|name| self.rules.secrets.may_match(name)) else {
                continue;
            };
            let kept = found.map_or(*object_progress, |earlier| earlier.progress);
            let mut next = self.match_pair_name(*object_progress, name, kept);
            if let Some(earlier) = found {
                next.is_secret |= earlier.is_secret;
                next.progress = self.matchers.join(earlier.progress, next.progress);
            }
            found = Some(next);
        }
        *object_progress = self.matchers.fork(*object_progress, found?.progress);
        found
    }

    /// Matches `name` as if it were a member of `holder`, and leaves `kept` valid.
    #[cold]
    fn match_pair_name(&mut self, holder: Progress, name: &str, kept: Progress) -> PairName {
        let holder = self.matchers.fork(holder, kept);
        let entered = self.matchers.enter_as_object(holder);
        let progress = self.follow_name(&entered, name);
        PairName {
            is_secret: progress.is_none_or(Progress::is_secret),
            progress: progress.unwrap_or(holder),
        }
    }

    /// The value of a pair has two names: that of its own place, and that of the pair. An exception
    /// for its own place keeps it, but an exception for the pair's name overrules only that name.
    /// `name` must come from a fork above `own`.
    #[cold]
    fn value_of_pair(&mut self, value: &Value, own: Progress, name: PairName) -> Treatment {
        if own.is_secret() || name.is_secret && !own.is_excepted() {
            return Treatment::Mask;
        }
        let both = self.matchers.join(own, name.progress);
        self.treatment_out_of_line(value, both)
    }

    /// The byte ranges of the secrets in a string's text. Each name in the text is matched as if it
    /// were a member of the string.
    pub(super) fn secrets_in_text(
        &mut self,
        string: &str,
        progress: Progress,
    ) -> Vec<Range<usize>> {
        let (rules, mut entered) = (self.rules, None);
        text::find_secrets(string, rules.searches_pairs, &mut |name| {
            if !rules.secrets.may_match(name) {
                return NameVerdict::Unknown;
            }
            let entered = entered.get_or_insert_with(|| self.matchers.enter_as_object(progress));
            match self.follow_name(entered, name) {
                Some(found) if found.is_excepted() => NameVerdict::Excepted,
                Some(found) if !found.is_secret() => NameVerdict::Unknown,
                _ => NameVerdict::Secret,
            }
        })
    }

    /// Whether the JSON of a string lies within the limits on quoting and on depth.
    pub(super) fn may_search_json(&self, progress: Progress) -> bool {
        self.enclosing_strings < MAX_QUOTING && progress.depth < MAX_DEPTH
    }

    #[cold]
    fn follow_name(&mut self, parent: &EnteredContainer, name: &str) -> Option<Progress> {
        let mut follower = NameFollower {
            matchers: &mut self.matchers,
            folded_name: &mut self.folded_name,
        };
        follower.member(parent, name, 0)
    }
}

/// Whether the value is a container, or a string that may be the JSON of a container.
#[inline(always)]
fn may_hold_members(value: &Value) -> bool {
    match value {
        Value::String(string) => may_be_json(string),
        _ => is_container(value),
    }
}
