//! A borrowed value. Unlike a `&Value`, it can also stand for a bare `Map` or `Vec`, as
//! `ContainerExt` needs.

use serde_json::Value;

use super::member::Object;

#[derive(Clone, Copy, Debug)]
pub enum ValueRef<'v> {
    Object(&'v Object),
    Array(&'v [Value]),
    /// A string, a number, a boolean or null.
    Scalar(&'v Value),
}

impl<'v> From<&'v Value> for ValueRef<'v> {
    #[inline]
    fn from(value: &'v Value) -> Self {
        match value {
            Value::Object(object) => Self::Object(object),
            Value::Array(array) => Self::Array(array),
            scalar => Self::Scalar(scalar),
        }
    }
}

#[inline]
pub(crate) fn has_children(value: &Value) -> bool {
    match value {
        Value::Object(object) => !object.is_empty(),
        Value::Array(array) => !array.is_empty(),
        _ => false,
    }
}

/// Whether `value` has more than this many levels of containers. It recurses no deeper than that.
pub(crate) fn nests_deeper_than(value: &Value, levels: usize) -> bool {
    let is_too_deep = |child| nests_deeper_than(child, levels - 1);
    match value {
        Value::Object(object) => levels == 0 || object.values().any(is_too_deep),
        Value::Array(array) => levels == 0 || array.iter().any(is_too_deep),
        _ => false,
    }
}
