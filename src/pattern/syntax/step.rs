//! One step of a pattern, and which children it matches.

use alloc::boxed::Box;
use alloc::string::String;
use core::ops::Range;

use super::glob::Glob;
use super::words::Words;
use crate::key::Segment;
use crate::node::{ChildId, Shape, index_of, position};

/// One step of a pattern. The trie sorts steps, and relies on the order of these variants, and on
/// names sorting before indexes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Step {
    /// A name or an index.
    Exact(Segment<'static>),
    /// A name with `*` in it, such as `x-*`.
    Glob(Box<Glob>),
    /// A name without quotes in a redactor's pattern.
    Words(Box<Words>),
    /// `[start:end]`
    Slice(Option<isize>, Option<isize>),
    /// `*`
    AnyChild,
    /// Zero or more levels of arrays. It cannot be written. A redactor puts it before each name, so
    /// that `cards.pan` also matches `cards[0].pan`.
    AnyArrays,
    /// `**`
    AnyDepth,
}

/// All that must be known of a child to match it against a step.
#[derive(Clone, Copy)]
pub(crate) enum Child<'a> {
    Member(&'a str),
    Element {
        at: usize,
        len: usize,
    },
    /// An element of an array whose length is not known yet. A step that counts from the end may
    /// turn out to match it, and so is taken to match.
    Arriving {
        at: usize,
    },
    /// An element that is only mentioned in a name, as in the member `"q[0]"`. The position is
    /// `None` for `q[last]`. Only a step that certainly matches it is taken to match.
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

    /// For a step that matches many names, some text that all of them hold.
    pub(crate) fn piece(&self) -> Option<&str> {
        match self {
            Self::Glob(glob) => Some(glob.longest_piece()),
            Self::Words(words) => Some(words.longest_piece()),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn matches(&self, child: Child<'_>) -> bool {
        match (self, child) {
            (Self::AnyChild | Self::AnyDepth, _) => true,
            (Self::Glob(glob), Child::Member(name)) => glob.matches(name),
            (Self::Words(words), Child::Member(name)) => words.matches(name),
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

    /// The positions that the step matches, in an array of `len` elements.
    #[inline]
    pub(crate) fn elements(&self, len: usize) -> Range<usize> {
        let clamp = |index| position(len, index).unwrap_or(0).min(len);
        match self {
            Self::Exact(segment) => match (Shape::Array { len }).child_id(segment) {
                Some(ChildId::Element(at)) if at < len => at..at + 1,
                _ => 0..0,
            },
            Self::Glob(_) | Self::Words(_) => 0..0,
            Self::Slice(start, end) => start.map_or(0, clamp)..end.map_or(len, clamp),
            Self::AnyChild | Self::AnyArrays | Self::AnyDepth => 0..len,
        }
    }

    /// Whether the step matches any number of levels, including none.
    #[inline]
    pub(crate) fn is_loop(&self) -> bool {
        matches!(self, Self::AnyArrays | Self::AnyDepth)
    }

    /// How far from the end of an array the step counts: 1 for `[last]`, and 0 for `[2]`. Once that
    /// many more elements have been read, it is certain whether the step matches an element.
    pub(crate) fn lookback(&self) -> usize {
        let from_end = |index: Option<isize>| index.map_or(0, |at| at.min(0).unsigned_abs());
        match self {
            Self::Exact(segment) => from_end(index_of(segment)),
            Self::Slice(start, end) => from_end(*start).max(from_end(*end)),
            _ => 0,
        }
    }

    /// A copy of the step, with its text rewritten by `spell`, for example in lower case.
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
