//! Quick tests of whether a child may match any step. They exist only for speed. A test may pass a
//! child that matches nothing, but it must never reject a child that matches.

use core::ops::{BitOrAssign, Range};

use crate::node::index_of;
use crate::pattern::syntax::Step;

/// The test for members. It looks at a name's length first, so the bytes of most names are never
/// loaded.
#[derive(Clone, Copy, Default)]
pub(super) struct NameFilter {
    /// A bit for each length, modulo 64. The steps `id` and `name` set the bits 2 and 4.
    lengths: u64,
    /// A Bloom filter of each name's first and last byte.
    ends: [u64; 2],
}

impl NameFilter {
    /// The filter that passes every name.
    const OPEN: Self = Self {
        lengths: u64::MAX,
        ends: [u64::MAX; 2],
    };

    pub(super) fn of(step: &Step, ignores_case: bool) -> Self {
        match (step, step.name()) {
            (_, Some(name)) if !ignores_case => Self::exactly(name),
            (_, Some(name)) if name.is_ascii() => Self::in_any_case(name),
            (_, Some(_)) | (Step::Glob(_) | Step::Words(_) | Step::AnyChild, _) => Self::OPEN,
            _ => Self::default(),
        }
    }

    fn exactly(name: &str) -> Self {
        let (first, last) = ends(name);
        Self::shaped(name.len(), first, last)
    }

    /// A filter that passes `name` in any case. The hash ignores the case of ASCII letters. Only
    /// one other character lower-cases to ASCII: the Kelvin sign, whose three bytes become `k`. So
    /// a name with a `k` can have other lengths, and other first and last bytes.
    fn in_any_case(name: &str) -> Self {
        let ((first, last), (kelvin_first, kelvin_last)) = (ends(name), ends("\u{212a}"));
        let other_first = if first == b'k' { kelvin_first } else { first };
        let other_last = if last == b'k' { kelvin_last } else { last };
        let mut filter = Self::exactly(name);
        for signs in 1..=name.matches('k').count() {
            for (first, last) in [
                (first, last),
                (other_first, last),
                (first, other_last),
                (other_first, other_last),
            ] {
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

/// The test for elements.
#[derive(Clone, Default)]
pub(super) struct IndexFilter {
    /// A range that covers every element which a step from the start, such as `[2]`, can match.
    pub(super) from_start: Range<usize>,
    /// The steps from the end, such as `[last]`, can match only among this many last elements.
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

/// The smallest range that covers both `a` and `b`.
#[inline]
pub(super) fn hull(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    if b.is_empty() {
        a.clone()
    } else if a.is_empty() {
        b.clone()
    } else {
        a.start.min(b.start)..a.end.max(b.end)
    }
}
