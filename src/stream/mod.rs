//! Matching while a deserializer reads, so that what no pattern reaches is never built.
//!
//! Serde's design makes this recursive, so it counts its depth.

mod names;
mod pick;
mod scan;
mod text;
mod tracker;

pub use scan::Flow;
