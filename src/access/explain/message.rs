//! The kind and the message of each failure.

use alloc::format;
use alloc::string::{String, ToString};

use serde_json::Value;

use super::members::push_members;
use super::nouns::{name_of, push_name_of, type_of};
use super::respell::Attempt;
use super::trace::Trace;
use super::{hint, mistake};
use crate::access::create::MAX_DEPTH;
use crate::access::failure::{Action, Failure, Obstacle};
use crate::access::scope::Scope;
use crate::error::{Error, ErrorKind, Result};
use crate::key::{AsKey, KeyForm, KeyPath, Segment, push_quote_name};
use crate::line::{KEY_LIMIT, push_quote};
use crate::node::{Misfit, ValueRef};

/// Most messages are shorter than this, and so take one allocation.
const USUAL_MESSAGE: usize = 320;

impl Scope<'_> {
    /// Turns a failure into an error. If the key is malformed anywhere, the error says that,
    /// whatever else went wrong first.
    #[cold]
    pub(crate) fn explain(
        self,
        root: &Value,
        key: &impl AsKey,
        action: Action,
        failure: Failure,
    ) -> Error {
        self.explain_in(root.into(), key, action, failure)
    }

    /// [`explain`](Self::explain), where the root may also be a bare `Map` or `Vec`.
    pub(in crate::access) fn explain_in(
        self,
        root: ValueRef<'_>,
        key: &impl AsKey,
        action: Action,
        failure: Failure,
    ) -> Error {
        let attempt = Attempt {
            action,
            form: key.key_form(),
        };
        self.explain_text(root, &key.to_text(self.separator), attempt, failure)
    }

    /// The error for a well-formed key, where the caller has the `reason` in words already.
    #[cold]
    pub(crate) fn refuse_because(
        self,
        root: &Value,
        key: &str,
        kind: ErrorKind,
        action: Action,
        reason: &str,
    ) -> Error {
        let place = self.place_within(root.into(), key, &KeyPath::default());
        let key = self.full_key(key);
        let name = name_of(&key, self.separator);
        let message = format!("cannot {} {name}: {reason}", action.verb());
        Error::new(kind, &key, message).with_place(place)
    }

    pub(in crate::access) fn refuse_root(
        self,
        root: &Value,
        key: &impl AsKey,
        action: Action,
    ) -> Result<()> {
        match self.segments(key).next() {
            Some(_) => Ok(()),
            None => Err(self.explain(root, key, action, Failure::Root)),
        }
    }

    /// If a set of `key` would meet a wrong shape: that shape in words, and a respelt key that
    /// works, if there is one.
    pub(in crate::access) fn wrong_shape(
        self,
        root: &Value,
        key: &str,
    ) -> Option<(String, Option<String>)> {
        let trace = Trace::new(self, root.into(), key, None).ok()??;
        if trace.is_absent() {
            return None;
        }
        let mut reason = String::new();
        push_miss(&mut reason, &trace);
        let attempt = Attempt {
            action: Action::Set,
            form: KeyForm::Text(key),
        };
        Some((reason, attempt.respell(&trace).map(|respelt| respelt.key)))
    }

    /// `key` is the caller's key, printed if it was not a string.
    fn explain_text(
        self,
        root: ValueRef<'_>,
        key: &str,
        attempt: Attempt<'_>,
        failure: Failure,
    ) -> Error {
        let depth = match failure {
            Failure::Blocked(depth, _) => Some(depth),
            Failure::Missed | Failure::Doubtful | Failure::Root => None,
        };
        let trace = match Trace::new(self, root, key, depth) {
            Ok(Some(trace)) => trace,
            Ok(None) => return self.empty_key(key, attempt.action),
            Err(malformed) => return self.malformed("key", key, malformed),
        };
        if let Some(error) = mistake::in_key(&trace, attempt, failure) {
            return error;
        }
        let kind = kind_of(&trace, failure, attempt.action);
        let full_key = self.full_key(key);
        let mut message = String::with_capacity(USUAL_MESSAGE);
        match kind {
            ErrorKind::NotFound => message.push_str("key not found: "),
            _ => message.extend(["cannot ", attempt.action.verb(), " "]),
        }
        push_quote(&mut message, &full_key, KEY_LIMIT);
        message.push_str(": ");
        push_reason(&mut message, &trace, failure);
        if let Some(hint) = hint::for_trace(&trace, attempt, kind) {
            message.extend(["; ", &hint]);
        }
        Error::new(kind, full_key, message).with_place(trace.place)
    }

    fn empty_key(self, key: &str, action: Action) -> Error {
        let place = self.full_place(&[]);
        let message = if action == Action::Read {
            "cannot read an empty key: it names the map or vector itself, which is no `Value`"
                .into()
        } else {
            let name = name_of(&place, self.separator);
            format!(
                "cannot {} an empty key: it names all of {name}",
                action.verb()
            )
        };
        Error::new(ErrorKind::EmptyKey, self.full_key(key), message).with_place(place)
    }
}

fn kind_of(trace: &Trace<'_>, failure: Failure, action: Action) -> ErrorKind {
    match failure {
        Failure::Missed | Failure::Doubtful if trace.is_absent() => ErrorKind::NotFound,
        Failure::Root => ErrorKind::EmptyKey,
        Failure::Blocked(_, Obstacle::Padding(_) | Obstacle::Depth) => ErrorKind::LimitExceeded,
        Failure::Blocked(_, Obstacle::Misfit(Misfit::OutOfRange)) => ErrorKind::OutOfRange,
        Failure::Blocked(..) if action == Action::Unflatten => ErrorKind::Conflict,
        _ => ErrorKind::TypeMismatch,
    }
}

fn push_reason(message: &mut String, trace: &Trace<'_>, failure: Failure) {
    match failure {
        Failure::Blocked(_, Obstacle::Padding(limit)) => {
            *message += &format!("it would pad arrays with more than {limit} nulls");
        }
        Failure::Blocked(_, Obstacle::Depth) => {
            *message += &format!("it would nest more than {MAX_DEPTH} levels deep");
        }
        Failure::Blocked(_, Obstacle::Misfit(Misfit::OutOfRange)) => push_length(message, trace),
        _ => push_miss(message, trace),
    }
}

/// Says why the value at which the key stopped has no child for the failing segment.
fn push_miss(message: &mut String, trace: &Trace<'_>) {
    match (trace.parent(), &trace.failed) {
        (ValueRef::Object(object), Segment::Key(name)) => {
            push_name_of(message, &trace.place, trace.scope.separator);
            message.push_str(" has no key ");
            push_quote_name(message, name);
            message.push_str(" (");
            push_members(message, object, name);
            message.push(')');
        }
        (ValueRef::Array(_), new @ (Segment::Append | Segment::Prepend)) => {
            let place = name_of(&trace.place, trace.scope.separator);
            *message += &format!("`{new}` names an element that {place} does not have yet");
        }
        (ValueRef::Array(_), _) if trace.is_absent() => push_length(message, trace),
        (parent, failed) => {
            let needed = if failed.as_str().is_some() {
                "an object"
            } else {
                "an array"
            };
            push_name_of(message, &trace.place, trace.scope.separator);
            message.extend([" is ", type_of(parent), ", not ", needed]);
        }
    }
}

/// Says how long the array is at which the key stopped. An array that a write was about to create
/// counts as empty.
fn push_length(message: &mut String, trace: &Trace<'_>) {
    push_name_of(message, &trace.place, trace.scope.separator);
    match trace.parent() {
        ValueRef::Array([_]) => message.push_str(" has 1 element"),
        ValueRef::Array(all @ [_, ..]) => {
            message.extend([" has ", &all.len().to_string(), " elements"]);
        }
        _ => message.push_str(" has no elements"),
    }
}
