//! Finds out whether parsing dropped something that should have been searched.
//!
//! Where an object repeats a name, `serde_json` keeps only the last value. If the redactor then
//! finds no secret and keeps the original text, the earlier value is printed without having been
//! searched.

use alloc::string::ToString;

use serde_json::Value;

use super::credentials::{holds_a_kind, is_secret_kind};
use super::embedded::may_be_json;
use super::pairs::holds_a_name;
use super::rules::Rules;
use super::text::{Patterns, Place, Verdict, count_cards, is_random_word};
use crate::node::member::SERDE_JSON_PRIVATE;
use crate::node::{ChildId, is_container};
use crate::tree::each_value;

/// Whether `parsed` lacks a value of `json` in which there may be a secret.
pub(super) fn dropped_a_possible_secret(json: &str, parsed: &Value, rules: &Rules) -> bool {
    let may_hide_a_secret = |member: &str, string: &str| {
        may_be_json(string)
            || rules.is_key(member) && is_random_word(string)
            || !(rules.secrets_in_text(string, None, &mut AnywhereIn(rules), Place::Ordinary))
                .is_empty()
    };
    // A card may be a number, and `dropped_any` counts no numbers.
    let cards = if rules.searches_credentials {
        count_cards(json)
    } else {
        0
    };
    if cards > 0 && cards > count_cards(&parsed.to_string()) {
        return true;
    }
    // Mostly nothing was dropped at all, and then no string needs a closer look.
    dropped_any(json, parsed, &|_, _| true)
        && dropped_any(json, parsed, &|member, string| {
            string.is_none_or(|string| may_hide_a_secret(member, string))
        })
}

/// The patterns of these rules, for a string whose place is unknown. A name is a secret's if it may
/// be one anywhere.
pub(super) struct AnywhereIn<'r>(pub(super) &'r Rules);

impl Patterns for AnywhereIn<'_> {
    fn verdict(&mut self, name: &str) -> Verdict {
        match self.0 {
            rules if rules.searches_text && rules.secrets.may_match(name) => Verdict::Secret,
            rules if rules.is_key(name) => Verdict::Key,
            _ => Verdict::Neither,
        }
    }

    fn is_excepted(&mut self, _: &str) -> bool {
        false
    }

    fn step_is_secret(&mut self, _: usize, child: ChildId<'_>) -> bool {
        match child {
            ChildId::Member(name) => self.0.secrets.may_match(name),
            ChildId::Element(_) => self.0.secrets.sieve.passes(""),
        }
    }
}

/// Whether `parsed` lacks a string of `json` that names a pair or the kind of a record, and so may
/// make another member a secret.
pub(super) fn dropped_the_name_of_a_pair(json: &str, parsed: &Value, rules: &Rules) -> bool {
    let names_a_secret = |member: &str, name: &str| {
        rules.searches_pairs && holds_a_name(member) && rules.may_name_a_secret(name)
            || rules.searches_credentials && holds_a_kind(member) && is_secret_kind(name)
    };
    (rules.searches_pairs || rules.searches_credentials)
        && dropped_any(json, parsed, &|member, string| {
            string.is_some_and(|name| names_a_secret(member, name))
        })
}

/// A test of one container or string. It gets the name of the member, or the empty name for an
/// element, and then the string, or `None` for a container.
type ValueTest<'a> = &'a dyn Fn(&str, Option<&str>) -> bool;

/// Whether more values pass the test in the well-formed text `json` than in `parsed`.
fn dropped_any(json: &str, parsed: &Value, test: ValueTest<'_>) -> bool {
    let mut rest = json;
    let mut member = Value::Null;
    let mut written = 0;
    while let Some(at) = rest.bytes().position(|b| matches!(b, b'{' | b'[' | b'"')) {
        let is_value_of_member = rest[..at].trim_ascii() == ":";
        let name = member.as_str().filter(|_| is_value_of_member).unwrap_or("");
        rest = &rest[at..];
        if !rest.starts_with('"') {
            written += usize::from(test(name, None));
            rest = &rest[1..];
            continue;
        }
        let (literal, after) = rest.split_at(string_len(rest));
        let string: Value = literal.parse().unwrap_or_default();
        rest = after.trim_ascii_start();
        if !rest.starts_with(':') {
            written += usize::from(test(name, string.as_str()));
        } else if string
            .as_str()
            .is_some_and(|name| name.starts_with(SERDE_JSON_PRIVATE))
        {
            // Its object may have been parsed as some other value, which would spoil the count.
            return true;
        } else {
            member = string;
        }
    }

    let passes = |name: &str, value: &Value| {
        usize::from((value.is_string() || is_container(value)) && test(name, value.as_str()))
    };
    let mut kept = passes("", parsed);
    each_value(parsed, &mut |value, _| match value {
        Value::Object(object) => object.iter().for_each(|(name, v)| kept += passes(name, v)),
        Value::Array(array) => array.iter().for_each(|v| kept += passes("", v)),
        _ => {}
    });
    written > kept
}

/// The length of the well-formed string literal that `text` starts with.
fn string_len(text: &str) -> usize {
    let mut at = 1;
    loop {
        match text.as_bytes().get(at) {
            Some(b'"') => return at + 1,
            Some(b'\\') => at += 2,
            Some(_) => at += 1,
            None => return text.len(),
        }
    }
}
