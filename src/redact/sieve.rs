//! A quick test of whether a name or a text can hold anything that the redactor looks for. It
//! exists only for speed: matching a name costs several times as much, and scanning a text more
//! still.
//!
//! Each name or glob in a pattern has a *piece* of up to four bytes, such as `pass` for `*passw*`.
//! The sieve looks for all the pieces at once, by the shift-or algorithm. Its state is one `u64`,
//! with a lane of 16 bits for each of the last four bytes. Each piece has one bit in every lane.
//! For `pass`, in the text `apass`:
//!
//! ```text
//! byte read                    a   p   a   s   s
//! lane in which its bit is 0   -   0   1   2   3   and a 0 in its last lane is a hit
//! ```
//!
//! Several pieces share a bit, so `pass` and `toke` together also hit on `pake`. That is why each
//! hit in a text is then compared with the pieces themselves.

use alloc::vec::Vec;

use crate::node::index_of;
use crate::pattern::syntax::Step;

const LANE_BITS: usize = 16;
const MAX_PIECE_BYTES: usize = 4;
/// With more pieces, nearly every text would hit, so the sieve just passes everything.
const MAX_PIECES: usize = 128;

/// For the pieces of 1, 2, 3 and 4 bytes, the first of their bits and how many they have. Pieces of
/// different lengths share none, or the start of a long piece would be a hit for a short one. So
/// `pwd` gets one of the bits 10 to 12, and `pass` one of the bits 0 to 9.
const BITS_BY_LENGTH: [(usize, usize); MAX_PIECE_BYTES] = [(15, 1), (13, 1), (10, 3), (0, 10)];
/// The bit for an `@` that follows anything but white space, as it does after a password.
const AT_SIGN_BIT: usize = 14;
/// The hits that need no comparing: a piece of one byte, and that `@`.
const SURE_HITS: u64 = 1 << BITS_BY_LENGTH[0].0 | 1 << (LANE_BITS + AT_SIGN_BIT);

/// The starts of the characters beyond ASCII that fold to ASCII or to nothing: `ß`, `İ`, `ı`, `ŉ`,
/// `ſ`, `ǰ`, a dot above, `ẖ` to `ẞ`, the Kelvin sign, and ligatures such as `ﬀ`.
#[rustfmt::skip]
const FOLDS_TO_ASCII: [[u8; 2]; 10] = [
    [0xC3, 0x9F], [0xC4, 0xB0], [0xC4, 0xB1], [0xC5, 0x89], [0xC5, 0xBF], [0xC7, 0xB0], [0xCC, 0x87],
    [0xE1, 0xBA], [0xE2, 0x84], [0xEF, 0xAC],
];

/// What a text may hold, as a set of the two constants below.
pub(super) type Clues = u32;
pub(super) const NAMES: Clues = 1;
pub(super) const CREDENTIALS: Clues = 2;

#[derive(Clone)]
pub(super) struct Sieve {
    /// For each byte, a zero for each place in each piece at which the byte may stand. The entry
    /// for `s` has a zero in the lanes 2 and 3 of the bit of `pass`.
    mismatches: [u64; 256],
    /// A one in the last lane of each piece.
    piece_ends: u64,
    pieces: Vec<Piece>,
    /// The clues of every text. It has `NAMES` if a step has no text of its own, as `*` has none.
    always: Clues,
}

/// `pwd` has the bytes `0x00707764` and the mask `0x00FFFFFF`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Piece {
    bytes: u32,
    mask: u32,
    clue: Clues,
}

impl Sieve {
    /// A sieve for names. `patterns` must have their case folded.
    #[cold]
    pub(super) fn new(patterns: &[Vec<Step>]) -> Self {
        let mut sieve = Self {
            mismatches: [u64::MAX; 256],
            piece_ends: SURE_HITS,
            pieces: Vec::new(),
            always: 0,
        };
        // An escape may spell any name.
        for start in [b"%".as_slice(), b"\\", b"&#"] {
            sieve.add(start, NAMES);
        }
        FOLDS_TO_ASCII
            .iter()
            .for_each(|start| sieve.add(start, NAMES));
        for steps in patterns {
            for (at, step) in steps.iter().enumerate() {
                let is_last = at + 1 == steps.len();
                match (step, step.name()) {
                    (Step::Exact(segment), _) if is_last && index_of(segment).is_some() => {
                        sieve.add_name("")
                    }
                    (_, Some(name)) => sieve.add_name(name),
                    (Step::Glob(glob), _) => sieve.add_name(glob.longest_piece()),
                    _ if is_last || *step == Step::AnyChild => sieve.add_name(""),
                    _ => {}
                }
            }
        }
        sieve
    }

    /// This sieve, for the text of strings. It also passes a URL that may have a password.
    #[cold]
    pub(super) fn for_text(&self) -> Self {
        let mut sieve = self.clone();
        for byte in 0..256 {
            if !(byte as u8).is_ascii_whitespace() {
                sieve.mismatches[byte] &= !(1 << AT_SIGN_BIT);
            }
        }
        sieve.mismatches[usize::from(b'@')] &= !(1 << (LANE_BITS + AT_SIGN_BIT));
        sieve
    }

    /// Adds a word that stands near a credential. Its end is rarer than its start, as `pat_` is in
    /// `github_pat_`.
    #[cold]
    pub(super) fn add_credential(&mut self, word: &str) {
        let start = word.len().saturating_sub(MAX_PIECE_BYTES);
        self.add(&word.as_bytes()[start..], CREDENTIALS);
    }

    #[inline(never)]
    fn add_name(&mut self, name: &str) {
        let piece = &name.as_bytes()[..name.len().min(MAX_PIECE_BYTES)];
        self.add(piece, NAMES);
        // In another case, such a name may start with any character that has a case. Those from
        // U+3000 to U+9FFF have none.
        if !piece.is_ascii() {
            for first in 0xC0..0xF5 {
                if !matches!(first, 0xE3..=0xE9) {
                    self.add(&[first], NAMES);
                }
            }
        }
    }

    #[inline(never)]
    fn add(&mut self, bytes: &[u8], clue: Clues) {
        if bytes.is_empty() || self.pieces.len() == MAX_PIECES {
            return self.always |= clue;
        }
        let mask = u32::MAX >> (8 * (MAX_PIECE_BYTES - bytes.len()));
        let piece = Piece {
            bytes: last_four(bytes) & mask,
            mask,
            clue,
        };
        let (first_bit, bits) = BITS_BY_LENGTH[bytes.len() - 1];
        let alike = self
            .pieces
            .iter()
            .filter(|other| other.mask == mask)
            .count();
        let mut bit = 0;
        if bytes.len() > 1 {
            if self.pieces.contains(&piece) {
                return;
            }
            self.pieces.push(piece);
        }
        for (lane, byte) in bytes.iter().enumerate() {
            bit = 1 << (lane * LANE_BITS + first_bit + alike % bits);
            self.mismatches[usize::from(byte.to_ascii_lowercase())] &= !bit;
            self.mismatches[usize::from(byte.to_ascii_uppercase())] &= !bit;
        }
        self.piece_ends |= bit;
    }

    /// False only if the text holds no piece of a pattern, and nothing that may spell one.
    /// It compares no hits, since matching a name costs little more than that would.
    #[inline]
    pub(super) fn passes(&self, text: &str) -> bool {
        let (mut state, mut zero_if_hit) = (u64::MAX, u64::MAX);
        for byte in text.bytes() {
            state = self.next(state, byte);
            zero_if_hit &= state;
        }
        !zero_if_hit & self.piece_ends != 0 || self.always != 0
    }

    #[inline(always)]
    fn next(&self, state: u64, byte: u8) -> u64 {
        (state << LANE_BITS) | self.mismatches[usize::from(byte)]
    }

    /// What a text may hold.
    #[inline]
    pub(super) fn clues_in(&self, text: &str) -> Clues {
        let (mut state, mut clues) = (u64::MAX, self.always);
        for (at, byte) in text.bytes().enumerate() {
            state = self.next(state, byte);
            if !state & self.piece_ends != 0 {
                clues |= self.compare(!state, text, at);
            }
        }
        clues
    }

    /// The clues of the pieces that really end with the byte at `at`.
    #[cold]
    #[inline(never)]
    fn compare(&self, hits: u64, text: &str, at: usize) -> Clues {
        let window = last_four(&text.as_bytes()[..=at]);
        let found = self
            .pieces
            .iter()
            .filter(|piece| window & piece.mask == piece.bytes);
        let sure = if hits & SURE_HITS != 0 { NAMES } else { 0 };
        found.fold(sure, |clues, piece| clues | piece.clue)
    }
}

/// The last four bytes as one number, which is the same for either case of an ASCII letter.
#[inline]
fn last_four(bytes: &[u8]) -> u32 {
    let last = &bytes[bytes.len().saturating_sub(MAX_PIECE_BYTES)..];
    last.iter()
        .fold(0, |window, &byte| window << 8 | u32::from(byte | 0x20))
}
