//! Follows one list of patterns down a document, and through the pieces of a dotted name.

use crate::node::index_of;
use crate::pattern::engine::{StateSet, States, Trie};
use crate::pattern::syntax::Child;

pub(super) struct Follower<'t> {
    pub(super) trie: &'t Trie,
    pub(super) states: States,
    /// The way through a name's pieces, which runs beside the step for the whole name.
    pieces: States,
    /// Likewise, a piece as an element beside that piece as a name.
    element: States,
}

impl<'t> Follower<'t> {
    pub(super) fn new(trie: &'t Trie) -> Self {
        Self {
            trie,
            states: States::default(),
            pieces: States::default(),
            element: States::default(),
        }
    }

    /// The set before the first piece of a member of `object`.
    pub(super) fn begin_pieces(&mut self, object: StateSet) -> StateSet {
        self.pieces.copy_from(&self.states, object)
    }

    pub(super) fn take_piece(&mut self, before: StateSet, piece: &str) -> StateSet {
        let from = self.pieces.members(self.trie, before);
        let as_name = self.pieces.advance(self.trie, &from, Child::Member(piece));
        let Some(index) = index_of(&piece.into()) else {
            return as_name;
        };
        // Where a negative index stands is unknown, so no index from the start admits it.
        let at = usize::try_from(index).unwrap_or(usize::MAX / 2);
        let array = self.element.copy_from(&self.pieces, before);
        let from = self.element.elements(self.trie, array, None);
        let as_element = (self.element).advance(self.trie, &from, Child::Arriving { at });
        (self.pieces).unite(self.trie, as_name, &self.element, as_element)
    }

    /// The set of a member, given those of its whole name and its last piece.
    pub(super) fn end_pieces(&mut self, whole: StateSet, last: StateSet) -> StateSet {
        self.states.unite(self.trie, whole, &self.pieces, last)
    }
}
