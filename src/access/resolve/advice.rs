//! Puts a refusal into words, and offers the keys that may have been meant. Each key is tried
//! before it is offered, so following the advice cannot lead to another error or another place.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::reading::Reading;
use super::resolver::{Resolver, TEXT_LIMIT, Unresolved};
use super::rest::Rest;
use crate::access::scope::Scope;
use crate::error::{Error, ErrorKind, quote, quote_whole};
use crate::key::{
    Fault, KeyPath, Malformed, Parser, Segment, foreign, parse_all, push_quoted, push_segment,
};

/// The most bytes of advice. With more, a message could be cut short in the middle of a key.
const ADVICE_LIMIT: usize = 440;

/// A key that may have been meant.
struct Meaning {
    path: KeyPath,
    /// How many of its segments exist.
    existing: usize,
    /// What the message says after the key.
    purpose: &'static str,
}

impl Scope<'_> {
    #[cold]
    #[inline]
    pub(super) fn explain_unresolved(
        self,
        resolver: Resolver<'_>,
        text: &str,
        why: &Unresolved<'_>,
    ) -> Error {
        let (kind, place, reason) = match why {
            Unresolved::Slip(_, slip) => {
                let slip = match slip.fault {
                    Fault::Pointer if resolver.is_strict() => Fault::StrictPointer.at(slip.offset),
                    _ => *slip,
                };
                let advice = resolver.advice(text, why, "; or write");
                return self.malformed("key", text, slip).with_advice(&advice);
            }
            Unresolved::TooLong => {
                let reason = format!("it is longer than {TEXT_LIMIT} bytes");
                (ErrorKind::LimitExceeded, &[][..], reason)
            }
            Unresolved::TwoPlaces(one, other) => {
                let (ours, theirs) = (one.path.segments(), other.path.segments());
                let shared = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
                let reason = "without quotes it fits two places".into();
                (ErrorKind::Conflict, &ours[..shared], reason)
            }
            Unresolved::Unclear(reading, _, member) => {
                let beside = member.map(|member| format!("beside the member {} ", quote(member)));
                let reason = format!(
                    "it does not exist, and {}it is unclear without quotes whether it nests",
                    beside.unwrap_or_default()
                );
                (ErrorKind::NotFound, reading.path.segments(), reason)
            }
        };
        let (key, advice) = (self.full_key(text), resolver.advice(text, why, "; write"));
        let message = format!("cannot resolve {}: {reason}{advice}", quote(&key));
        Error::new(kind, &key, &message).with_place(self.full_place(place))
    }
}

impl<'a> Resolver<'a> {
    /// The end of a message: `lead` and the keys to offer, or nothing if there are none.
    #[inline]
    fn advice(self, text: &'a str, why: &Unresolved<'a>, mut lead: &str) -> String {
        let (mut meanings, mut advice) = (Vec::new(), String::new());
        self.add_meanings(text, why, &mut meanings);
        for meaning in &meanings {
            let key = self.spell(meaning).and_then(|key| quote_whole(&key));
            if let Some(key) = key.filter(|key| advice.len() + key.len() <= ADVICE_LIMIT) {
                advice += &format!("{lead} {key}{}", meaning.purpose);
                lead = ", or";
            }
        }
        advice
    }

    #[inline]
    fn add_meanings(self, text: &'a str, why: &Unresolved<'a>, meanings: &mut Vec<Meaning>) {
        match why {
            Unresolved::TooLong => {}
            Unresolved::TwoPlaces(one, other) => {
                for reading in [one, other] {
                    match self.complete(reading.clone(), text) {
                        Ok(path) => meanings.push(Meaning::new(reading, path, "")),
                        Err(why) => self.add_meanings(text, &why, meanings),
                    }
                }
            }
            Unresolved::Slip(reading, slip) => {
                let whole = self.ending_in_one_name(reading.path.clone(), text, reading.used);
                let whole = whole.filter(|_| !reading.value.is_array());
                let near = self.quoted_at_slip(reading, text, *slip);
                let near = near.filter(|near| Some(near) != whole.as_ref());
                meanings.extend(near.map(|path| Meaning::new(reading, path, "")));
                meanings.extend(whole.map(|path| Meaning::new(reading, path, " for one name")));
            }
            Unresolved::Unclear(reading, nested, _) => {
                let mut joined = nested.clone();
                while let Some(start) = joined.first_of_bare_names() {
                    joined.join_bare_names(start, self.separator);
                }
                for (rest, purpose) in [(&joined, " for one name"), (nested, " for nested names")] {
                    let path = rest.after(reading.path.clone());
                    meanings.push(Meaning::new(reading, path, purpose));
                }
            }
        }
    }

    /// The key in which the names before the slip nest: `exclude[".env"]` for `exclude..env`, and
    /// `rates["2.5"].count` for `rates.'2.5'.count`.
    #[inline]
    fn quoted_at_slip(self, reading: &Reading<'_>, text: &str, slip: Malformed) -> Option<KeyPath> {
        let mut path = reading.path.clone();
        if let Fault::OtherQuote = slip.fault {
            let parser = Parser::after(reading.used, text, self.separator);
            let marks = foreign::find_quotes(text, &parser)?;
            let mut requoted = String::from(&text[reading.used..marks.start]);
            push_quoted(&mut requoted, &text[marks.start + 1..marks.end - 1]);
            requoted += &text[marks.end..];
            path.extend(parse_all(&requoted, self.separator).ok()?.as_slice());
            return Some(path);
        }
        let mut before = Rest::default();
        before.read(reading.used, text, self.separator).err()?;
        // In `ui.Loading...` the last name is not `..`, and in `ui.size[cm]` it is not `[cm]`.
        let separator = self.separator.as_str();
        loop {
            let used = before.parts.last()?.end;
            let tail = text[used..].strip_prefix(separator);
            if tail.is_some_and(|tail| tail.contains(|c| !separator.contains(c))) {
                return self.ending_in_one_name(before.after(path), text, used);
            }
            before.parts.pop();
        }
    }

    /// `path`, followed by all of `text` after `used` bytes as one name, unless that is empty.
    #[inline]
    fn ending_in_one_name(self, mut path: KeyPath, text: &str, used: usize) -> Option<KeyPath> {
        let name = &text[self.separator.start_of_part(text, used)..];
        path.push(name);
        (!name.is_empty()).then_some(path)
    }

    /// A text that resolves to `meaning`. New names are quoted only if they have to be.
    #[inline]
    fn spell(self, meaning: &Meaning) -> Option<String> {
        let (path, existing) = (&meaning.path, meaning.existing);
        // For `resolve_key`, quotes on the first new name settle that the names nest.
        let settled = if self.is_strict() {
            path.len()
        } else {
            existing + 1
        };
        [existing, settled, path.len()].into_iter().find_map(|end| {
            let mut key = String::new();
            for (at, segment) in path.segments().iter().enumerate() {
                match segment {
                    Segment::Key(name) if (existing..end).contains(&at) => {
                        push_quoted(&mut key, name);
                    }
                    _ => push_segment(&mut key, segment, self.separator),
                }
            }
            let resolves = self.resolve(&key).is_ok_and(|found| found == *path);
            resolves.then_some(key)
        })
    }
}

impl Meaning {
    fn new(reading: &Reading<'_>, path: KeyPath, purpose: &'static str) -> Self {
        Self {
            path,
            existing: reading.path.len(),
            purpose,
        }
    }
}
