//! Puts a refusal into words, and offers the keys that may have been meant.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::meaning::Meaning;
use super::resolver::{Resolver, TEXT_LIMIT, Unresolved};
use crate::access::follow::count_from_start;
use crate::access::scope::Scope;
use crate::error::{Error, ErrorKind};
use crate::key::{Fault, KeyPath, Separator, print, quote_whole};
use crate::line::{KEY_LIMIT, quote};

/// The most bytes of advice. With more, a message could be cut short in the middle of a key.
const ADVICE_LIMIT: usize = 440;

/// A key to offer, and what the message says after it.
type Offer = (String, &'static str);

impl Scope<'_> {
    #[cold]
    pub(super) fn explain_unresolved(
        self,
        resolver: Resolver<'_>,
        text: &str,
        why: &Unresolved<'_>,
    ) -> Error {
        // A message has no room for a long key, and spelling the keys for a text takes time by the
        // square of its length.
        let is_short = text.len() <= KEY_LIMIT;
        let meanings = is_short.then(|| resolver.meanings(text, why));
        let mut offers = self.offers(resolver, text, &meanings.unwrap_or_default());
        let (kind, mut place, reason) = match why {
            Unresolved::Slip(_, slip) => {
                let takes_dots = !resolver.is_strict() && self.separator == Separator::DOT;
                let slip = match slip.fault {
                    Fault::Pointer if !takes_dots => Fault::PointerWithoutDots.at(slip.offset),
                    _ => *slip,
                };
                let advice = advice("; or write", &offers, self.separator);
                return self.malformed("key", text, slip).with_advice(&advice);
            }
            Unresolved::TooLong => {
                let reason = format!("it is longer than {TEXT_LIMIT} bytes");
                (ErrorKind::LimitExceeded, KeyPath::default(), reason)
            }
            Unresolved::TwoPlaces(one, other) => {
                let pairs = one.path.segments().iter().zip(&other.path);
                let shared = pairs.take_while(|(a, b)| a == b).map(|(a, _)| a).collect();
                let reason = "without quotes it fits two places".into();
                (ErrorKind::Conflict, shared, reason)
            }
            Unresolved::Unclear(reading, nested) => {
                let nested = nested.after(reading.path.clone());
                let nested = if is_short {
                    Meaning::new(reading, nested, "").print(text, self.separator, 0)
                } else {
                    print(nested.segments(), self.separator)
                };
                let reason = match self.wrong_shape(resolver.root, &nested) {
                    Some((reason, respelt)) => {
                        let respelt = respelt.filter(|key| resolver.takes_as_written(key));
                        offers.extend(respelt.map(|key| (key, "")));
                        reason
                    }
                    None => unclear(resolver).into(),
                };
                (ErrorKind::Conflict, reading.path.clone(), reason)
            }
        };
        count_from_start(resolver.root, &mut place);
        let key = self.full_key(text);
        let advice = advice("; write", &offers, self.separator);
        let message = format!("cannot resolve {}: {reason}{advice}", quote(&key));
        Error::new(kind, key, message).with_place(self.full_place(place.segments()))
    }

    /// A key for each meaning that is not behind a wrong shape. Each key resolves to its meaning.
    fn offers(self, resolver: Resolver<'_>, text: &str, meanings: &[Meaning]) -> Vec<Offer> {
        let offer = |meaning: &Meaning| {
            let key = meaning.spell(resolver, text)?;
            let fits = self.wrong_shape(resolver.root, &key).is_none();
            fits.then_some((key, meaning.purpose))
        };
        meanings.iter().filter_map(offer).collect()
    }
}

fn unclear(resolver: Resolver<'_>) -> &'static str {
    if resolver.is_strict() {
        "it does not exist, and it is unclear without quotes whether it nests"
    } else {
        "it does not exist, and beside names that hold the separator it is unclear without quotes whether it nests"
    }
}

/// The end of a message: `lead` and the keys to offer, or nothing if there are none.
fn advice(mut lead: &str, offers: &[Offer], separator: Separator<'_>) -> String {
    let mut advice = String::new();
    for (key, purpose) in offers {
        let key = quote_whole(key, separator);
        if let Some(key) = key.filter(|key| advice.len() + key.len() <= ADVICE_LIMIT) {
            advice += &format!("{lead} {key}{purpose}");
            lead = ", or";
        }
    }
    advice
}
