//! Finds the long runs of some characters, without reading most of the text.

use core::iter;
use core::ops::Range;

use super::chars::Chars;

/// Each run of at least `least` bytes of `set`. It does not look into escapes.
///
/// It tests a window of that many bytes from the end. One byte outside the set rules out every
/// window that holds this byte, so the next window starts after it.
#[inline]
pub(super) fn long_runs<'t>(
    string: &'t str,
    set: &'t Chars,
    least: usize,
) -> impl Iterator<Item = Range<usize>> + 't {
    let bytes = string.as_bytes();
    let mut at = 0;
    iter::from_fn(move || {
        let is_outside = |&byte: &u8| !set.has(byte);
        while let Some(outside) = bytes.get(at..at + least)?.iter().rposition(is_outside) {
            at += outside + 1;
        }
        let start = at;
        let more = bytes[start + least..].iter().position(is_outside);
        at = more.map_or(bytes.len(), |more| start + least + more);
        Some(start..at)
    })
}
