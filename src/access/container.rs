//! Operations on a bare `Map` or `Vec`. Such a container is not inside a `Value`, so no `&Value`
//! can point to it.

use alloc::vec::Vec;
use core::mem;

use serde_json::Value;

use super::create::{Padding, Survey};
use super::descend::{
    Existing, ExistingOrAbsent, Lookup, descend, descend_mut, found_or_absent, unless_absent,
};
use super::doubt::follow_to_read;
use super::failure::{Action, Failure};
use super::scope::Scope;
use crate::error::Result;
use crate::key::{AsKey, KeyForm, Parser, Segment, Segments, Separator};
use crate::node::member::{self, Object};
use crate::node::{ChildId, ValueRef};

// These functions take `this` and not `self`. As methods, they would be offered on every type that
// is bound by `ContainerExt`.
pub trait Container {
    fn node(this: &Self) -> ValueRef<'_>;

    fn child_by_id_mut<'v>(this: &'v mut Self, child_id: ChildId<'_>) -> Option<&'v mut Value>;

    /// Moves the container into a `Value`, runs `write` on that, and moves the container back.
    /// `write` must not replace the root with another kind of value.
    fn as_value<T>(this: &mut Self, write: impl FnOnce(&mut Value) -> T) -> T;
}

impl Container for Object {
    #[inline]
    fn node(this: &Self) -> ValueRef<'_> {
        ValueRef::Object(this)
    }

    fn child_by_id_mut<'v>(this: &'v mut Self, child_id: ChildId<'_>) -> Option<&'v mut Value> {
        match child_id {
            ChildId::Member(name) => member::get_mut(this, name),
            ChildId::Element(_) => None,
        }
    }

    fn as_value<T>(this: &mut Self, write: impl FnOnce(&mut Value) -> T) -> T {
        let mut root = Value::Object(mem::take(this));
        let outcome = write(&mut root);
        if let Value::Object(object) = root {
            *this = object;
        }
        outcome
    }
}

impl Container for Vec<Value> {
    #[inline]
    fn node(this: &Self) -> ValueRef<'_> {
        ValueRef::Array(this)
    }

    fn child_by_id_mut<'v>(this: &'v mut Self, child_id: ChildId<'_>) -> Option<&'v mut Value> {
        match child_id {
            ChildId::Element(at) => this.get_mut(at),
            ChildId::Member(_) => None,
        }
    }

    fn as_value<T>(this: &mut Self, write: impl FnOnce(&mut Value) -> T) -> T {
        let mut root = Value::Array(mem::take(this));
        let outcome = write(&mut root);
        if let Value::Array(array) = root {
            *this = array;
        }
        outcome
    }
}

#[inline]
pub(crate) fn get<'v>(root: ValueRef<'v>, key: &impl AsKey) -> Option<&'v Value> {
    descend_from::<Existing>(root, key)
}

#[inline]
fn descend_from<'v, L: Lookup>(root: ValueRef<'v>, key: &impl AsKey) -> Option<&'v Value> {
    let mut segments = Scope::ROOT.segments(key);
    let first = L::child(root, &segments.next()?.ok()?)?;
    descend::<L>(first, segments)
}

pub(crate) fn get_mut<'v, C: Container + ?Sized>(
    root: &'v mut C,
    key: &impl AsKey,
) -> Option<&'v mut Value> {
    follow_mut(root, Scope::ROOT.segments(key))
}

fn follow_mut<'v, 'k, C: Container + ?Sized>(
    root: &'v mut C,
    mut segments: impl Segments<'k>,
) -> Option<&'v mut Value> {
    let first = segments.next()?.ok()?;
    let child_id = C::node(root).shape().child_id(&first)?;
    descend_mut(C::child_by_id_mut(root, child_id)?, segments)
}

pub(crate) fn fetch<'v>(root: ValueRef<'v>, key: &impl AsKey) -> Result<&'v Value> {
    get(root, key).ok_or_else(|| Scope::ROOT.explain_in(root, key, Action::Read, Failure::Missed))
}

pub(crate) fn try_get<'v>(root: ValueRef<'v>, key: &impl AsKey) -> Result<Option<&'v Value>> {
    let reached = match key.key_form() {
        KeyForm::Text(text) => {
            found_or_absent(follow_to_read(root, Parser::new(text, Separator::DOT)))
        }
        _ => descend_from::<ExistingOrAbsent>(root, key),
    };
    let refuse = || Scope::ROOT.explain_in(root, key, Action::Read, Failure::Missed);
    reached.map(unless_absent).ok_or_else(refuse)
}

/// `force_set`, except that the container itself is never replaced: a `Map` cannot become an array.
pub(crate) fn force_set(root: &mut Value, key: impl AsKey, value: Value) -> Result<Option<Value>> {
    if Scope::ROOT.depth_of_mismatch(root, &key) == Some(0) {
        return Scope::ROOT.set(root, &key, value);
    }
    Scope::ROOT.force_set(root, &key, value)
}

pub(crate) fn get_or_insert_with<'v, C: Container + ?Sized>(
    root: &'v mut C,
    key: &impl AsKey,
    default: impl FnOnce() -> Value,
) -> Result<&'v mut Value> {
    let scope = Scope::ROOT;
    let refuse = |failure| scope.explain_in(C::node(root), key, Action::Set, failure);
    let plan = match scope.survey(C::node(root), key, Padding::ONE_WRITE) {
        Ok(Survey::Occupied(_)) => None,
        Ok(Survey::Vacant(plan)) => Some(plan),
        Ok(Survey::Root) => return Err(refuse(Failure::Root)),
        Err(failure) => return Err(refuse(failure)),
    };
    if let Some(plan) = plan {
        // `default` runs while the container is in its place, so that a panic in it loses nothing.
        let value = default();
        C::as_value(root, |root| *scope.make(root, key, plan) = value);
    }
    let written = scope
        .segments(key)
        .map(|segment| segment.map(Segment::once_written));
    Ok(follow_mut(root, written).expect("the place was just found or made"))
}
