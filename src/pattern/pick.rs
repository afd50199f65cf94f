//! Copying the matches, each to its own key.

use alloc::vec;
use alloc::vec::Vec;

use serde_json::{Map, Value};

use super::as_pattern::AsPattern;
use super::engine::{Search, Trie};
use crate::access::Scope;
use crate::error::Result;
use crate::node::{Slot, child};
use crate::tree::copy;

/// A copy of the document that holds only what a pattern matches, each match whole and at its own
/// key. So the same pattern [selects](crate::select) the same keys and values from both.
///
/// An object keeps only the members that hold a match. An array that holds a match keeps its
/// length, and its other elements are emptied: an object to `{}`, an array to `[]`, and a scalar to
/// null. A root that holds no match is emptied likewise.
///
/// [`PatternSet::parse_str`](crate::PatternSet::parse_str) picks straight from JSON text.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) if the pattern is malformed.
///
/// # Examples
///
/// ```
/// use serde_json::json;
///
/// let order = json!({"id": 7, "items": [{"sku": "a", "cost": 1}, {"cost": 2}]});
/// assert_eq!(dottie::pick(&order, "items[*].sku")?, json!({"items": [{"sku": "a"}, {}]}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn pick(doc: &Value, pattern: impl AsPattern) -> Result<Value> {
    Scope::ROOT.pick(doc, &pattern)
}

impl Scope<'_> {
    pub(crate) fn pick(self, root: &Value, pattern: &impl AsPattern) -> Result<Value> {
        let pattern = pattern.compile(self)?;
        Ok(copy_matches(pattern.trie(), root))
    }
}

/// All that is left of a value that holds no match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Object,
    Array,
    Scalar,
}

impl Kind {
    pub(crate) fn of(value: &Value) -> Self {
        match value {
            Value::Object(_) => Self::Object,
            Value::Array(_) => Self::Array,
            _ => Self::Scalar,
        }
    }

    pub(crate) fn empty(self) -> Value {
        match self {
            Self::Object => Value::Object(Map::new()),
            Self::Array => Value::Array(Vec::new()),
            Self::Scalar => Value::Null,
        }
    }
}

/// A value on the way to the latest match, and as much of its copy as is made.
struct Open<'a> {
    slot: Slot<'a>,
    original: &'a Value,
    /// Null until it is given a child, or is found to be a match.
    copy: Value,
}

fn copy_matches(trie: &Trie, root: &Value) -> Value {
    let mut search = Search::new(trie, root);
    let mut trail = vec![Open::new(Slot::Element(0), root)];
    let mut found = false;
    while let Some(matched) = search.next(trie) {
        search.skip_children();
        let (shared_depth, new_slots) = search.descent.trail_news();
        close(&mut trail, shared_depth);
        for (depth, slot) in (shared_depth..).zip(new_slots) {
            let next = child(trail[depth].original, &slot.segment());
            trail.extend(next.map(|(slot, original)| Open::new(slot, original)));
        }
        trail[search.descent.depth()].copy = copy(matched);
        found = true;
    }
    close(&mut trail, 0);
    if found {
        trail[0].copy.take()
    } else {
        Kind::of(root).empty()
    }
}

/// Hands each copy that lies deeper than `depth` to its parent.
fn close(trail: &mut Vec<Open<'_>>, depth: usize) {
    while let [.., parent, last] = &mut trail[depth..] {
        parent.adopt(last.slot, last.copy.take());
        trail.pop();
    }
}

impl<'a> Open<'a> {
    fn new(slot: Slot<'a>, original: &'a Value) -> Self {
        let copy = Value::Null;
        Self {
            slot,
            original,
            copy,
        }
    }

    fn adopt(&mut self, slot: Slot<'_>, child: Value) {
        if self.copy.is_null() {
            self.copy = match self.original {
                Value::Array(array) => array.iter().map(|v| Kind::of(v).empty()).collect(),
                _ => Kind::Object.empty(),
            };
        }
        match (&mut self.copy, slot) {
            (Value::Object(object), Slot::Member(name)) => drop(object.insert(name.into(), child)),
            (Value::Array(array), Slot::Element(at)) => array[at] = child,
            _ => {}
        }
    }
}
