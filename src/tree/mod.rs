//! Visiting and changing many places.

mod children;

pub(crate) use children::Children;
