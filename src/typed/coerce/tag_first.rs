//! Hands serde the tag of a `#[serde(tag = "t", content = "c")]` enum before its content.
//!
//! If the content comes first, as it does in a sorted map, serde copies it into a buffer of its own
//! until it knows the variant, and nothing in that buffer is converted or checked. Serde asks for
//! such an enum as a struct of two fields, the tag and then the content. So every struct of two
//! fields is given its members in that order, which makes no difference to an ordinary struct.

use super::names::FieldName;
use crate::node::member::{Object, comes_before};

/// Whether the members must be reversed for the first of two `fields` to come before the second.
#[inline]
pub(super) fn needs_reversing(object: &Object, fields: &[&str]) -> bool {
    matches!(fields, [tag, content] if comes_before(object, content, tag))
}

/// Like [`needs_reversing`], in the loose pass, where the two members may be spelt otherwise.
pub(super) fn needs_reversing_loosely<T>(
    members: &[(FieldName<'_, '_>, T)],
    fields: &[&str],
) -> bool {
    let &[tag, content] = fields else {
        return false;
    };
    let mut names = members.iter().map(|(name, _)| name.meant);
    names.find(|&name| name == tag || name == content) == Some(content)
}

/// An iterator that runs forwards or backwards. `Iterator::rev` would give another type, and
/// serde's code for every struct would then be compiled twice. This saves 6% of each release
/// rebuild of a program that reads three structs.
pub(super) struct Reversible<I> {
    pub(super) items: I,
    pub(super) is_reversed: bool,
}

impl<I: DoubleEndedIterator> Iterator for Reversible<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        if self.is_reversed {
            self.items.next_back()
        } else {
            self.items.next()
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> ExactSizeIterator for Reversible<I> {}
