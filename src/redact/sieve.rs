//! A quick test of whether a name can match a pattern, and of where a text needs a closer look.
//! Matching a name costs several times as much as this, and scanning a line more still.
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

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::node::index_of;
use crate::pattern::syntax::Step;

const LANE_BITS: usize = 16;
const MAX_PIECE_BYTES: usize = 4;
const CHUNK_BYTES: usize = 8;
/// With more pieces, nearly every text would hit, so the sieve just passes everything.
const MAX_PIECES: usize = 128;

/// For the pieces of 1, 2, 3 and 4 bytes, the first of their bits and how many they have. Pieces of
/// different lengths share none, or the start of a long piece would be a hit for a short one. So
/// `pwd` gets one of the bits 10 to 12, and `pass` one of the bits 0 to 9.
const BITS_BY_LENGTH: [(usize, usize); MAX_PIECE_BYTES] =
    [(ONE_BYTE_BIT, 1), (13, 1), (10, 3), (0, 10)];
const ONE_BYTE_BIT: usize = 15;
/// The bit for an `@` that follows anything but white space, as it does after a password.
const AT_SIGN_BIT: usize = 14;
/// The hits that need no comparing: a piece of one byte, and that `@`.
const SURE_HITS: u64 = 1 << ONE_BYTE_BIT | 1 << (LANE_BITS + AT_SIGN_BIT);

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
    /// The name of a secret or of a key, an escape that may spell one, or the `@` after a password.
    Name,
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
    /// for `s` has a zero in the lanes 2 and 3 of the bit of `pass`.
    mismatches: [u64; 256],
    /// A one in the last lane of each piece.
    piece_ends: u64,
    /// The pieces that share each bit, apart from those of one byte.
    pieces: Vec<Vec<Piece>>,
    /// Whether any name may match, because a step has no text of its own, as `*` has none.
    passes_all: bool,
}

/// `pwd` has the bytes `0x00707764` and the mask `0x00FFFFFF`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Piece {
    bytes: u32,
    mask: u32,
    clue: Clue,
    /// For the piece `pat_`, this is `github_pat_`, and a hit counts only if the text has that
    /// whole word. It is empty for the piece of a pattern, where the piece alone is a hit.
    word: &'static str,
}

impl Sieve {
    /// A sieve for names. `patterns` must have their case folded.
    #[cold]
    pub(super) fn new(patterns: &[Vec<Step>]) -> Self {
        let mut sieve = Self {
            mismatches: [u64::MAX; 256],
            piece_ends: SURE_HITS,
            pieces: vec![Vec::new(); LANE_BITS],
            passes_all: false,
        };
        // An escape may spell any name.
        let escapes = [b"%".as_slice(), b"\\", b"&#"];
        for start in escapes.into_iter().chain(FOLDS_TO_ASCII) {
            sieve.add_start(start);
        }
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
        let any_byte = 1 << AT_SIGN_BIT | u64::from(self.passes_all) << ONE_BYTE_BIT;
        sieve
            .mismatches
            .iter_mut()
            .for_each(|entry| *entry &= !any_byte);
        for &space in b" \t\n\r\x0c" {
            sieve.mismatches[usize::from(space)] |= 1 << AT_SIGN_BIT;
        }
        sieve.mismatches[usize::from(b'@')] &= !(1 << (LANE_BITS + AT_SIGN_BIT));
        sieve
    }

    /// Adds a word that stands near a secret. Its end is rarer than its start, as `pat_` is in
    /// `github_pat_`.
    #[cold]
    pub(super) fn add_word(&mut self, word: &'static str, clue: Clue) {
        let start = word.len().saturating_sub(MAX_PIECE_BYTES);
        self.add(&word.as_bytes()[start..], clue, word);
    }

    fn add_name(&mut self, name: &str) {
        let piece = &name.as_bytes()[..name.len().min(MAX_PIECE_BYTES)];
        self.add_start(piece);
        // In another case, such a name may start with any character that has a case. Those from
        // U+3000 to U+9FFF have none.
        if !piece.is_ascii() {
            for first in (0xC0..0xE3).chain(0xEA..0xF5) {
                self.add_start(&[first]);
            }
        }
    }

    /// Adds the first bytes of a name.
    fn add_start(&mut self, bytes: &[u8]) {
        if bytes.is_empty() || self.pieces.iter().map(Vec::len).sum::<usize>() >= MAX_PIECES {
            self.passes_all = true;
        } else {
            self.add(bytes, Clue::Name, "");
        }
    }

    fn add(&mut self, bytes: &[u8], clue: Clue, word: &'static str) {
        let mask = u32::MAX >> (8 * (MAX_PIECE_BYTES - bytes.len()));
        let piece = Piece {
            bytes: last_four(bytes) & mask,
            mask,
            clue,
            word,
        };
        let (first_bit, bits) = BITS_BY_LENGTH[bytes.len() - 1];
        let alike = &mut self.pieces[first_bit..first_bit + bits];
        if alike.iter().any(|sharing| sharing.contains(&piece)) {
            return;
        }
        // Pieces with the same last byte share a bit, so that the many prefixes such as `xoxb-`
        // leave the other bits to words. Any other piece takes the bit that has the fewest.
        let ends_alike = |other: &Piece| other.bytes as u8 == piece.bytes as u8;
        let crowding = |&at: &usize| (!alike[at].iter().any(ends_alike), alike[at].len());
        let turn = (0..bits).min_by_key(crowding).unwrap_or(0);
        if bytes.len() > 1 {
            alike[turn].push(piece);
        }
        let mut bit = 0;
        for (lane, byte) in bytes.iter().enumerate() {
            bit = 1 << (lane * LANE_BITS + first_bit + turn);
            self.mismatches[usize::from(byte.to_ascii_lowercase())] &= !bit;
            self.mismatches[usize::from(byte.to_ascii_uppercase())] &= !bit;
        }
        self.piece_ends |= bit;
    }

    /// False only if the text holds no piece of a pattern, and nothing that may spell one.
    /// It compares no hits, since matching a name costs little more than that would.
    #[inline]
    pub(super) fn passes(&self, text: &str) -> bool {
        let mut state = u64::MAX;
        self.hits_in(text.as_bytes(), &mut state) != 0 || self.passes_all
    }

    /// Calls `test` with each clue and the range of its word, until `test` returns true. For the
    /// piece of a pattern, the range is only the last byte of that piece.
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
                hits != 0 && self.compare(hits, &text[..=at], &mut test)
            })
        })
    }

    /// Moves `state` on over `bytes`. The result has a one for each piece that may end among them.
    #[inline]
    fn hits_in(&self, bytes: &[u8], state: &mut u64) -> u64 {
        let mut zero_if_hit = u64::MAX;
        for &byte in bytes {
            *state = (*state << LANE_BITS) | self.mismatches[usize::from(byte)];
            zero_if_hit &= *state;
        }
        !zero_if_hit & self.piece_ends
    }

    /// Tests the clue of each piece that really stands at the end of `text`.
    #[cold]
    fn compare(
        &self,
        mut hits: u64,
        text: &[u8],
        test: &mut dyn FnMut(Clue, Range<usize>) -> bool,
    ) -> bool {
        let window = last_four(text);
        let last = text.len() - 1;
        let mut is_done = hits & SURE_HITS != 0 && test(Clue::Name, last..text.len());
        while hits != 0 {
            for piece in &self.pieces[hits.trailing_zeros() as usize % LANE_BITS] {
                let start = text.len().saturating_sub(piece.word.len());
                is_done |= window & piece.mask == piece.bytes
                    && text[start..].eq_ignore_ascii_case(piece.word.as_bytes())
                    && test(piece.clue, start.min(last)..text.len());
            }
            hits &= hits - 1;
        }
        is_done
    }
}

/// The last four bytes as one number, which is the same for either case of an ASCII letter.
#[inline]
fn last_four(bytes: &[u8]) -> u32 {
    let last = &bytes[bytes.len().saturating_sub(MAX_PIECE_BYTES)..];
    last.iter()
        .fold(0, |window, &byte| window << 8 | u32::from(byte | 0x20))
}
