//! Masks the secrets of a document by changing it.
//!
//! `redacted.rs` has a second walk over the same judge. The two cannot be one: this walk holds a
//! `&mut Value` and skips what it keeps, while that one holds a `&Value`, is driven by a
//! serializer, and must print everything. Printing a redacted copy instead would copy the whole
//! document.

use alloc::string::{String, ToString};
use core::mem;

use serde_json::Value;

use super::embedded::{self, Embedded};
use super::judge::{Judge, Treatment};
use super::matchers::Progress;
use super::repeats::{dropped_a_possible_secret, dropped_the_name_of_a_pair};
use crate::node::discard;
use crate::tree::copy;

/// Masks one value.
pub(super) type Mask<'m> = &'m mut dyn FnMut(&mut Value);

pub(super) fn replace_with(mask: &Value) -> impl FnMut(&mut Value) {
    move |value| match (value, mask) {
        // This reuses the secret's allocation.
        (Value::String(secret), Value::String(mask)) => secret.clone_from(mask),
        (value, _) => discard(mem::replace(value, copy(mask))),
    }
}

/// What becomes of a string that was searched.
pub(super) enum StringOutcome {
    Keep,
    MaskWhole,
    Rewrite { text: String, masked: usize },
}

impl Judge<'_> {
    /// Carries out the treatment of a value, and counts the secrets masked.
    #[inline]
    pub(super) fn redact(
        &mut self,
        value: &mut Value,
        treatment: Treatment,
        mask: Mask<'_>,
    ) -> usize {
        match treatment {
            Treatment::Keep => 0,
            Treatment::Mask => {
                mask(value);
                1
            }
            Treatment::Search(progress) => self.search(value, progress, mask),
        }
    }

    fn search(&mut self, value: &mut Value, progress: Progress, mask: Mask<'_>) -> usize {
        let mut count = 0;
        match value {
            Value::Object(object) => {
                let entered = self.enter_object(object, progress);
                for (name, member) in object {
                    let treatment = self.member(&entered, name, member);
                    count += self.redact(member, treatment, mask);
                }
            }
            Value::Array(array) => {
                let mut entered = self.enter_array(array.len(), progress);
                // The name is copied, because the element that holds it may itself be masked.
                let mut name: Option<String> = None;
                for (at, element) in array.iter_mut().enumerate() {
                    let treatment = self.element(&mut entered, at, name.as_deref(), element);
                    name = self.name_in_element(element).map(String::from);
                    count += self.redact(element, treatment, mask);
                }
            }
            Value::String(string) => match self.search_string(string, progress, mask) {
                StringOutcome::Keep => {}
                StringOutcome::MaskWhole => count = self.redact(value, Treatment::Mask, mask),
                StringOutcome::Rewrite { text, masked } => {
                    *string = text;
                    count = masked;
                }
            },
            _ => {}
        }
        count
    }

    /// Searches a string as JSON if it is JSON, and otherwise as text.
    pub(super) fn search_string(
        &mut self,
        string: &str,
        progress: Progress,
        mask: Mask<'_>,
    ) -> StringOutcome {
        if embedded::may_be_json(string) {
            match embedded::parse(string) {
                Embedded::Json(parsed) => return self.search_json(string, parsed, progress, mask),
                Embedded::BrokenJson if progress.may_match_below() => {
                    return StringOutcome::MaskWhole;
                }
                Embedded::BrokenJson | Embedded::Text => {}
            }
        }
        let secrets = self.secrets_in_text(string, progress);
        if secrets.is_empty() {
            return StringOutcome::Keep;
        }
        let mut text = String::with_capacity(string.len() + 16);
        let mut copied = 0;
        for &(start, end) in &secrets {
            text.push_str(&string[copied..start]);
            let mut piece = Value::from(&string[start..end]);
            mask(&mut piece);
            match piece {
                Value::String(masked) => text.push_str(&masked),
                other => text.push_str(&other.to_string()),
            }
            copied = end;
        }
        text.push_str(&string[copied..]);
        let masked = secrets.len();
        StringOutcome::Rewrite { text, masked }
    }

    #[cold]
    fn search_json(
        &mut self,
        string: &str,
        mut parsed: Value,
        progress: Progress,
        mask: Mask<'_>,
    ) -> StringOutcome {
        let json = embedded::body(string);
        if !self.may_search_json(progress) || dropped_the_name_of_a_pair(json, &parsed, self.rules)
        {
            return StringOutcome::MaskWhole;
        }
        self.enclosing_strings += 1;
        let masked = self.search(&mut parsed, progress, mask);
        self.enclosing_strings -= 1;
        if masked > 0 {
            let final_white_space = &json[json.trim_ascii_end().len()..];
            let text = parsed.to_string() + final_white_space;
            StringOutcome::Rewrite { text, masked }
        } else if dropped_a_possible_secret(json, &parsed, self.rules) {
            StringOutcome::MaskWhole
        } else {
            StringOutcome::Keep
        }
    }
}
