//! A picked array, put together one element at a time.

use alloc::vec::Vec;

use serde_json::Value;

use super::picked::Picked;
use crate::pattern::Kind;

/// The most unused elements that a finished array has room for.
const MAX_SPARE: usize = 1024;

/// Emptied elements are only counted until a match shows that the array is needed.
#[derive(Default)]
pub(super) struct Elements {
    /// Up to the latest element that was kept.
    built: Vec<Value>,
    /// The emptied elements since, as runs of one kind. The last run stands apart, so that an array
    /// of one kind allocates nothing.
    runs: Vec<(Kind, u16)>,
    last_run: Option<(Kind, u16)>,
    len: usize,
    /// The final length, once it is known.
    expected: Option<usize>,
}

impl Elements {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Keeps the last few elements from doubling the array's capacity.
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
            return Picked::Emptied(Kind::Array);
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
