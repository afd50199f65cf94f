//! Keys: parsing their text into segments, and printing segments as text. Nothing here knows about
//! documents.
//!
//! `scan.rs` is the grammar, and cuts text into tokens. `parse.rs` turns those tokens into
//! segments, and `print.rs` goes the other way. `as_key.rs` lets every operation take any type of
//! key. `slip.rs` lists the names that are likely mistakes.

mod as_key;
mod bytes;
mod escape;
mod fault;
pub(crate) mod foreign;
mod form;
mod json;
mod legible;
mod literal;
mod parse;
mod path;
mod pointer;
mod print;
mod scan;
mod search;
mod segment;
mod separator;
pub(crate) mod slip;
mod syntax;
mod text_traits;
mod tuple;

pub use as_key::AsKey;
pub use literal::StaticKey;
pub use parse::{is_dottie_key, key_parts};
pub use path::KeyPath;
pub use print::build_key;
pub use segment::Segment;
pub use syntax::Syntax;

pub(crate) use as_key::{KeyForm, ParsedKey, SealedKey, Segments, key_by_way_of};
pub(crate) use escape::in_quotes as escape_in_quotes;
pub(crate) use fault::{Fault, Malformed};
pub(crate) use legible::{legible, push_quote_name, quote_name, quote_whole};
pub(crate) use parse::{Parser, parse_all};
pub(crate) use print::{print, push_bare, push_quoted, push_segment};
pub(crate) use scan::{Integer, Token, TokenForm, find_outside_brackets, integer, trim_blanks};
pub(crate) use separator::Separator;
pub(crate) use text_traits::text_traits;
pub(crate) use tuple::TupleItem;
