//! Finds the places that a pattern matches, visiting each at most once.
//!
//! A state is the number of steps matched so far. Each value on the way down carries all the states
//! that can reach it, so nothing is ever tried twice.

use alloc::vec::Vec;
use core::ops::Range;

use serde_json::Value;

use super::lone::{Pattern, Step};
use crate::access::{Shape, Slot, child, position};
use crate::tree::{Children, Descent, has_children};

#[derive(Clone)]
pub(super) struct Matcher<'a> {
    pub(super) pattern: Pattern,
    pub(super) descent: Descent<'a>,
    /// The states of each open container, one run after another, each run in rising order.
    states: Vec<usize>,
    /// The shape of each open container, and its run of states.
    open: Vec<(Shape, Range<usize>)>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(root: &'a Value, pattern: Pattern) -> Self {
        Self {
            pattern,
            descent: Descent::new(root),
            states: Vec::new(),
            open: Vec::new(),
        }
    }

    /// Works out the states of the latest value, and gives where their run starts.
    fn advance(&mut self) -> usize {
        let trail = self.descent.trail();
        self.open.truncate(trail.len());
        let (Some(&slot), Some((parent, run))) = (trail.last(), self.open.last().cloned()) else {
            self.reach(0, 0);
            return 0;
        };
        let start = run.end;
        self.states.truncate(start);
        for at in run {
            let state = self.states[at];
            match self.pattern.steps.get(state) {
                Some(Step::AnyDepth) => self.reach(state, start),
                Some(step) if step.admits(parent, slot) => self.reach(state + 1, start),
                _ => {}
            }
        }
        start
    }

    /// Adds a state to the run that begins at `start`.
    #[inline]
    fn reach(&mut self, state: usize, start: usize) {
        if let Some(Step::AnyDepth) = self.pattern.steps.get(state) {
            // Whatever an earlier state could still match passes through this `**` too.
            self.states.truncate(start);
            self.states.extend([state, state + 1]);
        } else {
            self.states.push(state);
        }
    }
}

impl<'a> Iterator for Matcher<'a> {
    type Item = &'a Value;

    fn next(&mut self) -> Option<&'a Value> {
        loop {
            // Most values have no children, and then only the last step can make them a match.
            let last_step = self.pattern.steps.last();
            let value = self.descent.next_where(|parent_depth, slot, child| {
                has_children(child)
                    || last_step.is_some_and(|step| step.admits(self.open[parent_depth].0, slot))
            })?;
            let start = self.advance();
            let (steps, states) = (&self.pattern.steps, &self.states[start..]);
            // A run is one state, or starts with a `**`: either way its first step says where to go.
            let step = states.first().and_then(|&state| steps.get(state));
            if let Some(children) = step.and_then(|step| step.candidates(value)) {
                self.descent.enter(children);
                self.open.push((Shape::of(value), start..self.states.len()));
            }
            if states.last() == Some(&steps.len()) {
                return Some(value);
            }
        }
    }
}

impl Step {
    #[inline]
    fn admits(&self, parent: Shape, slot: Slot<'_>) -> bool {
        match (self, parent, slot) {
            (Self::Exact(segment), ..) => parent.slot(segment) == Some(slot),
            (Self::Slice(start, end), Shape::Array { len }, Slot::Element(at)) => {
                clamp(*start, *end, len).contains(&at)
            }
            (Self::Slice(..), ..) => false,
            (Self::AnyChild | Self::AnyDepth, ..) => true,
        }
    }

    /// The children that this step admits, found without looking at the others.
    #[inline]
    fn candidates<'a>(&self, parent: &'a Value) -> Option<Children<'a>> {
        match (self, parent) {
            (Self::Exact(segment), _) => Some(Children::AtMostOne(child(parent, segment))),
            (Self::Slice(start, end), Value::Array(array)) => {
                let range = clamp(*start, *end, array.len());
                Some(Children::Elements((range.start..).zip(array.get(range)?)))
            }
            (Self::AnyChild | Self::AnyDepth, Value::Array(_) | Value::Object(_)) => {
                Some(Children::of(parent))
            }
            _ => None,
        }
    }
}

fn clamp(start: Option<isize>, end: Option<isize>, len: usize) -> Range<usize> {
    let bound = |index| position(len, index).unwrap_or(0).min(len);
    start.map_or(0, bound)..end.map_or(len, bound)
}
