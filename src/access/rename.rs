//! Moving a value to another key.

use alloc::format;

use serde_json::Value;

use super::create::{Padding, Plan, Survey};
use super::explain::type_of;
use super::failure::{Action, Failure};
use super::follow::follow;
use super::scope::Scope;
use crate::error::{ErrorKind, Result};
use crate::key::{AsKey, KeyPath, Segment};
use crate::node::{ValueRef, member};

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
        let plan = match self.plan_arrival(root, to) {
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
            let prepended_to = (added == Some(Segment::Prepend)).then_some(&reached);
            self.remove(root, &shifted(&source, prepended_to));
        }
        Ok(())
    }

    /// Checks that `to` is free and can be written.
    fn plan_arrival(self, root: &Value, to: &impl AsKey) -> Result<Plan> {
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

/// The new key of the value at `source`, after an element was prepended to the `array`, if any.
fn shifted(source: &KeyPath, array: Option<&KeyPath>) -> KeyPath {
    let depth = array
        .filter(|array| source.starts_with(array))
        .map(KeyPath::len);
    let segments = source.segments().iter().enumerate();
    let shift = |(at, segment): (usize, &Segment<'static>)| match segment {
        Segment::Index(index) if Some(at) == depth => Segment::Index(index + 1),
        other => other.clone(),
    };
    segments.map(shift).collect()
}
