//! Changing one place. A write does all that it was asked, or nothing.

use core::mem;

use serde_json::Value;

use super::create::{Padding, Plan, Survey, open};
use super::descend::{Existing, descend, descend_mut};
use super::failure::{Action, Failure, Obstacle};
use super::scope::Scope;
use crate::error::{Error, Result};
use crate::key::{AsKey, KeyForm, Segment, slip};
use crate::node::{
    Misfit, Shape, child, child_mut, child_mut_inlined, discard, has_children, remove_child,
};

/// Stores `value` at `key`, and returns the value that was there.
///
/// Parents that are missing or null are created: an object for a name, and an array for an index.
/// An index in brackets that lies past the end pads the array with nulls. Any other value that lies
/// in the way is an error.
///
/// To store a struct, convert it with [`serde_json::to_value`] first. JSON has no NaN or infinity:
/// such a float converts to null.
///
/// # Errors
///
/// The document is left as it was.
///
/// - [`Syntax`](crate::ErrorKind::Syntax) if the key is malformed, or is a string with a
///   [slip](crate::guide::keys#slips) that names no member.
/// - [`EmptyKey`](crate::ErrorKind::EmptyKey) if it names the root.
/// - [`Conflict`](crate::ErrorKind::Conflict) if a string key would nest beside [a member whose name
///   holds its dots](crate::guide::keys#names-that-hold-a-dot).
/// - [`TypeMismatch`](crate::ErrorKind::TypeMismatch) if a parent cannot hold the next segment.
/// - [`OutOfRange`](crate::ErrorKind::OutOfRange) if a negative index lies before the start, or a
///   name such as `7` beyond the length.
/// - [`LimitExceeded`](crate::ErrorKind::LimitExceeded) beyond [`MAX_PADDING`](crate::MAX_PADDING)
///   or [`MAX_DEPTH`](crate::MAX_DEPTH).
///
/// # Examples
///
/// ```
/// use serde_json::json;
///
/// let mut doc = json!({});
/// assert_eq!(dottie::set(&mut doc, "servers[+].port", 80)?, None);
/// assert_eq!(dottie::set(&mut doc, "servers[0].port", 443)?, Some(json!(80)));
/// assert_eq!(doc, json!({"servers": [{"port": 443}]}));
/// # Ok::<(), dottie::Error>(())
/// ```
#[doc(alias = "assign")]
#[inline]
pub fn set(doc: &mut Value, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
    Scope::ROOT.set(doc, &key, value.into())
}

/// Like [`set`], but a scalar or an empty container that lies in the way is replaced, and returned.
///
/// It takes out the value that cannot hold the next segment, even if that is the root, and goes on
/// as if that place held null. In every other case this is `set`.
///
/// # Errors
///
/// Those of [`set`]. A [`TypeMismatch`](crate::ErrorKind::TypeMismatch) means that an object or an
/// array with something in it lies in the way. The document is left as it was.
///
/// # Examples
///
/// ```
/// use serde_json::json;
///
/// let mut doc = json!({"log": "off"});
/// assert!(dottie::set(&mut doc, "log.level", "warn").is_err());
///
/// assert_eq!(dottie::force_set(&mut doc, "log.level", "warn")?, Some(json!("off")));
/// assert_eq!(doc, json!({"log": {"level": "warn"}}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn force_set(
    doc: &mut Value,
    key: impl AsKey,
    value: impl Into<Value>,
) -> Result<Option<Value>> {
    Scope::ROOT.force_set(doc, &key, value.into())
}

/// Adds `value` to a parent that exists.
///
/// In an array, the value goes in front of the element that the key names, and the later elements
/// shift along. `[+]`, or an index equal to the length, puts it at the end. In an object, it sets
/// the member and returns the value that was there.
///
/// # Errors
///
/// The document is left as it was.
///
/// - [`Syntax`](crate::ErrorKind::Syntax) or [`EmptyKey`](crate::ErrorKind::EmptyKey), as for [`set`].
/// - Those of [`fetch`](crate::fetch) if the parent does not exist.
/// - [`TypeMismatch`](crate::ErrorKind::TypeMismatch) if it is null, or cannot hold the last segment.
/// - [`OutOfRange`](crate::ErrorKind::OutOfRange) before an array's start or beyond its length.
///
/// # Examples
///
/// ```
/// let mut doc = serde_json::json!({"steps": ["wash", "dry"]});
/// dottie::insert(&mut doc, "steps[1]", "rinse")?;
/// assert_eq!(doc, serde_json::json!({"steps": ["wash", "rinse", "dry"]}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn insert(doc: &mut Value, key: impl AsKey, value: impl Into<Value>) -> Result<Option<Value>> {
    Scope::ROOT.insert(doc, &key, value.into())
}

/// Stores `value` only where a value exists, and returns the old one.
///
/// A misspelt key is an error here, where [`set`] would add a member.
///
/// # Errors
///
/// Those of [`fetch`](crate::fetch), and [`EmptyKey`](crate::ErrorKind::EmptyKey) for the empty key.
/// The document is left as it was.
///
/// # Examples
///
/// ```
/// let mut doc = serde_json::json!({"db": {"port": 5432}});
/// assert_eq!(dottie::replace(&mut doc, "db.port", 6543)?, 5432);
/// assert!(dottie::replace(&mut doc, "db.prot", 6543).is_err());
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn replace(doc: &mut Value, key: impl AsKey, value: impl Into<Value>) -> Result<Value> {
    Scope::ROOT.replace(doc, &key, value.into())
}

/// The value at `key`, after a [`set`] of what `default` returns if there was none.
///
/// A stored null counts as a value, and so does the root. `default` runs only if the write will
/// succeed, and before anything changes.
///
/// The manual compares [what each call gives if a key finds
/// nothing](crate::guide::errors#when-a-key-finds-nothing).
///
/// # Errors
///
/// Those of [`set`], other than `EmptyKey`.
///
/// # Examples
///
/// ```
/// let mut doc = serde_json::json!({});
/// for day in [2, 0, 2] {
///     // The first write pads the days 0 and 1 with nulls, so a null counts as zero.
///     let hits = dottie::get_or_insert_with(&mut doc, ("hits", day), || 0.into())?;
///     let so_far: u64 = dottie::get_as(hits, "")?.unwrap_or(0);
///     *hits = so_far.saturating_add(1).into();
/// }
/// assert_eq!(doc, serde_json::json!({"hits": [1, null, 2]}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn get_or_insert_with(
    doc: &mut Value,
    key: impl AsKey,
    default: impl FnOnce() -> Value,
) -> Result<&mut Value> {
    Scope::ROOT.get_or_insert_with(doc, &key, default)
}

/// Removes and returns the value at `key`, or gives `None` if the place is absent.
///
/// Later elements of an array shift down, and the other members of an object keep their order.
///
/// # Errors
///
/// Those of [`try_get`](crate::try_get), and [`EmptyKey`](crate::ErrorKind::EmptyKey) for the empty
/// key. The document is left as it was.
///
/// # Examples
///
/// ```
/// let mut doc = serde_json::json!({"queue": [1]});
/// assert!(dottie::delete(&mut doc, "queue.").is_err());
/// assert!(dottie::delete(&mut doc, "queue[*]").is_err());
/// assert_eq!(dottie::delete(&mut doc, "queue[first]")?, Some(1.into()));
/// assert_eq!(dottie::delete(&mut doc, "queue[first]")?, None);
/// # Ok::<(), dottie::Error>(())
/// ```
#[doc(alias = "remove", alias = "omit")]
pub fn delete(doc: &mut Value, key: impl AsKey) -> Result<Option<Value>> {
    Scope::ROOT.delete(doc, &key)
}

impl<'a> Scope<'a> {
    #[inline]
    pub(crate) fn set(
        self,
        root: &mut Value,
        key: &impl AsKey,
        value: Value,
    ) -> Result<Option<Value>> {
        // A shortcut for speed. Most writes have a parent that exists, and then the key is followed
        // only once. Every other write, and every error, is left to `set_within`.
        let mut segments = self.segments(key);
        let mut node = &mut *root;
        let mut depth = 0;
        while let Some(Ok(segment)) = segments.next() {
            if segments.size_hint().1 == Some(0) {
                if let Some(place) = child_mut_inlined(node, &segment) {
                    return Ok(Some(mem::replace(place, value)));
                }
                if may_be_doubtful(key, node, &segment) {
                    break;
                }
                if let Some(place) = self.make_child(node, depth, segment) {
                    *place = value;
                    return Ok(None);
                }
                break;
            }
            let Some(child) = child_mut_inlined(node, &segment) else {
                break;
            };
            node = child;
            depth += 1;
        }
        self.set_within(root, key, value, &mut { Padding::ONE_WRITE })
    }

    /// `set`, as one of several writes that share their `padding`.
    pub(crate) fn set_within(
        self,
        root: &mut Value,
        key: &impl AsKey,
        value: Value,
        padding: &mut Padding,
    ) -> Result<Option<Value>> {
        match self.survey(&*root, key, *padding) {
            Ok(Survey::Occupied(_)) => Ok(Some(mem::replace(
                self.make(root, key, Plan::EXISTS),
                value,
            ))),
            Ok(Survey::Vacant(plan)) => {
                *self.make(root, key, plan) = value;
                padding.used += plan.padding;
                Ok(None)
            }
            Ok(Survey::Root) => Err(self.refuse(root, key, value, Action::Set, Failure::Root)),
            Err(failure) => Err(self.refuse(root, key, value, Action::Set, failure)),
        }
    }

    pub(crate) fn force_set(
        self,
        root: &mut Value,
        key: &impl AsKey,
        value: Value,
    ) -> Result<Option<Value>> {
        let holds_no_data = |&depth: &usize| {
            let in_the_way = descend::<Existing>(root, self.segments(key).take(depth));
            !in_the_way.is_some_and(has_children)
        };
        let Some(depth) = self.depth_of_mismatch(root, key).filter(holds_no_data) else {
            return self.set(root, key, value);
        };
        let swap = |root: &mut Value, incoming| {
            let in_the_way = descend_mut(root, self.segments(key).take(depth));
            in_the_way.map(|held| mem::replace(held, incoming))
        };
        let taken = swap(root, Value::Null);
        // The rest of the key can still be malformed, doubtful, out of range or beyond a limit.
        if let Err(error) = self.set(root, key, value) {
            swap(root, taken.unwrap_or_default());
            return Err(error);
        }
        Ok(taken)
    }

    /// How many segments of `key` lead to a value that cannot hold the next one, if there is such a
    /// value.
    pub(super) fn depth_of_mismatch(self, root: &Value, key: &impl AsKey) -> Option<usize> {
        match self.survey(root, key, Padding::ONE_WRITE) {
            Err(Failure::Blocked(depth, Obstacle::Misfit(Misfit::WrongType))) => Some(depth),
            _ => None,
        }
    }

    pub(crate) fn insert(
        self,
        root: &mut Value,
        key: &impl AsKey,
        value: Value,
    ) -> Result<Option<Value>> {
        if let Err(Failure::Doubtful) = self.survey(&*root, key, Padding::ONE_WRITE) {
            return Err(self.refuse(root, key, value, Action::Insert, Failure::Doubtful));
        }
        let opened = self.parent(root, key).and_then(|(parent, last, depth)| {
            let existed = parent.is_object() && child(parent, &last).is_some();
            let destination = Shape::of(parent).destination(&last);
            match destination.and_then(|destination| open(parent, destination)) {
                Ok(place) => Ok((place, existed)),
                Err(misfit) => Err(misfit.at(depth)),
            }
        });
        match opened {
            Ok((place, existed)) => {
                let old = mem::replace(place, value);
                Ok(existed.then_some(old))
            }
            Err(failure) => Err(self.refuse(root, key, value, Action::Insert, failure)),
        }
    }

    pub(crate) fn replace(self, root: &mut Value, key: &impl AsKey, value: Value) -> Result<Value> {
        let parent = self.parent(root, key);
        match parent.and_then(|(parent, last, _)| child_mut(parent, &last).ok_or(Failure::Missed)) {
            Ok(place) => Ok(mem::replace(place, value)),
            Err(failure) => Err(self.refuse(root, key, value, Action::Replace, failure)),
        }
    }

    pub(crate) fn get_or_insert_with<'v>(
        self,
        root: &'v mut Value,
        key: &impl AsKey,
        default: impl FnOnce() -> Value,
    ) -> Result<&'v mut Value> {
        match self.survey(&*root, key, Padding::ONE_WRITE) {
            Ok(Survey::Root | Survey::Occupied(_)) => Ok(self.make(root, key, Plan::EXISTS)),
            Ok(Survey::Vacant(plan)) => {
                let value = default();
                let place = self.make(root, key, plan);
                *place = value;
                Ok(place)
            }
            Err(failure) => Err(self.explain(root, key, Action::Set, failure)),
        }
    }

    /// The place that `set` would write to, created as null if need be. `IndexMut` uses it.
    pub(crate) fn assignable<'v>(
        self,
        root: &'v mut Value,
        key: &impl AsKey,
    ) -> Result<&'v mut Value> {
        self.refuse_root(root, key, Action::Set)?;
        self.get_or_insert_with(root, key, Value::default)
    }

    pub(crate) fn delete(self, root: &mut Value, key: &impl AsKey) -> Result<Option<Value>> {
        match self.remove(root, key) {
            None => self.confirm_absent(root, key).map(|()| None),
            removed => Ok(removed),
        }
    }

    /// `delete`, which gives `None` for whatever reason it removes nothing.
    pub(super) fn remove(self, root: &mut Value, key: &impl AsKey) -> Option<Value> {
        let (parent, last, _) = self.parent(root, key).ok()?;
        remove_child(parent, &last)
    }

    /// For a delete that removed nothing: fails unless the place is just absent.
    pub(super) fn confirm_absent(self, root: &Value, key: &impl AsKey) -> Result<()> {
        self.refuse_root(root, key, Action::Delete)?;
        self.try_get(root, key, Action::Delete).map(drop)
    }

    /// The existing parent of the key's last segment, that segment, and its depth.
    fn parent<'v>(
        self,
        root: &'v mut Value,
        key: &'a impl AsKey,
    ) -> Result<(&'v mut Value, Segment<'a>, usize), Failure> {
        let mut segments = self.segments(key);
        let mut last = segments.next().ok_or(Failure::Root)??;
        let mut parent = root;
        let mut depth = 0;
        for segment in segments {
            parent = child_mut(parent, &last).ok_or(Failure::Missed)?;
            last = segment?;
            depth += 1;
        }
        Ok((parent, last, depth))
    }

    /// The error for a failed write. It also drops the `value` that was not stored.
    #[cold]
    pub(crate) fn refuse(
        self,
        root: &Value,
        key: &impl AsKey,
        value: Value,
        action: Action,
        failure: Failure,
    ) -> Error {
        discard(value);
        self.explain(root, key, action, failure)
    }
}

/// A quick test for a key that exists up to its `last` segment, which would be new in `parent`. If
/// it is false, `doubt.rs` has nothing to find.
#[inline]
fn may_be_doubtful(key: &impl AsKey, parent: &Value, last: &Segment<'_>) -> bool {
    matches!(key.key_form(), KeyForm::Text(_))
        && last
            .as_str()
            .is_some_and(|name| parent.is_null() || slip::may_be(name))
}
