//! One value and its direct children: finding a member, following one segment, and dropping a
//! value.

mod discard;
pub(crate) mod member;
mod name;
pub(crate) mod spelling;
mod step;
mod value_ref;

pub(crate) use discard::{discard, is_container};
pub(crate) use step::{
    ChildId, Destination, Misfit, Shape, child, child_mut, child_mut_inlined, index_of, position,
    remove_child,
};
pub(crate) use value_ref::{ValueRef, has_children, nests_deeper_than};
