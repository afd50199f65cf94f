//! Changing a config by arguments and environment variables.

mod apply;
mod argument;
mod assignment;
mod spellings;
mod typing;
mod undo;
mod variable;

pub use apply::apply_overrides;
pub use assignment::Override;
