//! A member name that sorts as a `str` does, only faster.
//!
//! The sorted map compares its keys with whatever type a lookup borrows them as. As a `str`, each
//! comparison calls `memcmp`; as a `dyn Name`, most are settled inline by the first byte. A trait
//! object is the one way to lend a `String` as another type without `unsafe`, and the compiler
//! removes the dynamic calls.

use alloc::string::String;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

pub(super) trait Name {
    fn text(&self) -> &str;
}

impl<T: AsRef<str>> Name for T {
    #[inline]
    fn text(&self) -> &str {
        self.as_ref()
    }
}

impl<'a> Borrow<dyn Name + 'a> for String {
    #[inline]
    fn borrow(&self) -> &(dyn Name + 'a) {
        self
    }
}

impl Ord for dyn Name + '_ {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (ours, theirs) = (self.text().as_bytes(), other.text().as_bytes());
        let by_first_byte = ours.first().cmp(&theirs.first());
        by_first_byte.then_with(|| ours.cmp(theirs))
    }
}

impl PartialOrd for dyn Name + '_ {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Eq for dyn Name + '_ {}

impl PartialEq for dyn Name + '_ {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl Hash for dyn Name + '_ {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text().hash(state);
    }
}

/// Most names are short enough for two overlapping words, which spares a call to `memcmp`.
#[inline(always)]
pub(super) fn same_name(ours: &str, theirs: &str) -> bool {
    #[inline(always)]
    fn ends<const N: usize>(name: &[u8]) -> (Option<&[u8; N]>, Option<&[u8; N]>) {
        (name.first_chunk(), name.last_chunk())
    }

    let (ours, theirs) = (ours.as_bytes(), theirs.as_bytes());
    ours.len() == theirs.len()
        && match ours.len() {
            8..=16 => ends::<8>(ours) == ends(theirs),
            4..8 => ends::<4>(ours) == ends(theirs),
            _ => ours == theirs,
        }
}
