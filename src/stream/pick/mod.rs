//! Building what `pick` would give, straight from a deserializer.

mod elements;
mod members;
mod parse;
mod picked;
mod prune;
mod seed;
