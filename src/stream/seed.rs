//! Picking while a deserializer reads, so that what no pattern reaches is never built.
//!
//! Serde's design makes this recursive, so it counts its depth.

use alloc::borrow::Cow;
use alloc::collections::VecDeque;
use alloc::string::String;
use core::{fmt, iter, mem};

use serde_core::de::value::MapDeserializer;
use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, IntoDeserializer, MapAccess,
    SeqAccess, Visitor,
};
use serde_json::Value;

use super::elements::Elements;
use super::members::Members;
use crate::access::MAX_DEPTH;
use crate::node::member::SERDE_JSON_PRIVATE;
use crate::pattern::engine::{Gate, Matcher, Progress, States, Trie};
use crate::pattern::syntax::Child;
use crate::pattern::{Kind, PatternSet, Picked, copy_matches};

/// [Picks](crate::pick) from any self-describing format, as [`PatternSet::parse_str`] does from
/// JSON. It is an error if a pattern leads more than [`MAX_DEPTH`] levels deep.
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
        let mut picker = Picker {
            trie: &self.trie,
            states: States::default(),
            disguise: None,
        };
        let progress = picker.states.begin(picker.trie);
        let root = picker.at(progress, 0);
        root.deserialize(deserializer).map(Picked::into_value)
    }
}

/// What lasts for a whole read.
struct Picker<'t> {
    trie: &'t Trie,
    states: States,
    /// The latest name of which `is_disguise` was true.
    disguise: Option<String>,
}

impl<'t> Picker<'t> {
    #[inline(always)]
    fn at(&mut self, progress: Progress, depth: usize) -> Place<'_, 't> {
        Place {
            picker: self,
            progress,
            depth,
        }
    }

    /// All that lies inside a match is kept, as if it were a match too.
    #[inline(always)]
    fn gate(&mut self, parent: Progress) -> Gate {
        match parent.matched() {
            true => Gate::constant(parent),
            false => self.states.gate(self.trie, parent),
        }
    }

    #[inline(always)]
    fn advance(&mut self, gate: &Gate, child: Child<'_>) -> Progress {
        self.states.advance(self.trie, gate, child)
    }

    /// Picks from a value that is already built.
    fn pick(&mut self, value: Value, progress: Progress) -> Picked {
        if progress.matched() {
            return Picked::Kept(value);
        }
        let mut matcher = Matcher::resume(&value, mem::take(&mut self.states), progress);
        let picked = copy_matches(self.trie, &mut matcher, &value);
        self.states = matcher.states;
        picked
    }

    /// Whether a map that starts with this name stands for another value, as a number does under
    /// `arbitrary_precision`. That depends on `serde_json`'s features, so it is asked.
    #[inline(always)]
    fn is_disguise(&mut self, name: &str) -> bool {
        name.starts_with(SERDE_JSON_PRIVATE) && self.ask_serde_json(name)
    }

    #[cold]
    fn ask_serde_json(&mut self, name: &str) -> bool {
        if self.disguise.as_deref() != Some(name) {
            match unmask::<serde_json::Error>(name, "0") {
                Ok(Value::Object(_)) => return false,
                _ => self.disguise = Some(name.into()),
            }
        }
        true
    }
}

/// The value that `serde_json` makes of a map with this one member.
fn unmask<E: Error>(name: &str, text: &str) -> Result<Value, E> {
    Value::deserialize(MapDeserializer::new(iter::once((name, text))))
}

#[inline(always)]
fn deeper<E: Error>(depth: usize) -> Result<usize, E> {
    match depth < MAX_DEPTH {
        true => Ok(depth + 1),
        false => Err(E::custom("recursion limit exceeded")),
    }
}

/// Reads one value, inside `depth` containers.
struct Place<'p, 't> {
    picker: &'p mut Picker<'t>,
    progress: Progress,
    depth: usize,
}

impl Place<'_, '_> {
    #[inline(always)]
    fn scalar<'de, E: Error>(self, scalar: impl IntoDeserializer<'de, E>) -> Result<Picked, E> {
        match self.progress.matched() {
            true => Value::deserialize(scalar.into_deserializer()).map(Picked::Kept),
            false => Ok(Picked::Emptied(Kind::Scalar)),
        }
    }

    /// A container that is a match is kept even if it is empty.
    #[inline(always)]
    fn finish(&self, container: Picked) -> Picked {
        match self.progress.matched() {
            true => Picked::Kept(container.into_value()),
            false => container,
        }
    }
}

impl<'de> DeserializeSeed<'de> for Place<'_, '_> {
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

impl<'de> Visitor<'de> for Place<'_, '_> {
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
        let lookback = match self.progress.matched() {
            true => Some(0),
            false => self.picker.states.lookback(self.picker.trie, self.progress),
        };
        let Some(lookback) = lookback else {
            return IgnoredAny
                .visit_seq(seq)
                .map(|_| Picked::Emptied(Kind::Array));
        };
        let mut array = Array {
            gate: self.picker.gate(self.progress),
            picker: self.picker,
            depth,
            lookback,
            settled: Elements::default(),
            on_trial: VecDeque::new(),
        };
        while seq.next_element_seed(&mut array)?.is_some() {}
        let picked = array.finish();
        Ok(self.finish(picked))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Picked, A::Error> {
        let mut names = Names {
            gate: self.picker.gate(self.progress),
            picker: self.picker,
            is_first: true,
            wanted: (Cow::Borrowed(""), self.progress),
        };
        let mut next = map.next_key_seed(&mut names)?;
        if let Some(Verdict::Disguise) = next {
            let value = unmask(&names.wanted.0, &map.next_value::<String>()?)?;
            return Ok(names.picker.pick(value, self.progress));
        }
        names.is_first = false;
        let depth = deeper(self.depth)?;
        let mut members = Members::default();
        while let Some(verdict) = next {
            if let Verdict::Wanted = verdict {
                let (name, progress) = &mut names.wanted;
                let member = map.next_value_seed(names.picker.at(*progress, depth))?;
                members.insert(mem::take(name), member);
            } else {
                map.next_value::<IgnoredAny>()?;
            }
            next = map.next_key_seed(&mut names)?;
        }
        Ok(self.finish(members.finish()))
    }
}

/// Reads the names of an object's members.
struct Names<'p, 't, 'de> {
    picker: &'p mut Picker<'t>,
    gate: Gate,
    is_first: bool,
    /// The latest name that was not skipped. It waits here so that the verdict, which is passed up
    /// for every name, is one byte.
    wanted: (Cow<'de, str>, Progress),
}

enum Verdict {
    Skipped,
    Wanted,
    Disguise,
}

impl<'de> Names<'_, '_, 'de> {
    #[inline(always)]
    fn judge(&mut self, name: &str, keep: impl FnOnce() -> Cow<'de, str>) -> Verdict {
        let progress = self.picker.advance(&self.gate, Child::Member(name));
        let verdict = if self.is_first && self.picker.is_disguise(name) {
            Verdict::Disguise
        } else if progress.matched() || progress.leads_on() {
            Verdict::Wanted
        } else {
            return Verdict::Skipped;
        };
        self.wanted = (keep(), progress);
        verdict
    }
}

impl<'de> DeserializeSeed<'de> for &mut Names<'_, '_, 'de> {
    type Value = Verdict;

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Verdict, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for &mut Names<'_, '_, 'de> {
    type Value = Verdict;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string key")
    }

    #[inline(always)]
    fn visit_borrowed_str<E>(self, name: &'de str) -> Result<Verdict, E> {
        Ok(self.judge(name, || Cow::Borrowed(name)))
    }

    fn visit_str<E>(self, name: &str) -> Result<Verdict, E> {
        Ok(self.judge(name, || Cow::Owned(name.into())))
    }
}

/// Reads the elements of an array.
///
/// Its length is known only at the end, so each element is picked as if every step that counts from
/// there admitted it. It stays on trial until `lookback` more have come, and is then picked again.
struct Array<'p, 't> {
    picker: &'p mut Picker<'t>,
    gate: Gate,
    depth: usize,
    lookback: usize,
    settled: Elements,
    on_trial: VecDeque<Picked>,
}

impl Array<'_, '_> {
    fn len(&self) -> usize {
        self.settled.len() + self.on_trial.len()
    }

    /// Settles the oldest element on trial, in an array known to have `len` elements or more.
    fn settle(&mut self, len: usize) {
        let (picker, at) = (&mut *self.picker, self.settled.len());
        match self.on_trial.pop_front() {
            Some(Picked::Kept(value)) => {
                let progress = picker.advance(&self.gate, Child::Element { at, len });
                self.settled.push(picker.pick(value, progress));
            }
            Some(emptied) => self.settled.push(emptied),
            None => {}
        }
    }

    fn finish(mut self) -> Picked {
        let len = self.len();
        while !self.on_trial.is_empty() {
            self.settle(len);
        }
        self.settled.finish()
    }
}

impl<'de> DeserializeSeed<'de> for &mut Array<'_, '_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let at = self.len();
        if self.lookback > 0 && self.on_trial.len() == self.lookback {
            self.settle(at + 1);
        }
        let picker = &mut *self.picker;
        let progress = picker.advance(&self.gate, Child::Arriving { at });
        let element = picker.at(progress, self.depth).deserialize(deserializer)?;
        match self.lookback {
            0 => self.settled.push(element),
            _ => self.on_trial.push_back(element),
        }
        Ok(())
    }
}
