//! The laws of the crate, each checked on one input drawn from bytes. The property tests feed them
//! seeded bytes, and the fuzz targets feed them the fuzzer's.

pub mod absent;
pub mod advice;
pub mod containers;
mod draw;
pub mod flat;
pub mod keys;
pub mod messages;
pub mod mistakes;
mod model;
pub mod named;
pub mod overrides;
pub mod patterns;
pub mod printed;
pub mod printed_keys;
pub mod printed_pairs;
pub mod redact;
mod reshape;
pub mod resolve;
pub mod second_pass;
pub mod secrecy;
pub mod set_all;
pub mod sets;
pub mod shapes;
pub mod unguessed;
pub mod writes;

pub use draw::Draw;
