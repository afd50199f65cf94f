//! Carrying out overrides, all or none.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::borrow::Borrow;

use serde_json::Value;

use super::assignment::{Given, Override, Target};
use super::spellings::Spellings;
use super::typing::typed;
use super::undo::{Change, Undo};
use crate::access::{Action, Scope, type_of};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::key::{AsKey, Segment};
use crate::node::Node;

/// Applies [`Override`]s in order, each as [`set`](crate::set) would, and all or none.
///
/// What is already at the key decides the type of an override's text:
///
/// | Held there | The text must be |
/// |---|---|
/// | a string | anything, which is stored exactly |
/// | a number | a JSON number, and if an integer, within `i64` or `u64` |
/// | a boolean | `true`, `yes`, `on`, `1`, `false`, `no`, `off` or `0`, in any case |
/// | an object | a JSON object |
/// | an array | a JSON array, or items between commas, each typed as the first element is |
/// | null, or nothing | anything |
///
/// In the last case the text is a string, unless it is `true`, `false`, a JSON array or object, or a
/// number that prints back as it was typed. So `1.10` and `007` stay as they are, and
/// [`fetch_coerced`](crate::fetch_coerced) can read the result as whatever type the program wants.
///
/// # Errors
///
/// The document is left as it was before the call. The error names the key or the variable, and
/// never shows the value.
///
/// - [`TypeMismatch`](ErrorKind::TypeMismatch) if the text does not fit.
/// - [`Conflict`](ErrorKind::Conflict) if a part of a variable's name could be either of two members.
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
        let mut spellings = Spellings::default();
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
        let undo = match &next.target {
            Target::Key(key) => self.assign(root, &self.parse(key)?, &next.given)?,
            Target::Variable(variable) => spellings
                .resolve(self, root, variable)
                .and_then(|key| self.assign(root, &key, &next.given))
                .map_err(|error| blame_variable(&variable.name, &error))?,
        };
        match &undo.change {
            Change::Gained(Segment::Key(name)) => spellings.note_member(&undo.place, name),
            Change::Gained(_) | Change::Replaced(_) => spellings.forget(&undo.place),
            Change::Grew(_) => {}
        }
        Ok(undo)
    }

    /// `key` is well formed.
    fn assign(self, root: &mut Value, key: &impl AsKey, given: &Given) -> Result<Undo> {
        let (place, last, missing) = self.follow(Node::from(&*root), key);
        // The root counts as empty here, and is left for `set` to refuse.
        let held = last.filter(|_| missing.is_none()).unwrap_or(&Value::Null);
        let value = match given {
            Given::Json(value) => value.clone(),
            Given::Text(text) => typed(text, held).map_err(|expected| {
                let reason = format!("it holds {}, so expected {expected}", type_of(held));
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

fn blame_variable(name: &str, error: &Error) -> Error {
    let message = format!("in the variable {}: {error}", quote(name));
    let place = error.place().unwrap_or_default().to_string();
    Error::new(error.kind(), name, &message).with_place(place)
}
