//! Matching while a deserializer reads, so that what no pattern reaches is never built.

mod elements;
mod members;
mod parse;
mod seed;
