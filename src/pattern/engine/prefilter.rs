//! Quick tests that turn away most children which no step admits, and never one that a step does.

use core::ops::{BitOrAssign, Range};

use crate::node::index_of;
use crate::pattern::syntax::Step;

/// For members. It looks at a name's length first, which spares fetching the bytes of most.
#[derive(Clone, Copy, Default)]
pub(super) struct NameFilter {
    /// A bit for each length, modulo 64.
    lengths: u64,
    /// A Bloom filter of each name's first and last byte.
    ends: [u64; 2],
}

impl NameFilter {
    const OPEN: Self = Self {
        lengths: u64::MAX,
        ends: [u64::MAX; 2],
    };

    pub(super) fn of(step: &Step, ignores_case: bool) -> Self {
        match (step, step.name()) {
            (_, Some(name)) if !ignores_case => Self::exactly(name),
            (_, Some(name)) if name.is_ascii() => Self::in_any_case(name),
            (_, Some(_)) | (Step::Glob(_) | Step::AnyChild, _) => Self::OPEN,
            _ => Self::default(),
        }
    }

    fn exactly(name: &str) -> Self {
        let (first, last) = ends(name);
        Self::shaped(name.len(), first, last)
    }

    /// The hash is blind to ASCII case. Only one other character lower-cases to ASCII: the Kelvin
    /// sign, whose three bytes become `k`.
    fn in_any_case(name: &str) -> Self {
        let (plain, kelvin) = (ends(name), ends("\u{212a}"));
        let first = if plain.0 == b'k' { kelvin.0 } else { plain.0 };
        let last = if plain.1 == b'k' { kelvin.1 } else { plain.1 };
        let mut filter = Self::exactly(name);
        for signs in 1..=name.matches('k').count() {
            for (first, last) in [plain, (first, plain.1), (plain.0, last), (first, last)] {
                filter |= Self::shaped(name.len() + 2 * signs, first, last);
            }
        }
        filter
    }

    #[inline]
    fn shaped(len: usize, first: u8, last: u8) -> Self {
        let hash = (u32::from_le_bytes([first, last, 0, 0]) | 0x2020).wrapping_mul(0x9E37_79B1);
        Self {
            lengths: 1 << (len % 64),
            ends: [1 << (hash >> 26), 1 << ((hash >> 20) % 64)],
        }
    }

    #[inline]
    pub(super) fn passes(&self, name: &str) -> bool {
        self.lengths & 1 << (name.len() % 64) != 0 && {
            let [one, other] = Self::exactly(name).ends;
            self.ends[0] & one != 0 && self.ends[1] & other != 0
        }
    }
}

impl BitOrAssign for NameFilter {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.lengths |= other.lengths;
        self.ends[0] |= other.ends[0];
        self.ends[1] |= other.ends[1];
    }
}

#[inline]
fn ends(name: &str) -> (u8, u8) {
    match (name.as_bytes().first(), name.as_bytes().last()) {
        (Some(&first), Some(&last)) => (first, last),
        _ => (0, 0),
    }
}

/// For elements.
#[derive(Clone, Default)]
pub(super) struct IndexFilter {
    /// It holds all that is admitted by steps which count from the start.
    pub(super) from_start: Range<usize>,
    /// The other steps admit only some of this many last elements.
    from_end: usize,
}

impl IndexFilter {
    pub(super) fn add(&mut self, step: &Step) {
        let start = match step {
            Step::Exact(segment) => index_of(segment),
            Step::Slice(start, _) => *start,
            _ => None,
        };
        match start {
            Some(back @ ..0) => self.from_end = self.from_end.max(back.unsigned_abs()),
            _ => self.from_start = hull(&self.from_start, &step.elements(usize::MAX)),
        }
    }

    /// The positions that pass, in an array of `len` elements.
    #[inline]
    pub(super) fn positions(&self, len: usize) -> Range<usize> {
        hull(&self.from_start, &(len.saturating_sub(self.from_end)..len))
    }
}

/// The least range that holds both.
#[inline]
pub(super) fn hull(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    match (a.is_empty(), b.is_empty()) {
        (_, true) => a.clone(),
        (true, _) => b.clone(),
        _ => a.start.min(b.start)..a.end.max(b.end),
    }
}
