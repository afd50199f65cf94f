//! Edits the matches by recursion. It acts on a value after it has dealt with the value's children.

use alloc::vec::Vec;
use core::mem;

use serde_json::Value;

use super::deep::DeepEdit;
use super::remove::{Fate, remove_children};
use crate::node::{child_mut_inlined, discard, has_children, remove_child};
use crate::pattern::engine::{Search, StateSet, States, Transitions, Trie};
use crate::pattern::syntax::{Child, Step};

/// Anything deeper is left to a [`DeepEdit`], which does not recurse. There each match costs
/// several times as much, but the cost does not grow any further with depth.
const MAX_RECURSION: usize = 32;

/// Calls `act` on each match below the root, children first, and returns whether the root itself is
/// a match.
pub(super) fn edit(trie: &Trie, root: &mut Value, act: impl FnMut(&mut Value) -> Fate) -> bool {
    let mut editor = Editor {
        trie,
        states: States::default(),
        act,
        to_remove: Vec::new(),
    };
    let set = editor.states.begin(trie);
    editor.edit_children(root, set, 0);
    set.matched()
}

struct Editor<'t, F> {
    trie: &'t Trie,
    states: States,
    act: F,
    /// The positions of the children to remove, for each container that is being edited. They are
    /// removed after `act` has seen all of a container's children. Calling `act` inside `retain`
    /// would be simpler, but a panic there would leave an ordered map broken.
    to_remove: Vec<usize>,
}

impl<F: FnMut(&mut Value) -> Fate> Editor<'_, F> {
    #[inline]
    fn visit(&mut self, value: &mut Value, set: StateSet, depth: usize) -> Fate {
        if set.may_match_below() && has_children(value) {
            self.edit_children(value, set, depth + 1);
        }
        if set.matched() {
            (self.act)(value)
        } else {
            Fate::Keep
        }
    }

    fn edit_children(&mut self, parent: &mut Value, set: StateSet, depth: usize) {
        if depth == MAX_RECURSION {
            return self.edit_without_recursion(parent, set);
        }
        let trie = self.trie;
        let only_step = self.states.only_step(trie, set);
        // If only one name or index can match here, that child is looked up directly.
        if let Some((Step::Exact(segment), next)) = only_step.filter(|_| !trie.ignores_case) {
            let fate =
                child_mut_inlined(parent, segment).map(|child| self.visit(child, next, depth));
            if fate == Some(Fate::Remove) {
                remove_child(parent, segment).into_iter().for_each(discard);
            }
            return;
        }
        // If the pattern has just a `*` here, as `users.*.id` has at `users`, every child matches
        // it. Then all children share one set of states, and no child's name need be tested.
        let star = only_step.filter(|(step, _)| **step == Step::AnyChild);
        let shared = star.map(|(_, next)| Transitions::constant(next));
        let first_to_remove = self.to_remove.len();
        match parent {
            Value::Object(object) => {
                let from = shared.unwrap_or_else(|| self.states.members(trie, set));
                let mut at = 0;
                #[allow(
                    clippy::explicit_counter_loop,
                    reason = "`enumerate` costs a tenth more"
                )]
                for (name, member) in object {
                    let next = self.states.advance(trie, &from, Child::Member(name));
                    if self.visit(member, next, depth) == Fate::Remove {
                        self.to_remove.push(at);
                    }
                    at += 1;
                }
            }
            Value::Array(array) => {
                let len = array.len();
                let from = shared.unwrap_or_else(|| self.states.elements(trie, set, Some(len)));
                for at in from.span(len) {
                    let next = self.states.advance(trie, &from, Child::Element { at, len });
                    if self.visit(&mut array[at], next, depth) == Fate::Remove {
                        self.to_remove.push(at);
                    }
                }
            }
            _ => {}
        }
        if self.to_remove.len() > first_to_remove {
            remove_children(parent, &self.to_remove[first_to_remove..]);
            self.to_remove.truncate(first_to_remove);
        }
    }

    #[cold]
    fn edit_without_recursion(&mut self, parent: &mut Value, set: StateSet) {
        let mut search = Search::below(parent, mem::take(&mut self.states), set);
        let edit = DeepEdit::of(self.trie, &mut search);
        self.states = search.states;
        edit.run(parent, &mut self.act);
    }
}
