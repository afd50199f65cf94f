//! Finds the field at which a typed read failed, by running it again.

use alloc::string::{String, ToString};

use serde_core::{Deserialize, Deserializer};
use serde_json::Value;
use serde_path_to_error::Segment as Field;

use crate::access::MAX_DEPTH;
use crate::key::{KeyPath, Segment};
use crate::node::member::Object;
use crate::node::spelling::loosely_equal;
use crate::node::{child, each_value, is_container};

/// The way from `value` to the field that does not fit a `T`, as far as the document holds it.
/// `reader` reads `value`.
pub(super) fn failing_field<'v, T: Deserialize<'v>>(
    value: &'v Value,
    reader: impl Deserializer<'v>,
) -> KeyPath {
    // Tracking the way takes several times the stack of the read itself.
    if is_too_deep(value) {
        return KeyPath::default();
    }
    let Err(error) = serde_path_to_error::deserialize::<_, T>(reader) else {
        return KeyPath::default();
    };
    let fields = error.path().iter().scan(value, |node, field| {
        let segment: Segment<'_> = match field {
            // As a key, since a coerced sequence may be an object.
            Field::Seq { index } => index.to_string().into(),
            Field::Map { key: name } | Field::Enum { variant: name } => {
                as_spelt(node.as_object()?, name)?.into()
            }
            Field::Unknown => return None,
        };
        let (slot, found) = child(node, &segment)?;
        *node = found;
        Some(slot.segment())
    });
    fields.collect()
}

/// The member that serde knows by this name, which a coerced read may have respelt.
fn as_spelt<'v>(object: &'v Object, name: &str) -> Option<&'v String> {
    let exact = object.get_key_value(name).map(|(member, _)| member);
    exact.or_else(|| object.keys().find(|member| loosely_equal(member, name)))
}

fn is_too_deep(value: &Value) -> bool {
    let mut is_too_deep = false;
    each_value(value, &mut |inner, depth| {
        is_too_deep |= depth >= MAX_DEPTH && is_container(inner)
    });
    is_too_deep
}
