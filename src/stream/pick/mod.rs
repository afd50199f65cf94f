//! Builds what `pick` would give, straight from a deserializer. `seed.rs` is the visitor that does
//! it.

mod elements;
mod members;
mod parse;
mod picked;
mod prune;
mod seed;
