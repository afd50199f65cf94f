//! Finds the field that a member stands for if it is spelt otherwise, as `maxConns` stands for
//! `max_conns`. A member can only stand for a field that is absent: one for which the object has no
//! member of that exact name.

use alloc::vec::Vec;

use super::refusal::{Refusal, Result};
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

    /// Whether some member stands for a field that is spelt otherwise.
    pub(super) fn any_respelt(&self) -> bool {
        self.object
            .iter()
            .any(|(member, _)| self.absent_field(member).is_some())
    }

    /// The absent fields that a member is loosely equal to. It is an error if another member could
    /// be the same field.
    pub(super) fn alike(&self, member: &str) -> Result<Vec<&'static str>> {
        let Some(field) = self.absent_field(member) else {
            return Ok(Vec::new());
        };
        let is_rival = |other: &str| other != member && self.absent_field(other) == Some(field);
        match self.object.keys().find(|other| is_rival(other)) {
            None => Ok(self.resembling(member, Outline::of(member)).collect()),
            Some(rival) => Err(Refusal::two_members(member, rival, field)),
        }
    }

    /// The first absent field that `member` resembles. It is `None` if `member` is the exact name
    /// of a field.
    #[inline]
    fn absent_field(&self, member: &str) -> Option<&'static str> {
        let outline = Outline::of(member);
        self.outlines
            .meets(outline)
            .then(|| self.compare(member, outline))?
    }

    fn compare(&self, member: &str, outline: Outline) -> Option<&'static str> {
        let field = self.resembling(member, outline).next()?;
        (!self.names.contains(&member)).then_some(field)
    }

    fn resembling(&self, member: &str, outline: Outline) -> impl Iterator<Item = &'static str> {
        let is_alike = move |field: &str| {
            field != member && Outline::of(field).meets(outline) && loosely_equal(field, member)
        };
        let is_absent = |field: &str| member::value(self.object, field).is_none();
        self.names
            .iter()
            .copied()
            .filter(move |field| is_alike(field) && is_absent(field))
    }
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
