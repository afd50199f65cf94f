//! Keys on a bare `Map` or `Vec`, which is not a `Value` and so cannot be lent as one.

use alloc::vec::Vec;
use core::mem;

use serde_json::Value;

use super::descend::{descend, descend_mut};
use super::scope::Scope;
use super::stop::{Action, Stop};
use crate::error::Result;
use crate::key::{AsKey, Separator};
use crate::node::member::{self, Object};
use crate::node::{Node, Slot};

// These are no methods, so that they do not show on a type that is bound by `ContainerExt`.
pub trait Container {
    fn node(this: &Self) -> Node<'_>;

    fn slot_mut<'v>(this: &'v mut Self, slot: Slot<'_>) -> Option<&'v mut Value>;

    /// Moves the container into a `Value` for a write, and back. No write replaces its root.
    fn as_value<T>(this: &mut Self, write: impl FnOnce(&mut Value) -> T) -> T;
}

impl Container for Object {
    #[inline]
    fn node(this: &Self) -> Node<'_> {
        Node::Object(this)
    }

    fn slot_mut<'v>(this: &'v mut Self, slot: Slot<'_>) -> Option<&'v mut Value> {
        match slot {
            Slot::Member(name) => member::get_mut(this, name),
            Slot::Element(_) => None,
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
    fn node(this: &Self) -> Node<'_> {
        Node::Array(this)
    }

    fn slot_mut<'v>(this: &'v mut Self, slot: Slot<'_>) -> Option<&'v mut Value> {
        match slot {
            Slot::Element(at) => this.get_mut(at),
            Slot::Member(_) => None,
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
pub(crate) fn get<'v>(root: Node<'v>, key: &impl AsKey) -> Option<&'v Value> {
    let mut segments = Scope::ROOT.segments(key);
    let (_, first) = root.step(&segments.next()?.ok()?)?;
    descend(first, segments)
}

pub(crate) fn get_mut<'v, C: Container + ?Sized>(
    root: &'v mut C,
    key: &impl AsKey,
) -> Option<&'v mut Value> {
    let mut segments = Scope::ROOT.segments(key);
    let first = segments.next()?.ok()?;
    let slot = C::node(root).shape().slot(&first)?;
    descend_mut(C::slot_mut(root, slot)?, segments)
}

pub(crate) fn fetch<'v>(root: Node<'v>, key: &impl AsKey) -> Result<&'v Value> {
    get(root, key).ok_or_else(|| {
        let key = key.to_text(Separator::DOT);
        Scope::ROOT.explain_text(root, &key, Action::Read, Stop::Absent)
    })
}
