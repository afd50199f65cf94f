//! One step of a pattern, and the children that it admits.

use alloc::boxed::Box;
use alloc::string::String;
use core::ops::Range;

use super::glob::Glob;
use crate::key::Segment;
use crate::node::{Shape, Slot, index_of, position};

/// The layout of the trie relies on this order of the kinds, and on names sorting before indexes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Step {
    Exact(Segment<'static>),
    Glob(Box<Glob>),
    Slice(Option<isize>, Option<isize>),
    AnyChild,
    /// Zero or more levels of arrays. It has no text: a redactor puts it before a name.
    AnyArrays,
    AnyDepth,
}

/// As much of a child as a step depends on.
#[derive(Clone, Copy)]
pub(crate) enum Child<'a> {
    Member(&'a str),
    Element {
        at: usize,
        len: usize,
    },
    /// An element of an array that is still being read. A step that counts from the end admits it
    /// on trial.
    Arriving {
        at: usize,
    },
    /// An element of an array that is never seen, perhaps without a position. Only a step that is
    /// sure of it admits it.
    Named {
        at: Option<usize>,
    },
}

impl Step {
    #[inline]
    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Self::Exact(Segment::Key(name)) => Some(name),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn admits(&self, child: Child<'_>) -> bool {
        match (self, child) {
            (Self::AnyChild | Self::AnyDepth, _) => true,
            (Self::Glob(glob), Child::Member(name)) => glob.matches(name),
            (_, Child::Member(name)) => self.name() == Some(name),
            (_, Child::Element { at, len }) => self.elements(len).contains(&at),
            (_, Child::Arriving { at }) => {
                self.lookback() > 0 || self.elements(at + 1).contains(&at)
            }
            (_, Child::Named { at }) => {
                self.lookback() == 0 && at.is_some_and(|at| self.elements(at + 1).contains(&at))
            }
        }
    }

    /// The positions that it admits in an array of `len` elements.
    #[inline]
    pub(crate) fn elements(&self, len: usize) -> Range<usize> {
        let clamp = |index| position(len, index).unwrap_or(0).min(len);
        match self {
            Self::Exact(segment) => match (Shape::Array { len }).slot(segment) {
                Some(Slot::Element(at)) if at < len => at..at + 1,
                _ => 0..0,
            },
            Self::Glob(_) => 0..0,
            Self::Slice(start, end) => start.map_or(0, clamp)..end.map_or(len, clamp),
            Self::AnyChild | Self::AnyArrays | Self::AnyDepth => 0..len,
        }
    }

    /// Whether it may be taken any number of times, or none.
    #[inline]
    pub(crate) fn is_loop(&self) -> bool {
        matches!(self, Self::AnyArrays | Self::AnyDepth)
    }

    /// How far from an array's end it counts. Once that many elements follow one, its verdict on
    /// that one is final.
    pub(crate) fn lookback(&self) -> usize {
        let from_end = |index: Option<isize>| index.map_or(0, |at| at.min(0).unsigned_abs());
        match self {
            Self::Exact(segment) => from_end(index_of(segment)),
            Self::Slice(start, end) => from_end(*start).max(from_end(*end)),
            _ => 0,
        }
    }

    /// This step with each piece of its text as `spell` writes it.
    pub(crate) fn respelt(&self, spell: fn(&str, &mut String)) -> Self {
        let respell = |text: &str| {
            let mut spelt = String::new();
            spell(text, &mut spelt);
            spelt
        };
        match self {
            Self::Exact(Segment::Key(name)) => Self::Exact(respell(name).into()),
            Self::Glob(glob) => Self::Glob(glob.respelt(respell).into()),
            other => other.clone(),
        }
    }
}
