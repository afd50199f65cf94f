//! Listing the nodes and the leaves of a document.

use core::iter;

use serde_json::Value;

use super::children::Children;
use super::descent::Descent;
use crate::key::KeyPath;
use crate::node::has_children;

/// Each value below the root with its key, lazily, in document order, parents first.
///
/// Each item owns its key, and so costs time in proportion to its depth.
///
/// ```
/// let doc = serde_json::json!({"a": [true]});
/// let keys: Vec<_> = dottie::walk(&doc).map(|(key, _)| key.to_string()).collect();
/// assert_eq!(keys, ["a", "a[0]"]);
/// ```
pub fn walk(doc: &Value) -> impl Iterator<Item = (KeyPath, &Value)> {
    let mut descent = Descent::new(doc);
    let nodes = iter::from_fn(move || {
        let value = descent.next()?;
        let path = descent.path();
        descent.enter(Children::of(value));
        Some((path, value))
    });
    nodes.skip(1)
}

/// The entries of [`flatten`](crate::flatten), borrowed, lazily and in document order.
///
/// ```
/// let doc = serde_json::json!({"a": [true, {}]});
/// let lines: Vec<_> = dottie::leaves(&doc).map(|(key, leaf)| format!("{key}={leaf}")).collect();
/// assert_eq!(lines, ["a[0]=true", "a[1]={}"]);
/// ```
pub fn leaves(doc: &Value) -> impl Iterator<Item = (KeyPath, &Value)> {
    let mut descent = Descent::new(doc);
    iter::from_fn(move || {
        let leaf = LeafRule::default().next_leaf(&mut descent)?;
        Some((descent.path(), leaf))
    })
}

/// Calls `look` with each value, the root too, and with the number of containers around that value.
pub(crate) fn each_value(root: &Value, look: &mut dyn FnMut(&Value, usize)) {
    path_to(root, &mut |value, depth| {
        look(value, depth);
        false
    });
}

/// The key of the first value that `is_wanted`, which is given each value and its depth.
pub(crate) fn path_to(
    root: &Value,
    is_wanted: &mut dyn FnMut(&Value, usize) -> bool,
) -> Option<KeyPath> {
    let mut descent = Descent::new(root);
    while let Some(value) = descent.next() {
        if is_wanted(value, descent.depth()) {
            return Some(descent.path());
        }
        if has_children(value) {
            descent.enter(Children::of(value));
        }
    }
    None
}

/// What counts as a leaf, besides scalars and empty containers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct LeafRule {
    pub(super) keep_arrays: bool,
    pub(super) max_depth: Option<usize>,
}

impl LeafRule {
    #[inline]
    pub(super) fn next_leaf<'a>(self, descent: &mut Descent<'a>) -> Option<&'a Value> {
        loop {
            let value = descent.next()?;
            let depth = descent.depth();
            let may_open = self.max_depth != Some(depth);
            let opens = match value {
                // The document `{}` needs no entry, because `unflatten` makes `{}` of no entries.
                Value::Object(object) if object.is_empty() => depth == 0,
                Value::Object(_) => may_open,
                Value::Array(array) => may_open && !self.keep_arrays && !array.is_empty(),
                _ => false,
            };
            if !opens {
                return Some(value);
            }
            descent.enter(Children::of(value));
        }
    }
}
