//! Carrying out the overrides of one call, all or none.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::borrow::Borrow;

use serde_json::Value;

use super::assignment::{Given, Override, Target};
use super::defaults::{default_at, default_child};
use super::position::Position;
use super::resolve::resolve;
use super::spellings::{Spellings, Spot};
use super::typing::{Model, added_to, typed};
use super::undo::{Change, Undo};
use crate::access::{Action, Padding, Scope, follow};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::key::{KeyPath, Parsed, Segment};
use crate::node::{Node, child};
use crate::tree::copy;

pub(super) struct Batch<'a> {
    scope: Scope<'a>,
    root: &'a mut Value,
    /// Without them, what lies at a key decides its type.
    defaults: Option<&'a Value>,
    spellings: Spellings,
    default_spellings: Spellings,
    padding: Padding,
    done: Vec<Undo>,
}

impl<'a> Batch<'a> {
    pub(super) fn new(scope: Scope<'a>, root: &'a mut Value, defaults: Option<&'a Value>) -> Self {
        Self {
            scope,
            root,
            defaults,
            spellings: Spellings::new(),
            default_spellings: Spellings::new(),
            padding: Padding::ONE_WRITE,
            done: Vec::new(),
        }
    }

    pub(super) fn run(
        mut self,
        overrides: impl IntoIterator<Item = impl Borrow<Override>>,
    ) -> Result<()> {
        let outcome = (overrides.into_iter()).try_for_each(|next| self.apply(next.borrow()));
        self.finish(outcome.is_ok());
        outcome
    }

    fn finish(mut self, succeeded: bool) {
        while let Some(undo) = self.done.pop() {
            if succeeded {
                undo.commit()
            } else {
                undo.revert(self.root)
            }
        }
    }

    fn apply(&mut self, Override { target, given }: &Override) -> Result<()> {
        let scope = self.scope;
        let undo = match target {
            Target::Key(text) => {
                let (text, segments) = (Some(&**text), &*scope.parse(text)?);
                let key = Parsed { text, segments };
                scope.refuse_plus_equals(self.root, &key)?;
                let undo = self.assign(&key, given)?;
                note_argument(&mut self.spellings, &undo);
                undo
            }
            Target::Variable(variable) => {
                let blame = |error| blame_variable(&variable.name, &error);
                let in_document = Position::at_root(Some(self.root), &mut self.spellings, child);
                let in_defaults =
                    Position::at_root(self.defaults, &mut self.default_spellings, default_child);
                let path = resolve(scope, in_document, in_defaults, variable).map_err(blame)?;
                let (text, segments) = (None, path.segments());
                let key = Parsed { text, segments };
                let undo = self.assign(&key, given).map_err(blame)?;
                if let Some(spot) = self.spellings.find(undo.place.segments()) {
                    let (path, _) = follow(Node::from(&*self.root), &mut key.iter());
                    note_variable(&mut self.spellings, spot, &undo, &path);
                }
                undo
            }
        };
        self.done.push(undo);
        Ok(())
    }

    fn assign(&mut self, key: &Parsed<'_>, given: &Given) -> Result<Undo> {
        let (place, last) = follow(Node::from(&*self.root), &mut key.iter());
        let (last, missing) = (last.unwrap_or(self.root), &key.segments[place.len()..]);
        let value = match given {
            Given::Json(value) => copy(value),
            Given::Text(text) => self
                .value_of(text, place.segments(), last, missing)
                .map_err(|reason| {
                    let (key, kind) = (&key.text(self.scope.separator), ErrorKind::TypeMismatch);
                    self.scope.unfit(self.root, key, kind, Action::Set, &reason)
                })?,
        };
        let growth = match (last, missing) {
            (Value::Array(_), [Segment::Prepend, ..]) => Some(Change::Gained(Segment::Index(0))),
            (Value::Array(array), [_, ..]) => Some(Change::Grew(array.len())),
            (Value::Object(_), [name, ..]) => Some(Change::Gained(name.clone().into_owned())),
            _ => None,
        };
        let old = (self.scope).set_within(self.root, key, value, &mut self.padding)?;
        let change = growth.unwrap_or(Change::Replaced(old.unwrap_or_default()));
        Ok(Undo { place, change })
    }

    /// What `text` stands for at a key that leads through `existing` to `last`, and on by `missing`.
    fn value_of(
        &self,
        text: &str,
        existing: &[Segment<'_>],
        last: &Value,
        missing: &[Segment<'_>],
    ) -> Result<Value, String> {
        match (self.defaults, missing) {
            // The root is left for the write to refuse.
            (_, []) if existing.is_empty() => Ok(Value::Null),
            (Some(defaults), _) => {
                let default = default_at(defaults, existing, last, missing);
                typed(text, Model::Default(default))
            }
            (None, []) => typed(text, Model::Replaced(last)),
            (None, [Segment::Append | Segment::Prepend]) => Ok(added_to(text, last)),
            (None, _) => typed(text, Model::Replaced(&Value::Null)),
        }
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

#[cold]
fn blame_variable(name: &str, error: &Error) -> Error {
    let message = format!("in the variable {}: {error}", quote(name));
    let place = error.place().unwrap_or_default().to_string();
    Error::new(error.kind(), name, &message).with_place(place)
}
