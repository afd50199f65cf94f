//! The error of a coerced read. A type may put the value that it refused into its message, so the
//! error tracks which part of the message has yet to be checked for values.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::{fmt, ptr};

use serde_core::de;
use serde_json::Value;

use super::source::{Content, Source};
use crate::key::{KeyPath, quote_name};
use crate::tree::path_to;
use crate::typed::secrecy::without_values;

pub(super) type Result<T> = core::result::Result<T, Refusal>;

#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub(crate) struct Refusal(Box<RefusalDetails>);

#[derive(Clone, Debug)]
struct RefusalDetails {
    message: String,
    /// Whether the message is known to show no value.
    is_safe: bool,
    /// A cause that serde does not know of. It is added to the end of the message.
    hint: Option<&'static str>,
    /// The address of the innermost value that was being read. A reference would need a lifetime,
    /// which serde's errors cannot have.
    culprit: Option<usize>,
    /// The field, if serde has just found that a struct has it twice.
    duplicated_field: Option<&'static str>,
}

impl Refusal {
    fn new(message: String, is_safe: bool) -> Self {
        Self(Box::new(RefusalDetails {
            message,
            is_safe,
            hint: None,
            culprit: None,
            duplicated_field: None,
        }))
    }

    /// For a message that is made of names alone, and so holds no secret.
    pub(super) fn safe(message: impl fmt::Display) -> Self {
        Self::new(message.to_string(), true)
    }

    pub(super) fn two_members(one: &str, other: &str, field: &str) -> Self {
        let [one, other, field] = [one, other, field].map(quote_name);
        Self::safe(format_args!(
            "both {one} and {other} could be the field {field}"
        ))
    }

    /// For a text that is loosely equal to each of `names`. `subject` is the start of the message.
    pub(super) fn either(subject: fmt::Arguments<'_>, names: &[&str]) -> Self {
        let names = Vec::from_iter(names.iter().map(|name| quote_name(name))).join(" or ");
        Self::safe(format_args!("{subject} {names}; spell it exactly"))
    }

    pub(super) fn duplicated_field(&self) -> Option<&'static str> {
        self.0.duplicated_field
    }

    pub(super) fn because(mut self, hint: Option<&'static str>) -> Self {
        self.0.hint = self.0.hint.or(hint);
        self
    }

    /// Records that the error arose at `value`, unless a value inside `value` is blamed already.
    pub(super) fn blaming(mut self, value: Option<&Value>) -> Self {
        self.0.culprit = self.0.culprit.or(value.map(address));
        self
    }

    /// Records that the error arose while the `name` of a member was read. The error's key has that
    /// name, so the message need not repeat it.
    #[cold]
    pub(super) fn about_a_name(mut self, name: &str) -> Self {
        if !self.0.is_safe {
            let member = Value::from_iter([(name, name)]);
            self.0.message = without_values(&self.0.message, &member);
            self.0.is_safe = true;
        }
        self
    }

    /// A type may catch the error of an inner value, and put that message into an error of its own.
    /// If `self` repeats the message of `earlier` in this way, `self` blames the same inner value
    /// of `value`.
    pub(super) fn rewrapping(mut self, earlier: &Self, value: &Value) -> Self {
        if self.0.culprit.is_none()
            && self.0.message.contains(&earlier.0.message)
            && !earlier.path_from(value).is_empty()
        {
            self.0.culprit = earlier.0.culprit;
        }
        self
    }

    /// The key of the value that is blamed, from the `root` of the read.
    pub(crate) fn path_from(&self, root: &Value) -> KeyPath {
        path_to(root, &mut |value, _| Some(address(value)) == self.0.culprit).unwrap_or_default()
    }

    /// Records that the error arose while `source` was read, and takes the values of `source` out
    /// of the message. The innermost read does this, so only the values under the failing place are
    /// looked for.
    #[cold]
    pub(super) fn about<'de>(self, source: impl Source<'de>) -> Self {
        let RefusalDetails {
            message,
            is_safe,
            hint,
            culprit,
            ..
        } = *self.0;
        let is_blank = source.text().is_some_and(|text| text.trim().is_empty());
        let hint = hint.or(is_blank.then_some(BLANK));
        let message = match source.content() {
            _ if is_safe => message,
            Content::Value(value) => without_values(&message, value),
            Content::Text(text) => without_values(&message, &text.into()),
        };
        let mut safe = Self::safe(match hint {
            Some(hint) if !message.ends_with(hint) => format!("{message}; {hint}"),
            _ => message,
        });
        safe.0.culprit = culprit;
        safe.blaming(source.value())
    }
}

fn address(value: &Value) -> usize {
    ptr::from_ref(value).addr()
}

const BLANK: &str = "the text is blank";

impl From<serde_json::Error> for Refusal {
    #[cold]
    fn from(error: serde_json::Error) -> Self {
        de::Error::custom(error)
    }
}

impl de::Error for Refusal {
    #[cold]
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::new(message.to_string(), false)
    }

    fn missing_field(field: &'static str) -> Self {
        Self::safe(serde_json::Error::missing_field(field))
    }

    fn duplicate_field(field: &'static str) -> Self {
        let mut refusal = Self::safe(serde_json::Error::duplicate_field(field));
        refusal.0.duplicated_field = Some(field);
        refusal
    }

    fn unknown_variant(_: &str, expected: &'static [&'static str]) -> Self {
        let message = serde_json::Error::unknown_variant("", expected).to_string();
        let rest = message.trim_start_matches(|c| c != ',');
        Self::safe(format_args!("unknown variant{rest}"))
    }
}
