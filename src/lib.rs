//! Read and change nested [`serde_json::Value`]s by keys like `users[last].address.city`.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod access;
mod error;
mod ext;
mod freckle;
mod key;
mod tree;
mod view;

pub use access::{
    MAX_DEPTH, MAX_PADDING, delete, fetch, fetch_as, fetch_or, fetch_or_else, get, get_as, get_mut,
    get_or_insert_with, has_key, insert, replace, set,
};
pub use error::{Error, ErrorKind, Result};
pub use ext::{Dottie, Dottie as Ext};
pub use freckle::{Freckle, Lend};
pub use key::{AsKey, KeyPath, Segment, StaticKey, Syntax, build_key, is_dottie_key, key_parts};
pub use tree::{
    AsPattern, Flattener, Pattern, Select, SelectWithKeys, delete_all, flatten, keys, leaves,
    select, select_with_keys, unflatten, update_all, walk,
};
pub use view::{View, ViewMut};

// Runs the code blocks of the manual as doctests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/keys.md")]
#[doc = include_str!("../docs/patterns.md")]
#[doc = include_str!("../docs/flatten.md")]
struct Manual;
