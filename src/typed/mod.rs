//! Reads a place as a Rust type.
//!
//! `plain.rs` reads with `serde_json`'s own deserializer, and `coerced.rs` with the one in `coerce/`.
//! `text.rs` has the rules for reading text as a number, a boolean or a list. `secrecy.rs` keeps
//! values out of the errors.

#[cfg(feature = "field-paths")]
mod blame;
mod coerce;
mod coerced;
mod container;
mod plain;
mod secrecy;
pub(crate) mod text;
mod unreadable;

pub use coerced::{fetch_coerced, fetch_strict, get_coerced, get_strict};
pub use plain::{fetch_as, get_as};

pub(crate) use container::{fetch_as_in, get_as_in};
pub(crate) use secrecy::without_quotations;
