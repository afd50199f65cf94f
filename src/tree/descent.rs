//! A depth-first traversal that keeps its stack on the heap.

use alloc::vec::Vec;
use core::mem;

use serde_json::Value;

use super::children::Children;
use crate::key::KeyPath;
use crate::node::Slot;

/// Yields the root, and then whatever children its caller [enters](Self::enter), parents first.
/// The caller may keep a note `N` with each set of children.
#[derive(Clone)]
pub(crate) struct Descent<'a, N = ()> {
    root: Option<&'a Value>,
    levels: Vec<Level<'a, N>>,
    /// How much of the trail has stayed the same since `trail_news`.
    unchanged: usize,
}

#[derive(Clone)]
struct Level<'a, N> {
    /// The children not yet yielded.
    pending: Children<'a>,
    /// The slot of the child that was yielded last.
    slot: Slot<'a>,
    note: N,
}

impl<'a, N> Descent<'a, N> {
    /// A descent whose caller has seen to the root.
    pub(crate) fn below_root() -> Self {
        Self {
            root: None,
            levels: Vec::new(),
            unchanged: 0,
        }
    }

    /// Goes through these children of the latest value before its siblings. Until the next value,
    /// there is no trail.
    #[inline]
    pub(crate) fn enter_with(&mut self, pending: Children<'a>, note: N) {
        self.levels.push(Level {
            pending,
            slot: Slot::Element(0),
            note,
        });
    }

    /// How many levels the latest value lies below the root.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.levels.len()
    }

    /// The length of the trail from the root that stands as at the last call, and the rest of it.
    /// This lets a caller follow along without paying for the whole depth at each value.
    #[inline]
    pub(crate) fn trail_news(&mut self) -> (usize, impl Iterator<Item = Slot<'a>>) {
        let unchanged = mem::replace(&mut self.unchanged, self.levels.len());
        let news = self.levels[unchanged..].iter().map(|level| level.slot);
        (unchanged, news)
    }

    pub(crate) fn path(&self) -> KeyPath {
        let trail = self.levels.iter().map(|level| level.slot.segment());
        trail.collect()
    }

    /// The next sibling of the latest value, if it is an element and `takes` the note of their level.
    #[inline]
    pub(crate) fn next_element_if(&mut self, takes: impl FnOnce(&N) -> bool) -> Option<&'a Value> {
        let (level, above) = self.levels.split_last_mut()?;
        let (Children::Elements(elements), true) = (&mut level.pending, takes(&level.note)) else {
            return None;
        };
        let (at, element) = elements.next()?;
        self.unchanged = self.unchanged.min(above.len());
        level.slot = Slot::Element(at);
        Some(element)
    }

    /// The next child that `choose` takes from the pending ones of a level, given its note, and what
    /// it makes of that child.
    #[inline]
    pub(crate) fn next_by<T>(
        &mut self,
        mut choose: impl FnMut(&mut Children<'a>, &N) -> Option<(Slot<'a>, T)>,
    ) -> Option<T> {
        while let Some((level, above)) = self.levels.split_last_mut() {
            if let Some((slot, found)) = choose(&mut level.pending, &level.note) {
                self.unchanged = self.unchanged.min(above.len());
                level.slot = slot;
                return Some(found);
            }
            self.levels.truncate(self.levels.len() - 1);
        }
        None
    }
}

impl<'a> Descent<'a> {
    pub(crate) fn new(root: &'a Value) -> Self {
        Self {
            root: Some(root),
            ..Self::below_root()
        }
    }

    #[inline]
    pub(crate) fn enter(&mut self, children: Children<'a>) {
        self.enter_with(children, ());
    }
}

impl<'a> Iterator for Descent<'a> {
    type Item = &'a Value;

    #[inline]
    fn next(&mut self) -> Option<&'a Value> {
        let child = self.next_by(|pending, ()| pending.next());
        child.or_else(|| self.root.take())
    }
}
