//! The visitor that picks.

use alloc::collections::VecDeque;
use alloc::string::String;
use core::fmt;

use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, IntoDeserializer, MapAccess,
    SeqAccess, Visitor,
};
use serde_json::Value;

use super::elements::PickedArray;
use super::members::PickedObject;
use super::picked::Picked;
use super::prune::Pruner;
use crate::pattern::engine::{StateSet, Transitions};
use crate::pattern::syntax::Child;
use crate::pattern::{PatternSet, ValueKind};
use crate::stream::names::{MemberReader, NextMember};
use crate::stream::tracker::{Tracker, deeper};

/// If more indexes than this count from the end of an array, each undecided element is kept whole.
/// That is cheaper than following all of their patterns into every element.
const MAX_INDEXES_FROM_END: usize = 32;

/// [Picks](crate::pick) from any self-describing format, as [`PatternSet::parse_str`] does from
/// JSON. It is an error if a pattern could match more than [`MAX_DEPTH`](crate::MAX_DEPTH) levels
/// deep in the data.
///
/// ```
/// use serde::de::DeserializeSeed;
///
/// let set = dottie::PatternSet::new(["db.port"])?;
/// let text = toml::Deserializer::parse("[db]\nhost = 'h'\nport = 5432")?;
/// assert_eq!(set.deserialize(text)?, serde_json::json!({"db": {"port": 5432}}));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'de> DeserializeSeed<'de> for &PatternSet {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        let mut pruner = Pruner::new(Tracker::new(&self.trie));
        let set = pruner.actual.begin();
        let root = PickSeed::new(&mut pruner, set, 0);
        root.deserialize(deserializer).map(Picked::into_value)
    }
}

/// Reads one value, inside `depth` containers.
struct PickSeed<'p, 't> {
    pruner: &'p mut Pruner<'t>,
    set: StateSet,
    depth: usize,
}

impl<'p, 't> PickSeed<'p, 't> {
    #[inline]
    fn new(pruner: &'p mut Pruner<'t>, set: StateSet, depth: usize) -> Self {
        Self { pruner, set, depth }
    }

    #[inline]
    fn scalar<'de, E: Error>(self, scalar: impl IntoDeserializer<'de, E>) -> Result<Picked, E> {
        if self.set.matched() {
            Value::deserialize(scalar.into_deserializer()).map(Picked::Kept)
        } else {
            Ok(Picked::Emptied(ValueKind::Scalar))
        }
    }

    /// A container that is a match is kept even if it is empty.
    #[inline]
    fn finish(&self, container: Picked) -> Picked {
        if self.set.matched() {
            Picked::Kept(container.into_value())
        } else {
            container
        }
    }
}

impl<'de> DeserializeSeed<'de> for PickSeed<'_, '_> {
    type Value = Picked;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Picked, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_scalars {
    ($($visit:ident($scalar:ty))*) => {$(
        #[inline]
        fn $visit<E: Error>(self, scalar: $scalar) -> Result<Picked, E> {
            self.scalar(scalar)
        }
    )*};
}

impl<'de> Visitor<'de> for PickSeed<'_, '_> {
    type Value = Picked;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any valid JSON value")
    }

    visit_scalars! {
        visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_i128(i128) visit_u128(u128)
        visit_f64(f64) visit_str(&str) visit_string(String) visit_bytes(&[u8])
    }

    fn visit_unit<E: Error>(self) -> Result<Picked, E> {
        self.scalar(())
    }

    fn visit_none<E: Error>(self) -> Result<Picked, E> {
        self.scalar(())
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Picked, D::Error> {
        self.deserialize(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Picked, A::Error> {
        let depth = deeper(self.depth)?;
        let tracker = &mut self.pruner.actual;
        let from = tracker.elements(self.set);
        let lookback = tracker.lookback(self.set);
        if from.span(usize::MAX).is_empty() {
            let skipped = IgnoredAny.visit_seq(seq);
            return skipped.map(|_| Picked::Emptied(ValueKind::Array));
        }
        let indexes_from_end = || tracker.states.negative_indexes(tracker.trie, self.set);
        let mut array = ArraySeed {
            keeps_whole: lookback > MAX_INDEXES_FROM_END
                && indexes_from_end() > MAX_INDEXES_FROM_END,
            from,
            pruner: self.pruner,
            depth,
            lookback,
            settled: PickedArray::default(),
            undecided: VecDeque::new(),
        };
        while seq.next_element_seed(&mut array)?.is_some() {}
        let picked = array.finish();
        Ok(self.finish(picked))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Picked, A::Error> {
        let mut names = MemberReader::new(&mut self.pruner.actual, self.set);
        let mut members = PickedObject::default();
        loop {
            match names.next(&mut self.pruner.actual, &mut map)? {
                NextMember::Member(name, set) => {
                    let seed = PickSeed::new(self.pruner, set, deeper(self.depth)?);
                    members.insert(name, map.next_value_seed(seed)?);
                }
                NextMember::NotAnObject(value) => {
                    return Ok(self.pruner.prune(value, StateSet::MATCH, self.set));
                }
                NextMember::End => {
                    return deeper(self.depth).map(|_| self.finish(members.finish()));
                }
            }
        }
    }
}

/// Reads the elements of an array.
///
/// The length is known only at the end. So each element is picked as if every step that counts from
/// the end matched it. The element then stays undecided until `lookback` more elements have come,
/// or the array has ended. At that point it is [pruned](Pruner).
struct ArraySeed<'p, 't> {
    pruner: &'p mut Pruner<'t>,
    from: Transitions,
    /// Whether each undecided element is kept whole; see [`MAX_INDEXES_FROM_END`].
    keeps_whole: bool,
    depth: usize,
    /// How far from the end any step counts.
    lookback: usize,
    /// The elements that are final.
    settled: PickedArray,
    /// The latest elements, of which there are at most `lookback`.
    undecided: VecDeque<Picked>,
}

impl ArraySeed<'_, '_> {
    fn len(&self) -> usize {
        self.settled.len() + self.undecided.len()
    }

    /// The set with which an element is read.
    #[inline]
    fn on_arrival(&mut self, at: usize) -> StateSet {
        if self.keeps_whole {
            StateSet::MATCH
        } else {
            self.pruner
                .actual
                .advance(&self.from, Child::Arriving { at })
        }
    }

    /// Makes the oldest undecided element final, now that the array is known to have `len` elements
    /// or more.
    fn settle(&mut self, len: usize) {
        let at = self.settled.len();
        match self.undecided.pop_front() {
            Some(Picked::Kept(value)) => {
                let assumed = self.on_arrival(at);
                let pruner = &mut *self.pruner;
                let assumed = pruner.assume(assumed);
                let actual = pruner
                    .actual
                    .advance(&self.from, Child::Element { at, len });
                self.settled.push(pruner.prune(value, assumed, actual));
            }
            Some(emptied) => self.settled.push(emptied),
            None => {}
        }
    }

    fn finish(mut self) -> Picked {
        let len = self.len();
        self.settled.expect(len);
        while !self.undecided.is_empty() {
            self.settle(len);
        }
        self.settled.finish()
    }
}

impl<'de> DeserializeSeed<'de> for &mut ArraySeed<'_, '_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let at = self.len();
        if self.lookback > 0 && self.undecided.len() == self.lookback {
            self.settle(at + 1);
        }
        let set = self.on_arrival(at);
        let element = PickSeed::new(self.pruner, set, self.depth).deserialize(deserializer)?;
        match self.lookback {
            0 => self.settled.push(element),
            _ => self.undecided.push_back(element),
        }
        Ok(())
    }
}
