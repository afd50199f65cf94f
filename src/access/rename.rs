//! Moving a value to another key.

use alloc::format;

use serde_json::Value;

use super::create::{MAX_DEPTH, Padding, Plan, Survey};
use super::explain::type_of;
use super::failure::{Action, Failure, Obstacle};
use super::follow::follow;
use super::scope::Scope;
use crate::error::{ErrorKind, Result};
use crate::key::{AsKey, KeyPath, Segment};
use crate::node::{ValueRef, member, nests_deeper_than};

/// Moves the value at `from` to `to`, without copying it.
///
/// The value is written to `to` as [`set`](crate::set) would write it, except that only a null is
/// overwritten. Then `from` is removed as [`delete`](crate::delete) would remove it, unless `to` is
/// the same place or lies inside it.
///
/// Both keys refer to the document as it was before the call, with `from` counted as null. So
/// renaming `a` to `a.old` wraps a value in an object, and renaming `q[2]` to `q[-]` moves an
/// element to the front.
///
/// Under `preserve_order`, a member that is renamed within its object keeps its position.
///
/// # Errors
///
/// The first of these that applies. The document is left as it was.
///
/// - [`Syntax`](ErrorKind::Syntax) or [`EmptyKey`](ErrorKind::EmptyKey), for either key.
/// - Those of [`fetch`](crate::fetch), for `from`.
/// - Those of [`set`](crate::set), for `to`.
/// - [`Conflict`](ErrorKind::Conflict) if `to` holds anything but null.
/// - [`LimitExceeded`](ErrorKind::LimitExceeded) if a container would lie deeper than before, and
///   deeper than [`MAX_DEPTH`]. To know that, a move to a longer key looks at the whole value.
///
/// # Examples
///
/// ```
/// let mut doc = serde_json::json!({"cid": 7, "note": "n/a"});
/// assert!(dottie::rename(&mut doc, "cid", "note.cid").is_err());
/// dottie::rename(&mut doc, "cid", "customer.id")?;
/// assert_eq!(doc, serde_json::json!({"customer": {"id": 7}, "note": "n/a"}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn rename(doc: &mut Value, from: impl AsKey, to: impl AsKey) -> Result<()> {
    Scope::ROOT.rename(doc, &from, &to)
}

impl Scope<'_> {
    pub(crate) fn rename(self, root: &mut Value, from: &impl AsKey, to: &impl AsKey) -> Result<()> {
        self.check_syntax(from)?;
        self.check_syntax(to)?;
        self.refuse_root(root, from, Action::Rename)?;
        self.refuse_root(root, to, Action::RenameTo)?;
        let (source, place) = self.locate_mut(root, from)?;
        // With the value taken out, `to` may lie inside `from`. A failure puts the value back.
        let value = place.take();
        let plan = match self.plan_arrival(root, to, &value, source.len()) {
            Ok(plan) => plan,
            Err(error) => {
                *self.make(root, &source, Plan::EXISTS) = value;
                return Err(error);
            }
        };
        let target = || self.segments(to).flatten();
        let (reached, _) = follow(ValueRef::from(&*root), target());
        let added = target().nth(reached.len());
        let arrival = KeyPath::from_iter(reached.segments().iter().chain(&added));
        let is_as_deep = target().count() == source.len();
        if let Some((parent, old, new)) = siblings(&source, &arrival).filter(|_| is_as_deep) {
            if let Some(Value::Object(object)) = self.get_mut(root, &parent) {
                member::rename_in_place(object, old, new, value);
                return Ok(());
            }
        }
        *self.make(root, to, plan) = value;
        if !reached.starts_with(&source) {
            let source = match added {
                Some(Segment::Prepend) => source.after_prepending_to(&reached),
                _ => source,
            };
            self.remove(root, &source);
        }
        Ok(())
    }

    /// Checks that `to` can take the `value`, whose key had `old_len` segments.
    fn plan_arrival(
        self,
        root: &Value,
        to: &impl AsKey,
        value: &Value,
        old_len: usize,
    ) -> Result<Plan> {
        let plan = self.plan_free_place(root, to)?;
        let len = self.segments(to).count();
        let levels_left = MAX_DEPTH.saturating_sub(self.prefix.len() + len);
        if len > old_len && nests_deeper_than(value, levels_left) {
            let too_deep = Failure::Blocked(len - 1, Obstacle::Depth);
            return Err(self.explain(root, to, Action::RenameTo, too_deep));
        }
        Ok(plan)
    }

    fn plan_free_place(self, root: &Value, to: &impl AsKey) -> Result<Plan> {
        match self.survey(root, to, Padding::ONE_WRITE) {
            Ok(Survey::Vacant(plan)) => Ok(plan),
            Ok(Survey::Occupied(Value::Null)) => Ok(Plan::EXISTS),
            Ok(Survey::Root) => Err(self.explain(root, to, Action::RenameTo, Failure::Root)),
            Ok(Survey::Occupied(held)) => {
                let reason = format!("it already holds {}", type_of(held));
                let to = to.to_text(self.separator);
                Err(self.refuse_because(root, &to, ErrorKind::Conflict, Action::RenameTo, &reason))
            }
            Err(failure) => Err(self.explain(root, to, Action::RenameTo, failure)),
        }
    }
}

/// If `a` and `b` are two members of one object: the key of that object, and the two names.
fn siblings<'k>(
    a: &'k KeyPath,
    b: &'k KeyPath,
) -> Option<(&'k [Segment<'static>], &'k str, &'k str)> {
    match (a.segments(), b.segments()) {
        ([parent @ .., Segment::Key(a)], [other @ .., Segment::Key(b)]) => {
            (parent == other && a != b).then_some((parent, a, b))
        }
        _ => None,
    }
}
