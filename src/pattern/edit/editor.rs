//! Acts on each match on the way back up from it, as a hand-written recursive function would.

use alloc::vec::Vec;
use core::mem;

use serde_json::Value;

use super::remove::{Fate, remove_children};
use super::tour::Tour;
use crate::node::{discard, remove_child, step_mut};
use crate::pattern::engine::{Search, StateSet, States, Transitions, Trie};
use crate::pattern::syntax::{Child, Step};
use crate::tree::has_children;

/// What lies deeper is left to a [`Tour`], which is slower but needs no stack.
const MAX_RECURSION: usize = 32;

/// Calls `act` on each match below the root, children first. It gives whether the root is a match.
pub(super) fn edit(trie: &Trie, root: &mut Value, act: impl FnMut(&mut Value) -> Fate) -> bool {
    let mut editor = Editor {
        trie,
        states: States::default(),
        act,
        doomed: Vec::new(),
    };
    let set = editor.states.begin(trie);
    editor.edit_children(root, set, 0);
    set.matched()
}

struct Editor<'t, F> {
    trie: &'t Trie,
    states: States,
    act: F,
    /// For each open container, the positions to remove from it. Removal waits until `act` is done
    /// with the container, since a panic inside `retain` would break an ordered map.
    doomed: Vec<usize>,
}

impl<F: FnMut(&mut Value) -> Fate> Editor<'_, F> {
    #[inline(always)]
    fn visit(&mut self, value: &mut Value, set: StateSet, depth: usize) -> Fate {
        if set.leads_on() && has_children(value) {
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
            return self.tour(parent, set);
        }
        let trie = self.trie;
        let only_step = self.states.only_step(trie, set);
        if let (Some((Step::Exact(segment), next)), false) = (only_step, trie.ignores_case) {
            let fate = step_mut(parent, segment).map(|child| self.visit(child, next, depth));
            if fate == Some(Fate::Remove) {
                remove_child(parent, segment).into_iter().for_each(discard);
            }
            return;
        }
        let constant = only_step.filter(|(step, _)| **step == Step::AnyChild);
        let constant = constant.map(|(_, next)| Transitions::constant(next));
        let first_doomed = self.doomed.len();
        match parent {
            Value::Object(object) => {
                let from = constant.unwrap_or_else(|| self.states.members(trie, set));
                let mut at = 0;
                #[allow(
                    clippy::explicit_counter_loop,
                    reason = "`enumerate` costs a tenth more"
                )]
                for (name, member) in object {
                    let next = self.states.advance(trie, &from, Child::Member(name));
                    if self.visit(member, next, depth) == Fate::Remove {
                        self.doomed.push(at);
                    }
                    at += 1;
                }
            }
            Value::Array(array) => {
                let len = array.len();
                let from = constant.unwrap_or_else(|| self.states.elements(trie, set, Some(len)));
                for at in from.span(len) {
                    let next = self.states.advance(trie, &from, Child::Element { at, len });
                    if self.visit(&mut array[at], next, depth) == Fate::Remove {
                        self.doomed.push(at);
                    }
                }
            }
            _ => {}
        }
        if self.doomed.len() > first_doomed {
            remove_children(parent, &self.doomed[first_doomed..]);
            self.doomed.truncate(first_doomed);
        }
    }

    #[cold]
    fn tour(&mut self, parent: &mut Value, set: StateSet) {
        let mut search = Search::below(parent, mem::take(&mut self.states), set);
        let tour = Tour::of(self.trie, &mut search);
        self.states = search.states;
        tour.run(parent, &mut self.act);
    }
}
