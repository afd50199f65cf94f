//! Masks the secrets of a document while it is printed. `in_place.rs` says why there are two walks.

use core::cell::RefCell;
use core::fmt;

use serde_core::ser::{Serialize, SerializeMap, SerializeSeq, Serializer};
use serde_json::Value;

use super::in_place::{StringOutcome, replace_with};
use super::judge::{Judge, Treatment};
use super::matchers::Progress;
use super::rules::Rules;
use crate::node::is_container;

/// Serde can print only by recursion, so what lies deeper is masked even where no pattern could
/// match it.
const MAX_PRINTED_DEPTH: usize = 512;

/// A document that prints and serializes with its secrets masked. [`Redactor::redacted`] makes it.
///
/// `Display` and `Debug` both print JSON, which is pretty with `{:#}`. They build the whole text
/// first, so for a very large document use `serde_json::to_writer`. So that printing cannot
/// overflow the stack, it also masks any container that lies more than 512 levels deep.
///
/// It needs the `redact` feature.
///
/// ```
/// let record = serde_json::json!({"pin": 1234});
/// let redactor = dottie::Redactor::new(["pin"])?;
/// let safe: dottie::Redacted = redactor.redacted(&record);
/// assert_eq!(format!("{safe:?}"), r#"{"pin":"[REDACTED]"}"#);
/// # Ok::<(), dottie::Error>(())
/// ```
///
/// [`Redactor::redacted`]: crate::Redactor::redacted
#[derive(Clone, Copy)]
pub struct Redacted<'a> {
    pub(super) doc: &'a Value,
    pub(super) rules: &'a Rules,
    pub(super) mask: &'a Value,
}

impl Serialize for Redacted<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut judge = Judge::new(self.rules);
        let treatment = judge.root(self.doc);
        let root = Printed {
            judge: &RefCell::new(judge),
            mask: self.mask,
            value: self.doc,
            treatment,
            depth: 0,
        };
        root.serialize(serializer)
    }
}

/// One value that is about to be serialized, and its treatment.
struct Printed<'a, 'r> {
    /// In a cell, because `Serialize` gives only a shared reference.
    judge: &'a RefCell<Judge<'r>>,
    mask: &'a Value,
    value: &'a Value,
    treatment: Treatment,
    /// How many containers lie around the value.
    depth: usize,
}

impl<'a> Printed<'a, '_> {
    #[inline]
    fn child(&self, value: &'a Value, treatment: Treatment) -> Self {
        Self {
            value,
            treatment,
            depth: self.depth + 1,
            ..*self
        }
    }

    fn search<S: Serializer>(&self, progress: Progress, to: S) -> Result<S::Ok, S::Error> {
        let judge = || self.judge.borrow_mut();
        match self.value {
            Value::Object(object) => {
                let entered = judge().enter_object(object, progress);
                let mut map = to.serialize_map(Some(object.len()))?;
                for (name, member) in object {
                    let treatment = judge().member(&entered, name, member);
                    if matches!(treatment, Treatment::Keep) && !is_container(member) {
                        map.serialize_entry(name, member)?;
                    } else {
                        map.serialize_entry(name, &self.child(member, treatment))?;
                    }
                }
                map.end()
            }
            Value::Array(array) => {
                let mut entered = judge().enter_array(array.len(), progress);
                let mut seq = to.serialize_seq(Some(array.len()))?;
                let mut name = None;
                for (at, element) in array.iter().enumerate() {
                    let treatment = judge().element(&mut entered, at, name, element);
                    name = judge().name_in_element(element);
                    seq.serialize_element(&self.child(element, treatment))?;
                }
                seq.end()
            }
            Value::String(string) => {
                let outcome = judge().search_string(string, progress, &mut replace_with(self.mask));
                match outcome {
                    StringOutcome::Keep => to.serialize_str(string),
                    StringOutcome::MaskWhole => self.mask.serialize(to),
                    StringOutcome::Rewrite { text, .. } => to.serialize_str(&text),
                }
            }
            value => value.serialize(to),
        }
    }

    /// Prints a container that holds no secret, but still bounds its depth.
    fn keep<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let kept = |child| self.child(child, Treatment::Keep);
        match self.value {
            _ if self.depth >= MAX_PRINTED_DEPTH => self.mask.serialize(to),
            Value::Object(object) => to.collect_map(object.iter().map(|(name, v)| (name, kept(v)))),
            Value::Array(array) => to.collect_seq(array.iter().map(kept)),
            value => value.serialize(to),
        }
    }
}

impl Serialize for Printed<'_, '_> {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.treatment {
            Treatment::Keep if !is_container(self.value) => self.value.serialize(to),
            Treatment::Keep => self.keep(to),
            Treatment::Mask => self.mask.serialize(to),
            Treatment::Search(progress) => self.search(progress, to),
        }
    }
}

impl fmt::Display for Redacted<'_> {
    // With `inline`, the printer is compiled only in a program that prints a redacted document.
    // That saves 6% of the crate's release build.
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match f.alternate() {
            true => serde_json::to_string_pretty(self),
            false => serde_json::to_string(self),
        };
        f.write_str(&text.map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Redacted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
