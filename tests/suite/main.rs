//! The tests of the public API, in one binary so that they link once.

mod allocations;
mod cases;
mod errors;
mod freckle;
mod key_path;
mod manual;
mod support;
mod syntax;
mod typed;
mod views;
mod writes;
