//! The error of a strict read for a member that no field takes.

use alloc::format;

use serde_json::Value;

use super::refusal::{Refusal, Result};
use crate::key::quote_name;
use crate::node::member::Object;
use crate::node::spelling::{edits_within, loose};

/// Fails for the first member whose name is not among `fields`.
pub(super) fn refuse_unlisted(object: &Object, fields: &[&str]) -> Result<()> {
    match object
        .iter()
        .find(|(name, _)| !fields.contains(&name.as_str()))
    {
        Some((name, value)) => Err(unknown_member(name, value, fields)),
        None => Ok(()),
    }
}

#[cold]
pub(super) fn unknown_member(name: &str, value: &Value, fields: &[&str]) -> Refusal {
    let mut message = format!("unknown field {}", quote_name(name));
    if let Some(nearest) = nearest_field(name, fields) {
        message += &format!("; did you mean {}?", quote_name(nearest));
    }
    Refusal::safe(message).blaming(Some(value))
}

/// The field that the fewest edits turn `name` into, if at most one character in three is edited,
/// and at most four in all. Case, `_` and `-` do not count.
fn nearest_field<'f>(name: &str, fields: &[&'f str]) -> Option<&'f str> {
    let name = loose(name);
    let with_edits = |&field: &&'f str| {
        let loose_field = loose(field);
        let most = (name.len().max(loose_field.len()) / 3).min(4);
        Some((edits_within(&name, &loose_field, most)?, field))
    };
    let nearest = fields
        .iter()
        .filter_map(with_edits)
        .min_by_key(|&(edits, _)| edits);
    Some(nearest?.1)
}
