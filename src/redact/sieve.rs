//! A quick test of whether a name can match a pattern, and of where a text needs a closer look.
//! Matching a name costs several times as much as this, and scanning a line more still.
//!
//! Each name or glob in a pattern has a *piece* of up to four bytes, such as `pass` for `*pass*`.
//! The sieve looks for all the pieces at once, by the shift-or algorithm. Its state is one `u64`,
//! with a lane of 14 bits for each of the last four bytes. Each piece has one bit in every lane.
//! For `pass`, in the text `apa_ss`:
//!
//! ```text
//! byte read                    a   p   a   _   s   s
//! lane in which its bit is 0   -   0   1   1   2   3   and a 0 in its last lane is a hit
//! ```
//!
//! A joiner such as `_` leaves the state as it is, because the pattern `apikey` matches `api_key`.
//!
//! Several pieces share a bit, so `pass` and `toke` together also hit on `pake`. That is why each
//! hit is then compared with the pieces themselves.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::array;
use core::ops::Range;

use crate::node::index_of;
use crate::pattern::syntax::{Step, is_joiner};

const LANE_BITS: usize = 14;
/// Lane 0 is the highest, and the state moves right. That leaves the lowest bits of a table entry
/// free to say how far the state moves, which spares a second table.
const SPARE_BITS: usize = 64 - MAX_PIECE_BYTES * LANE_BITS;
const MAX_PIECE_BYTES: usize = 4;
const CHUNK_BYTES: usize = 8;
/// With more pieces, nearly every text would hit, so the sieve just passes everything.
const MAX_PIECES: usize = 128;

/// For the pieces of 1, 2, 3 and 4 bytes, the first of their bits and how many they have. Pieces of
/// different lengths share none, or the start of a long piece would be a hit for a short one. So
/// `pwd` gets one of the bits 9 to 11, and `pass` one of the bits 0 to 8.
const BITS_BY_LENGTH: [(usize, usize); MAX_PIECE_BYTES] = [(13, 1), (12, 1), (9, 3), (0, 9)];

/// The starts of the characters beyond ASCII that fold to ASCII or to nothing: `ß`, `İ`, `ı`, `ŉ`,
/// `ſ`, `ǰ`, a dot above, `ẖ` to `ẞ`, the Kelvin sign, and ligatures such as `ﬀ`.
#[rustfmt::skip]
const FOLDS_TO_ASCII: [&[u8]; 10] = [
    b"\xC3\x9F", b"\xC4\xB0", b"\xC4\xB1", b"\xC5\x89", b"\xC5\xBF", b"\xC7\xB0", b"\xCC\x87",
    b"\xE1\xBA", b"\xE2\x84", b"\xEF\xAC",
];

/// What a piece in a text is a sign of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Clue {
    /// The name of a secret or of a key, or an escape that may spell one.
    Name,
    /// The `@` that may follow a password.
    AtSign,
    /// A word such as `password`, which a password may follow in prose.
    Prose,
    /// A word such as `Bearer`, or a prefix such as `ghp_`.
    Credential,
    /// A program such as `mysql`.
    Command,
    /// The value of a pair.
    Value,
}

#[derive(Clone)]
pub(super) struct Sieve {
    /// For each byte, a zero for each place in each piece at which the byte may stand. The entry
    /// for `s` has a zero in the lanes 2 and 3 of the bit of `pass`. That of a joiner is all zeros.
    mismatches: [u64; 256],
    /// A one in the last lane of each piece.
    piece_ends: u64,
    /// The pieces that share each bit.
    pieces: Vec<Vec<Piece>>,
    /// For each bit and lane, the sum of the [`frequency`] of the bytes that may stand there.
    weights: [[u64; MAX_PIECE_BYTES]; LANE_BITS],
    /// Whether any name may match, because a step has no text of its own, as `*` has none.
    passes_all: bool,
}

/// A piece, and the word that it was taken from. A hit counts only if the text has that whole word.
#[derive(Clone, PartialEq, Eq)]
struct Piece {
    /// `pwd` has the bytes `0x00707764` and the mask `0x00FFFFFF`.
    bytes: u32,
    mask: u32,
    word: Box<[u8]>,
    /// Where the piece ends in the word.
    end: usize,
    /// Whether joiners may stand between the letters of the word, as they may in a pattern's words.
    may_be_split: bool,
    clue: Clue,
}

impl Sieve {
    /// A sieve for names. `patterns` must have their case folded.
    #[cold]
    pub(super) fn new(patterns: &[Vec<Step>]) -> Self {
        let any_piece = u64::MAX << SPARE_BITS | LANE_BITS as u64;
        let mut sieve = Self {
            mismatches: array::from_fn(|byte| if is_joiner(byte as u8) { 0 } else { any_piece }),
            piece_ends: 0,
            pieces: vec![Vec::new(); LANE_BITS],
            weights: [[0; MAX_PIECE_BYTES]; LANE_BITS],
            passes_all: false,
        };
        // An escape may spell any name.
        let escapes = [b"%".as_slice(), b"\\", b"&#"];
        for start in escapes.into_iter().chain(FOLDS_TO_ASCII) {
            sieve.add(start, false, Clue::Name);
        }
        for steps in patterns {
            for (at, step) in steps.iter().enumerate() {
                let is_last = at + 1 == steps.len();
                match (step, step.name().or(step.piece())) {
                    (Step::Exact(segment), _) if is_last && index_of(segment).is_some() => {
                        sieve.passes_all = true;
                    }
                    (Step::Words(_), Some(piece)) => sieve.add_name(piece, true),
                    (_, Some(piece)) => sieve.add_name(piece, false),
                    _ => sieve.passes_all |= is_last || *step == Step::AnyChild,
                }
            }
        }
        sieve
    }

    /// Whether any name may match. The clues then do not show where the names are.
    #[inline]
    pub(super) fn passes_all(&self) -> bool {
        self.passes_all
    }

    /// Adds a word that stands near a secret.
    #[cold]
    pub(super) fn add_word(&mut self, word: &str, clue: Clue) {
        self.add(word.as_bytes(), false, clue);
    }

    fn add_name(&mut self, name: &str, may_be_split: bool) {
        let longer_pieces = &self.pieces[..BITS_BY_LENGTH[0].0];
        if name.bytes().all(is_joiner)
            || longer_pieces.iter().map(Vec::len).sum::<usize>() >= MAX_PIECES
        {
            self.passes_all = true;
            return;
        }
        self.add(name.as_bytes(), may_be_split, Clue::Name);
        // In another case, such a name may start with any character that has a case. Those from
        // U+3000 to U+9FFF have none.
        if !name.is_ascii() {
            for first in (0xC0..0xE3).chain(0xEA..0xF5) {
                self.add(&[first], false, Clue::Name);
            }
        }
    }

    fn add(&mut self, word: &[u8], may_be_split: bool, clue: Clue) {
        let range = self.best_piece(word);
        let bytes = &word[range.clone()];
        let piece = Piece {
            bytes: last_four(bytes),
            mask: u32::MAX >> (8 * (MAX_PIECE_BYTES - bytes.len())),
            word: word.to_ascii_lowercase().into(),
            end: range.end,
            may_be_split,
            clue,
        };
        let (_, bit) = self.best_bit(bytes);
        if !self.pieces[bit].contains(&piece) {
            self.pieces[bit].push(piece);
        }
        for (lane, &byte) in bytes.iter().enumerate() {
            self.weights[bit][lane] = self.weight_with(byte, lane, bit);
            self.mismatches[usize::from(byte.to_ascii_lowercase())] &= !bit_in(lane, bit);
            self.mismatches[usize::from(byte.to_ascii_uppercase())] &= !bit_in(lane, bit);
        }
        self.piece_ends |= bit_in(bytes.len() - 1, bit);
    }

    /// The piece of `text` that adds the fewest hits in harmless text: `ckup` rather than `back`.
    fn best_piece(&self, text: &[u8]) -> Range<usize> {
        let pieces = (1..=MAX_PIECE_BYTES).rev().find_map(|len| {
            let ranges = (len..=text.len()).map(|end| end - len..end);
            let whole = ranges.filter(|range| !text[range.clone()].iter().copied().any(is_joiner));
            whole.min_by_key(|range| self.best_bit(&text[range.clone()]))
        });
        pieces.unwrap_or_default()
    }

    /// The fewest hits that the piece can add, and the bit at which it does. A bit hits on every
    /// mix of its pieces' bytes, so its hits are the product of the weights of its lanes.
    fn best_bit(&self, piece: &[u8]) -> (u64, usize) {
        let (first_bit, bits) = BITS_BY_LENGTH[piece.len() - 1];
        let added_hits = |bit: usize| {
            let lanes = piece.iter().enumerate();
            let with = lanes.map(|(lane, &byte)| self.weight_with(byte, lane, bit));
            let without = self.weights[bit][..piece.len()].iter();
            (with.product::<u64>() - without.product::<u64>(), bit)
        };
        (first_bit..first_bit + bits)
            .map(added_hits)
            .min()
            .unwrap_or_default()
    }

    /// The weight of a lane once `byte` may stand in it.
    fn weight_with(&self, byte: u8, lane: usize, bit: usize) -> u64 {
        let is_new = self.mismatches[usize::from(byte)] & bit_in(lane, bit) != 0;
        self.weights[bit][lane] + if is_new { frequency(byte) } else { 0 }
    }

    /// False only if the text holds no piece of a pattern, and nothing that may spell one.
    #[inline]
    pub(super) fn passes(&self, text: &str) -> bool {
        let mut state = u64::MAX;
        self.passes_all
            || self.hits_in(text.as_bytes(), &mut state) != 0 && self.has_clue(text.as_bytes())
    }

    /// Like [`any_clue`](Self::any_clue), for a text that is known to have a hit.
    #[cold]
    fn has_clue(&self, text: &[u8]) -> bool {
        let mut state = u64::MAX;
        (0..text.len()).any(|at| {
            let hits = self.hits_in(&[text[at]], &mut state);
            hits != 0 && self.compare(hits, text, at, &mut |_, _| true)
        })
    }

    /// Calls `test` with each clue and the range of its word, until `test` returns true.
    #[inline]
    pub(super) fn any_clue(
        &self,
        text: &str,
        mut test: impl FnMut(Clue, Range<usize>) -> bool,
    ) -> bool {
        let text = text.as_bytes();
        let mut state = u64::MAX;
        (0..text.len()).step_by(CHUNK_BYTES).any(|start| {
            // Most chunks hold no hit, and that is quicker to find out for all their bytes at once.
            if let Some(chunk) = text[start..].first_chunk::<CHUNK_BYTES>() {
                let state_before = state;
                if self.hits_in(chunk, &mut state) == 0 {
                    return false;
                }
                state = state_before;
            }
            (start..text.len().min(start + CHUNK_BYTES)).any(|at| {
                let hits = self.hits_in(&[text[at]], &mut state);
                hits != 0 && self.compare(hits, text, at, &mut test)
            })
        })
    }

    /// Moves `state` on over `bytes`. The result has a one for each piece that may end among them.
    #[inline]
    fn hits_in(&self, bytes: &[u8], state: &mut u64) -> u64 {
        let mut zero_if_hit = u64::MAX;
        let mut read = |&byte: &u8| {
            let entry = self.mismatches[usize::from(byte)];
            *state = state.wrapping_shr(entry as u32) | entry;
            zero_if_hit &= *state;
        };
        // For speed, the loop's own work is done once for four bytes.
        let mut fours = bytes.chunks_exact(4);
        fours
            .by_ref()
            .for_each(|four| four.iter().for_each(&mut read));
        fours.remainder().iter().for_each(read);
        !zero_if_hit & self.piece_ends
    }

    /// Tests the clue of each piece that really ends with the byte `last`.
    #[cold]
    fn compare(
        &self,
        mut hits: u64,
        text: &[u8],
        last: usize,
        test: &mut dyn FnMut(Clue, Range<usize>) -> bool,
    ) -> bool {
        if is_joiner(text[last]) {
            return false;
        }
        let end = last + 1;
        let window = last_four(&text[..end]);
        let mut is_done = false;
        while hits != 0 {
            let sharing = &self.pieces[(hits.trailing_zeros() as usize - SPARE_BITS) % LANE_BITS];
            for piece in sharing
                .iter()
                .filter(|piece| window & piece.mask == piece.bytes)
            {
                let range = piece.word_around(text, end);
                is_done |= range.is_some_and(|range| test(piece.clue, range));
            }
            hits &= hits - 1;
        }
        is_done
    }
}

/// Roughly how many of 100 letters in English are this one.
fn frequency(byte: u8) -> u64 {
    match byte.to_ascii_lowercase() {
        b'e' => 12,
        b't' | b'a' | b'o' | b'i' | b'n' | b's' | b'r' => 7,
        b'h' | b'l' | b'd' | b'c' | b'u' | b'm' | b'p' => 3,
        _ => 1,
    }
}

fn bit_in(lane: usize, bit: usize) -> u64 {
    1 << (SPARE_BITS + (MAX_PIECE_BYTES - 1 - lane) * LANE_BITS + bit)
}

impl Piece {
    /// The range of the word, if it stands in `text` so that this piece ends at `end`.
    fn word_around(&self, text: &[u8], end: usize) -> Option<Range<usize>> {
        let (head, tail) = self.word.split_at(self.end);
        if self.may_be_split {
            let before = len_with_joiners(head.iter().rev(), text[..end].iter().rev())?;
            let after = len_with_joiners(tail.iter(), text[end..].iter())?;
            return Some(end - before..end + after);
        }
        let range = end.checked_sub(head.len())?..end + tail.len();
        let mut pairs = text.get(range.clone())?.iter().zip(&self.word);
        pairs
            .all(|(byte, wanted)| byte.to_ascii_lowercase() == *wanted)
            .then_some(range)
    }
}

/// If `text` starts with `wanted`, apart from joiners, the bytes that this takes.
fn len_with_joiners<'b>(
    mut wanted: impl Iterator<Item = &'b u8>,
    text: impl Iterator<Item = &'b u8>,
) -> Option<usize> {
    let mut letters = (1..).zip(text).filter(|&(_, &byte)| !is_joiner(byte));
    wanted.try_fold(0, |_, wanted| {
        let (len, byte) = letters.next()?;
        (byte.to_ascii_lowercase() == *wanted).then_some(len)
    })
}

/// The last four bytes other than joiners, as one number that is the same for either case.
#[inline]
fn last_four(bytes: &[u8]) -> u32 {
    if let Some(&four) = bytes
        .last_chunk()
        .filter(|four| !four.iter().any(|&byte| is_joiner(byte)))
    {
        return u32::from_be_bytes(four) | 0x2020_2020;
    }
    let (mut window, mut shift) = (0, 0);
    for &byte in bytes.iter().rev().filter(|&&byte| !is_joiner(byte)) {
        window |= u32::from(byte | 0x20) << shift;
        shift += 8;
        if shift == u32::BITS {
            break;
        }
    }
    window
}
