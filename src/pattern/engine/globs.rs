//! Finds, in one pass over a name, the few of many globs that are worth trying on it.
//!
//! This is the shift-and algorithm, on three bytes that each glob requires.

use core::iter;

/// The most globs in one table: one for each bit.
pub(super) const TABLE_SIZE: usize = u64::BITS as usize;

/// For the first, second and third byte, and each value modulo 32: the globs that allow it there.
#[derive(Clone)]
pub(super) struct GlobTable([[u64; 32]; 3]);

impl GlobTable {
    /// A table of the glob number 0, given a piece of its literal text.
    pub(super) fn new(piece: &str) -> Self {
        let mut table = Self([[0; 32]; 3]);
        table.add(0, piece);
        table
    }

    pub(super) fn add(&mut self, number: usize, piece: &str) {
        for (at, allowed) in self.0.iter_mut().enumerate() {
            match piece.as_bytes().get(at) {
                Some(byte) => allowed[usize::from(byte % 32)] |= 1 << number,
                None => allowed.iter_mut().for_each(|globs| *globs |= 1 << number),
            }
        }
    }

    /// The numbers of the globs whose piece `name` may hold.
    pub(super) fn candidates(&self, name: &str) -> impl Iterator<Item = usize> {
        let [first, second, third] = &self.0;
        let (mut after_one, mut after_two, mut found) = (0, 0, 0);
        // The padding completes a piece that is shorter than three bytes.
        name.bytes().chain([0; 3]).for_each(|byte| {
            let class = usize::from(byte % 32);
            found |= after_two & third[class];
            (after_one, after_two) = (first[class], after_one & second[class]);
        });
        iter::from_fn(move || {
            let bit = (found != 0).then(|| found.trailing_zeros())?;
            found &= found - 1;
            Some(bit as usize)
        })
    }
}
