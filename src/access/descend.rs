//! The loops that follow a key to a value that exists.

use serde_json::Value;

use super::doubt::{Followed, follow_to_read};
use crate::key::{AsKey, Parser, Segment, Segments, Separator};
use crate::node::{ValueRef, child_mut_inlined};

/// How a read gets from a value to the next. `get` and `try_get` differ only in this.
pub(super) trait Lookup {
    fn child<'v>(parent: ValueRef<'v>, segment: &Segment<'_>) -> Option<&'v Value>;

    /// The loop for a string key.
    fn descend_text<'v>(root: &'v Value, parser: Parser<'_>) -> Option<&'v Value>;
}

/// The lookup of `get`, which stops at the first segment that finds nothing.
pub(super) struct Existing;

impl Lookup for Existing {
    #[inline(always)]
    fn child<'v>(parent: ValueRef<'v>, segment: &Segment<'_>) -> Option<&'v Value> {
        Some(parent.child_inlined(segment)?.1)
    }

    /// Follows plain names and small indexes by the parser's shortcuts. At the first token of any other
    /// form it calls the full parser, which is kept out of line so that this loop stays small and fast.
    #[inline(always)]
    fn descend_text<'v>(mut node: &'v Value, mut parser: Parser<'_>) -> Option<&'v Value> {
        #[inline(never)]
        fn rest<'v>(node: &'v Value, parser: Parser<'_>) -> Option<&'v Value> {
            descend::<Existing>(node, parser)
        }

        while !parser.is_at_end() {
            if let Some(index) = parser.next_short_index() {
                node = Self::child(node.into(), &Segment::Index(index))?;
            } else if let Some(name) = parser.next_plain_name() {
                node = Self::child(node.into(), &name.into())?;
            } else {
                return rest(node, parser.clone());
            }
        }
        Some(node)
    }
}

/// The lookup of `try_get`, which gives [`ABSENT`] for an absent place, and `None` only for a wrong
/// shape or a mistake in the key.
pub(super) struct ExistingOrAbsent;

/// Stands in for an absent value. Its address tells it from a null that is stored in a document.
static ABSENT: Value = Value::Null;

#[inline]
pub(super) fn unless_absent(value: &Value) -> Option<&Value> {
    (!core::ptr::eq(value, &ABSENT)).then_some(value)
}

impl Lookup for ExistingOrAbsent {
    #[inline(always)]
    fn child<'v>(parent: ValueRef<'v>, segment: &Segment<'_>) -> Option<&'v Value> {
        match Existing::child(parent, segment) {
            None if parent.shape().could_hold(segment) => Some(&ABSENT),
            found => found,
        }
    }

    #[inline(always)]
    fn descend_text<'v>(root: &'v Value, parser: Parser<'_>) -> Option<&'v Value> {
        match follow_to_read(root.into(), parser) {
            Followed::Root => Some(root),
            followed => found_or_absent(followed),
        }
    }
}

/// What [`ExistingOrAbsent`] gives for a string key that is not empty.
#[inline(always)]
pub(super) fn found_or_absent<'v>(followed: Followed<'v, '_>) -> Option<&'v Value> {
    match followed {
        Followed::Found(value) => Some(value),
        Followed::Missed(miss) if miss.parent.shape().could_hold(&miss.segment) => Some(&ABSENT),
        _ => None,
    }
}

#[inline(always)]
pub(super) fn descend<'v, 'k, L: Lookup>(
    mut node: &'v Value,
    segments: impl Segments<'k>,
) -> Option<&'v Value> {
    for segment in segments {
        node = L::child(node.into(), &segment.ok()?)?;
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
        |node, segment| L::child(node.into(), segment),
    )
}

/// The loop for the default separator. It is a copy of its own, so that the separator is a constant
/// in it.
#[inline]
pub(super) fn descend_dotted<'v, L: Lookup>(root: &'v Value, key: &str) -> Option<&'v Value> {
    L::descend_text(root, Parser::new(key, Separator::DOT))
}

#[inline]
pub(super) fn descend_separated<'v, L: Lookup>(
    root: &'v Value,
    key: &str,
    separator: Separator<'_>,
) -> Option<&'v Value> {
    L::descend_text(root, Parser::new(key, separator))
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
