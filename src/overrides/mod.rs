//! Changing a config by arguments and environment variables.

mod apply;
mod argument;
mod assignment;
mod order;
mod resolve;
mod spellings;
mod typing;
mod undo;
mod variables;
mod words;

pub use apply::apply_overrides;
pub use assignment::Override;
pub use variables::Variables;
