//! Looks at eight bytes of a key at once, as one `u64`. This exists only for speed. `memchr` would
//! do the same, but cannot be called from a `const fn`.

use super::bytes::tail;

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH_BITS: u64 = ONES * 0x80;

/// The position of the first `[`, `\`, `]` or `extra` from `at` on, or else the length of `text`.
#[inline(always)]
pub(super) const fn find_special(text: &[u8], mut at: usize, extra: u8) -> usize {
    while let Some(chunk) = tail(text, at).first_chunk() {
        let marks = mark_special(u64::from_le_bytes(*chunk), extra);
        if marks != 0 {
            return at + marks.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while at < text.len() && !matches!(text[at], b'['..=b']') && text[at] != extra {
        at += 1;
    }
    at
}

/// Sets the high bit of each special byte. Only the lowest bit that is set can be trusted, because
/// the subtraction in [`mark`] borrows from the bytes above it.
#[inline]
const fn mark_special(word: u64, extra: u8) -> u64 {
    // `\` and `]` differ only in their lowest bit.
    mark(word, b'[') | mark(word | ONES, b']') | mark(word, extra)
}

#[inline]
const fn mark(word: u64, byte: u8) -> u64 {
    let zero_where_equal = word ^ (ONES * byte as u64);
    zero_where_equal.wrapping_sub(ONES) & !zero_where_equal & HIGH_BITS
}

/// If `word` starts with digits and a `]`, the index that they spell and the number of digits. A
/// loop would branch on that number, which a processor predicts badly.
#[inline]
pub(super) const fn index_in_word(word: u64) -> Option<(isize, usize)> {
    let values = word ^ (ONES * b'0' as u64);
    let above_nine = (values.wrapping_add(ONES * (0x80 - 10)) | values) & HIGH_BITS;
    let bits = above_nine.trailing_zeros() / 8 * 8;
    if bits == 0 || bits == 64 || (word >> bits) as u8 != b']' {
        return None;
    }
    // Each step joins neighbours: digits to pairs, pairs to fours, and those to the whole.
    let digits = values << (64 - bits);
    let pairs = (digits.wrapping_mul(10) + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    let whole = (fours as u32) * 10_000 + (fours >> 32) as u32;
    Some((whole as isize, bits as usize / 8))
}
