//! Operations on whole documents: walking, copying, flattening and merging.
//!
//! Nothing here recurses, so no document is too deep. `descent.rs` is the traversal for reading,
//! and `cursor.rs` the one for changing.

mod children;
mod columns;
mod copy;
mod cursor;
mod descent;
mod flatten;
mod key_limit;
mod merge;
mod overlay;
mod unflatten;
mod walk;

pub use flatten::{Flattener, flatten, keys};
pub use merge::{Merger, merge};
pub use unflatten::unflatten;
pub use walk::{leaves, walk};

pub(crate) use children::Children;
pub(crate) use copy::copy;
pub(crate) use cursor::Cursor;
pub(crate) use descent::Descent;
pub(crate) use walk::{each_value, path_to};
