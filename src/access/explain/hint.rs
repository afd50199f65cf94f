//! Guesses at what a failing key was meant to be.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::trace::Trace;
use crate::access::scope::Scope;
use crate::access::stop::Action;
use crate::error::{ErrorKind, one_line, quote};
use crate::key::{Segment, push_quoted, push_segment};
use crate::node::Node;
use crate::node::member::{self, Object};

/// The most members that a message lists, and the most bytes of each.
const LISTED_MEMBERS: usize = 6;
const MEMBER_LIMIT: usize = 40;
/// A larger object is only counted, so that an error's cost does not grow with the document.
const RANKED_MEMBERS: usize = 256;
/// How many segments on either side of the failure may belong to one member's name.
const NAME_REACH: usize = 8;

/// Lists an object's members: in a large one, those that begin most like the `wanted` one.
pub(super) fn members(object: &Object, wanted: &str) -> String {
    match object.len() {
        0 => return "it is empty".into(),
        len if len > RANKED_MEMBERS => return format!("it has {len} keys"),
        _ => {}
    }
    let likeness = |name: &str| {
        let pairs = name.bytes().zip(wanted.bytes());
        pairs.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
    };
    let mut names: Vec<&String> = object.keys().collect();
    names.sort_by_cached_key(|name| (Reverse(likeness(name)), *name));
    names.truncate(LISTED_MEMBERS);
    names.sort_unstable();
    let quoted = names
        .iter()
        .map(|name| quote(&one_line(name, MEMBER_LIMIT)));
    let listed = quoted.collect::<Vec<_>>().join(", ");
    match object.len() - names.len() {
        0 => format!("it has {listed}"),
        more => format!("it has {listed} and {more} more"),
    }
}

pub(super) fn for_trace(
    scope: Scope<'_>,
    trace: &Trace<'_>,
    action: Action,
    kind: ErrorKind,
) -> Option<String> {
    match kind {
        ErrorKind::Conflict => Some("another entry made it so".into()),
        ErrorKind::NotFound | ErrorKind::TypeMismatch => unquoted_name(scope, trace)
            .or_else(|| index_on_object(scope, trace))
            .or_else(|| other_notation(trace).map(String::from))
            .or_else(|| {
                let lacks_parent = action == Action::Insert && kind == ErrorKind::NotFound;
                lacks_parent.then(|| "`insert` needs the parent to exist, `set` creates it".into())
            }),
        _ => None,
    }
}

/// Finds a member such as `example.org` whose name was read as several segments.
fn unquoted_name(scope: Scope<'_>, trace: &Trace<'_>) -> Option<String> {
    let following: Vec<_> = trace.rest.clone().flatten().take(NAME_REACH).collect();
    let mut ancestors = trace.nodes.iter().enumerate().rev().take(NAME_REACH);
    ancestors.find_map(|(depth, ancestor)| {
        let Node::Object(object) = *ancestor else {
            return None;
        };
        let passed = &trace.passed[depth..];
        let run = passed.iter().chain([&trace.failed]).chain(&following);
        let mut name = String::new();
        for (before, segment) in run.enumerate() {
            push_segment(&mut name, segment, scope.separator);
            if before >= passed.len() && member::get(object, &name).is_some() {
                let mut key = scope.full_place(&trace.passed[..depth]);
                push_quoted(&mut key, &name);
                let (name, key) = (quote(&name), quote(&key));
                return Some(format!("for the member {name}, write {key}"));
            }
        }
        None
    })
}

fn index_on_object(scope: Scope<'_>, trace: &Trace<'_>) -> Option<String> {
    let (Node::Object(_), Segment::Index(index)) = (trace.parent()?, &trace.failed) else {
        return None;
    };
    let bare = quote(&format!("{}{index}", scope.separator.as_str()));
    Some(format!("for a member, write {bare} or `[\"{index}\"]`"))
}

fn other_notation(trace: &Trace<'_>) -> Option<&'static str> {
    let Segment::Key(name) = &trace.failed else {
        return None;
    };
    let is_first = trace.passed.is_empty();
    match name.as_ref() {
        "*" | "**" => Some("wildcards work only in patterns, as with `select`"),
        "$" if is_first => Some("keys are not JSONPath, so leave out the `$`"),
        name if is_first && name.starts_with('/') => {
            Some("for a JSON Pointer, use `KeyPath::from_pointer`")
        }
        _ => None,
    }
}
