//! Finds the field that a member stands for if it is spelt otherwise, as `maxConns` stands for
//! `max_conns`.

use alloc::string::String;
use alloc::vec::Vec;

use serde_json::Value;

use super::refusal::{Refusal, Result};
use crate::key::quote_name;
use crate::node::is_container;
use crate::node::member::{self, Object};
use crate::node::spelling::loosely_equal;

/// The fields of one struct, beside the object that it is read from.
pub(super) struct Fields<'de> {
    object: &'de Object,
    names: &'static [&'static str],
    /// The outlines of all the fields together. For speed, this rules out most members without
    /// comparing any names.
    outlines: Outline,
}

impl<'de> Fields<'de> {
    pub(super) fn new(object: &'de Object, names: &'static [&'static str]) -> Self {
        let outlines = names
            .iter()
            .fold(Outline { first: 0, last: 0 }, |all, name| {
                all.or(Outline::of(name))
            });
        Self {
            object,
            names,
            outlines,
        }
    }

    /// Whether some member is loosely equal to a field, and is not the exact name of any.
    pub(super) fn any_respelt(&self) -> bool {
        self.object.keys().any(|member| self.is_respelt(member))
    }

    /// The absent field that a member stands for. It is an error if that is unclear, or if the
    /// member's `value` would be lost beside a field that is spelt exactly.
    pub(super) fn respelt(&self, member: &str, value: &Value) -> Result<Option<&'static str>> {
        if !self.is_respelt(member) {
            return Ok(None);
        }
        let alike = Vec::from_iter(self.resembling(member));
        let [field] = alike[..] else {
            let member = quote_name(member);
            return Err(Refusal::either(
                format_args!("{member} could be the field"),
                &alike,
            ));
        };
        let rival = match member::value(self.object, field) {
            // A database's `_id` often stands beside an `id` that means something else.
            Some(held) if member.starts_with('_') || are_equal(held, value) => return Ok(None),
            Some(_) => Some(field),
            None => {
                let mut others = self.object.keys().map(String::as_str);
                others.find(|&other| {
                    other != member && self.is_respelt(other) && loosely_equal(other, field)
                })
            }
        };
        rival.map_or(Ok(Some(field)), |rival| {
            Err(Refusal::two_members(member, rival, field))
        })
    }

    #[inline]
    fn is_respelt(&self, member: &str) -> bool {
        self.outlines.meets(Outline::of(member)) && self.compare(member)
    }

    fn compare(&self, member: &str) -> bool {
        self.resembling(member).next().is_some() && !self.names.contains(&member)
    }

    fn resembling(&self, member: &str) -> impl Iterator<Item = &'static str> {
        let outline = Outline::of(member);
        let is_alike = move |field: &&str| {
            *field != member && Outline::of(field).meets(outline) && loosely_equal(field, member)
        };
        self.names.iter().copied().filter(is_alike)
    }
}

/// `==`, without recursion.
fn are_equal(one: &Value, other: &Value) -> bool {
    let mut pending = Vec::from([(one, Some(other))]);
    while let Some(pair) = pending.pop() {
        match pair {
            (Value::Array(one), Some(Value::Array(other))) if one.len() == other.len() => {
                pending.extend(one.iter().zip(other.iter().map(Some)));
            }
            (Value::Object(one), Some(Value::Object(other))) if one.len() == other.len() => {
                pending.extend(one.iter().map(|(name, member)| (member, other.get(name))));
            }
            (one, other) if !is_container(one) && other == Some(one) => {}
            _ => return false,
        }
    }
    true
}

/// A summary of a name's first and last character, with one bit for each. Two names can be loosely
/// equal only if their outlines [meet](Self::meets). `max_conns` and `MaxConns` both have the bit
/// of `m` in `first`, and that of `s` in `last`.
#[derive(Clone, Copy)]
struct Outline {
    first: u32,
    last: u32,
}

/// The bit of each byte. A letter has the same bit in either case. `_`, `-` and the bytes beyond
/// ASCII have all bits, because the loose form drops or changes them.
static BITS: [u32; 256] = {
    let mut bits = [u32::MAX; 256];
    let mut byte = 0_u8;
    while byte.is_ascii() {
        if byte != b'_' && byte != b'-' {
            bits[byte as usize] = 1 << (byte % 32);
        }
        byte += 1;
    }
    bits
};

impl Outline {
    #[inline]
    fn of(name: &str) -> Self {
        let bits = |byte: Option<&u8>| byte.map_or(u32::MAX, |&byte| BITS[usize::from(byte)]);
        Self {
            first: bits(name.as_bytes().first()),
            last: bits(name.as_bytes().last()),
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            first: self.first | other.first,
            last: self.last | other.last,
        }
    }

    #[inline]
    fn meets(self, other: Self) -> bool {
        self.first & other.first != 0 && self.last & other.last != 0
    }
}
