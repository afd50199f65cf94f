//! One value and its children: finding a member, taking a step, and dropping.

mod discard;
pub(crate) mod member;
mod name;
pub(crate) mod spelling;
mod step;
mod view;

pub(crate) use discard::{discard, is_container};
pub(crate) use step::{
    Misfit, Shape, Slot, Target, child, child_mut, index_of, position, remove_child, step_mut,
};
pub(crate) use view::Node;
