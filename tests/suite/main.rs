//! The tests of the public API, in one binary so that they link once.

mod allocations;
mod api;
mod cases;
mod coerced;
mod credentials;
mod defaults;
mod errors;
mod flatten;
mod freckle;
mod helpers;
mod key_path;
#[path = "../laws/mod.rs"]
mod laws;
mod layers;
mod logs;
mod manual;
mod overrides;
mod patterns;
mod properties;
mod redact;
mod reshape;
mod resolve;
mod scale;
mod scan;
mod secrecy;
mod set_all;
mod sets;
mod strict;
mod support;
mod syntax;
mod text;
mod typed;
mod variables;
mod views;
mod writes;
