//! Finds the default for a key. Unlike a plain read, this also finds one for an element that the
//! defaults lack: such an element goes by the first.

use alloc::string::ToString;

use serde_json::Value;

use crate::key::Segment;
use crate::node::{ChildId, child, index_of};

/// The default for a key, or null if there is none. `existing` is the start of the key that exists
/// in the document, `last` is the value there, and `missing` is the rest of the key.
pub(super) fn default_at<'d>(
    defaults: &'d Value,
    existing: &[Segment<'_>],
    last: &Value,
    missing: &[Segment<'_>],
) -> &'d Value {
    let mut default = defaults;
    for (depth, segment) in existing.iter().chain(missing).enumerate() {
        let segment = match (segment, last) {
            (Segment::Append, Value::Array(array)) if depth == existing.len() => {
                &array.len().into()
            }
            (Segment::Append | Segment::Prepend, _) => &Segment::Index(0),
            _ => segment,
        };
        default = default_child(default, segment).map_or(&Value::Null, |(_, found)| found);
    }
    default
}

/// The default for the child that `segment` names, and where that lies in the `parent` default.
pub(super) fn default_child<'d>(
    parent: &'d Value,
    segment: &Segment<'_>,
) -> Option<(ChildId<'d>, &'d Value)> {
    match (parent, segment) {
        (Value::Array(_), _) if index_of(segment).is_some() => {
            child(parent, segment).or_else(|| child(parent, &Segment::Index(0)))
        }
        // A file has put an array in the place of numbered members.
        (Value::Object(_), Segment::Index(index)) => child(parent, &index.to_string().into()),
        _ => child(parent, segment),
    }
}
