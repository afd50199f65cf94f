//! The errors for a string key that holds a slip, or whose dots are part of a member's name.

use alloc::format;
use alloc::string::String;

use super::hint;
use super::nouns::name_of;
use super::respell::Attempt;
use super::trace::Trace;
use crate::access::doubt::{DottedName, Doubt, doubt_about_write, follow_to_read};
use crate::access::failure::{Action, Failure};
use crate::access::scope::Scope;
use crate::error::{Error, ErrorKind};
use crate::key::{Fault, KeyPath, Malformed, Parser, Separator, push_quoted, quote_whole};
use crate::line::quote;

/// The error for the traced key, if it is a string that there is a doubt about.
pub(super) fn in_key(trace: &Trace<'_>, attempt: Attempt<'_>, failure: Failure) -> Option<Error> {
    let action = attempt.action;
    if !attempt.is_typed() || action == Action::Unflatten {
        return None;
    }
    let (scope, key) = (trace.scope, trace.key);
    let parser = Parser::new(key, scope.separator);
    let doubt = match failure {
        Failure::Missed => follow_to_read(trace.root, parser).doubt(),
        _ => doubt_about_write(trace.root, parser),
    };
    Some(match doubt? {
        Doubt::Slip(slip) => scope.slip_in_key(key, slip, action),
        Doubt::DottedName(name) => {
            let parent = &key[..name.parent_end];
            let place = scope.place_within(trace.root, parent, &KeyPath::default());
            // The key may have further mistakes, which a respelling mends too.
            let offer = match attempt.respell(trace) {
                Some(respelling) => respelling.key,
                None => name.quoted_in(key, scope.separator),
            };
            scope.beside_dotted_name(key, place, &offer, action)
        }
    })
}

impl Scope<'_> {
    fn slip_in_key(self, key: &str, mut slip: Malformed, action: Action) -> Error {
        let hint = match slip.fault {
            Fault::Wildcard => Some(hint::for_wildcard(action)),
            Fault::Pointer => Some(hint::FOR_POINTER),
            _ => None,
        };
        if matches!(slip.fault, Fault::Pointer) && self.separator != Separator::DOT {
            slip.fault = Fault::PointerWithoutDots;
        }
        let error = self.malformed("key", key, slip);
        match hint {
            Some(hint) => error.with_advice("; ").with_advice(hint),
            None => error,
        }
    }

    /// The error for `key`, where the object at `place` has a member whose name holds its dots.
    pub(crate) fn beside_dotted_name(
        self,
        key: &str,
        place: String,
        offer: &str,
        action: Action,
    ) -> Error {
        let key = self.full_key(key);
        let advice = match quote_whole(offer, self.separator) {
            Some(offer) => format!("for that member, write {offer}"),
            None => "for that member, put its name in quotes".into(),
        };
        let message = format!(
            "cannot {} {}: {} has a member whose one name holds several of these names; {advice}",
            action.verb(),
            quote(&key),
            name_of(&place, self.separator),
        );
        Error::new(ErrorKind::Conflict, key, message).with_place(place)
    }
}

impl DottedName {
    /// The `key` in which this name was found, with the name in quotes.
    pub(crate) fn quoted_in(&self, key: &str, separator: Separator<'_>) -> String {
        let mut quoted = String::from(&key[..self.parent_end]);
        let name = Parser::new(key, separator).as_one_name(self.bytes.clone());
        push_quoted(&mut quoted, &name);
        quoted + &key[self.bytes.end..]
    }
}
