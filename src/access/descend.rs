//! The loops that follow a key to a value that exists.

use serde_json::Value;

use crate::key::{AsKey, Parser, Segment, Segments, Separator};
use crate::node::{ValueRef, child_mut_inlined};

#[inline(always)]
pub(super) fn descend<'v, 'k>(
    mut node: &'v Value,
    segments: impl Segments<'k>,
) -> Option<&'v Value> {
    for segment in segments {
        (_, node) = ValueRef::from(node).child_inlined(&segment.ok()?)?;
    }
    Some(node)
}

/// [`descend`] for a tuple, with a copy of the step for each item.
#[inline(always)]
pub(super) fn descend_unrolled<'v>(root: &'v Value, key: &impl AsKey) -> Option<&'v Value> {
    key.fold_segments(
        Separator::DOT,
        root,
        #[inline(always)]
        |node, segment| Some(ValueRef::from(node).child_inlined(segment)?.1),
    )
}

/// The loop for the default separator. It is a copy of its own, so that the separator is a constant
/// in it.
#[inline]
pub(super) fn get_dotted<'v>(root: &'v Value, key: &str) -> Option<&'v Value> {
    descend_text(root, Parser::new(key, Separator::DOT))
}

#[inline]
pub(super) fn get_separated<'v>(
    root: &'v Value,
    key: &str,
    separator: Separator<'_>,
) -> Option<&'v Value> {
    descend_text(root, Parser::new(key, separator))
}

/// Follows plain names and small indexes by the parser's shortcuts. At the first token of any other
/// form it calls the full parser, which is kept out of line so that this loop stays small and fast.
#[inline(always)]
fn descend_text<'v>(mut node: &'v Value, mut parser: Parser<'_>) -> Option<&'v Value> {
    fn rest<'v>(node: &'v Value, parser: Parser<'_>) -> Option<&'v Value> {
        descend(node, parser)
    }

    while !parser.is_at_end() {
        if let Some(index) = parser.next_short_index() {
            (_, node) = ValueRef::from(node).child_inlined(&Segment::Index(index))?;
        } else if let Some(name) = parser.next_plain_name() {
            (_, node) = ValueRef::from(node).child_inlined(&name.into())?;
        } else {
            return rest(node, parser.clone());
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
