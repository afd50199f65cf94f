//! What a message calls a place, and the type of a value.

use alloc::string::String;

use serde_json::Value;

use crate::key::{Separator, legible};
use crate::line::{KEY_LIMIT, push_quote};
use crate::node::ValueRef;

/// What a message calls the place with this key.
pub(crate) fn name_of(place: &str, separator: Separator<'_>) -> String {
    let mut name = String::new();
    push_name_of(&mut name, place, separator);
    name
}

pub(super) fn push_name_of(message: &mut String, place: &str, separator: Separator<'_>) {
    match place {
        "" => message.push_str("the document"),
        _ => push_quote(message, &legible(place, separator), KEY_LIMIT),
    }
}

pub(crate) fn type_of<'v>(value: impl Into<ValueRef<'v>>) -> &'static str {
    match value.into() {
        ValueRef::Object(_) => "an object",
        ValueRef::Array(_) => "an array",
        ValueRef::Scalar(Value::Bool(_)) => "a boolean",
        ValueRef::Scalar(Value::Number(_)) => "a number",
        ValueRef::Scalar(Value::String(_)) => "a string",
        ValueRef::Scalar(_) => "null",
    }
}
