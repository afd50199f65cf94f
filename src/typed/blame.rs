//! Finds the field at which a plain typed read failed, by running the read again.
//!
//! A coerced read needs none of this: it has its own deserializer, whose error knows the value.

use serde_core::Deserialize;
use serde_json::Value;
use serde_path_to_error::Segment as Field;

use crate::key::{KeyPath, Segment};
use crate::node::child;

/// The path from `value` to the field that does not fit a `T`, as far as the document holds it.
pub(super) fn failing_field<'v, T: Deserialize<'v>>(value: &'v Value) -> KeyPath {
    match serde_path_to_error::deserialize::<_, T>(value) {
        Ok(_) => KeyPath::default(),
        Err(error) => existing_part(value, error.path()),
    }
}

fn existing_part(root: &Value, path: &serde_path_to_error::Path) -> KeyPath {
    let fields = path.iter().scan(root, |value, field| {
        let segment: Segment<'_> = match field {
            Field::Seq { index } => (*index).into(),
            Field::Map { key: name } | Field::Enum { variant: name } => name.into(),
            Field::Unknown => return None,
        };
        let (child_id, found) = child(value, &segment)?;
        *value = found;
        Some(child_id.segment())
    });
    fields.collect()
}
