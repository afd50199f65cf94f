//! A `Deserializer` that lets the type decide what text means: `"80"` is a number for a `u16`.
//!
//! A read takes up to two passes. The exact pass takes the names of fields and variants as they are
//! spelt, so well-typed data pays nothing for comparing names. If that pass fails, or skips a
//! member such as `maxConns` that may stand for the field `max_conns`, the loose pass reads the
//! value again and accepts other spellings. The order also means that a variant which `fetch_as`
//! reads as `#[serde(other)]` is read so here too.

mod access;
mod aliases;
mod deserializer;
mod fields;
mod hints;
mod names;
mod pass;
mod refusal;
mod secrecy;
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
    let loose = Pass::loose(strictness);
    loop {
        let outcome = Coerced::new(value, &loose).to_typed();
        if !loose.aliases.take_has_learned() {
            return outcome;
        }
    }
}
