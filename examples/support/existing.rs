//! Finds a value that exists, by a key that a person typed.

use dottie::{ErrorKind, KeyPath};
use serde_json::Value;

use super::Outcome;

/// The key that `text` stands for, and the value there.
pub fn find<'d>(doc: &'d Value, text: &str) -> Outcome<(KeyPath, &'d Value)> {
    let key = match dottie::resolve_key(doc, text) {
        // That error asks how a new name nests, which matters only to a write.
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return Err(format!("key not found: `{text}`").into());
        }
        key => key?,
    };
    let value = dottie::fetch(doc, &key)?;
    Ok((key, value))
}
