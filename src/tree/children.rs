//! The children of one value, in document order.

use core::iter::Zip;
use core::ops::{Range, RangeFrom};
use core::slice;

use serde_json::{Value, map};

use crate::node::ChildId;

#[derive(Clone)]
pub(crate) enum Children<'a> {
    Members(map::Iter<'a>),
    Elements(Zip<RangeFrom<usize>, slice::Iter<'a, Value>>),
    /// No children, or the one child that a pattern has looked up.
    AtMostOne(Option<(ChildId<'a>, &'a Value)>),
}

impl<'a> Children<'a> {
    #[inline]
    pub(crate) fn of(value: &'a Value) -> Self {
        match value {
            Value::Object(object) => Self::Members(object.iter()),
            Value::Array(array) => Self::Elements((0..).zip(array)),
            _ => Self::AtMostOne(None),
        }
    }

    /// The elements in `range`. A range that is not inside the array gives none.
    #[inline]
    pub(crate) fn within(array: &'a [Value], range: Range<usize>) -> Self {
        Self::Elements((range.start..).zip(array.get(range).unwrap_or_default()))
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = (ChildId<'a>, &'a Value);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Members(members) => members.next().map(|(name, v)| (ChildId::Member(name), v)),
            Self::Elements(elements) => elements.next().map(|(at, v)| (ChildId::Element(at), v)),
            Self::AtMostOne(child) => child.take(),
        }
    }
}
