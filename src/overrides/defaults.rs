//! Finds the default for a key. An element that the defaults lack takes the default of the first
//! element: in `{"ports": [80]}`, the default for `ports[3]` is `80`.

use alloc::string::ToString;

use serde_json::Value;

use crate::key::Segment;
use crate::node::{ChildId, child, index_of};

/// The default for a key, or null if there is none. For `db.pool.size` in `{"db": {}}`, `existing`
/// is `db`, `last` is the `{}` there, and `missing` is `pool.size`.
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

/// The child of the default `parent` that serves as the default for `segment`, with its name or
/// position. In `[80]`, the index 3 gives the position 0 and the default `80`.
pub(super) fn default_child<'d>(
    parent: &'d Value,
    segment: &Segment<'_>,
) -> Option<(ChildId<'d>, &'d Value)> {
    match (parent, segment) {
        (Value::Array(_), _) if index_of(segment).is_some() => {
            child(parent, segment).or_else(|| child(parent, &Segment::Index(0)))
        }
        // The document has an array where the defaults have members such as `"0"` and `"1"`.
        (Value::Object(_), Segment::Index(index)) => child(parent, &index.to_string().into()),
        _ => child(parent, segment),
    }
}
