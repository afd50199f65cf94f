//! Applies the overrides of one call. If one of them fails, the earlier ones are undone.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::borrow::Borrow;

use serde_json::Value;

use super::ambiguity::KnownKeys;
use super::assignment::{AssignedValue, Assignee, Override};
use super::cursor::NameCursor;
use super::defaults::{default_at, default_child};
use super::spellings::{NotesId, Spellings};
use super::typing::{Model, added_to, typed};
use super::undo::{Change, Undo};
use super::variable_key::key_of;
use crate::access::{Action, Padding, Scope, follow};
use crate::error::{Error, ErrorKind, Result};
use crate::key::{KeyPath, ParsedKey, Segment, print};
use crate::line::quote;
use crate::node::{ValueRef, child};
use crate::tree::copy;

pub(super) struct Batch<'a> {
    scope: Scope<'a>,
    root: &'a mut Value,
    /// If there are no defaults, the value at a key decides the type of the text for that key.
    defaults: Option<&'a Value>,
    /// The index of the names in `root`. Each write keeps it up to date.
    spellings: Spellings,
    default_spellings: Spellings,
    /// All the writes share one limit on padding.
    padding: Padding,
    /// How to undo each write so far, in the order of the writes.
    done: Vec<Undo>,
    /// Each place that a variable has set, with the name and the text of that variable.
    claimed: BTreeMap<KeyPath, (String, String)>,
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
            claimed: BTreeMap::new(),
        }
    }

    pub(super) fn run(
        mut self,
        overrides: impl IntoIterator<Item = impl Borrow<Override>>,
    ) -> Result<()> {
        let outcome = overrides
            .into_iter()
            .try_for_each(|next| self.apply(next.borrow()));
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

    fn apply(&mut self, Override { assignee, assigned }: &Override) -> Result<()> {
        let scope = self.scope;
        match assignee {
            Assignee::Key(text) | Assignee::Argument(text) => {
                let key = ParsedKey {
                    text: Some(text),
                    segments: &scope.parse(text)?,
                };
                if let Assignee::Argument(_) = assignee {
                    let (root, defaults) = (&*self.root, self.defaults);
                    KnownKeys {
                        scope,
                        root,
                        defaults,
                    }
                    .check(text, &key, assigned)?;
                }
                let undo = self.assign(&key, assigned)?;
                note_argument(&mut self.spellings, &undo);
                self.done.push(undo);
            }
            Assignee::Variable(variable) => {
                let blame = |error| blame_variable(&variable.name, &error);
                let in_document = NameCursor::at_root(Some(self.root), &mut self.spellings, child);
                let in_defaults =
                    NameCursor::at_root(self.defaults, &mut self.default_spellings, default_child);
                let path = key_of(scope, in_document, in_defaults, variable).map_err(blame)?;
                let key = ParsedKey {
                    text: None,
                    segments: path.segments(),
                };
                let undo = self.assign(&key, assigned).map_err(blame)?;
                let (path, _) = follow(ValueRef::from(&*self.root), key.iter());
                if let Some(notes_id) = self.spellings.find(undo.place.segments()) {
                    note_variable(&mut self.spellings, notes_id, &undo, &path);
                }
                self.done.push(undo);
                self.claim(path, &variable.name, assigned).map_err(blame)?;
            }
        }
        Ok(())
    }

    /// Notes that the variable `name` has set `place`. It fails if another has set that place to
    /// another text, since the environment has no order by which either should win.
    fn claim(&mut self, place: KeyPath, name: &str, assigned: &AssignedValue) -> Result<()> {
        let AssignedValue::Text(text) = assigned else {
            return Ok(());
        };
        if let Some((other, other_text)) = self.claimed.get(&place) {
            if other != name && other_text != text {
                let key = print(place.segments(), self.scope.separator);
                let reason = format!(
                    "{} gives it another text; unset one of the two",
                    quote(other)
                );
                let kind = ErrorKind::Conflict;
                return Err(self
                    .scope
                    .refuse_because(self.root, &key, kind, Action::Set, &reason));
            }
        }
        self.claimed.insert(place, (name.into(), text.clone()));
        Ok(())
    }

    fn assign(&mut self, key: &ParsedKey<'_>, assigned: &AssignedValue) -> Result<Undo> {
        let (place, last) = follow(ValueRef::from(&*self.root), key.iter());
        let last = last.unwrap_or(self.root);
        let missing = &key.segments[place.len()..];
        let value = match assigned {
            AssignedValue::Json(value) => copy(value),
            AssignedValue::Text(text) => self
                .value_of(text, place.segments(), last, missing)
                .map_err(|reason| {
                    let key = &key.text(self.scope.separator);
                    let kind = ErrorKind::TypeMismatch;
                    self.scope
                        .refuse_because(self.root, key, kind, Action::Set, &reason)
                })?,
        };
        let growth = match (last, missing) {
            (Value::Array(_), [Segment::Prepend, ..]) => Some(Change::Gained(Segment::Index(0))),
            (Value::Array(array), [_, ..]) => Some(Change::Grew(array.len())),
            (Value::Object(_), [name, ..]) => Some(Change::Gained(name.clone().into_owned())),
            _ => None,
        };
        let old = self
            .scope
            .set_within(self.root, key, value, &mut self.padding)?;
        let change = growth.unwrap_or(Change::Replaced(old.unwrap_or_default()));
        Ok(Undo { place, change })
    }

    /// The value that `text` stands for. The other arguments are those of [`default_at`].
    fn value_of(
        &self,
        text: &str,
        existing: &[Segment<'_>],
        last: &Value,
        missing: &[Segment<'_>],
    ) -> Result<Value, String> {
        match (self.defaults, missing) {
            // The key is empty, which the write will refuse.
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

/// Brings the index of names up to date after an argument was applied.
fn note_argument(spellings: &mut Spellings, undo: &Undo) {
    match (spellings.find(undo.place.segments()), &undo.change) {
        (Some(notes_id), Change::Gained(Segment::Key(name))) => {
            spellings.note_preexisting(notes_id, name)
        }
        (Some(notes_id), Change::Gained(_) | Change::Replaced(_)) => spellings.forget(notes_id),
        _ => {}
    }
}

/// Brings the index of names up to date after a variable was applied. `notes_id` belongs to the
/// deepest value on `key` that existed before the write. The indexes of `key` count from the start.
fn note_variable(spellings: &mut Spellings, mut notes_id: NotesId, undo: &Undo, key: &KeyPath) {
    if let Change::Replaced(_) = undo.change {
        spellings.forget(notes_id);
    }
    for segment in &key.segments()[undo.place.len()..] {
        if let Segment::Key(name) = segment {
            spellings.note_created(notes_id, name);
        }
        notes_id = spellings.below(notes_id, segment);
    }
}

#[cold]
fn blame_variable(name: &str, error: &Error) -> Error {
    let message = format!("in the variable {}: {error}", quote(name));
    let place = error.place().unwrap_or_default().to_string();
    Error::new(error.kind(), name, message).with_place(place)
}
