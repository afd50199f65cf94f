//! Finds a value that exists, by a key that a person typed.

use dottie::{ErrorKind, KeyPath};
use serde_json::Value;

use super::Outcome;

/// The key that `text` stands for, and the value there.
pub fn find<'d>(doc: &'d Value, text: &str) -> Outcome<(KeyPath, &'d Value)> {
    // A text that cannot be resolved may be unclear only about how a new name nests, which matters
    // only to a write. Then it is enough to say that there is no such value.
    let key =
        dottie::resolve_key(doc, text).map_err(|unresolved| match dottie::fetch(doc, text) {
            Err(absent) if absent.kind() == ErrorKind::NotFound => absent,
            _ => unresolved,
        })?;
    let value = dottie::fetch(doc, &key)?;
    Ok((key, value))
}
