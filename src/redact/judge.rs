//! Decides what becomes of each value: whether it is kept, masked, or searched further.

use alloc::vec::Vec;

use serde_json::Value;

use super::as_member::{InString, MatchedName};
use super::credentials::{Arguments, holds_contents, is_card, is_of_a_secret_kind};
use super::embedded::may_be_json;
use super::matchers::{EnteredContainer, Matchers, Progress};
use super::name_forms::is_simple;
use super::nesting::MAX_QUOTING;
use super::pairs;
use super::rules::Rules;
use super::sieve::Sieve;
use super::text::{self, Place, Verdict, holds_a_random_word, pair_holds_a_random_word};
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
    /// Whether the object says that it is a secret, as `{"kind": "Secret"}` does.
    is_of_a_secret_kind: bool,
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
        } else if value.is_number() {
            // The only number that gets here is that of a card.
            if progress.is_excepted() {
                Treatment::Keep
            } else {
                Treatment::Mask
            }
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
                may_be_json(string)
                    || text::may_hold_a_secret(string, sieve, self.rules.searches_credentials)
            }
            (Value::Number(number), Some(_)) => {
                number.as_u64().is_some_and(is_card) && self.rules.searches_credentials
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
        let Rules {
            searches_pairs,
            searches_credentials,
            ..
        } = *self.rules;
        // Few objects have such a member, so the others are looked through only once.
        let has_value = (searches_pairs || searches_credentials)
            && object
                .keys()
                .any(|name| pairs::holds_a_value(name) || holds_contents(name));
        let mut pair_name = None;
        if has_value && searches_pairs {
            pair_name = self.matchers.name_of_pair(object, &mut progress);
        }
        EnteredObject {
            entered: self.matchers.enter(progress, None),
            pair_name,
            is_of_a_secret_kind: has_value && searches_credentials && is_of_a_secret_kind(object),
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
        // The value of a pair may be a secret whatever that member is called.
        let treatment = if object.pair_name.is_some()
            || object.is_of_a_secret_kind
            || self.rules.secrets.sieve.passes(name)
            || self.rules.is_key(name)
        {
            self.match_member(object, name, value)
        } else if !self.may_hold_a_secret(value) {
            return Treatment::Keep;
        } else if is_simple(name) {
            let progress = self.matchers.unmatched_member(&object.entered, name);
            self.treatment_of_holder(value, progress)
        } else {
            // Below a name such as `a.b`, the matchers must have followed each piece.
            self.match_member(object, name, value)
        };
        match treatment {
            Treatment::Search(mut progress)
                if self.rules.searches_credentials && may_be_text(value) =>
            {
                progress.is_public |= self.rules.is_public(name);
                Treatment::Search(progress)
            }
            _ => treatment,
        }
    }

    /// Few members get past the quick test, so this stays out of the loop over them.
    fn match_member(&mut self, object: &EnteredObject, name: &str, value: &Value) -> Treatment {
        let Some(progress) = self.matchers.member(&object.entered, name, 0) else {
            return Treatment::Mask;
        };
        let is_credential = object.is_of_a_secret_kind && holds_contents(name)
            || self.rules.is_key(name) && holds_a_random_word(value);
        if is_credential && !progress.is_excepted() {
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
        pairs::name_in_element(element).filter(|name| self.rules.may_name_a_pair(name))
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
        let mut progress = self.matchers.child(&array.entered, child);
        progress.is_public = array.entered.container.is_public;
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
                let name = self
                    .matchers
                    .pair_name_in(array.entered.container, name, own);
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
        let mut both = self.matchers.join_patterns(own, name.progress);
        both.is_public |= name.is_public;
        self.treatment_of_holder(value, both)
    }

    /// The start and the end of each secret in a string's text.
    pub(super) fn secrets_in_text(&mut self, text: &str, at: Progress) -> Vec<(usize, usize)> {
        let mut patterns = InString {
            matchers: &mut self.matchers,
            string: at,
            path: Vec::new(),
        };
        let place = match at.is_public {
            _ if at.is_excepted() => Place::Excepted,
            true => Place::Public,
            false => Place::Ordinary,
        };
        self.rules
            .secrets_in_text(text, self.start_of_password.take(), &mut patterns, place)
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

/// Whether the value is a string, or an array that may hold one. Only then does it matter whether
/// its name says that it is public.
#[inline]
fn may_be_text(value: &Value) -> bool {
    match value {
        Value::Array(array) => array.iter().any(Value::is_string),
        _ => value.is_string(),
    }
}
