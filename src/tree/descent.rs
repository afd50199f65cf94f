//! A depth-first traversal that keeps its stack on the heap.

use alloc::vec::Vec;
use core::mem;

use serde_json::Value;

use super::children::Children;
use crate::access::Slot;
use crate::key::KeyPath;

/// Yields the root, and then whatever children its caller [enters](Self::enter), parents first.
#[derive(Clone)]
pub(crate) struct Descent<'a> {
    root: Option<&'a Value>,
    /// For each level, the children not yet yielded.
    pending: Vec<Children<'a>>,
    trail: Vec<Slot<'a>>,
    /// How much of the trail has stayed the same since `trail_news`.
    unchanged: usize,
}

impl<'a> Descent<'a> {
    pub(crate) fn new(root: &'a Value) -> Self {
        Self {
            root: Some(root),
            pending: Vec::new(),
            trail: Vec::new(),
            unchanged: 0,
        }
    }

    /// Goes through these children of the latest value before its siblings.
    #[inline]
    pub(crate) fn enter(&mut self, children: Children<'a>) {
        self.pending.push(children);
    }

    /// The way from the root to the latest value.
    #[inline]
    pub(crate) fn trail(&self) -> &[Slot<'a>] {
        &self.trail
    }

    /// The length of the trail that stands as at the last call, and the rest of it. This lets a
    /// caller follow along without paying for the whole depth at each value.
    #[inline]
    pub(crate) fn trail_news(&mut self) -> (usize, &[Slot<'a>]) {
        let unchanged = mem::replace(&mut self.unchanged, self.trail.len());
        (unchanged, &self.trail[unchanged..])
    }

    pub(crate) fn path(&self) -> KeyPath {
        self.trail.iter().map(|slot| slot.segment()).collect()
    }

    /// The next value, passing over the children that `wanted` turns down. It is given the depth of
    /// the parent, the slot and the child.
    #[inline]
    pub(crate) fn next_where(
        &mut self,
        wanted: impl Fn(usize, Slot<'a>, &Value) -> bool,
    ) -> Option<&'a Value> {
        while let Some((children, above)) = self.pending.split_last_mut() {
            let parent_depth = above.len();
            if let Some((slot, child)) = children.find(|&(slot, v)| wanted(parent_depth, slot, v)) {
                self.unchanged = self.unchanged.min(parent_depth);
                self.trail.truncate(parent_depth);
                self.trail.push(slot);
                return Some(child);
            }
            self.pending.pop();
        }
        self.root.take()
    }
}

impl<'a> Iterator for Descent<'a> {
    type Item = &'a Value;

    #[inline]
    fn next(&mut self) -> Option<&'a Value> {
        self.next_where(|_, _, _| true)
    }
}
