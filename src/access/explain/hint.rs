//! Guesses at what a failing key was meant to be.

use alloc::format;
use alloc::string::String;

use super::respell::{Attempt, Respelling};
use super::trace::Trace;
use crate::access::failure::Action;
use crate::error::ErrorKind;
use crate::key::{
    Fault, KeyForm, Segment, parse_all, push_quoted, push_segment, quote_name, quote_whole, slip,
};
use crate::node::ValueRef;

/// The hint for the end of a message, if there is any. The first hint that applies wins.
pub(super) fn for_trace(
    trace: &Trace<'_>,
    attempt: Attempt<'_>,
    kind: ErrorKind,
) -> Option<String> {
    match kind {
        ErrorKind::Conflict => Some("another entry made it so".into()),
        ErrorKind::NotFound | ErrorKind::TypeMismatch => other_key(trace, attempt)
            .or_else(|| unsplit_item(trace, attempt))
            .or_else(|| general_hint(trace, attempt).map(String::from)),
        _ => None,
    }
}

fn other_key(trace: &Trace<'_>, attempt: Attempt<'_>) -> Option<String> {
    let Respelling { key, purpose } = attempt.respell(trace)?;
    let key = quote_whole(&key, trace.scope.separator)?;
    Some(format!("for {purpose}, write {key}"))
}

/// Finds the nested place that an item such as `"db.hosts"` would name as a string key.
fn unsplit_item(trace: &Trace<'_>, attempt: Attempt<'_>) -> Option<String> {
    let (KeyForm::List | KeyForm::Tuple, Segment::Key(name)) = (attempt.form, &trace.failed) else {
        return None;
    };
    let separator = trace.scope.separator;
    let nested = parse_all(name, separator)
        .ok()
        .filter(|nested| nested.len() > 1)?;
    let split = trace.replacing_failed(|key| {
        for segment in &nested {
            push_segment(key, segment, separator);
        }
    });
    attempt.works_with(trace, &split).then(|| {
        let name = quote_name(name);
        format!(
            "the items of a tuple or list are not split, so give each segment of {name} as an item"
        )
    })
}

pub(super) const FOR_POINTER: &str = "for a JSON Pointer, use `KeyPath::from_pointer`";

/// Names the call that does `action` at each match of a pattern.
pub(super) fn for_wildcard(action: Action) -> &'static str {
    match action {
        Action::Read => "for each match of a pattern, use `select`",
        Action::Delete => "for each match of a pattern, use `delete_all`",
        _ => "for each match of a pattern, use `set_all` or `update_all`",
    }
}

/// A hint that offers no key.
fn general_hint(trace: &Trace<'_>, attempt: Attempt<'_>) -> Option<&'static str> {
    // In a string key, such a name is a slip, or else was quoted on purpose.
    let name = trace.failed.as_str().filter(|_| !attempt.is_typed());
    let notation = name.and_then(|name| slip::in_bare_name(name, trace.depth == 0));
    let lacks_parent = attempt.action == Action::Insert && !trace.failed_at_end();
    Some(match (trace.parent(), &trace.failed, notation) {
        (ValueRef::Object(_), Segment::Index(_), _) if quotes_would_help(trace, attempt) => {
            "for a member, put its name in quotes"
        }
        _ if matches!(name, Some("*" | "**")) => for_wildcard(attempt.action),
        (.., Some(Fault::JsonPathRoot)) => "keys are not JSONPath, so leave out the `$`",
        (.., Some(Fault::Pointer)) => FOR_POINTER,
        _ if lacks_parent && trace.is_absent() => {
            "`insert` needs the parent to exist, `set` creates it"
        }
        _ => return None,
    })
}

/// For an index on an object, where no respelling was found. A write can create the member. A read
/// can gain only if its key was parsed earlier, so that `[first]` or `[last]` has lost its letters.
fn quotes_would_help(trace: &Trace<'_>, attempt: Attempt<'_>) -> bool {
    let finds = |name| {
        let quoted = trace.replacing_failed(|key| push_quoted(key, name));
        attempt.works_with(trace, &quoted)
    };
    match (attempt.form, &trace.failed) {
        _ if attempt.action.can_create() => true,
        (KeyForm::Literal | KeyForm::Parsed, Segment::Index(0)) => finds("first"),
        (KeyForm::Literal | KeyForm::Parsed, Segment::Index(-1)) => finds("last"),
        _ => false,
    }
}
