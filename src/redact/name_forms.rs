//! The other readings of a member's name: split into pieces, and parsed as a key.

use alloc::vec::Vec;

use crate::key::{Parser, Segment, Separator};

/// The pieces of a name between `.`, `[` and `]`. It is `None` if the name holds none of those.
pub(super) fn pieces(name: &str) -> Option<impl Iterator<Item = Segment<'_>>> {
    const MARKS: [char; 3] = ['.', '[', ']'];
    let pieces = name.split(MARKS).filter(|piece| !piece.is_empty());
    name.contains(MARKS).then(|| pieces.map(Segment::from))
}

/// The segments of a name such as `db['pin']`, which is a key with quotes or backslashes. It is
/// `None` for any other name, and for a key whose only segment is the name itself.
pub(super) fn segments(name: &str) -> Option<Vec<Segment<'_>>> {
    let is_quoting = |byte| matches!(byte, b'"' | b'\'' | b'\\');
    if !name.bytes().any(is_quoting) {
        return None;
    }
    let mut parser = Parser::new(name, Separator::DOT);
    let mut segments = Vec::new();
    while let Some(token) = parser.next_token_after_empty_names() {
        segments.push(parser.segment(token.ok()?));
    }
    (segments != [name.into()]).then_some(segments)
}

/// Whether a name has no other reading, apart from the case of ASCII letters. It need not look for
/// `'`, which only quotes inside brackets.
///
/// This runs for nearly every member. For speed it tests chunks of 16 bytes without a branch for
/// each byte, and the chunks may overlap.
#[inline(always)]
pub(super) fn is_simple(name: &str) -> bool {
    #[inline]
    fn all(chunk: &[u8]) -> bool {
        // One comparison catches `"`, and all bytes beyond ASCII, which are negative as an `i8`. It
        // catches spaces too, which only costs a closer look.
        let is_odd = |byte: u8| (byte as i8 <= b'"' as i8) | matches!(byte, b'.' | b'['..=b']');
        !chunk.iter().fold(false, |any, &byte| any | is_odd(byte))
    }

    #[inline(always)]
    fn in_ends<const N: usize>(name: &[u8]) -> bool {
        let mut both = [b'a'; 16];
        both[..N].copy_from_slice(&name[..N]);
        both[N..2 * N].copy_from_slice(&name[name.len() - N..]);
        all(&both)
    }

    let name = name.as_bytes();
    match name.len() {
        4..8 => in_ends::<4>(name),
        8..=16 => in_ends::<8>(name),
        len @ 17..=32 => all(&name[..16]) & all(&name[len - 16..]),
        _ => all(name),
    }
}
