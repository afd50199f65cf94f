//! Moving a value to another key.

use alloc::format;

use serde_json::Value;

use super::create::{Padding, Plan, Survey};
use super::explain::type_of;
use super::scope::Scope;
use super::stop::Action;
use super::trace::follow;
use crate::error::{ErrorKind, Result};
use crate::key::{AsKey, KeyPath, Segment};
use crate::node::{Node, member};

/// Moves the value at `from` to `to`, without copying it.
///
/// Both keys name places in the document as it was, with `from` counted as empty. `to` is written as
/// by [`set`](crate::set), but overwrites only null. Then `from` is removed as by
/// [`delete`](crate::delete), unless `to` is the same place or lies inside it. So `a` to `a.old`
/// wraps a value, and `q[2]` to `q[-]` moves an element to the front.
///
/// Under `preserve_order`, a member that is renamed within its object keeps its position.
///
/// # Errors
///
/// The first of these that applies. The document is left as it was.
///
/// - [`Syntax`](ErrorKind::Syntax) or [`EmptyKey`](ErrorKind::EmptyKey), for either key.
/// - [`NotFound`](ErrorKind::NotFound) if there is nothing at `from`.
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
        let value = place.take();
        let plan = match self.plan_arrival(root, to) {
            Ok(plan) => plan,
            Err(error) => {
                *self.make(root, &source, Plan::EXISTS) = value;
                return Err(error);
            }
        };
        let target = || self.segments(to).flatten();
        let (reached, _) = follow(Node::from(&*root), &mut target());
        let added = target().nth(reached.len());
        let is_as_deep = target().count() == source.len();
        let arrival = KeyPath::from_iter(reached.segments().iter().chain(&added));
        if let (true, Some((parent, old, new))) = (is_as_deep, siblings(&source, &arrival)) {
            if let Some(Value::Object(object)) = self.get_mut(root, &parent) {
                member::succeed(object, old, new, value);
                return Ok(());
            }
        }
        *self.make(root, to, plan) = value;
        if !reached.starts_with(&source) {
            let prepended_to = (added == Some(Segment::Prepend)).then_some(&reached);
            self.delete(root, &shifted(&source, prepended_to));
        }
        Ok(())
    }

    fn plan_arrival(self, root: &mut Value, to: &impl AsKey) -> Result<Plan> {
        match self.survey(root, to, Padding::ONE_WRITE) {
            Ok(Survey::Vacant(plan)) => Ok(plan),
            Ok(Survey::Occupied(Value::Null)) => Ok(Plan::EXISTS),
            Ok(Survey::Occupied(held) | Survey::Root(held)) => {
                let reason = format!("it already holds {}", type_of(&*held));
                let to = to.to_text(self.separator);
                Err(self.unfit(root, &to, ErrorKind::Conflict, Action::RenameTo, &reason))
            }
            Err(stop) => Err(self.explain(root, to, Action::RenameTo, stop)),
        }
    }
}

/// The key of their object and their names, if these are two members of one object.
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

/// Where the value at `source` is once an element is put at the front of the array at `array`.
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
