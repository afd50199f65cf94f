//! Slicing for `const` functions, in which `&bytes[start..end]` is not allowed.

/// `&bytes[start..]`
#[inline]
pub(super) const fn tail(bytes: &[u8], start: usize) -> &[u8] {
    bytes.split_at(start).1
}

/// `&bytes[start..end]`
#[inline]
pub(super) const fn between(bytes: &[u8], start: usize, end: usize) -> &[u8] {
    tail(bytes.split_at(end).0, start)
}
