//! Keeps values out of the errors of coerced reads, since overrides often carry secrets.

use alloc::format;
use alloc::string::String;

/// The starts of the messages in which serde quotes a value.
const QUOTING: [&str; 3] = ["invalid type: ", "invalid value: ", "unknown variant "];

/// Serde's message, less the value that it quotes.
pub(crate) fn without_value(message: String) -> String {
    if !QUOTING.iter().any(|start| message.starts_with(start)) {
        return message;
    }
    // The last, since the value may hold these words too.
    let (found, expected) = message
        .rsplit_once(", expected ")
        .unwrap_or((&message, "nothing"));
    let kind = found.split(['"', '`']).next().unwrap_or_default();
    format!("{}, expected {expected}", kind.trim_end())
}
