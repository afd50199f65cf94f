//! Matching while a deserializer reads, so that what no pattern reaches is never built.
//!
//! Serde's design makes this recursive, so it counts its depth.

mod names;
mod pick;
mod text;
mod tracker;
