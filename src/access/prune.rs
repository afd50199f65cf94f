//! Deleting a value along with the parents that held nothing else.

use serde_json::Value;

use super::descend::descend_mut;
use super::scope::Scope;
use crate::error::Result;
use crate::key::AsKey;
use crate::node::{child, discard, remove_child};

/// Like [`delete`](crate::delete), and then removes each parent that this left empty.
///
/// The root stays, and so does a container that was empty before. If a removed parent was an
/// element, the later elements shift down, even though the key named only a member: in `{"v":
/// [{"a": 1}, {"b": 2}]}`, pruning `v[0].a` moves `v[1]` to `v[0]`.
///
/// # Errors
///
/// Those of [`delete`](crate::delete).
///
/// # Examples
///
/// ```
/// let mut doc = serde_json::json!({"a": {"b": {"c": [1]}, "keep": {}}});
/// assert_eq!(dottie::delete_and_prune(&mut doc, "a.b.c[0]")?, Some(1.into()));
/// assert_eq!(doc, serde_json::json!({"a": {"keep": {}}}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn delete_and_prune(doc: &mut Value, key: impl AsKey) -> Result<Option<Value>> {
    Scope::ROOT.delete_and_prune(doc, &key)
}

impl Scope<'_> {
    pub(crate) fn delete_and_prune(
        self,
        root: &mut Value,
        key: &impl AsKey,
    ) -> Result<Option<Value>> {
        match self.remove_branch(root, key) {
            None => self.confirm_absent(root, key).map(|()| None),
            removed => Ok(removed),
        }
    }

    fn remove_branch(self, root: &mut Value, key: &impl AsKey) -> Option<Value> {
        // The deepest parent that has another child stays, and so does the root. All below it goes.
        let mut survivor = 0;
        let mut node = &*root;
        for (depth, segment) in self.segments(key).enumerate() {
            match node {
                Value::Object(object) if object.len() > 1 => survivor = depth,
                Value::Array(array) if array.len() > 1 => survivor = depth,
                _ => {}
            }
            (_, node) = child(node, &segment.ok()?)?;
        }
        let mut segments = self.segments(key);
        let parent = descend_mut(root, segments.by_ref().take(survivor))?;
        let mut branch = remove_child(parent, &segments.next()?.ok()?)?;
        let value = descend_mut(&mut branch, segments).map(Value::take);
        discard(branch);
        value
    }
}
