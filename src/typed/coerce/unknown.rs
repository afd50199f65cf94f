//! The error of a strict read for a member that no field takes.

use alloc::format;
use alloc::vec::Vec;

use serde_json::Value;

use super::refusal::{Refusal, Result};
use crate::error::quote_name;
use crate::node::member::Object;
use crate::node::spelling::loose;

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

/// The field that the fewest edits turn `name` into, if at most one character in three is edited.
/// Case, `_` and `-` do not count.
fn nearest_field<'f>(name: &str, fields: &[&'f str]) -> Option<&'f str> {
    let name = loose(name);
    let mut nearest = None;
    for &field in fields {
        let loose_field = loose(field);
        let most_edits = name.len().max(loose_field.len()) / 3;
        // This also keeps a very long name from being compared with anything.
        if name.len().abs_diff(loose_field.len()) > most_edits {
            continue;
        }
        let edits = edit_distance(name.as_bytes(), loose_field.as_bytes());
        if edits <= most_edits && nearest.is_none_or(|(fewest, _)| edits < fewest) {
            nearest = Some((edits, field));
        }
    }
    nearest.map(|(_, field)| field)
}

/// How many bytes must be added, dropped, changed, or swapped with a neighbour to turn `from` into
/// `to`.
fn edit_distance(from: &[u8], to: &[u8]) -> usize {
    // The entry at `i * width + j` is the distance from `from[..i]` to `to[..j]`.
    let width = to.len() + 1;
    let mut distances = Vec::<usize>::new();
    for i in 0..=from.len() {
        for j in 0..=to.len() {
            let earlier =
                |less_i: usize, less_j: usize| distances[(i - less_i) * width + j - less_j];
            let mut distance = i + j;
            if i > 0 && j > 0 {
                let changed = earlier(1, 1) + usize::from(from[i - 1] != to[j - 1]);
                distance = changed.min(earlier(1, 0) + 1).min(earlier(0, 1) + 1);
            }
            if i > 1 && j > 1 && (from[i - 1], from[i - 2]) == (to[j - 2], to[j - 1]) {
                distance = distance.min(earlier(2, 2) + 1);
            }
            distances.push(distance);
        }
    }
    distances[distances.len() - 1]
}
