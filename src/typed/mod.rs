//! Reads a place as a Rust type.
//!
//! `read.rs` holds the public functions. A plain read uses `serde_json`'s own deserializer, and a
//! coerced or strict read uses the one in `coerce/`. `text.rs` has the rules for reading text as a
//! number, a boolean or a list.

#[cfg(feature = "field-paths")]
mod blame;
mod coerce;
mod read;
pub(crate) mod text;

pub use read::{fetch_as, fetch_coerced, fetch_strict, get_as, get_coerced, get_strict};

pub(crate) use read::{fetch_as_in, get_as_in};
