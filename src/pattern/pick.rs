//! Copying the matches, each to its own key.

use alloc::vec;
use alloc::vec::Vec;

use serde_json::{Map, Value};

use super::as_pattern::AsPattern;
use super::engine::{Search, Trie};
use crate::access::Scope;
use crate::error::Result;
use crate::node::{ChildId, child};
use crate::tree::copy;

/// A copy of the document that holds only what a pattern matches.
///
/// Each match is copied whole, and has the same key as in the document.
///
/// An object keeps only the members that hold a match. An array that holds a match keeps its
/// length, so that indexes stay right. Its other elements are emptied: an object becomes `{}`, an
/// array `[]`, and a scalar null. If nothing matches at all, the root is emptied in the same way.
///
/// [`PatternSet::parse_str`](crate::PatternSet::parse_str) picks straight from JSON text.
///
/// It needs the `patterns` feature.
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

/// The kind of a value, which is all that a pick keeps of an element that holds no match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ValueKind {
    Object,
    Array,
    Scalar,
}

impl ValueKind {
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

/// One of the values on the path to the latest match, and its copy so far.
struct Ancestor<'a> {
    child_id: ChildId<'a>,
    original: &'a Value,
    /// It is null until it gets its first child, or until the value turns out to be a match.
    copy: Value,
}

fn copy_matches(trie: &Trie, root: &Value) -> Value {
    let mut search = Search::new(trie, root);
    let mut ancestors = vec![Ancestor::new(ChildId::Element(0), root)];
    let mut found = false;
    while let Some(matched) = search.next(trie) {
        search.skip_children();
        let (shared_depth, new_child_ids) = search.descent.path_since_last_call();
        close(&mut ancestors, shared_depth);
        for (depth, child_id) in (shared_depth..).zip(new_child_ids) {
            let next = child(ancestors[depth].original, &child_id.segment());
            ancestors.extend(next.map(|(child_id, original)| Ancestor::new(child_id, original)));
        }
        ancestors[search.descent.depth()].copy = copy(matched);
        found = true;
    }
    close(&mut ancestors, 0);
    if found {
        ancestors[0].copy.take()
    } else {
        ValueKind::of(root).empty()
    }
}

/// Finishes each copy that lies deeper than `depth`, by moving it into the copy of its parent.
fn close(ancestors: &mut Vec<Ancestor<'_>>, depth: usize) {
    while let [.., parent, last] = &mut ancestors[depth..] {
        parent.adopt(last.child_id, last.copy.take());
        ancestors.pop();
    }
}

impl<'a> Ancestor<'a> {
    fn new(child_id: ChildId<'a>, original: &'a Value) -> Self {
        let copy = Value::Null;
        Self {
            child_id,
            original,
            copy,
        }
    }

    fn adopt(&mut self, child_id: ChildId<'_>, child: Value) {
        if self.copy.is_null() {
            self.copy = match self.original {
                Value::Array(array) => array.iter().map(|v| ValueKind::of(v).empty()).collect(),
                _ => ValueKind::Object.empty(),
            };
        }
        match (&mut self.copy, child_id) {
            (Value::Object(object), ChildId::Member(name)) => {
                drop(object.insert(name.into(), child))
            }
            (Value::Array(array), ChildId::Element(at)) => array[at] = child,
            _ => {}
        }
    }
}
