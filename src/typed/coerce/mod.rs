//! A `Deserializer` that lets the type decide what text means.

mod aliases;
mod deserializer;
mod fields;
mod hints;
mod names;
mod parts;
mod pass;
mod refusal;
mod secrecy;
mod source;

pub(super) use deserializer::Coerced;
pub(super) use pass::Pass;
