//! What one segment means for one value. Every read, write and pattern steps through here.

use serde_json::Value;

use super::member;
use super::view::Node;
use crate::key::{Integer, Segment, integer};

/// As much of a value as a step depends on.
#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Object,
    Array { len: usize },
    Null,
    Scalar,
}

/// Where a child is, or would be, in its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot<'a> {
    Member(&'a str),
    Element(usize),
}

/// What a segment points at.
#[derive(Clone, Copy)]
pub(crate) enum Target<'a> {
    /// A slot, which may be empty or past the end.
    Slot(Slot<'a>),
    /// The gap in front of this position of an array.
    Gap(usize),
}

/// Why a segment points at nothing.
#[derive(Clone, Copy)]
pub(crate) enum Misfit {
    WrongType,
    OutOfRange,
}

impl Shape {
    #[inline]
    pub(crate) fn of(value: &Value) -> Self {
        Node::from(value).shape()
    }

    /// The empty container that a write makes for `segment` where there is null or nothing.
    #[inline]
    pub(crate) fn created_for(segment: &Segment<'_>) -> Self {
        match segment {
            Segment::Key(_) => Self::Object,
            _ => Self::Array { len: 0 },
        }
    }

    #[inline(always)]
    pub(crate) fn target<'k>(self, segment: &'k Segment<'_>) -> Result<Target<'k>, Misfit> {
        match (self, segment) {
            (Self::Object, Segment::Key(name)) => Ok(Target::Slot(Slot::Member(name))),
            (Self::Array { len }, Segment::Append) => Ok(Target::Gap(len)),
            (Self::Array { .. }, Segment::Prepend) => Ok(Target::Gap(0)),
            (Self::Array { len }, _) => element(len, index_of(segment).ok_or(Misfit::WrongType)?),
            _ => Err(Misfit::WrongType),
        }
    }

    /// The slot that a read of `segment` looks in.
    #[inline(always)]
    pub(crate) fn slot<'k>(self, segment: &'k Segment<'_>) -> Option<Slot<'k>> {
        match self.target(segment) {
            Ok(Target::Slot(slot)) => Some(slot),
            _ => None,
        }
    }
}

/// The index that `segment` stands for on an array.
#[inline(always)]
pub(crate) fn index_of(segment: &Segment<'_>) -> Option<isize> {
    match segment {
        Segment::Index(index) => Some(*index),
        Segment::Key(name) => canonical_index(name),
        _ => None,
    }
}

#[inline(always)]
fn element(len: usize, index: isize) -> Result<Target<'static>, Misfit> {
    match position(len, index) {
        Some(position) => Ok(Target::Slot(Slot::Element(position))),
        None => Err(Misfit::OutOfRange),
    }
}

/// The position that `index` names among `len` elements, unless it lies before the start.
#[inline]
pub(crate) fn position(len: usize, index: isize) -> Option<usize> {
    usize::try_from(index)
        .ok()
        .or_else(|| len.checked_add_signed(index))
}

/// Reads `0`, `12` or `-1`, but not `01`, `-0` or `+1`.
fn canonical_index(name: &str) -> Option<isize> {
    if let [b'0', _, ..] | [b'-', b'0', ..] = name.as_bytes() {
        return None;
    }
    Some(match integer(name.as_bytes())? {
        Integer::Fits(index) => index,
        Integer::Overflows if name.starts_with('-') => isize::MIN,
        Integer::Overflows => isize::MAX,
    })
}

impl<'v> Node<'v> {
    #[inline]
    pub(crate) fn shape(self) -> Shape {
        match self {
            Self::Object(_) => Shape::Object,
            Self::Array(array) => Shape::Array { len: array.len() },
            Self::Scalar(Value::Null) => Shape::Null,
            Self::Scalar(_) => Shape::Scalar,
        }
    }

    /// The copy of [`step`](Self::step) that is shared by all but the loops of reads.
    #[inline(never)]
    pub(crate) fn child(self, segment: &Segment<'_>) -> Option<(Slot<'v>, &'v Value)> {
        self.step(segment)
    }

    /// The child that a read of `segment` finds, and its slot as the document spells it.
    #[inline(always)]
    pub(crate) fn step(self, segment: &Segment<'_>) -> Option<(Slot<'v>, &'v Value)> {
        match (self, self.shape().slot(segment)?) {
            (Self::Object(object), Slot::Member(name)) => {
                member::get(object, name).map(|(name, child)| (Slot::Member(name), child))
            }
            (Self::Array(array), Slot::Element(at)) => Some((Slot::Element(at), array.get(at)?)),
            _ => None,
        }
    }
}

impl<'a> Slot<'a> {
    /// The segment that names this slot whatever the array's length.
    #[inline]
    pub(crate) fn segment(self) -> Segment<'a> {
        match self {
            Self::Member(name) => name.into(),
            Self::Element(position) => position.into(),
        }
    }
}

#[inline]
pub(crate) fn child<'v>(parent: &'v Value, segment: &Segment<'_>) -> Option<(Slot<'v>, &'v Value)> {
    Node::from(parent).child(segment)
}

#[inline(always)]
pub(crate) fn step_mut<'v>(parent: &'v mut Value, segment: &Segment<'_>) -> Option<&'v mut Value> {
    match (Shape::of(parent).slot(segment)?, parent) {
        (Slot::Member(name), Value::Object(object)) => member::get_mut(object, name),
        (Slot::Element(at), Value::Array(array)) => array.get_mut(at),
        _ => None,
    }
}

/// The shared copy of [`step_mut`].
#[inline(never)]
pub(crate) fn child_mut<'v>(parent: &'v mut Value, segment: &Segment<'_>) -> Option<&'v mut Value> {
    step_mut(parent, segment)
}

pub(crate) fn remove_child(parent: &mut Value, segment: &Segment<'_>) -> Option<Value> {
    match (Shape::of(parent).slot(segment)?, parent) {
        (Slot::Member(name), Value::Object(object)) => member::remove(object, name),
        (Slot::Element(at), Value::Array(array)) if at < array.len() => Some(array.remove(at)),
        _ => None,
    }
}
