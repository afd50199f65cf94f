//! Changing the places that a pattern matches.

mod editor;
mod remove;
mod tour;
mod write;

pub use write::{delete_all, delete_where, update_all};
