//! Changing a config by arguments and environment variables.

mod apply;
mod argument;
mod assignment;
mod batch;
mod defaults;
mod order;
mod position;
mod resolve;
mod spellings;
mod typing;
mod undo;
mod variables;
mod words;

pub use apply::{apply_overrides, apply_overrides_typed_by};
pub use assignment::Override;
pub use variables::Variables;
