//! Carrying out overrides, all or none.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::borrow::Borrow;

use serde_json::Value;

use super::assignment::{Given, Override, Target};
use super::resolve::resolve;
use super::spellings::{Spellings, Spot};
use super::typing::{added_to, typed};
use super::undo::{Change, Undo};
use crate::access::{Action, Scope};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::key::{AsKey, KeyPath, Segment};
use crate::node::Node;

/// Applies [`Override`]s in order, each as [`set`](crate::set) would, and all or none.
///
/// What is already at the key decides the type of an override's text. Where there is nothing, text
/// takes another type only if it then prints as it was typed. So `1.10` and `007` stay as they are,
/// and [`fetch_coerced`](crate::fetch_coerced) can read the result as whatever type the program
/// wants. `docs/overrides.md` in the package has the table of types.
///
/// # Errors
///
/// The document is left as it was before the call. The error names the key or the variable, and
/// never shows the value.
///
/// - [`TypeMismatch`](ErrorKind::TypeMismatch) if the text does not fit.
/// - [`Conflict`](ErrorKind::Conflict) if a variable's name could stand for either of two places.
/// - [`Syntax`](ErrorKind::Syntax) for `tags+=c` on an array, which is written `tags[+]=c`.
/// - Those of [`set`](crate::set).
///
/// # Examples
///
/// ```
/// use dottie::Override;
/// use serde_json::json;
///
/// let mut config = json!({"pin": "0000", "ports": [80]});
/// let overrides = [Override::parse("pin=1234")?, Override::parse("ports=80, 443")?];
/// dottie::apply_overrides(&mut config, &overrides)?;
/// assert_eq!(config, json!({"pin": "1234", "ports": [80, 443]}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn apply_overrides(
    doc: &mut Value,
    overrides: impl IntoIterator<Item = impl Borrow<Override>>,
) -> Result<()> {
    Scope::ROOT.apply_overrides(doc, overrides)
}

impl Scope<'_> {
    pub(crate) fn apply_overrides(
        self,
        root: &mut Value,
        overrides: impl IntoIterator<Item = impl Borrow<Override>>,
    ) -> Result<()> {
        let mut spellings = Spellings::new();
        let mut done = Vec::new();
        for next in overrides {
            match self.apply(root, next.borrow(), &mut spellings) {
                Ok(undo) => done.push(undo),
                Err(error) => {
                    done.into_iter().rev().for_each(|undo| undo.revert(root));
                    return Err(error);
                }
            }
        }
        done.into_iter().for_each(Undo::commit);
        Ok(())
    }

    fn apply(self, root: &mut Value, next: &Override, spellings: &mut Spellings) -> Result<Undo> {
        match &next.target {
            Target::Key(text) => {
                let key = self.parse(text)?;
                self.refuse_plus_equals(root, &key)?;
                let undo = self.assign(root, &key, &next.given)?;
                note_argument(spellings, &undo);
                Ok(undo)
            }
            Target::Variable(variable) => {
                let blame = |error| blame_variable(&variable.name, &error);
                let key = resolve(self, spellings, root, variable).map_err(blame)?;
                let undo = self.assign(root, &key, &next.given).map_err(blame)?;
                if let Some(spot) = spellings.find(undo.place.segments()) {
                    let (key, ..) = self.follow(Node::from(&*root), &key);
                    note_variable(spellings, spot, &undo, &key);
                }
                Ok(undo)
            }
        }
    }

    /// `key` is well formed.
    fn assign(self, root: &mut Value, key: &impl AsKey, given: &Given) -> Result<Undo> {
        let (place, last, missing) = self.follow(Node::from(&*root), key);
        // The root counts as empty here, and is left for `set` to refuse.
        let held = last.filter(|_| missing.is_none()).unwrap_or(&Value::Null);
        let adds_element = matches!(missing, Some(Segment::Append | Segment::Prepend))
            && self.segments(key).count() == place.len() + 1;
        let value = match given {
            Given::Json(value) => value.clone(),
            Given::Text(text) if adds_element => added_to(text, last.unwrap_or(root)),
            Given::Text(text) => typed(text, held).map_err(|reason| {
                self.unfit(root, key, ErrorKind::TypeMismatch, Action::Set, &reason)
            })?,
        };
        let growth = missing.and_then(|segment| match (last.unwrap_or(root), segment) {
            (Value::Array(_), Segment::Prepend) => Some(Change::Gained(Segment::Index(0))),
            (Value::Array(array), _) => Some(Change::Grew(array.len())),
            (Value::Object(_), name) => Some(Change::Gained(name)),
            _ => None,
        });
        let old = self.set(root, key, value)?;
        let change = growth.unwrap_or(Change::Replaced(old.unwrap_or_default()));
        Ok(Undo { place, change })
    }
}

fn note_argument(spellings: &mut Spellings, undo: &Undo) {
    match (spellings.find(undo.place.segments()), &undo.change) {
        (Some(spot), Change::Gained(Segment::Key(name))) => spellings.note_given(spot, name),
        (Some(spot), Change::Gained(_) | Change::Replaced(_)) => spellings.forget(spot),
        _ => {}
    }
}

/// `spot` is where the change began, and `key` is the one that was set, with its indexes resolved.
fn note_variable(spellings: &mut Spellings, mut spot: Spot, undo: &Undo, key: &KeyPath) {
    if let Change::Replaced(_) = undo.change {
        spellings.forget(spot);
    }
    for segment in &key.segments()[undo.place.len()..] {
        if let Segment::Key(name) = segment {
            spellings.note_created(spot, name);
        }
        spot = spellings.below(spot, segment);
    }
}

fn blame_variable(name: &str, error: &Error) -> Error {
    let message = format!("in the variable {}: {error}", quote(name));
    let place = error.place().unwrap_or_default().to_string();
    Error::new(error.kind(), name, &message).with_place(place)
}
