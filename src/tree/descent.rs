//! A depth-first traversal that keeps its stack on the heap.

use alloc::vec::Vec;
use core::mem;

use serde_json::Value;

use super::children::Children;
use crate::key::KeyPath;
use crate::node::ChildId;

/// A depth-first traversal that its caller steers. It yields the root first. After each value, the
/// caller may [enter](Self::enter) some of that value's children, which are then yielded before the
/// value's next sibling.
///
/// The caller can store a note of the type `N` with each level that it enters.
#[derive(Clone)]
pub(crate) struct Descent<'a, N = ()> {
    /// The root, until it has been yielded.
    root: Option<&'a Value>,
    /// One level for each container around the latest value, from the root down.
    levels: Vec<Level<'a, N>>,
    /// How many levels are still at the same child as when `path_since_last_call` was last called.
    unchanged: usize,
}

#[derive(Clone)]
struct Level<'a, N> {
    /// The children not yet yielded.
    pending: Children<'a>,
    /// The child that was yielded last.
    child_id: ChildId<'a>,
    note: N,
}

impl<'a, N> Descent<'a, N> {
    /// A descent that does not yield the root, because the caller has dealt with it.
    pub(crate) fn below_root() -> Self {
        Self {
            root: None,
            levels: Vec::new(),
            unchanged: 0,
        }
    }

    /// Makes these children of the latest value come next. The path is not valid until the first of
    /// them is yielded.
    #[inline]
    pub(crate) fn enter_with(&mut self, pending: Children<'a>, note: N) {
        self.levels.push(Level {
            pending,
            child_id: ChildId::Element(0),
            note,
        });
    }

    /// How many levels the latest value lies below the root.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.levels.len()
    }

    /// How the path to the latest value has changed since the last call: the number of leading
    /// steps that are the same, and the new steps after them. A caller that keeps its own copy of
    /// the path then need not rebuild all of it for each value.
    #[inline]
    pub(crate) fn path_since_last_call(&mut self) -> (usize, impl Iterator<Item = ChildId<'a>>) {
        let unchanged = mem::replace(&mut self.unchanged, self.levels.len());
        let changed = self.levels[unchanged..].iter().map(|level| level.child_id);
        (unchanged, changed)
    }

    pub(crate) fn path(&self) -> KeyPath {
        self.levels
            .iter()
            .map(|level| level.child_id.segment())
            .collect()
    }

    /// A shortcut for speed: moves to the next sibling, if the latest value is an element and
    /// `takes` accepts the note of its level.
    #[inline]
    pub(crate) fn next_element_if(&mut self, takes: impl FnOnce(&N) -> bool) -> Option<&'a Value> {
        let (level, above) = self.levels.split_last_mut()?;
        let (at, element) = match &mut level.pending {
            Children::Elements(elements) if takes(&level.note) => elements.next()?,
            _ => return None,
        };
        self.unchanged = self.unchanged.min(above.len());
        level.child_id = ChildId::Element(at);
        Some(element)
    }

    /// Moves to the next child that `choose` picks, and returns what `choose` made of it. `choose`
    /// is given the remaining children of a level and its note. When it returns `None`, that level
    /// is left.
    #[inline]
    pub(crate) fn next_by<T>(
        &mut self,
        mut choose: impl FnMut(&mut Children<'a>, &N) -> Option<(ChildId<'a>, T)>,
    ) -> Option<T> {
        while let Some((level, above)) = self.levels.split_last_mut() {
            if let Some((child_id, found)) = choose(&mut level.pending, &level.note) {
                self.unchanged = self.unchanged.min(above.len());
                level.child_id = child_id;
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
