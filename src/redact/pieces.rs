//! The pieces of a name such as `cards[0].pan`.

pub(super) fn pieces(name: &str) -> impl Iterator<Item = &str> {
    let pieces = name.split(|c| u8::try_from(c).is_ok_and(ends_piece));
    pieces.filter(|piece| !piece.is_empty())
}

#[inline(always)]
fn ends_piece(byte: u8) -> bool {
    (byte == b'.') | (byte == b'[') | (byte == b']')
}

/// Every name is asked this, so it takes whole chunks, which may overlap, with no branch for a byte.
#[inline(always)]
pub(super) fn has_pieces(name: &str) -> bool {
    #[inline(always)]
    fn any(chunk: &[u8]) -> bool {
        chunk
            .iter()
            .fold(false, |any, &byte| any | ends_piece(byte))
    }

    #[inline(always)]
    fn in_ends<const N: usize>(name: &[u8]) -> bool {
        let mut both = [0; 16];
        both[..N].copy_from_slice(&name[..N]);
        both[N..2 * N].copy_from_slice(&name[name.len() - N..]);
        any(&both)
    }

    let name = name.as_bytes();
    match name.len() {
        4..8 => in_ends::<4>(name),
        8..=16 => in_ends::<8>(name),
        len @ 17..=32 => any(&name[..16]) | any(&name[len - 16..]),
        _ => any(name),
    }
}
