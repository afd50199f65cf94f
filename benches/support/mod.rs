//! What the benchmarks share.

#![allow(dead_code, reason = "no benchmark needs all of it")]

pub mod documents;
pub mod logs;
pub mod race;
pub mod report;
