//! A document from keys and values.

use alloc::format;
use alloc::vec::Vec;

use serde_json::{Map, Value};

use super::overlay::overlay;
use super::walk::each_value;
use crate::access::{Action, MAX_PADDING, Padding, Plan, Scope, Survey, name_of, type_of};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::key::{AsKey, KeyPath};
use crate::node::discard;

/// Builds a document from keys and values.
///
/// It reverses [`flatten`](crate::flatten), whatever the order of the entries. No entries give
/// `{}`.
///
/// A key is taken as the grammar reads it: its dots always nest, and `*` is a name. Each entry is
/// written as [`set`](crate::set) would write it, but no entry overwrites another.
/// Two entries may name the same place only if one of them is null, if both are objects, which are
/// merged, or if both are arrays and one is empty.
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
        let filled_null = match scope.survey_segments((&self.doc).into(), key, self.padding) {
            Ok(Survey::Root | Survey::Occupied(_)) => {
                let place = scope.make(&mut self.doc, key, Plan::EXISTS);
                let was_null = place.is_null();
                if let Some((below, held)) = overlay(place, value, false, yield_or_clash) {
                    return Err(self.conflict(key, &below, held));
                }
                was_null
            }
            Ok(Survey::Vacant(plan)) => {
                *scope.make(&mut self.doc, key, plan) = value;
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
        Ok(())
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
        (_, Value::Null) => {}
        (held @ Value::Null, incoming) => *held = incoming,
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
