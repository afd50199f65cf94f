//! Decides what becomes of each value: whether it is kept, masked, or searched further.

use alloc::vec::Vec;

use serde_json::Value;

use super::as_member::{InString, MatchedName};
use super::credentials::Arguments;
use super::embedded::may_be_json;
use super::matchers::{EnteredContainer, Matchers, Progress};
use super::name_forms::is_simple;
use super::nesting::MAX_QUOTING;
use super::pairs;
use super::rules::Rules;
use super::sieve::Sieve;
use super::text::{Verdict, holds_a_random_word, pair_holds_a_random_word};
use crate::access::MAX_DEPTH;
use crate::node::is_container;
use crate::node::member::Object;
use crate::pattern::syntax::Child;

pub(super) struct Judge<'r> {
    pub(super) rules: &'r Rules,
    matchers: Matchers<'r>,
    /// The sieve for strings, if their text is searched.
    text_sieve: Option<&'r Sieve>,
    /// If the string that is searched next is an argument such as `-ppw`, where its password
    /// starts.
    start_of_password: Option<usize>,
    /// How many strings of JSON lie around the current value.
    pub(super) enclosing_strings: usize,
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
    pair_name: Option<MatchedName>,
    /// Two quick tests can tell that a member's name matches no step of a pattern. The matcher's
    /// prefilter is the faster, but it passes every name once there is a glob, and it knows nothing
    /// of text or pairs. The other test is the [`Sieve`].
    uses_prefilter: bool,
}

/// An array that is being searched.
pub(super) struct EnteredArray {
    entered: EnteredContainer,
    len: usize,
    /// Its elements so far, read as the arguments of a command.
    arguments: Arguments,
}

impl<'r> Judge<'r> {
    pub(super) fn new(rules: &'r Rules) -> Self {
        Self {
            rules,
            matchers: Matchers::new(rules),
            text_sieve: rules.text_sieve.as_deref(),
            start_of_password: None,
            enclosing_strings: 0,
        }
    }

    pub(super) fn root(&mut self, value: &Value) -> Treatment {
        let progress = self.matchers.root();
        self.treatment(value, progress)
    }

    #[inline]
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
            (Value::String(string), Some(sieve)) => {
                may_be_json(string) || sieve.any_clue(string, |_, _| true)
            }
            _ => may_hold_members(value),
        }
    }

    #[inline]
    pub(super) fn enter_object(
        &mut self,
        object: &Object,
        mut progress: Progress,
    ) -> EnteredObject {
        let mut pair_name = None;
        if self.rules.searches_pairs && object.keys().any(|name| pairs::holds_a_value(name)) {
            pair_name = self.matchers.name_of_pair(object, &mut progress);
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

    #[inline]
    pub(super) fn enter_array(&mut self, len: usize, progress: Progress) -> EnteredArray {
        EnteredArray {
            entered: self.matchers.enter(progress, Some(len)),
            len,
            arguments: Arguments::default(),
        }
    }

    #[inline]
    pub(super) fn member(
        &mut self,
        object: &EnteredObject,
        name: &str,
        value: &Value,
    ) -> Treatment {
        let is_unmatched = object.uses_prefilter
            && !object.entered.secrets.may_match(Child::Member(name))
            && is_simple(name);
        // The value of a pair may be a secret whatever that member is called.
        if !is_unmatched
            && (object.pair_name.is_some()
                || self.rules.secrets.sieve.passes(name)
                || self.rules.is_key(name))
        {
            self.match_member(object, name, value)
        } else if !self.may_hold_a_secret(value) {
            Treatment::Keep
        } else if is_unmatched || is_simple(name) {
            let progress = self.matchers.unmatched_member(&object.entered, name);
            self.treatment_of_holder(value, progress)
        } else {
            // Below a name such as `a.b`, the matchers must have followed each piece.
            self.match_member(object, name, value)
        }
    }

    /// Few members get past the quick test, so this stays out of the loop over them.
    fn match_member(&mut self, object: &EnteredObject, name: &str, value: &Value) -> Treatment {
        let Some(progress) = self.matchers.member(&object.entered, name, 0) else {
            return Treatment::Mask;
        };
        if self.rules.is_key(name) && !progress.is_excepted() && holds_a_random_word(value) {
            return Treatment::Mask;
        }
        match object.pair_name {
            Some(mut pair_name) if pairs::holds_a_value(name) => {
                // The member's own progress was just put on top of the stack, so the name is copied
                // above it: `… | the pair's name | the object | the member | the name, again`.
                pair_name.progress = self.matchers.fork(pair_name.progress, progress);
                self.value_of_pair(value, progress, pair_name)
            }
            _ => self.treatment(value, progress),
        }
    }

    /// The name that this element gives to the next one, if that may be the name of a secret.
    #[inline]
    pub(super) fn name_in_element<'v>(&self, element: &'v Value) -> Option<&'v str> {
        if !self.rules.searches_pairs {
            return None;
        }
        pairs::name_in_element(element).filter(|name| self.rules.may_name_a_secret(name))
    }

    /// The treatment of the element at position `at`. It must be called for each element in turn.
    /// `name` is the [name](Self::name_in_element) that the element before this one gave to it.
    #[inline]
    pub(super) fn element(
        &mut self,
        array: &mut EnteredArray,
        at: usize,
        name: Option<&str>,
        value: &Value,
    ) -> Treatment {
        let child = Child::Element { at, len: array.len };
        let progress = self.matchers.child(&array.entered, child);
        if name.is_some() || self.rules.searches_credentials && array.arguments.may_take(value) {
            return self.element_among_others(array, name, value, progress);
        }
        self.treatment(value, progress)
    }

    /// The treatment of an element that may be a part of a pair or of a command.
    fn element_among_others(
        &mut self,
        array: &mut EnteredArray,
        name: Option<&str>,
        value: &Value,
        own: Progress,
    ) -> Treatment {
        let treatment = match name {
            Some(name) => {
                let name = self.matchers.name_in(array.entered.container, name, own);
                self.value_of_pair(value, own, name)
            }
            None => self.treatment(value, own),
        };
        if !self.rules.searches_credentials {
            return treatment;
        }
        match (array.arguments.start_of_password(value), treatment) {
            (None, _) => treatment,
            (Some(0), _) | (_, Treatment::Mask) => Treatment::Mask,
            _ if may_hold_members(value) => Treatment::Mask,
            (start, _) => {
                self.start_of_password = start;
                match treatment {
                    Treatment::Keep => Treatment::Search(own),
                    search => search,
                }
            }
        }
    }

    /// The value of a pair has two names: that of its own place, and that of the pair. An exception
    /// for its own place keeps it. An exception for the pair's name overrules only that name, and
    /// keeps nothing inside the value.
    ///
    /// The two are joined where `name` lies, so `name` must be above `own` on the stack. For
    /// `{"name": "card", "value": {"code": 1}}`:
    ///
    /// ```text
    /// before: … | own: `value` | name: `card`
    /// after:  … | own: `value` | both, from which `code` is matched
    /// ```
    #[cold]
    fn value_of_pair(&mut self, value: &Value, own: Progress, name: MatchedName) -> Treatment {
        let is_named = name.verdict == Verdict::Secret
            || name.verdict == Verdict::Key && pair_holds_a_random_word(value);
        if own.is_secret() || is_named && !own.is_excepted() {
            return Treatment::Mask;
        }
        if !self.may_hold_a_secret(value) {
            return Treatment::Keep;
        }
        let both = self.matchers.join_patterns(own, name.progress);
        self.treatment_of_holder(value, both)
    }

    /// The start and the end of each secret in a string's text.
    pub(super) fn secrets_in_text(&mut self, text: &str, at: Progress) -> Vec<(usize, usize)> {
        let mut patterns = InString {
            matchers: &mut self.matchers,
            string: at,
            path: Vec::new(),
        };
        self.rules
            .secrets_in_text(text, self.start_of_password.take(), &mut patterns)
    }

    /// Whether the JSON of a string lies within the limits on quoting and on depth.
    pub(super) fn may_search_json(&self, progress: Progress) -> bool {
        self.enclosing_strings < MAX_QUOTING && progress.depth < MAX_DEPTH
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
