//! The kind and the message of each failure.

use alloc::format;
use alloc::string::String;
use core::slice;

use serde_json::Value;

use super::hint;
use crate::access::create::MAX_DEPTH;
use crate::access::scope::Scope;
use crate::access::stop::{Action, Obstacle, Stop};
use crate::access::trace::Trace;
use crate::error::{Error, ErrorKind, Result, quote};
use crate::key::{AsKey, KeyPath, Parser, Segment, print};
use crate::node::{Misfit, Node};

impl Scope<'_> {
    /// A key that is malformed anywhere gets that error, whatever else stopped the operation.
    #[cold]
    pub(crate) fn explain(
        self,
        root: &Value,
        key: &impl AsKey,
        action: Action,
        stop: Stop,
    ) -> Error {
        self.explain_text(root.into(), &key.to_text(self.separator), action, stop)
    }

    /// The error for a well-formed key whose place is no good for this `reason`.
    #[cold]
    pub(crate) fn unfit(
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
            None => Err(self.explain(root, key, action, Stop::Root)),
        }
    }

    #[cold]
    pub(in crate::access) fn explain_text(
        self,
        root: Node<'_>,
        key: &str,
        action: Action,
        stop: Stop,
    ) -> Error {
        if let Err(malformed) = self.check_syntax(&key) {
            return malformed;
        }
        let depth = match stop {
            Stop::Blocked(depth, _) => Some(depth),
            Stop::Absent | Stop::Root => None,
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
        let (kind, reason) = self.diagnose(&trace, &name_of(&place), action, stop);
        let quoted = quote(&full_key);
        let mut message = match kind {
            ErrorKind::NotFound => format!("key not found: {quoted}: {reason}"),
            _ => format!("cannot {verb} {quoted}: {reason}"),
        };
        if let Some(hint) = hint::for_trace(self, &trace, action, kind) {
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
        stop: Stop,
    ) -> (ErrorKind, String) {
        let Stop::Blocked(_, obstacle) = stop else {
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

    /// What it is about the value at `place` that leaves no child for the failing segment.
    #[cold]
    fn describe(self, trace: &Trace<'_>, place: &str) -> String {
        let parent = trace.parent().unwrap_or(Node::Scalar(&Value::Null));
        let failed = trace.failed();
        let fits = !matches!(parent.shape().target(failed), Err(Misfit::WrongType));
        match (parent, failed) {
            (Node::Object(object), Segment::Key(name)) => {
                let members = hint::members(object, name);
                format!("{place} has no key {} ({members})", quote(name))
            }
            (Node::Array(_), Segment::Append | Segment::Prepend) => {
                let spelling = print(slice::from_ref(failed), self.separator);
                format!("`{spelling}` names an element that {place} does not have yet")
            }
            _ if fits => count(Some(parent), place),
            (_, Segment::Key(_)) => format!("{place} is {}, not an object", type_of(parent)),
            _ => format!("{place} is {}, not an array", type_of(parent)),
        }
    }
}

/// The length of the array at `place`. One that a write was about to create is empty.
fn count(array: Option<Node<'_>>, place: &str) -> String {
    match array {
        Some(Node::Array([_])) => format!("{place} has 1 element"),
        Some(Node::Array(all @ [_, ..])) => format!("{place} has {} elements", all.len()),
        _ => format!("{place} has no elements"),
    }
}

/// A printed place as a message names it.
pub(crate) fn name_of(place: &str) -> String {
    match place {
        "" => "the document".into(),
        _ => quote(place),
    }
}

pub(crate) fn type_of<'v>(value: impl Into<Node<'v>>) -> &'static str {
    match value.into() {
        Node::Object(_) => "an object",
        Node::Array(_) => "an array",
        Node::Scalar(Value::Bool(_)) => "a boolean",
        Node::Scalar(Value::Number(_)) => "a number",
        Node::Scalar(Value::String(_)) => "a string",
        Node::Scalar(_) => "null",
    }
}
