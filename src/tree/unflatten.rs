//! A document from keys and values.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::vec::Vec;
use core::mem;

use serde_json::{Map, Value};

use super::overlay::overlay;
use super::walk::each_value;
use crate::access::{Action, MAX_PADDING, Padding, Plan, Scope, Survey, follow, name_of, type_of};
use crate::error::{Error, ErrorKind, Result};
use crate::key::{AsKey, KeyPath, Segment};
use crate::line::quote;
use crate::node::{discard, is_container};

/// Builds a document from keys and values.
///
/// It reverses [`flatten`](crate::flatten), whatever the order of the entries. No entries give
/// `{}`.
///
/// A key is taken as the grammar reads it: its dots always nest, and `*` is a name. Each entry is
/// written as [`set`](crate::set) would write it, but no entry overwrites another.
/// Two entries may name the same place only if both are objects, which are merged, or if both are
/// arrays and one is empty. A null does give way to the entries below it, as `a = null` does to
/// `a.b = 1`.
///
/// Entries are applied in the order given, which matters only for entries that `flatten` never
/// makes. If `a = [0]` comes first, `a[1]` extends that array. If `a[1]` comes first, it creates an
/// array, and `a = [0]` then clashes with it.
///
/// If `a[9]` comes before `a[0]`, the array is padded with nulls, which the later entries fill. So
/// a shuffled array of any length is fine, but `a[60000]` and `b[60000]` alone pad too much. A null
/// in an entry's value looks just like padding, so for each such null, one filled place still
/// counts as unfilled.
///
/// # Errors
///
/// - [`Syntax`](ErrorKind::Syntax) if any key is malformed.
/// - [`Conflict`](ErrorKind::Conflict) if two entries clash in any other way.
/// - [`OutOfRange`](ErrorKind::OutOfRange) if a position lies outside its array, as for `set`.
/// - [`LimitExceeded`](ErrorKind::LimitExceeded) beyond [`MAX_DEPTH`](crate::MAX_DEPTH), or if the
///   padding still to be filled would exceed [`MAX_PADDING`] plus the number of entries.
///
/// # Examples
///
/// ```
/// use serde_json::json;
///
/// let doc = dottie::unflatten([("a[1]", json!("y")), ("a[0]", json!("x"))])?;
/// assert_eq!(doc, json!({"a": ["x", "y"]}));
/// assert!(dottie::unflatten([("a", json!(1)), ("a.b", json!(2))]).is_err());
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn unflatten(entries: impl IntoIterator<Item = (impl AsKey, Value)>) -> Result<Value> {
    Scope::ROOT.unflatten(entries.into_iter().collect())
}

/// A document under construction.
struct DocumentBuilder<'a> {
    scope: Scope<'a>,
    doc: Value,
    /// The padding that no entry has filled yet. Entries come in any order, so `a[9]` pads first,
    /// and `a[0]` fills in later.
    padding: Padding,
    /// How many nulls the entries themselves have stored. In the document they look just like
    /// padding. So to be safe, this many nulls must be overwritten before any padding counts as
    /// filled.
    given_nulls: usize,
    /// The place of each entry that was null or a container. The document does not show those, since
    /// padding is null too, and the parents of an entry are containers too.
    claimed: BTreeSet<KeyPath>,
}

impl Scope<'_> {
    pub(super) fn unflatten(self, entries: Vec<(impl AsKey, Value)>) -> Result<Value> {
        if entries.is_empty() {
            return Ok(Value::Object(Map::new()));
        }
        let limit = MAX_PADDING + entries.len();
        let mut builder = DocumentBuilder {
            scope: self,
            doc: Value::Null,
            padding: Padding { used: 0, limit },
            // The root starts as null, and is not padding.
            given_nulls: 1,
            claimed: BTreeSet::new(),
        };
        let mut entries = entries.into_iter();
        let Err(mut error) = entries.try_for_each(|(key, value)| builder.add(&key, value)) else {
            return Ok(builder.doc);
        };
        discard(builder.doc);
        // A malformed key is reported ahead of any other error, wherever it stands.
        for (key, value) in entries {
            discard(value);
            if error.kind() != ErrorKind::Syntax {
                error = self.check_syntax(&key).err().unwrap_or(error);
            }
        }
        Err(error)
    }
}

impl DocumentBuilder<'_> {
    fn add(&mut self, key: &impl AsKey, value: Value) -> Result<()> {
        let scope = self.scope;
        let nulls = count_nulls(&value);
        let needs_claim = value.is_null() || is_container(&value);
        let filled_null = match scope.survey_segments((&self.doc).into(), key, self.padding) {
            Ok(Survey::Root | Survey::Occupied(_)) => self.combine(key, value)?,
            Ok(Survey::Vacant(plan)) => {
                *scope.make(&mut self.doc, key, plan) = value;
                self.shift_claims(key, plan);
                self.padding.used += plan.padding;
                plan.fills_null
            }
            Err(failure) => {
                return Err(scope.refuse(&self.doc, key, value, Action::Unflatten, failure));
            }
        };
        if filled_null {
            match self.given_nulls {
                0 => self.padding.used = self.padding.used.saturating_sub(1),
                _ => self.given_nulls -= 1,
            }
        }
        self.given_nulls += nulls;
        if needs_claim {
            self.claimed.insert(self.place_of(key));
        }
        Ok(())
    }

    /// Adds an entry for a place that exists, and returns whether that place held null.
    fn combine(&mut self, key: &impl AsKey, value: Value) -> Result<bool> {
        let path = self.place_of(key);
        let place = self.scope.make(&mut self.doc, key, Plan::EXISTS);
        let was_null = place.is_null();
        let is_member = path.last().is_some_and(|last| last.as_str().is_some());
        let clash = if (was_null || value.is_null()) && self.claimed.contains(&path) {
            discard(value);
            Some((KeyPath::default(), type_of(&*place)))
        } else if was_null && !is_member {
            // This is padding, or the root.
            *place = value;
            None
        } else {
            overlay(place, value, false, yield_or_clash)
        };
        clash.map_or(Ok(was_null), |(below, held)| {
            Err(self.conflict(key, &below, held))
        })
    }

    /// The place that `key` has just been written to, with indexes from the start.
    fn place_of(&self, key: &impl AsKey) -> KeyPath {
        let segments = self.scope.segments(key).flatten();
        follow((&self.doc).into(), segments.map(Segment::once_written)).0
    }

    /// If the write has prepended to an array that existed, moves the claims inside that array.
    fn shift_claims(&mut self, key: &impl AsKey, plan: Plan) {
        let mut segments = self.scope.segments(key).flatten();
        if self.claimed.is_empty() || segments.nth(plan.existing) != Some(Segment::Prepend) {
            return;
        }
        let array = KeyPath::from_iter(self.place_of(key).segments().iter().take(plan.existing));
        let claimed = mem::take(&mut self.claimed).into_iter();
        self.claimed = claimed
            .map(|path| path.after_prepending_to(&array))
            .collect();
    }

    fn conflict(&self, key: &impl AsKey, below: &KeyPath, held: &str) -> Error {
        let key = key.to_text(self.scope.separator);
        let place = self.scope.place_within((&self.doc).into(), &key, below);
        let quoted = quote(&key);
        let name = name_of(&place, self.scope.separator);
        let message = format!("cannot unflatten {quoted}: another entry made {name} {held}");
        Error::new(ErrorKind::Conflict, key, message).with_place(place)
    }
}

/// Combines two values for one place, if that overwrites neither. If they clash, it returns the
/// type of the value that is held.
fn yield_or_clash(held: &mut Value, incoming: Value) -> Option<&'static str> {
    match (held, incoming) {
        (Value::Null | Value::Array(_) | Value::Object(_), Value::Null) => {}
        (held @ Value::Null, parent @ (Value::Array(_) | Value::Object(_))) => *held = parent,
        (Value::Array(_), Value::Array(elements)) if elements.is_empty() => {}
        (Value::Array(held), Value::Array(elements)) if held.is_empty() => *held = elements,
        (held, incoming) => {
            discard(incoming);
            return Some(type_of(&*held));
        }
    }
    None
}

fn count_nulls(value: &Value) -> usize {
    let mut nulls = 0;
    each_value(value, &mut |inner, _| nulls += usize::from(inner.is_null()));
    nulls
}
