//! A `Deserializer` that lets the type decide what text means: `"80"` is a number for a `u16`.
//!
//! A read takes up to two passes. The exact pass takes the names of fields as they are spelt, so
//! well-typed data pays nothing for comparing names. If that pass fails, or skips a member such as
//! `maxConns` that may stand for the field `max_conns`, the loose pass reads the value again and
//! accepts other spellings.

mod access;
mod deserializer;
mod fields;
mod hints;
mod map_key;
mod names;
mod pass;
mod refusal;
mod source;
mod tag_first;
mod unknown;

use serde_core::Deserialize;
use serde_json::Value;

use deserializer::Coerced;
use pass::Pass;
pub(super) use pass::Strictness;
pub(super) use refusal::Refusal;

/// The value as a `T`, or an error that shows no value.
#[inline]
pub(super) fn read<'v, T: Deserialize<'v>>(
    value: &'v Value,
    strictness: Strictness,
) -> Result<T, Refusal> {
    let exact = Pass::exact(strictness);
    match Coerced::new(value, &exact).to_typed() {
        Ok(typed) if !exact.missed_a_field() => return Ok(typed),
        _ => {}
    }
    Coerced::new(value, &Pass::loose(strictness)).to_typed()
}
