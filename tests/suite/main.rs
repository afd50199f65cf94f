//! The tests of the public API, in one binary so that they link once.

mod allocations;
mod api;
mod cases;
mod errors;
mod flatten;
mod freckle;
mod key_path;
#[path = "../laws/mod.rs"]
mod laws;
mod manual;
mod patterns;
mod properties;
mod scale;
mod support;
mod syntax;
mod typed;
mod views;
mod writes;
