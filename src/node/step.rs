//! What one segment means for one value. Every read, write and pattern uses these rules.

use serde_json::Value;

use super::member;
use super::value_ref::ValueRef;
use crate::key::{Integer, Segment, integer};

/// All that must be known of a value to say what a segment means for it.
#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Object,
    Array { len: usize },
    Null,
    Scalar,
}

/// Identifies a child within its parent: a member by its name, or an element by its position from
/// the start. The child need not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChildId<'a> {
    Member(&'a str),
    Element(usize),
}

/// Where a write by one segment would go.
#[derive(Clone, Copy)]
pub(crate) enum Destination<'a> {
    /// A child. It may be a member that does not exist, or an element past the end.
    Child(ChildId<'a>),
    /// A new element, which goes in front of the element at this position.
    Gap(usize),
}

/// Why a segment has no meaning for a value.
#[derive(Clone, Copy)]
pub(crate) enum Misfit {
    WrongType,
    OutOfRange,
}

impl Shape {
    #[inline]
    pub(crate) fn of(value: &Value) -> Self {
        ValueRef::from(value).shape()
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
    pub(crate) fn destination<'k>(
        self,
        segment: &'k Segment<'_>,
    ) -> Result<Destination<'k>, Misfit> {
        match (self, segment) {
            (Self::Object, Segment::Key(name)) => Ok(Destination::Child(ChildId::Member(name))),
            (Self::Array { len }, Segment::Append) => Ok(Destination::Gap(len)),
            (Self::Array { .. }, Segment::Prepend) => Ok(Destination::Gap(0)),
            (Self::Array { len }, Segment::Index(index)) => element(len, *index),
            (Self::Array { len }, Segment::Key(name)) => match canonical_index(name) {
                // A name is often an id, so it may add the next element but never pads.
                Some(index) if index.unsigned_abs() > len => Err(Misfit::OutOfRange),
                Some(index) => element(len, index),
                None => Err(Misfit::WrongType),
            },
            _ => Err(Misfit::WrongType),
        }
    }

    /// Whether a write by `segment` gets past this value without a `TypeMismatch`. If a read finds
    /// no child there, this tells an absent child from a wrong shape.
    #[inline]
    pub(crate) fn could_hold(self, segment: &Segment<'_>) -> bool {
        matches!(self, Self::Null) || !matches!(self.destination(segment), Err(Misfit::WrongType))
    }

    /// The child that a read of `segment` looks for.
    #[inline]
    pub(crate) fn child_id<'k>(self, segment: &'k Segment<'_>) -> Option<ChildId<'k>> {
        match self.destination(segment) {
            Ok(Destination::Child(child_id)) => Some(child_id),
            _ => None,
        }
    }
}

/// The index that `segment` stands for on an array.
#[inline]
pub(crate) fn index_of(segment: &Segment<'_>) -> Option<isize> {
    match segment {
        Segment::Index(index) => Some(*index),
        Segment::Key(name) => canonical_index(name),
        _ => None,
    }
}

#[inline]
fn element(len: usize, index: isize) -> Result<Destination<'static>, Misfit> {
    match position(len, index) {
        Some(position) => Ok(Destination::Child(ChildId::Element(position))),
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

/// Reads `0` or `12`, but not `01`, `-1` or `+1`, as RFC 6901 does.
fn canonical_index(name: &str) -> Option<isize> {
    if let [b'0', _, ..] | [b'-', ..] = name.as_bytes() {
        return None;
    }
    Some(match integer(name.as_bytes())? {
        Integer::Fits(index) => index,
        Integer::Overflows => isize::MAX,
    })
}

impl<'v> ValueRef<'v> {
    #[inline]
    pub(crate) fn shape(self) -> Shape {
        match self {
            Self::Object(_) => Shape::Object,
            Self::Array(array) => Shape::Array { len: array.len() },
            Self::Scalar(Value::Null) => Shape::Null,
            Self::Scalar(_) => Shape::Scalar,
        }
    }

    /// The child that `segment` names, if it exists. The returned id borrows from the document, and
    /// counts any index from the start.
    pub(crate) fn child(self, segment: &Segment<'_>) -> Option<(ChildId<'v>, &'v Value)> {
        self.child_inlined(segment)
    }

    /// [`child`](Self::child), for the loops of `get`, which are up to twice as slow with a call.
    #[inline(always)]
    pub(crate) fn child_inlined(self, segment: &Segment<'_>) -> Option<(ChildId<'v>, &'v Value)> {
        match (self, self.shape().child_id(segment)?) {
            (Self::Object(object), ChildId::Member(name)) => {
                member::get(object, name).map(|(name, child)| (ChildId::Member(name), child))
            }
            (Self::Array(array), ChildId::Element(at)) => {
                Some((ChildId::Element(at), array.get(at)?))
            }
            _ => None,
        }
    }
}

impl<'a> ChildId<'a> {
    /// The segment that names this child. An index counts from the start, so it does not depend on
    /// the array's length.
    #[inline]
    pub(crate) fn segment(self) -> Segment<'a> {
        match self {
            Self::Member(name) => name.into(),
            Self::Element(position) => position.into(),
        }
    }
}

#[inline]
pub(crate) fn child<'v>(
    parent: &'v Value,
    segment: &Segment<'_>,
) -> Option<(ChildId<'v>, &'v Value)> {
    ValueRef::from(parent).child(segment)
}

/// [`child_mut`], for the loops of writes, which are a fifth slower with a call.
#[inline(always)]
pub(crate) fn child_mut_inlined<'v>(
    parent: &'v mut Value,
    segment: &Segment<'_>,
) -> Option<&'v mut Value> {
    match (Shape::of(parent).child_id(segment)?, parent) {
        (ChildId::Member(name), Value::Object(object)) => member::get_mut(object, name),
        (ChildId::Element(at), Value::Array(array)) => array.get_mut(at),
        _ => None,
    }
}

/// The child that `segment` names, if it exists.
pub(crate) fn child_mut<'v>(parent: &'v mut Value, segment: &Segment<'_>) -> Option<&'v mut Value> {
    child_mut_inlined(parent, segment)
}

pub(crate) fn remove_child(parent: &mut Value, segment: &Segment<'_>) -> Option<Value> {
    match (Shape::of(parent).child_id(segment)?, parent) {
        (ChildId::Member(name), Value::Object(object)) => member::remove(object, name),
        (ChildId::Element(at), Value::Array(array)) if at < array.len() => Some(array.remove(at)),
        _ => None,
    }
}
