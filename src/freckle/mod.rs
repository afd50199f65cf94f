//! A wrapper whose methods and indexing take keys, and its views.

mod holder;
mod read;
mod traits;
mod view;
mod wrapper;
mod write;

pub use holder::Lend;
pub use view::{View, ViewMut};
pub use wrapper::Freckle;

pub(crate) use wrapper::ViewContext;
