//! Masks the values of a document.

use core::mem;

use serde_json::Value;

use super::embedded::{self, Outcome};
use super::judge::{Judge, MAX_QUOTING, Verdict, is_ordinary};
use super::place::Place;
use crate::node::discard;
use crate::pattern::syntax::Child;
use crate::tree::copy;

/// Masks one value.
pub(super) type Mask<'m> = &'m mut dyn FnMut(&mut Value);

pub(super) fn replace_with(mask: &Value) -> impl FnMut(&mut Value) {
    |value| discard(mem::replace(value, copy(mask)))
}

impl Judge<'_> {
    /// Carries out a verdict, and counts the values masked.
    #[inline]
    pub(super) fn redact(&mut self, value: &mut Value, verdict: Verdict, mask: Mask<'_>) -> usize {
        match verdict {
            Verdict::Keep => 0,
            Verdict::Mask => {
                mask(value);
                1
            }
            Verdict::Search(place) => self.search(value, place, mask),
        }
    }

    fn search(&mut self, value: &mut Value, place: Place, mask: Mask<'_>) -> usize {
        let mut count = 0;
        match value {
            Value::Object(object) => {
                let inside = self.places.enter(place, None);
                for (name, member) in object {
                    if !is_ordinary(&inside, name, member) {
                        let verdict = self.child(&inside, Child::Member(name), member);
                        count += self.redact(member, verdict, mask);
                    }
                }
            }
            Value::Array(array) => {
                let len = array.len();
                let inside = self.places.enter(place, Some(len));
                for (at, element) in array.iter_mut().enumerate() {
                    let verdict = self.child(&inside, Child::Element { at, len }, element);
                    count += self.redact(element, verdict, mask);
                }
            }
            Value::String(text) => match self.search_text(text, place, mask) {
                Outcome::Keep => {}
                Outcome::Mask => count = self.redact(value, Verdict::Mask, mask),
                Outcome::Replace(printed, masked) => (*text, count) = (printed, masked),
            },
            _ => {}
        }
        count
    }

    #[cold]
    pub(super) fn search_text(&mut self, text: &str, place: Place, mask: Mask<'_>) -> Outcome {
        self.strings += 1;
        let outcome = embedded::search(text, |parsed| match Verdict::of(parsed, place) {
            Verdict::Search(_) if self.strings <= MAX_QUOTING => {
                Some(self.search(parsed, place, mask))
            }
            _ => None,
        });
        self.strings -= 1;
        outcome
    }
}
