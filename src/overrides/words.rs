//! Where a part such as `DB_MAX_CONNS` nests, by the ways down that the document offers.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use serde_json::Value;

use super::spellings::{Spellings, Spot};
use crate::key::Segment;
use crate::node::{child, index_of};

/// A reading of a part's words.
pub(super) struct Way<'p> {
    pub(super) segments: Vec<Segment<'static>>,
    /// What is left, for one new member.
    pub(super) rest: Option<&'p str>,
}

/// A value that some of the words lead to.
struct Stop<'v> {
    node: &'v Value,
    spot: Spot,
    taken: usize,
    /// The stop before it, and the step from there.
    from: Option<(usize, Segment<'static>)>,
}

struct Words<'p> {
    part: &'p str,
    spans: Vec<Range<usize>>,
}

/// Up to two of the ways that take most words. It looks only at values that the words can reach.
pub(super) fn best_ways<'p>(
    spellings: &mut Spellings,
    node: &Value,
    spot: Spot,
    part: &'p str,
) -> Vec<Way<'p>> {
    let words = Words::of(part);
    let mut stops = vec![Stop {
        node,
        spot,
        taken: 0,
        from: None,
    }];
    let mut seen = BTreeSet::new();
    let mut at = 0;
    while let Some(&Stop {
        node, spot, taken, ..
    }) = stops.get(at)
    {
        for (segment, taken) in words.steps(spellings, node, spot, taken) {
            let Some((slot, node)) = child(node, &segment) else {
                continue;
            };
            let segment = slot.segment().into_owned();
            let spot = spellings.below(spot, &segment);
            // Words such as `-` can lead to one value in many ways.
            if seen.insert((spot, taken)) {
                let from = Some((at, segment));
                stops.push(Stop {
                    node,
                    spot,
                    taken,
                    from,
                });
            }
        }
        at += 1;
    }
    let ends = || stops.iter().filter(|stop| words.may_end_at(stop));
    let most = ends().map(|stop| stop.taken).max();
    let best = ends().filter(|stop| Some(stop.taken) == most);
    best.take(2).map(|end| words.way(&stops, end)).collect()
}

impl<'p> Words<'p> {
    fn of(part: &'p str) -> Self {
        let mut start = 0;
        let spans = part.split('_').map(|word| {
            let span = start..start + word.len();
            start = span.end + 1;
            span
        });
        let spans = spans.filter(|span| !span.is_empty()).collect();
        Self { part, spans }
    }

    /// The word at this position, if it is a number.
    fn number(&self, at: usize) -> Option<Segment<'static>> {
        let word = Segment::from(&self.part[self.spans.get(at)?.clone()]);
        index_of(&word).map(|_| word.into_owned())
    }

    /// Each child that a run of words from `first` on names, and how many words are then taken.
    fn steps(
        &self,
        spellings: &mut Spellings,
        node: &Value,
        spot: Spot,
        first: usize,
    ) -> Vec<(Segment<'static>, usize)> {
        let Value::Object(object) = node else {
            return Vec::from_iter(self.number(first).map(|number| (number, first + 1)));
        };
        let mut steps = Vec::new();
        for last in first..self.spans.len() {
            let run = &self.part[self.spans[first].start..self.spans[last].end];
            if !spellings.may_start_member(spot, object, run) {
                break;
            }
            let members = spellings.members(spot, object, run).into_iter();
            let given = members.filter(|name| !spellings.is_created(spot, name));
            steps.extend(given.map(|name| (name.into(), last + 1)));
        }
        steps
    }

    fn may_end_at(&self, stop: &Stop<'_>) -> bool {
        match stop.node {
            Value::Array(_) if self.number(stop.taken).is_some() => true,
            node => stop.taken > 0 && (stop.taken == self.spans.len() || node.is_object()),
        }
    }

    fn way(&self, stops: &[Stop<'_>], end: &Stop<'_>) -> Way<'p> {
        let back = iter::successors(end.from.as_ref(), |(at, _)| stops[*at].from.as_ref());
        let mut segments = Vec::from_iter(back.map(|(_, segment)| segment.clone()));
        segments.reverse();
        let number = self.number(end.taken).filter(|_| end.node.is_array());
        let next = self.spans.get(end.taken + usize::from(number.is_some()));
        segments.extend(number);
        let rest = next.map(|word| &self.part[word.start..]);
        Way { segments, rest }
    }
}
