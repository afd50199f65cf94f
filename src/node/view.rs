//! A value, or a bare map or vector that stands in for one.

use serde_json::Value;

use super::member::Object;

#[derive(Clone, Copy, Debug)]
pub enum Node<'v> {
    Object(&'v Object),
    Array(&'v [Value]),
    /// Null too.
    Scalar(&'v Value),
}

impl<'v> From<&'v Value> for Node<'v> {
    #[inline]
    fn from(value: &'v Value) -> Self {
        match value {
            Value::Object(object) => Self::Object(object),
            Value::Array(array) => Self::Array(array),
            scalar => Self::Scalar(scalar),
        }
    }
}
