//! Tells which of many globs are worth trying on a name, in one pass over that name. This exists
//! only for speed.
//!
//! Each glob has a piece of literal text, such as `tok` in `*token*`. The shift-and algorithm looks
//! for the first three bytes of all those pieces at once, with one bit for each glob. A redactor's
//! words count as globs here. They match across a `_`, so joiners are left out on both sides.

use core::iter;

use crate::pattern::syntax::is_joiner;

/// The most globs in one table: one for each bit.
pub(super) const TABLE_SIZE: usize = u64::BITS as usize;

/// Three rows, for the first three bytes of a piece. Each row has an entry for each `byte % 32`,
/// with a bit for each glob. If glob 0 is `*token*` and glob 1 is `*to`:
///
/// | Row | Its entries |
/// |---|---|
/// | 0 | `t` has the bits 0 and 1. |
/// | 1 | `o` has the bits 0 and 1. |
/// | 2 | `k` has bit 0. Every entry has bit 1, since any byte may follow `to`. |
#[derive(Clone)]
pub(super) struct GlobTable([[u64; 32]; 3]);

impl GlobTable {
    /// A table with one glob, which gets the number 0. `piece` is some of its literal text.
    pub(super) fn new(piece: &str) -> Self {
        let mut table = Self([[0; 32]; 3]);
        table.add(0, piece);
        table
    }

    pub(super) fn add(&mut self, number: usize, piece: &str) {
        let mut bytes = without_joiners(piece);
        for allowed in &mut self.0 {
            match bytes.next() {
                Some(byte) => allowed[usize::from(byte % 32)] |= 1 << number,
                None => allowed.iter_mut().for_each(|globs| *globs |= 1 << number),
            }
        }
    }

    /// The numbers of the globs whose piece `name` may hold.
    pub(super) fn candidates(&self, name: &str) -> impl Iterator<Item = usize> {
        let [first, second, third] = &self.0;
        let mut after_one = 0;
        let mut after_two = 0;
        let mut found = 0;
        let mut read = |byte: u8| {
            let class = usize::from(byte % 32);
            found |= after_two & third[class];
            (after_one, after_two) = (first[class], after_one & second[class]);
        };
        without_joiners(name).for_each(&mut read);
        // The padding completes a piece that is shorter than three bytes.
        [0; 3].into_iter().for_each(read);
        iter::from_fn(move || {
            let bit = (found != 0).then(|| found.trailing_zeros())?;
            found &= found - 1;
            Some(bit as usize)
        })
    }
}

fn without_joiners(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().filter(|&byte| !is_joiner(byte))
}
