//! Masks the values of a document while it is printed.

use core::cell::RefCell;
use core::fmt;

use serde_core::ser::{Serialize, SerializeMap, SerializeSeq, Serializer};
use serde_json::Value;

use super::embedded::Outcome;
use super::in_place::replace_with;
use super::judge::{Judge, Verdict, is_ordinary};
use super::place::Place;
use super::rules::Rules;
use crate::node::is_container;
use crate::pattern::syntax::Child;

/// Serde can print only by recursion, so what lies deeper is masked even where no pattern leads.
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
    pub(super) secrets: &'a Rules,
    pub(super) exceptions: &'a Rules,
    pub(super) mask: &'a Value,
}

impl Serialize for Redacted<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut judge = Judge::new(self.secrets, self.exceptions);
        let verdict = judge.root(self.doc);
        let printer = Printer {
            judge: RefCell::new(judge),
            mask: self.mask,
        };
        printer.part(self.doc, verdict, 0).serialize(serializer)
    }
}

struct Printer<'r> {
    judge: RefCell<Judge<'r>>,
    mask: &'r Value,
}

/// One value inside `depth` containers, and what is to become of it.
struct Part<'p, 'r> {
    printer: &'p Printer<'r>,
    value: &'p Value,
    verdict: Verdict,
    depth: usize,
}

impl<'r> Printer<'r> {
    #[inline]
    fn part<'p>(&'p self, value: &'p Value, verdict: Verdict, depth: usize) -> Part<'p, 'r> {
        Part {
            printer: self,
            value,
            verdict,
            depth,
        }
    }

    fn search<S: Serializer>(&self, value: &Value, place: Place, to: S) -> Result<S::Ok, S::Error> {
        let part = |inside, child, value| {
            let verdict = self.judge.borrow_mut().child(inside, child, value);
            self.part(value, verdict, place.depth + 1)
        };
        match value {
            Value::Object(object) => {
                let inside = self.judge.borrow_mut().places.enter(place, None);
                let mut map = to.serialize_map(Some(object.len()))?;
                for (name, member) in object {
                    match is_ordinary(&inside, name, member) {
                        true => map.serialize_entry(name, member)?,
                        false => {
                            map.serialize_entry(name, &part(&inside, Child::Member(name), member))?
                        }
                    }
                }
                map.end()
            }
            Value::Array(array) => {
                let len = array.len();
                let inside = self.judge.borrow_mut().places.enter(place, Some(len));
                let mut seq = to.serialize_seq(Some(len))?;
                for (at, element) in array.iter().enumerate() {
                    seq.serialize_element(&part(&inside, Child::Element { at, len }, element))?;
                }
                seq.end()
            }
            _ => {
                let (text, mask) = (value.as_str(), &mut replace_with(self.mask));
                let outcome = text.map(|t| self.judge.borrow_mut().search_text(t, place, mask));
                match outcome {
                    Some(Outcome::Replace(printed, _)) => to.serialize_str(&printed),
                    Some(Outcome::Mask) => self.mask.serialize(to),
                    _ => value.serialize(to),
                }
            }
        }
    }

    fn keep<S: Serializer>(&self, value: &Value, depth: usize, to: S) -> Result<S::Ok, S::Error> {
        let part = |child| self.part(child, Verdict::Keep, depth + 1);
        match value {
            _ if depth >= MAX_PRINTED_DEPTH => self.mask.serialize(to),
            Value::Object(object) => to.collect_map(object.iter().map(|(name, v)| (name, part(v)))),
            _ => to.collect_seq(value.as_array().map_or(&[][..], |a| a).iter().map(part)),
        }
    }
}

impl Serialize for Part<'_, '_> {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.verdict {
            Verdict::Keep if !is_container(self.value) => self.value.serialize(to),
            Verdict::Keep => self.printer.keep(self.value, self.depth, to),
            Verdict::Mask => self.printer.mask.serialize(to),
            Verdict::Search(place) => self.printer.search(self.value, place, to),
        }
    }
}

impl fmt::Display for Redacted<'_> {
    #[cfg(feature = "std")]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::display::write_json(self, f)
    }

    // Without `std`, `serde_json` writes only to a buffer of its own.
    #[cfg(not(feature = "std"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match f.alternate() {
            true => serde_json::to_string_pretty(self),
            false => serde_json::to_string(self),
        };
        f.write_str(&text.map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Redacted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
