//! What the benchmarks share.

pub mod documents;
pub mod race;
