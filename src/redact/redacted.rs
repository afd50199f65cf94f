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
/// `Display` and `Debug` both print JSON, which is pretty with `{:#}`. So that printing cannot
/// overflow the stack, it also masks any container that lies more than 512 levels deep.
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
        let printer = Printer {
            judge: RefCell::new(judge),
            mask: self.mask,
        };
        printer
            .printed(self.doc, treatment, 0)
            .serialize(serializer)
    }
}

struct Printer<'r> {
    /// In a cell, because `Serialize` gives only a shared reference.
    judge: RefCell<Judge<'r>>,
    mask: &'r Value,
}

/// One value that is about to be serialized, and its treatment.
struct PrintedValue<'p, 'r> {
    printer: &'p Printer<'r>,
    value: &'p Value,
    treatment: Treatment,
    /// How many containers lie around the value.
    depth: usize,
}

impl<'r> Printer<'r> {
    #[inline]
    fn printed<'p>(
        &'p self,
        value: &'p Value,
        treatment: Treatment,
        depth: usize,
    ) -> PrintedValue<'p, 'r> {
        PrintedValue {
            printer: self,
            value,
            treatment,
            depth,
        }
    }

    fn search<S: Serializer>(
        &self,
        value: &Value,
        progress: Progress,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        let child_depth = progress.depth + 1;
        match value {
            Value::Object(object) => {
                let entered = self.judge.borrow_mut().enter_object(object, progress);
                let mut map = to.serialize_map(Some(object.len()))?;
                for (name, member) in object {
                    let treatment = self.judge.borrow_mut().member(&entered, name, member);
                    if matches!(treatment, Treatment::Keep) && !is_container(member) {
                        map.serialize_entry(name, member)?;
                    } else {
                        map.serialize_entry(name, &self.printed(member, treatment, child_depth))?;
                    }
                }
                map.end()
            }
            Value::Array(array) => {
                let len = array.len();
                let mut entered = self.judge.borrow_mut().enter_array(len, progress);
                let mut seq = to.serialize_seq(Some(len))?;
                let mut name = None;
                for (at, element) in array.iter().enumerate() {
                    let mut judge = self.judge.borrow_mut();
                    let treatment = judge.element(&mut entered, at, name, element);
                    name = judge.name_in_element(element);
                    drop(judge);
                    seq.serialize_element(&self.printed(element, treatment, child_depth))?;
                }
                seq.end()
            }
            Value::String(string) => {
                let mask = &mut replace_with(self.mask);
                let outcome = self
                    .judge
                    .borrow_mut()
                    .search_string(string, progress, mask);
                match outcome {
                    StringOutcome::Keep => to.serialize_str(string),
                    StringOutcome::MaskWhole => self.mask.serialize(to),
                    StringOutcome::Rewrite { text, .. } => to.serialize_str(&text),
                }
            }
            _ => value.serialize(to),
        }
    }

    /// Prints a container that holds no secret, but still bounds its depth.
    fn keep<S: Serializer>(&self, value: &Value, depth: usize, to: S) -> Result<S::Ok, S::Error> {
        let kept = |child| self.printed(child, Treatment::Keep, depth + 1);
        match value {
            _ if depth >= MAX_PRINTED_DEPTH => self.mask.serialize(to),
            Value::Object(object) => to.collect_map(object.iter().map(|(name, v)| (name, kept(v)))),
            Value::Array(array) => to.collect_seq(array.iter().map(kept)),
            _ => value.serialize(to),
        }
    }
}

impl Serialize for PrintedValue<'_, '_> {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.treatment {
            Treatment::Keep if !is_container(self.value) => self.value.serialize(to),
            Treatment::Keep => self.printer.keep(self.value, self.depth, to),
            Treatment::Mask => self.printer.mask.serialize(to),
            Treatment::Search(progress) => self.printer.search(self.value, progress, to),
        }
    }
}

impl fmt::Display for Redacted<'_> {
    // The printer is a tenth of the crate's code. With `inline`, it is compiled only in a program
    // that prints a redacted document.
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            return f.write_str(&serde_json::to_string_pretty(self).map_err(|_| fmt::Error)?);
        }
        #[cfg(feature = "std")]
        return super::display::write_json(self, f);
        // Without `std`, `serde_json` can write only to a buffer of its own.
        #[cfg(not(feature = "std"))]
        return f.write_str(&serde_json::to_string(self).map_err(|_| fmt::Error)?);
    }
}

impl fmt::Debug for Redacted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
