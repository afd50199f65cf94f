//! Finds where a key failed. The key is followed a second time for that, so that an operation which
//! succeeds need not record its way.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use serde_json::Value;

use crate::access::doubt::NAME_REACH;
use crate::access::scope::Scope;
use crate::key::{Malformed, Parser, Segment, Token, push_segment};
use crate::node::ValueRef;

/// A key, and the segment at which it failed. The examples are for `v[last].id.x` in `{"v": [{}]}`.
pub(super) struct Trace<'a> {
    pub(super) scope: Scope<'a>,
    pub(super) root: ValueRef<'a>,
    pub(super) key: &'a str,
    /// Each segment as it was written, up to [`NAME_REACH`] after the one that failed.
    pub(super) stages: Vec<Stage<'a>>,
    /// The position in `stages` of the segment that failed: 2.
    pub(super) depth: usize,
    /// That segment: `id`.
    pub(super) failed: Segment<'a>,
    /// The key of the value to which that segment was applied, in the whole document: `v[0]`.
    pub(super) place: String,
}

pub(super) struct Stage<'a> {
    pub(super) token: Token,
    /// The value to which the segment is applied, if that value exists.
    pub(super) parent: Option<ValueRef<'a>>,
}

impl<'a> Trace<'a> {
    /// `depth` is the position of the segment that failed, if the caller knows it. Otherwise it is
    /// the first segment that finds nothing. If there is no such segment, this gives `None`.
    pub(super) fn new(
        scope: Scope<'a>,
        root: ValueRef<'a>,
        key: &'a str,
        depth: Option<usize>,
    ) -> Result<Option<Self>, Malformed> {
        let mut parser = Parser::new(key, scope.separator);
        let mut place = scope.full_place(&[]);
        place.reserve(key.len().min(128));
        let mut stages = Vec::with_capacity(NAME_REACH);
        let mut parent = Some(root);
        let failed = loop {
            let Some(token) = parser.next_token().transpose()? else {
                return Ok(None);
            };
            let segment = parser.segment(token);
            let child = parent.and_then(|parent| parent.child(&segment));
            let has_failed = depth.map_or(child.is_none(), |depth| depth == stages.len());
            stages.push(Stage { token, parent });
            if has_failed {
                break segment;
            }
            let from_start = child.map_or(segment, |(child_id, _)| child_id.segment());
            push_segment(&mut place, &from_start, scope.separator);
            parent = child.map(|(_, child)| child.into());
        };
        let depth = stages.len() - 1;
        // The key is read to its end, since it may be malformed there.
        while let Some(token) = parser.next_token().transpose()? {
            if stages.len() <= depth + NAME_REACH {
                stages.push(Stage {
                    token,
                    parent: None,
                });
            }
        }
        Ok(Some(Self {
            scope,
            root,
            key,
            stages,
            depth,
            failed,
            place,
        }))
    }

    /// The value to which the failing segment was applied. If the write would have had to create
    /// that value, it is null.
    pub(super) fn parent(&self) -> ValueRef<'a> {
        let parent = self.stages[self.depth].parent;
        parent.unwrap_or(ValueRef::Scalar(&Value::Null))
    }

    /// Whether the place is absent, and not behind a wrong shape.
    pub(super) fn is_absent(&self) -> bool {
        self.parent().shape().could_hold(&self.failed)
    }

    /// Whether the segment that failed is the last one of the key.
    pub(super) fn failed_at_end(&self) -> bool {
        self.depth + 1 == self.stages.len()
    }

    /// How many bytes of the key its first `count` segments take.
    pub(super) fn end_of(&self, count: usize) -> usize {
        self.stages[..count]
            .last()
            .map_or(0, |last| last.token.next)
    }

    /// The key as it was written, with what `push` adds in the place of these segments.
    pub(super) fn replacing(&self, stages: Range<usize>, push: impl FnOnce(&mut String)) -> String {
        let mut key = String::from(&self.key[..self.end_of(stages.start)]);
        push(&mut key);
        key + &self.key[self.end_of(stages.end)..]
    }

    /// [`replacing`](Self::replacing), for the segment that failed.
    pub(super) fn replacing_failed(&self, push: impl FnOnce(&mut String)) -> String {
        self.replacing(self.depth..self.depth + 1, push)
    }
}
