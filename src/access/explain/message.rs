//! The kind and the message of each failure.

use alloc::format;
use alloc::string::String;
use core::slice;

use serde_json::Value;

use super::hint;
use crate::access::create::MAX_DEPTH;
use crate::access::failure::{Action, Failure, Obstacle};
use crate::access::scope::Scope;
use crate::access::trace::Trace;
use crate::error::{Error, ErrorKind, Result, quote};
use crate::key::{AsKey, KeyForm, KeyPath, Parser, Segment, print};
use crate::node::{Misfit, ValueRef};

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
        let has_items = matches!(key.key_form(), KeyForm::List | KeyForm::Tuple);
        self.explain_text(
            root,
            &key.to_text(self.separator),
            has_items,
            action,
            failure,
        )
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
        let message = format!("cannot {} {}: {reason}", action.verb(), name_of(&key));
        Error::new(kind, &key, &message).with_place(place)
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

    /// `has_items` says that the key was a tuple or a list before it was printed.
    #[cold]
    fn explain_text(
        self,
        root: ValueRef<'_>,
        key: &str,
        has_items: bool,
        action: Action,
        failure: Failure,
    ) -> Error {
        if let Err(malformed) = self.check_syntax(&key) {
            return malformed;
        }
        let depth = match failure {
            Failure::Blocked(depth, _) => Some(depth),
            Failure::Absent | Failure::Root => None,
        };
        let full_key = self.full_key(key);
        let verb = action.verb();
        let Some(trace) = Trace::new(root, Parser::new(key, self.separator), depth) else {
            let place = self.full_place(&[]);
            let name = name_of(&place);
            let (kind, message) = match action {
                Action::Read => (ErrorKind::NotFound, "key not found: the empty key names the map or vector itself, which is no `Value`".into()),
                _ => (ErrorKind::EmptyKey, format!("cannot {verb} an empty key: it names all of {name}")),
            };
            return Error::new(kind, &full_key, &message).with_place(place);
        };
        let place = self.full_place(&trace.key[..trace.depth]);
        let (kind, reason) = self.diagnose(&trace, &name_of(&place), action, failure);
        let quoted = quote(&full_key);
        let mut message = match kind {
            ErrorKind::NotFound => format!("key not found: {quoted}: {reason}"),
            _ => format!("cannot {verb} {quoted}: {reason}"),
        };
        if let Some(hint) = hint::for_trace(self, &trace, has_items, action, kind) {
            message = format!("{message}; {hint}");
        }
        Error::new(kind, &full_key, &message).with_place(place)
    }

    #[cold]
    fn diagnose(
        self,
        trace: &Trace<'_>,
        place: &str,
        action: Action,
        failure: Failure,
    ) -> (ErrorKind, String) {
        let Failure::Blocked(_, obstacle) = failure else {
            return (ErrorKind::NotFound, self.describe(trace, place));
        };
        let kind = match obstacle {
            Obstacle::Padding(_) | Obstacle::Depth => ErrorKind::LimitExceeded,
            Obstacle::Misfit(Misfit::OutOfRange) => ErrorKind::OutOfRange,
            Obstacle::Misfit(_) if action == Action::Unflatten => ErrorKind::Conflict,
            Obstacle::Misfit(_) => ErrorKind::TypeMismatch,
        };
        let reason = match obstacle {
            Obstacle::Padding(limit) => format!("it would pad arrays with more than {limit} nulls"),
            Obstacle::Depth => format!("it would nest more than {MAX_DEPTH} levels deep"),
            Obstacle::Misfit(Misfit::OutOfRange) => count(trace.parent(), place),
            Obstacle::Misfit(Misfit::WrongType) => self.describe(trace, place),
        };
        (kind, reason)
    }

    /// Says why the value at `place` has no child for the failing segment.
    #[cold]
    fn describe(self, trace: &Trace<'_>, place: &str) -> String {
        let parent = trace.parent().unwrap_or(ValueRef::Scalar(&Value::Null));
        let failed = trace.failed();
        let fits = !matches!(parent.shape().destination(failed), Err(Misfit::WrongType));
        match (parent, failed) {
            (ValueRef::Object(object), Segment::Key(name)) => {
                let members = hint::members(object, name);
                format!("{place} has no key {} ({members})", quote(name))
            }
            (ValueRef::Array(_), Segment::Append | Segment::Prepend) => {
                let spelling = print(slice::from_ref(failed), self.separator);
                format!("`{spelling}` names an element that {place} does not have yet")
            }
            _ if fits => count(Some(parent), place),
            (_, Segment::Key(_)) => format!("{place} is {}, not an object", type_of(parent)),
            _ => format!("{place} is {}, not an array", type_of(parent)),
        }
    }
}

/// Says how long the array at `place` is. An array that a write was about to create counts as
/// empty.
fn count(array: Option<ValueRef<'_>>, place: &str) -> String {
    match array {
        Some(ValueRef::Array([_])) => format!("{place} has 1 element"),
        Some(ValueRef::Array(all @ [_, ..])) => format!("{place} has {} elements", all.len()),
        _ => format!("{place} has no elements"),
    }
}

/// What a message calls the place with this key.
pub(crate) fn name_of(place: &str) -> String {
    match place {
        "" => "the document".into(),
        _ => quote(place),
    }
}

pub(crate) fn type_of<'v>(value: impl Into<ValueRef<'v>>) -> &'static str {
    match value.into() {
        ValueRef::Object(_) => "an object",
        ValueRef::Array(_) => "an array",
        ValueRef::Scalar(Value::Bool(_)) => "a boolean",
        ValueRef::Scalar(Value::Number(_)) => "a number",
        ValueRef::Scalar(Value::String(_)) => "a string",
        ValueRef::Scalar(_) => "null",
    }
}
