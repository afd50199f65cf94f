//! The `dot_` methods, which only forward to the free functions.

mod container;
mod value;

pub use container::ContainerExt;
pub use value::Ext;
