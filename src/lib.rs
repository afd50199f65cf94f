//! Read and change nested [`serde_json::Value`]s by keys like `users[last].address.city`.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod error;
mod key;

pub use error::{Error, ErrorKind, Result};
pub use key::{AsKey, KeyPath, Segment, build_key, is_dottie_key, key_parts};
