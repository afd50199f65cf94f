//! A `Deserializer` that lets the type decide what text means.

mod deserializer;
mod fields;
mod parts;
mod pass;
mod source;
mod wording;

pub(super) use deserializer::Coerced;
pub(super) use pass::Pass;
pub(super) use wording::without_value;
