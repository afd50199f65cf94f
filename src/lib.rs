//! Read and change nested [`serde_json::Value`]s by keys like `users[last].address.city`.
//!
//! ```
//! use serde_json::json;
//!
//! let mut doc = json!({"users": [{"name": "Ann"}, {"name": "Bo"}]});
//! assert_eq!(dottie::get(&doc, "users[last].name"), Some(&json!("Bo")));
//!
//! // A write creates the parents that are missing.
//! dottie::set(&mut doc, "users[0].address.city", "Lima")?;
//! assert_eq!(doc["users"][0], json!({"name": "Ann", "address": {"city": "Lima"}}));
//! # Ok::<(), dottie::Error>(())
//! ```
//!
//! A write does not destroy data that lies along its key. It fails, says why, and changes nothing:
//!
//! ```
//! let mut doc = serde_json::json!({"log": "off"});
//! let error = dottie::set(&mut doc, "log.level", "warn").unwrap_err();
//! assert_eq!(error.to_string(), "cannot set `log.level`: `log` is a string, not an object");
//! ```
//!
//! A pattern names many places at once, and a [`Redactor`] hides the secrets in a log record:
//!
//! ```
//! # #[cfg(feature = "redact")] {
//! let doc = serde_json::json!({"calls": [{"ms": 5}, {"ms": 7, "url": "/in?token=abc"}]});
//! assert_eq!(dottie::select(&doc, "calls[*].ms")?.collect::<Vec<_>>(), [5, 7]);
//!
//! let line = dottie::Redactor::for_logs().redacted(&doc).to_string();
//! assert!(line.contains("/in?token=[REDACTED]"));
//! # }
//! # Ok::<(), dottie::Error>(())
//! ```
//!
//! # Where a key comes from
//!
//! A string key is parsed, and a likely mistake in it is an error. A tuple is not parsed, and each
//! string in it is one name, so it is the key to build from variables:
//!
//! ```
//! let mut doc = serde_json::json!({"users": {"ann": 1}});
//! let name = "";
//! assert!(dottie::delete(&mut doc, format!("users.{name}")).is_err());
//! assert_eq!(dottie::delete(&mut doc, ("users", name)), Ok(None));
//! ```
//!
//! A key from a config file, from a person or from a JSON list also has [a form of its
//! own](guide::keys#where-a-key-comes-from).
//!
//! # Three ways in
//!
//! Most operations are a free function, a `dot_` method of [`Ext`], and a method of the wrapper
//! [`Freckle`]. The three do the same, and the free function has the documentation.
//!
//! ```
//! use dottie::{Ext, Freckle};
//! use serde_json::json;
//!
//! let mut doc = json!({"servers": [{"host": "a"}]});
//! assert_eq!(dottie::fetch_as::<&str>(&doc, "servers[0].host")?, "a");
//! doc.dot_set("servers[+].host", "b")?;
//! assert_eq!(Freckle::new(&doc)["servers[last].host"], "b");
//! # Ok::<(), dottie::Error>(())
//! ```
//!
//! # Operations
//!
//! | To | Use |
//! |---|---|
//! | read one place | [`get`], [`try_get`], [`has_key`], [`fetch`], [`fetch_or`], [`fetch_or_else`] |
//! | read it as a Rust type | [`fetch_as`], [`get_as`]; if it arrived as text, [`fetch_coerced`], [`get_coerced`], [`fetch_strict`], [`get_strict`] |
//! | change one place | [`set`], [`force_set`], [`insert`], [`replace`], [`delete`], [`get_mut`], [`get_or_insert_with`] |
//! | reshape | [`merge`], [`Merger`], [`rename`], [`delete_and_prune`] |
//! | apply `--set` arguments and variables | [`Override`], [`Variables`], [`apply_overrides_typed_by`], [`apply_overrides`] |
//! | match a [`Pattern`] | [`select`], [`select_with_keys`], [`set_all`], [`update_all`], [`delete_all`], [`delete_where`], [`pick`] |
//! | hide secrets | [`Redactor`] |
//! | match many patterns | [`PatternSet`] |
//! | read from JSON text | a few fields with [`PatternSet::parse_str`], each of many with [`PatternSet::scan_str`] |
//! | list a document | [`flatten`], [`unflatten`], [`keys`], [`leaves`], [`walk`], [`Flattener`] |
//! | hand on part of a document | [`Freckle::at`], [`Freckle::at_mut`], [`Freckle::children`] |
//! | use keys on a bare `Map` or `Vec` | [`ContainerExt`] |
//! | work with keys | [`CheckedKey`], [`resolve_key`], [`resolve_key_strict`], [`KeyPath`], [`path!`], [`Syntax`], [`key_parts`], [`build_key`] |
//!
//! # Keys
//!
//! | Key | Names |
//! |---|---|
//! | `a.b` | member `b` of member `a` |
//! | `a[2]`, `a.2` | the third element of an array; `a.2` is also a member of an object |
//! | `a[-1]`, `a[last]`, `a[first]` | an element counted from either end |
//! | `a[+]`, `a[-]` | a new last or first element, in a write |
//! | `a["b.c"]`, `a[b.c]`, `a.b\.c` | a member whose name holds a dot |
//! | the empty string | the whole document, which `set`, `insert`, `replace` and `delete` refuse |
//!
//! Every place in a document has a key, and each key that the crate prints parses back to its
//! place. The [`guide`] has [the whole grammar](guide::keys#grammar), and a page for each larger
//! job.
//!
//! # Features
//!
//! All are on by default. With `default-features = false`, what remains reads, writes, merges and
//! flattens, and needs only `alloc`.
//!
//! | Feature | Adds |
//! |---|---|
//! | `patterns` | [`Pattern`], [`PatternSet`], the operations that take them, and reading from text |
//! | `overrides` | [`Override`], [`Variables`] and applying them |
//! | `redact` | [`Redactor`]. It turns on `patterns`. |
//! | `std` | The methods that take a reader or read the environment, and `std` in the dependencies |
//! | `field-paths` | The field that failed, in the error of a typed read |
//!
//! The crate works with or without `serde_json`'s `preserve_order` and `arbitrary_precision`, and
//! turns on neither. The first decides the order of members, also [in a flattened
//! map](guide::flatten#surprises). The second changes [how large numbers
//! parse](guide::errors#what-serde_json-changes), and [some errors of typed
//! reads](guide::typed#errors).

#![no_std]
#![forbid(unsafe_code)]
// The lower layers have helpers that only a feature uses. They carry no `cfg`, to stay readable.
#![cfg_attr(
    not(all(feature = "overrides", feature = "redact")),
    allow(dead_code, unused_imports)
)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod access;
mod error;
mod ext;
mod freckle;
// The examples of the manual use every feature.
#[cfg(any(not(doctest), all(feature = "overrides", feature = "redact")))]
#[cfg(any(doc, doctest))]
pub mod guide;
mod key;
mod line;
mod node;
#[cfg(feature = "overrides")]
mod overrides;
#[cfg(feature = "patterns")]
mod pattern;
#[cfg(feature = "redact")]
mod redact;
#[cfg(feature = "patterns")]
mod stream;
mod tree;
mod typed;

pub use access::{
    CheckedKey, MAX_DEPTH, MAX_PADDING, delete, delete_and_prune, fetch, fetch_or, fetch_or_else,
    force_set, get, get_mut, get_or_insert_with, has_key, insert, rename, replace, resolve_key,
    resolve_key_strict, set, try_get,
};
pub use error::{Error, ErrorKind, Result};
pub use ext::{ContainerExt, Ext};
pub use freckle::{Freckle, Lend, View, ViewMut};
pub use key::{AsKey, KeyPath, Segment, StaticKey, Syntax, build_key, is_dottie_key, key_parts};
#[cfg(feature = "overrides")]
pub use overrides::{Override, Variables, apply_overrides, apply_overrides_typed_by};
#[cfg(feature = "patterns")]
pub use pattern::{
    AsPattern, Pattern, PatternSet, Select, SelectWithKeys, delete_all, delete_where, pick, select,
    select_with_keys, set_all, update_all,
};
#[cfg(feature = "redact")]
pub use redact::{Redacted, Redactor};
#[cfg(feature = "patterns")]
pub use stream::Flow;
pub use tree::{Flattener, Merger, flatten, keys, leaves, merge, unflatten, walk};
pub use typed::{fetch_as, fetch_coerced, fetch_strict, get_as, get_coerced, get_strict};

// Without `no_inline`, rustdoc would list this as a second trait.
#[doc(no_inline)]
pub use crate::Ext as Dottie;

// Runs the code blocks of the README as doctests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
