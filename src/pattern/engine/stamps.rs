//! Catches the use of a set of states whose part of the stack has been reused. Such a set would
//! match the wrong names, and a redactor would then leak. In a release build this costs nothing.
//!
//! Each entry of the stack gets a number when a set first covers it, and loses that number when it
//! is popped. A set remembers the number of its top entry:
//!
//! ```text
//! the parent, and its first child:  [1, 1, 2]   the child remembers 2
//! the parent, and its second child: [1, 1, 3]   so the first child is now stale
//! ```

#[cfg(debug_assertions)]
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(super) struct Stamp(#[cfg(debug_assertions)] u64);

impl Stamp {
    /// The stamp of a set that ends at the bottom of the stack, and so is never stale.
    pub(super) const BOTTOM: Self = Self(
        #[cfg(debug_assertions)]
        0,
    );
}

#[derive(Clone, Default)]
pub(super) struct Stamps {
    #[cfg(debug_assertions)]
    entries: Vec<u64>,
    #[cfg(debug_assertions)]
    latest: u64,
}

#[cfg(debug_assertions)]
impl Stamps {
    /// Notes that the stack was cut back to `len` entries.
    pub(super) fn truncate(&mut self, len: usize) {
        self.entries.truncate(len);
    }

    /// The stamp of a new set that ends at `end`.
    pub(super) fn stamp(&mut self, end: usize) -> Stamp {
        self.latest += 1;
        self.entries
            .resize(self.entries.len().max(end), self.latest);
        Stamp(self.entries[..end].last().copied().unwrap_or(0))
    }

    #[track_caller]
    pub(super) fn check(&self, end: usize, stamp: Stamp) {
        let is_valid = end == 0 || self.entries.get(end - 1) == Some(&stamp.0);
        assert!(is_valid, "a stale set of states was used");
    }
}

#[cfg(not(debug_assertions))]
impl Stamps {
    #[inline]
    pub(super) fn truncate(&mut self, _: usize) {}

    #[inline]
    pub(super) fn stamp(&mut self, _: usize) -> Stamp {
        Stamp::BOTTOM
    }

    #[inline]
    pub(super) fn check(&self, _: usize, _: Stamp) {}
}
