//! A quick test that turns away most children which no step admits.

use core::ops::BitOrAssign;

use crate::pattern::syntax::{Child, Step};

/// It looks at a name's length first, which spares fetching the bytes of most.
#[derive(Clone, Copy)]
pub(crate) struct Sieve {
    /// A bit for each length of a name, modulo 32, and one for elements.
    sizes: u64,
    /// A bit for each hash of a name's first and last byte.
    ends: u64,
}

const ELEMENTS: u64 = 1 << 32;

impl Sieve {
    pub(super) const CLOSED: Self = Self { sizes: 0, ends: 0 };

    /// A sieve that lets through whatever `step` admits.
    pub(super) fn of(step: &Step, ignores_case: bool) -> Self {
        let (lengths, ends) = match (step, step.name()) {
            (_, Some(name)) if !ignores_case => (length_bit(name), ends_bit(name)),
            (_, Some(_)) | (Step::Glob(_) | Step::AnyChild, _) => (ELEMENTS - 1, u64::MAX),
            _ => (0, 0),
        };
        let sizes = lengths + if step.enters_arrays() { ELEMENTS } else { 0 };
        Self { sizes, ends }
    }

    #[inline(always)]
    pub(super) fn passes(&self, child: Child<'_>) -> bool {
        match child {
            Child::Member(name) => {
                self.sizes & length_bit(name) != 0 && self.ends & ends_bit(name) != 0
            }
            _ => self.sizes & ELEMENTS != 0,
        }
    }
}

impl BitOrAssign for Sieve {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        self.sizes |= other.sizes;
        self.ends |= other.ends;
    }
}

#[inline(always)]
fn length_bit(name: &str) -> u64 {
    1 << (name.len() % 32)
}

#[inline(always)]
fn ends_bit(name: &str) -> u64 {
    let byte = |byte: Option<&u8>| byte.map_or(0, |&byte| u32::from(byte));
    1 << ((byte(name.as_bytes().first()) * 5 + byte(name.as_bytes().last())) % 64)
}
