//! Where a part such as `DB_MAX_CONNS` nests, by the ways down that the document offers.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Ordering;
use core::ops::Range;

use serde_json::Value;

use super::spellings::{Spellings, Spot};
use crate::key::Segment;
use crate::node::spelling::{has_sign, push_loose};
use crate::node::{child, index_of};

/// A word such as `-` adds nothing to a loose name, so each one multiplies the ways to a value.
pub(super) const MAX_DASH_WORDS: usize = 64;

pub(super) struct Words<'p> {
    part: &'p str,
    /// The loose form of all the words, so that a run of them needs none of its own.
    loose: String,
    /// Where each word lies in `part`, and in `loose`.
    spans: Vec<(Range<usize>, Range<usize>)>,
}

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

impl<'p> Words<'p> {
    /// It gives `None` beyond [`MAX_DASH_WORDS`].
    pub(super) fn of(part: &'p str) -> Option<Self> {
        let (mut loose, mut spans) = (String::with_capacity(part.len()), Vec::new());
        let (mut start, mut dash_words) = (0, 0);
        for word in part.split('_') {
            if !word.is_empty() {
                let before = loose.len();
                push_loose(word, &mut loose);
                dash_words += usize::from(loose.len() == before);
                spans.push((start..start + word.len(), before..loose.len()));
            }
            start += word.len() + 1;
        }
        (dash_words <= MAX_DASH_WORDS).then_some(Self { part, loose, spans })
    }

    /// Up to two of the ways that take most words. It looks only at values that the words can reach.
    pub(super) fn best_ways(
        &self,
        spellings: &mut Spellings,
        node: &Value,
        spot: Spot,
    ) -> [Option<Way<'p>>; 2] {
        let mut stops = vec![Stop {
            node,
            spot,
            taken: 0,
            from: None,
        }];
        let (mut at, mut best) = (0, [None::<usize>; 2]);
        while let Some(stop) = stops.get(at) {
            let (node, spot, taken) = (stop.node, stop.spot, stop.taken);
            if self.may_end_at(node, taken) {
                match best[0].map(|end| taken.cmp(&stops[end].taken)) {
                    None | Some(Ordering::Greater) => best = [Some(at), None],
                    Some(Ordering::Equal) => best[1] = best[1].or(Some(at)),
                    Some(Ordering::Less) => {}
                }
            }
            for (segment, taken) in self.steps(spellings, node, spot, taken) {
                let Some((slot, node)) = child(node, &segment) else {
                    continue;
                };
                let segment = slot.segment().into_owned();
                let spot = spellings.below(spot, &segment);
                // Words such as `-` can lead to one value in many ways.
                if !spellings.arrivals(spot).contains(&taken) {
                    spellings.arrivals(spot).push(taken);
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
        for stop in &stops {
            spellings.arrivals(stop.spot).clear();
        }
        best.map(|end| Some(self.way(&stops, end?)))
    }

    /// The word at this position, if it is a number.
    fn number(&self, at: usize) -> Option<Segment<'static>> {
        let word = Segment::from(&self.part[self.spans.get(at)?.0.clone()]);
        index_of(&word).map(|_| word.into_owned())
    }

    /// The words from `first` to `last`, as they are spelt and in their loose form.
    fn run(&self, first: usize, last: usize) -> (&str, Cow<'_, str>) {
        let (first, last) = (&self.spans[first], &self.spans[last]);
        let spelt = &self.part[first.0.start..last.0.end];
        let loose = self.loose[first.1.start..last.1.end].trim_start_matches('_');
        match has_sign(spelt) {
            true => (spelt, format!("-{loose}").into()),
            false => (spelt, loose.into()),
        }
    }

    /// Each child that a run of words from `first` on names, and how many words are then taken.
    fn steps(
        &self,
        spellings: &mut Spellings,
        node: &Value,
        spot: Spot,
        first: usize,
    ) -> Vec<(Segment<'static>, usize)> {
        let mut steps = Vec::new();
        let Value::Object(object) = node else {
            steps.extend(self.number(first).map(|number| (number, first + 1)));
            return steps;
        };
        for last in first..self.spans.len() {
            let (spelt, loose) = self.run(first, last);
            let Some(alike) = spellings.given(spot, object, &loose) else {
                break;
            };
            let is_exact = !alike.is_empty() && object.contains_key(spelt);
            for name in alike.iter().filter(|name| !is_exact || *name == spelt) {
                steps.push((name.clone().into(), last + 1));
            }
        }
        steps
    }

    fn may_end_at(&self, node: &Value, taken: usize) -> bool {
        match node {
            Value::Array(_) if self.number(taken).is_some() => true,
            _ => taken > 0 && (taken == self.spans.len() || node.is_object()),
        }
    }

    fn way(&self, stops: &[Stop<'_>], end: usize) -> Way<'p> {
        let (end, mut segments) = (&stops[end], Vec::new());
        let mut stop = end;
        while let Some((before, segment)) = &stop.from {
            segments.push(segment.clone());
            stop = &stops[*before];
        }
        segments.reverse();
        let number = self.number(end.taken).filter(|_| end.node.is_array());
        let next = self.spans.get(end.taken + usize::from(number.is_some()));
        segments.extend(number);
        let rest = next.map(|(word, _)| &self.part[word.start..]);
        Way { segments, rest }
    }
}
