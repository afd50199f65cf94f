//! A picked array, put together one element at a time.

use alloc::vec::Vec;

use serde_json::Value;

use super::picked::Picked;
use crate::pattern::ValueKind;

/// If a finished array has spare capacity for more elements than this, it is shrunk.
const MAX_SPARE: usize = 1024;

/// An array that holds no match is not built at all. So the elements without a match are only
/// counted, until a later match shows that they are needed.
#[derive(Default)]
pub(super) struct PickedArray {
    /// The elements up to the latest one that holds a match.
    built: Vec<Value>,
    /// The later elements, which hold no match. Only their kinds are kept, and equal neighbours are
    /// counted: `{}, {}, null` is the runs `(Object, 2)` and `(Scalar, 1)`. This has all runs but
    /// the last.
    runs: Vec<(ValueKind, u16)>,
    /// The last run. Mostly it is the only one, and then `runs` allocates nothing.
    last_run: Option<(ValueKind, u16)>,
    len: usize,
    /// The final length, once it is known.
    expected: Option<usize>,
}

impl PickedArray {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Notes the final length, so that pushing the last few elements does not double the array's
    /// capacity.
    #[inline]
    pub(super) fn expect(&mut self, len: usize) {
        self.expected = Some(len);
    }

    #[inline]
    pub(super) fn push(&mut self, element: Picked) {
        self.len += 1;
        match (element, &mut self.last_run) {
            (Picked::Kept(value), _) => {
                match self.expected {
                    Some(len) => self.built.reserve_exact(len - self.built.len()),
                    None => self.built.reserve(self.len - self.built.len()),
                }
                self.build_runs();
                self.built.push(value);
            }
            (Picked::Emptied(kind), Some((last, count))) if kind == *last && *count < u16::MAX => {
                *count += 1
            }
            (Picked::Emptied(kind), last_run) => self.runs.extend(last_run.replace((kind, 1))),
        }
    }

    #[inline]
    pub(super) fn finish(mut self) -> Picked {
        if self.built.is_empty() {
            return Picked::Emptied(ValueKind::Array);
        }
        self.built.reserve_exact(self.len - self.built.len());
        self.build_runs();
        if self.built.capacity() - self.len > MAX_SPARE {
            self.built.shrink_to_fit();
        }
        Picked::Kept(Value::Array(self.built))
    }

    fn build_runs(&mut self) {
        for (kind, count) in self.runs.iter().chain(&self.last_run.take()) {
            let len = self.built.len() + usize::from(*count);
            self.built.resize_with(len, || kind.empty());
        }
        self.runs.clear();
    }
}
