//! Finds the member that a part of a variable's name stands for.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use serde_json::{Map, Value};

use super::assignment::Variable;
use crate::access::{Scope, name_of};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::key::{KeyPath, Segment};
use crate::node::child;
use crate::node::spelling::{loose, loosely_equal, lower_case};

/// An object with more members than this gets an index, so that many variables for one object do
/// not each look at all of them.
const SCAN_LIMIT: usize = 16;

/// The names of an object's members, by their loose form.
type Index = BTreeMap<String, Vec<String>>;

/// The index of each large object that was looked into, by the object's place.
#[derive(Default)]
pub(super) struct Spellings(BTreeMap<KeyPath, Index>);

impl Spellings {
    /// The key that `variable` names in this document.
    pub(super) fn resolve(
        &mut self,
        scope: Scope<'_>,
        root: &Value,
        variable: &Variable,
    ) -> Result<KeyPath> {
        let mut path = KeyPath::default();
        let mut node = Some(root);
        for part in variable.parts() {
            let alike = match node {
                Some(Value::Object(object)) if !object.contains_key(part) => {
                    self.alike(&path, object, part)
                }
                Some(Value::Object(_)) => Vec::from([part.into()]),
                _ => Vec::new(),
            };
            let segment: Segment<'_> = match &alike[..] {
                [] if part.contains(char::is_lowercase) => part.into(),
                [] => String::from_iter(lower_case(part)).into(),
                [only] => only.into(),
                [one, other, ..] => return Err(conflict(scope, &path, part, [one, other])),
            };
            let found = node.and_then(|node| child(node, &segment));
            node = found.map(|(_, child)| child);
            path.push(found.map_or(segment, |(slot, _)| slot.segment()));
        }
        Ok(path)
    }

    /// Up to two members that equal `part` loosely.
    fn alike(&mut self, place: &KeyPath, object: &Map<String, Value>, part: &str) -> Vec<String> {
        if object.len() <= SCAN_LIMIT {
            let alike = object.keys().filter(|name| loosely_equal(name, part));
            return alike.take(2).cloned().collect();
        }
        let index = self.0.entry(place.clone()).or_insert_with(|| {
            let mut index = Index::new();
            object.keys().for_each(|name| add(&mut index, name));
            index
        });
        index
            .get(&String::from_iter(loose(part)))
            .cloned()
            .unwrap_or_default()
    }

    pub(super) fn note_member(&mut self, object: &KeyPath, name: &str) {
        if let Some(index) = self.0.get_mut(object) {
            add(index, name);
        }
    }

    /// Forgets the objects at and below `place`, which were replaced or have moved.
    pub(super) fn forget(&mut self, place: &KeyPath) {
        let within = self.0.range(place..).map(|(path, _)| path);
        let stale = Vec::from_iter(within.take_while(|path| path.starts_with(place)).cloned());
        stale.iter().for_each(|path| drop(self.0.remove(path)));
    }
}

fn add(index: &mut Index, name: &str) {
    let alike = index.entry(loose(name).collect()).or_default();
    if alike.len() < 2 {
        alike.push(name.into());
    }
}

fn conflict(scope: Scope<'_>, object: &KeyPath, part: &str, members: [&str; 2]) -> Error {
    let place = scope.full_place(object.segments());
    let (name, [one, other]) = (name_of(&place), members.map(quote));
    let message = format!(
        "{name} has both {one} and {other}; spell {} as one of them",
        quote(part)
    );
    Error::new(ErrorKind::Conflict, &place, &message).with_place(place)
}
