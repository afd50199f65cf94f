//! Text to segments and back. Nothing here knows about documents.

mod as_key;
mod escape;
mod fault;
mod form;
mod literal;
mod parse;
mod path;
mod pointer;
mod print;
mod scan;
mod search;
mod segment;
mod separator;
mod syntax;
mod text_traits;

pub use as_key::AsKey;
pub use literal::StaticKey;
pub use parse::{is_dottie_key, key_parts};
pub use path::KeyPath;
pub use print::build_key;
pub use segment::Segment;
pub use syntax::Syntax;

pub(crate) use as_key::{KeyForm, Parsed, Segments};
pub(crate) use escape::in_quotes as escape_in_quotes;
pub(crate) use fault::{Fault, Malformed};
pub(crate) use parse::{Parser, parse_all};
pub(crate) use print::{print, push_bare, push_quoted, push_segment};
pub(crate) use scan::{Form, Integer, Token, find_outside_brackets, integer, trim_blanks};
pub(crate) use separator::Separator;
pub(crate) use text_traits::text_traits;
