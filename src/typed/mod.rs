//! Reading a place as a Rust type, and what typed text stands for.

#[cfg(feature = "field-paths")]
mod blame;
mod coerce;
mod read;
pub(crate) mod text;

pub use read::{fetch_as, fetch_coerced, fetch_strict, get_as, get_coerced};

pub(crate) use read::{fetch_as_in, get_as_in};
