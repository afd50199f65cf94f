//! A way to look up a name in the sorted map that is faster than looking up a `str`.
//!
//! The map compares its keys as whatever type the lookup borrows them as. As a `str`, each
//! comparison calls `memcmp`. As a `dyn LookupName`, most comparisons are settled inline by the
//! first byte. A trait object is the only way to borrow a `String` as another type without
//! `unsafe`, and the compiler removes the dynamic calls.

use alloc::string::String;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

pub(super) trait LookupName {
    fn text(&self) -> &str;
}

impl<T: AsRef<str>> LookupName for T {
    #[inline]
    fn text(&self) -> &str {
        self.as_ref()
    }
}

impl<'a> Borrow<dyn LookupName + 'a> for String {
    #[inline]
    fn borrow(&self) -> &(dyn LookupName + 'a) {
        self
    }
}

impl Ord for dyn LookupName + '_ {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (ours, theirs) = (self.text().as_bytes(), other.text().as_bytes());
        let by_first_byte = ours.first().cmp(&theirs.first());
        by_first_byte.then_with(|| ours.cmp(theirs))
    }
}

impl PartialOrd for dyn LookupName + '_ {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Eq for dyn LookupName + '_ {}

impl PartialEq for dyn LookupName + '_ {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl Hash for dyn LookupName + '_ {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text().hash(state);
    }
}

/// The same as `==`, but faster. A name of 4 to 16 bytes is compared as its first and last word,
/// which may overlap. That saves a call to `memcmp`.
#[inline]
pub(super) fn same_name(ours: &str, theirs: &str) -> bool {
    #[inline]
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
