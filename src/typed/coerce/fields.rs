//! Which field of a struct a member stands for.

use alloc::vec::Vec;

use super::refusal::{Refusal, Result};
use crate::node::member::{self, Object};
use crate::node::spelling::loosely_equal;

/// The fields of one struct, beside the object that it is read from.
pub(super) struct Fields<'de> {
    object: &'de Object,
    names: &'static [&'static str],
    /// All the fields' outlines, which show most other members to be none of them.
    outlines: Outline,
}

impl<'de> Fields<'de> {
    pub(super) fn new(object: &'de Object, names: &'static [&'static str]) -> Self {
        let outlines = names
            .iter()
            .fold(Outline(0, 0), |all, name| all.or(Outline::of(name)));
        Self {
            object,
            names,
            outlines,
        }
    }

    /// Whether some member stands for a field that is spelt otherwise.
    pub(super) fn any_respelt(&self) -> bool {
        (self.object.iter()).any(|(member, _)| self.absent_field(member).is_some())
    }

    /// The absent fields that a member resembles.
    pub(super) fn alike(&self, member: &str) -> Result<Vec<&'static str>> {
        let Some(field) = self.absent_field(member) else {
            return Ok(Vec::new());
        };
        let is_rival = |other: &str| other != member && self.absent_field(other) == Some(field);
        match self.object.keys().find(|other| is_rival(other)) {
            None => Ok(self.resembling(member, Outline::of(member)).collect()),
            Some(rival) => Err(Refusal::safe(format_args!(
                "both `{member}` and `{rival}` could be the field `{field}`"
            ))),
        }
    }

    /// The first absent field that a member resembles, unless it is a field itself.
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
        let is_absent = |field: &str| member::get(self.object, field).is_none();
        self.names
            .iter()
            .copied()
            .filter(move |field| is_alike(field) && is_absent(field))
    }
}

/// A bit for a name's first character and one for its last, which loosely equal names share.
#[derive(Clone, Copy)]
struct Outline(u32, u32);

/// A letter has the same bit in either case. What `loose` may drop or change otherwise has all.
static BITS: [u32; 256] = {
    let (mut bits, mut byte) = ([u32::MAX; 256], 0_u8);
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
        Self(bits(name.as_bytes().first()), bits(name.as_bytes().last()))
    }

    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }

    #[inline]
    fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0 && self.1 & other.1 != 0
    }
}
