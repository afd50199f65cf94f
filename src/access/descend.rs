//! The loops that follow a key to a value that exists.

use serde_json::Value;

use crate::key::{AsKey, Parser, Segment, Segments, Separator};
use crate::node::{Shape, ValueRef, child_mut_inlined};

/// How a read gets from a value to the next. `get` and `try_get` share the loops below, and differ
/// only in this.
pub(super) trait Lookup {
    fn child<'v>(parent: &'v Value, segment: &Segment<'_>) -> Option<&'v Value>;
}

/// The lookup of `get`, which stops at the first segment that finds nothing.
pub(super) struct Existing;

impl Lookup for Existing {
    #[inline(always)]
    fn child<'v>(parent: &'v Value, segment: &Segment<'_>) -> Option<&'v Value> {
        Some(ValueRef::from(parent).child_inlined(segment)?.1)
    }
}

/// The lookup of `try_get`, which stops only at a wrong shape. For an absent child it gives
/// [`ABSENT`]. So the loop goes on to the end of the key, and notices if the rest is malformed.
pub(super) struct ExistingOrAbsent;

/// Stands in for an absent value. Its address tells it from a null that is stored in a document.
pub(super) static ABSENT: Value = Value::Null;

impl Lookup for ExistingOrAbsent {
    #[inline(always)]
    fn child<'v>(parent: &'v Value, segment: &Segment<'_>) -> Option<&'v Value> {
        match Existing::child(parent, segment) {
            None if Shape::of(parent).could_hold(segment) => Some(&ABSENT),
            found => found,
        }
    }
}

#[inline(always)]
pub(super) fn descend<'v, 'k, L: Lookup>(
    mut node: &'v Value,
    segments: impl Segments<'k>,
) -> Option<&'v Value> {
    for segment in segments {
        node = L::child(node, &segment.ok()?)?;
    }
    Some(node)
}

/// [`descend`] for a tuple, with a copy of the lookup for each item.
#[inline(always)]
pub(super) fn descend_unrolled<'v, L: Lookup>(
    root: &'v Value,
    key: &impl AsKey,
) -> Option<&'v Value> {
    key.fold_segments(
        Separator::DOT,
        root,
        #[inline(always)]
        |node, segment| L::child(node, segment),
    )
}

/// The loop for the default separator. It is a copy of its own, so that the separator is a constant
/// in it.
#[inline]
pub(super) fn descend_dotted<'v, L: Lookup>(root: &'v Value, key: &str) -> Option<&'v Value> {
    descend_text::<L>(root, Parser::new(key, Separator::DOT))
}

#[inline]
pub(super) fn descend_separated<'v, L: Lookup>(
    root: &'v Value,
    key: &str,
    separator: Separator<'_>,
) -> Option<&'v Value> {
    descend_text::<L>(root, Parser::new(key, separator))
}

/// Follows plain names and small indexes by the parser's shortcuts. At the first token of any other
/// form it calls the full parser, which is kept out of line so that this loop stays small and fast.
#[inline(always)]
fn descend_text<'v, L: Lookup>(mut node: &'v Value, mut parser: Parser<'_>) -> Option<&'v Value> {
    #[inline(never)]
    fn rest<'v, L: Lookup>(node: &'v Value, parser: Parser<'_>) -> Option<&'v Value> {
        descend::<L>(node, parser)
    }

    while !parser.is_at_end() {
        if let Some(index) = parser.next_short_index() {
            node = L::child(node, &Segment::Index(index))?;
        } else if let Some(name) = parser.next_plain_name() {
            node = L::child(node, &name.into())?;
        } else {
            return rest::<L>(node, parser.clone());
        }
    }
    Some(node)
}

#[inline(always)]
pub(super) fn descend_mut<'v, 'k>(
    mut node: &'v mut Value,
    segments: impl Segments<'k>,
) -> Option<&'v mut Value> {
    for segment in segments {
        node = child_mut_inlined(node, &segment.ok()?)?;
    }
    Some(node)
}
