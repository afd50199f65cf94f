//! A quick test of whether a name or a text can hold anything that a pattern matches.
//!
//! It exists only for speed, and halves the time of `Redactor::for_logs`. With a glob among the
//! patterns, the matcher's own prefilter passes every name, and scanning a text costs more still.
//!
//! Each name or glob in a pattern has a piece of literal text, such as `pass` in `*passw*`. The
//! sieve looks for all those pieces at once, by the shift-or algorithm. Its state is one `u64`,
//! which holds a lane of 16 bits for each of the four bytes of a piece. Within a lane each bit
//! stands for one piece, or for several once there are more pieces than bits. A bit is zero in lane
//! `n` while the last `n + 1` bytes read may be the start of that piece.

use alloc::vec::Vec;

use crate::node::index_of;
use crate::pattern::syntax::Step;

const LANE_BITS: usize = 16;
const MAX_PIECE_BYTES: usize = 4;
/// The bit of the first lane that stands for the bytes which always pass.
const ALWAYS_BIT: usize = LANE_BITS - 1;

#[derive(Clone)]
pub(super) struct Sieve {
    /// For each byte, a zero at each position of each piece at which the byte may stand.
    mismatches: [u64; 256],
    /// A one for the last byte of each piece.
    piece_ends: u64,
    piece_count: usize,
    /// Whether some step matches names by no text of its own, as `*` and `[0]` do.
    passes_everything: bool,
}

impl Sieve {
    /// `patterns` must have their case folded.
    #[cold]
    pub(super) fn new(patterns: &[Vec<Step>]) -> Self {
        let mut sieve = Self {
            mismatches: [u64::MAX; 256],
            piece_ends: 1 << ALWAYS_BIT,
            piece_count: 0,
            passes_everything: false,
        };
        for byte in (0..=u8::MAX).filter(|&byte| always_passes(byte)) {
            sieve.mismatches[usize::from(byte)] &= !(1 << ALWAYS_BIT);
        }
        for steps in patterns {
            for (at, step) in steps.iter().enumerate() {
                let is_last = at + 1 == steps.len();
                match (step, step.name()) {
                    (Step::Exact(segment), _) if is_last && index_of(segment).is_some() => {
                        sieve.add("")
                    }
                    (_, Some(name)) => sieve.add(name),
                    (Step::Glob(glob), _) => sieve.add(glob.longest_piece()),
                    _ if is_last || *step == Step::AnyChild => sieve.add(""),
                    _ => {}
                }
            }
        }
        sieve
    }

    #[cold]
    fn add(&mut self, text: &str) {
        let piece = &text.as_bytes()[..text.len().min(MAX_PIECE_BYTES)];
        self.passes_everything |= piece.is_empty();
        if self.passes(text) {
            return;
        }
        let mut bit = 0;
        for (lane, byte) in piece.iter().enumerate() {
            bit = 1 << (lane * LANE_BITS + self.piece_count % ALWAYS_BIT);
            self.mismatches[usize::from(*byte)] &= !bit;
            self.mismatches[usize::from(byte.to_ascii_uppercase())] &= !bit;
        }
        self.piece_ends |= bit;
        self.piece_count += 1;
    }

    /// False only if the text holds no piece of a pattern, no escape, and no URL with a password.
    #[inline]
    pub(super) fn passes(&self, text: &str) -> bool {
        let (mut state, mut zero_if_reached) = (u64::MAX, u64::MAX);
        for byte in text.bytes() {
            state = (state << LANE_BITS) | self.mismatches[usize::from(byte)];
            zero_if_reached &= state;
        }
        !zero_if_reached & self.piece_ends != 0 || self.passes_everything
    }
}

/// Whether a text with this byte needs a closer look, whatever the patterns are.
fn always_passes(byte: u8) -> bool {
    match byte {
        // The end of a URL's password, and the start of an escape that may spell a name.
        b'@' | b'%' | b'\\' => true,
        // These start the characters from U+3000 to U+9FFF, which have no case to fold.
        0xE3..=0xE9 => false,
        // Any other character beyond ASCII may fold to a part of a name.
        _ => byte >= 0xC0,
    }
}
