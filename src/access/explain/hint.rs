//! Guesses at what a failing key was meant to be.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::access::failure::Action;
use crate::access::scope::Scope;
use crate::access::trace::{NAME_REACH, Trace, follow};
use crate::error::{ErrorKind, one_line, quote};
use crate::key::{Fault, Segment, foreign, parse_all, print, push_quoted};
use crate::node::ValueRef;
use crate::node::member::{self, Object};

/// The most members that a message lists, and the most bytes of each.
const LISTED_MEMBERS: usize = 6;
const MEMBER_LIMIT: usize = 40;
/// A larger object is only counted, so that an error's cost does not grow with the document.
const RANKED_MEMBERS: usize = 256;

/// Lists an object's members. If there are too many, it lists those that start most like `wanted`.
#[cold]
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
    let mut likest = Vec::new();
    for name in object.keys() {
        insert_sorted(&mut likest, (Reverse(likeness(name)), name));
        likest.truncate(LISTED_MEMBERS);
    }
    let mut names = Vec::new();
    for (_, name) in likest {
        insert_sorted(&mut names, name);
    }
    let (mut list, mut gap) = (String::from("it has"), " ");
    for name in names {
        list = format!("{list}{gap}{}", quote(&one_line(name, MEMBER_LIMIT)));
        gap = ", ";
    }
    match object.len().saturating_sub(LISTED_MEMBERS) {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}

/// The lists are tiny, and this compiles to far less code than a sort.
fn insert_sorted<T: Ord>(few: &mut Vec<T>, item: T) {
    few.insert(few.partition_point(|other| *other < item), item);
}

#[cold]
pub(super) fn for_trace(
    scope: Scope<'_>,
    trace: &Trace<'_>,
    has_items: bool,
    action: Action,
    kind: ErrorKind,
) -> Option<String> {
    match kind {
        ErrorKind::Conflict => Some("another entry made it so".into()),
        ErrorKind::NotFound | ErrorKind::TypeMismatch => unquoted_name(scope, trace)
            .or_else(|| unsplit_item(scope, trace).filter(|_| has_items))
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
    for start in (trace.depth.saturating_sub(NAME_REACH - 1)..=trace.depth).rev() {
        let Some(ValueRef::Object(object)) = trace.node(start) else {
            continue;
        };
        for end in trace.depth + 1..=trace.key.len() {
            let name = print(&trace.key[start..end], scope.separator);
            if member::value(object, &name).is_some() {
                let mut key = scope.full_place(&trace.key[..start]);
                push_quoted(&mut key, &name);
                let (name, key) = (quote(&name), quote(&key));
                return Some(format!("for the member {name}, write {key}"));
            }
        }
    }
    None
}

/// Finds the nested place that an item such as `"db.hosts"` would name as a string key.
fn unsplit_item(scope: Scope<'_>, trace: &Trace<'_>) -> Option<String> {
    let Segment::Key(name) = trace.failed() else {
        return None;
    };
    let nested = parse_all(name, scope.separator).ok()?;
    let (existing, _) = follow(trace.parent()?, &mut nested.iter().map(Segment::from));
    (nested.len() > 1 && existing.len() == nested.len()).then(|| {
        let name = quote(name);
        format!(
            "the items of a tuple or list are not split, so give each segment of {name} as an item"
        )
    })
}

fn index_on_object(scope: Scope<'_>, trace: &Trace<'_>) -> Option<String> {
    let (ValueRef::Object(_), Segment::Index(index)) = (trace.parent()?, trace.failed()) else {
        return None;
    };
    let bare = quote(&format!("{}{index}", scope.separator.as_str()));
    Some(format!("for a member, write {bare} or `[\"{index}\"]`"))
}

fn other_notation(trace: &Trace<'_>) -> Option<&'static str> {
    let Segment::Key(name) = trace.failed() else {
        return None;
    };
    match (name.as_ref(), foreign::in_bare_name(name, trace.depth == 0)) {
        ("*" | "**", _) => Some("wildcards work only in patterns, as with `select`"),
        (_, Some(Fault::JsonPathRoot)) => Some("keys are not JSONPath, so leave out the `$`"),
        (_, Some(Fault::Pointer)) => Some("for a JSON Pointer, use `KeyPath::from_pointer`"),
        _ => None,
    }
}
