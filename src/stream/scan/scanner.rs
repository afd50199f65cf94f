//! The visitor that scans.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};
use serde_json::de::Read;

use super::flow::Flow;
use crate::access::name_of;
use crate::key::{KeyPath, Segment, Separator};
use crate::node::is_container;
use crate::pattern::engine::{StateSet, Transitions, Trie};
use crate::pattern::syntax::{Child, Step};
use crate::stream::names::{MemberReader, NextMember};
use crate::stream::tracker::{Tracker, deeper};
use crate::typed::without_quotations;

pub(super) fn scan<'de, T: Deserialize<'de>, R: Flow>(
    trie: &Trie,
    mut text: serde_json::Deserializer<impl Read<'de>>,
    each: impl FnMut(&KeyPath, T) -> R,
) -> serde_json::Result<R> {
    let mut scanner = MatchScanner {
        tracker: Tracker::new(trie),
        key: KeyPath::default(),
        spare_names: Vec::new(),
        each,
        ending: None,
        matched: PhantomData,
    };
    let set = scanner.tracker.begin();
    match (
        ScanSeed {
            scanner: &mut scanner,
            set,
        }
        .deserialize(&mut text),
        scanner.ending,
    ) {
        (Ok(()), _) => text.end().map(|()| R::GO_ON),
        (Err(_), Some(Ending::Stopped(flow))) => Ok(flow),
        // `serde_json` reads the line and column of a custom error from the end of its message, so
        // they are kept.
        (Err(error), Some(Ending::BadMatch)) if !error.is_io() && !error.is_eof() => {
            let name = name_of(&scanner.key.to_string(), Separator::DOT);
            let mut cause = error.to_string();
            if error.is_data() {
                cause = without_quotations(&cause);
            }
            Err(Error::custom(format_args!("cannot read {name}: {cause}")))
        }
        (Err(error), _) => Err(error),
    }
}

struct MatchScanner<'t, T, R, F> {
    tracker: Tracker<'t>,
    /// The key of the value that is being read. After an error it stays as it was, so that the
    /// message can name it.
    key: KeyPath,
    /// Strings that were popped from `key`. They are reused, so that a member allocates nothing for
    /// its name.
    spare_names: Vec<String>,
    each: F,
    ending: Option<Ending<R>>,
    matched: PhantomData<fn(T)>,
}

/// Why the read ended early. A visitor can only stop a read by returning an error, so this records
/// what that error stands for.
enum Ending<R> {
    /// The closure returned this `Break` or `Err`.
    Stopped(R),
    /// A match could not be read as the caller's type.
    BadMatch,
}

/// Reads one value, whose key the scanner holds.
struct ScanSeed<'s, 't, T, R, F> {
    scanner: &'s mut MatchScanner<'t, T, R, F>,
    set: StateSet,
}

impl<'de, T, R, F> DeserializeSeed<'de> for ScanSeed<'_, '_, T, R, F>
where
    T: Deserialize<'de>,
    R: Flow,
    F: FnMut(&KeyPath, T) -> R,
{
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let Self { scanner, set } = self;
        if !set.matched() {
            return if set.may_match_below() {
                deserializer.deserialize_any(Self { scanner, set })
            } else {
                IgnoredAny::deserialize(deserializer).map(drop)
            };
        }
        let value = T::deserialize(deserializer);
        let value = value.inspect_err(|_| scanner.ending = Some(Ending::BadMatch))?;
        let flow = (scanner.each)(&scanner.key, value);
        if R::stops(&flow) {
            scanner.ending = Some(Ending::Stopped(flow));
            return Err(Error::custom("stopped"));
        }
        Ok(())
    }
}

macro_rules! pass_over_scalars {
    ($($visit:ident($($scalar:ty)?))*) => {$(
        fn $visit<E>(self $(, _: $scalar)?) -> Result<(), E> {
            Ok(())
        }
    )*};
}

impl<'de, T, R, F> Visitor<'de> for ScanSeed<'_, '_, T, R, F>
where
    T: Deserialize<'de>,
    R: Flow,
    F: FnMut(&KeyPath, T) -> R,
{
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any valid JSON value")
    }

    pass_over_scalars! {
        visit_unit() visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_i128(i128)
        visit_u128(u128) visit_f64(f64) visit_str(&str)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<(), A::Error> {
        let Self { scanner, set } = self;
        deeper(scanner.key.len())?;
        let tracker = &mut scanner.tracker;
        if tracker.lookback(set) > 0 {
            return Err(counts_from_the_end(&scanner.key));
        }
        let from = match tracker.states.only_step(tracker.trie, set) {
            Some((Step::AnyChild, next)) => Transitions::constant(next),
            _ => tracker.elements(set),
        };
        for at in 0.. {
            let set = scanner.tracker.advance(&from, Child::Arriving { at });
            scanner.key.push(at);
            let element = seq.next_element_seed(ScanSeed { scanner, set })?;
            scanner.key.pop();
            if element.is_none() {
                break;
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let Self { scanner, set } = self;
        let mut names = MemberReader::new(&mut scanner.tracker, set);
        loop {
            match names.next(&mut scanner.tracker, &mut map)? {
                NextMember::Member(name, set) => {
                    deeper(scanner.key.len())?;
                    let mut owned = scanner.spare_names.pop().unwrap_or_default();
                    name.as_ref().clone_into(&mut owned);
                    scanner.key.push(owned);
                    map.next_value_seed(ScanSeed { scanner, set })?;
                    if let Some(Segment::Key(Cow::Owned(spare))) = scanner.key.pop() {
                        scanner.spare_names.push(spare);
                    }
                }
                NextMember::NotAnObject(value) if is_container(&value) => {
                    return Self { scanner, set }
                        .deserialize(value)
                        .map_err(Error::custom);
                }
                NextMember::NotAnObject(_) | NextMember::End => return Ok(()),
            }
        }
    }
}

#[cold]
fn counts_from_the_end<E: Error>(array: &KeyPath) -> E {
    E::custom(format_args!(
        "cannot scan {}: a pattern counts from its end, which is not read yet; \
         use `parse_str`, `parse_slice` or `parse_reader`",
        name_of(&array.to_string(), Separator::DOT)
    ))
}
