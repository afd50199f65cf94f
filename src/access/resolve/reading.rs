//! Follows a text through the values that exist, in every way that the text allows.
//!
//! In `{"a": {"b": 1}, "a.b": {}}`, the text `a.b.c` has four readings. They end at the root, at
//! `a`, at `a.b` and at `["a.b"]`. The third may not stop, since a number can hold no `c`. So the
//! fourth wins, and leaves `.c` as the rest.

use alloc::vec;

use serde_json::Value;

use crate::key::{KeyPath, Parser, Segment, Separator};
use crate::node::member::{self, Object};
use crate::node::{Shape, child};

/// The start of a text, read as the key of a value that exists.
#[derive(Clone)]
pub(super) struct Reading<'v> {
    pub(super) path: KeyPath,
    pub(super) value: &'v Value,
    /// How many bytes of the text it takes.
    pub(super) used: usize,
}

/// A text, and how to read it.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    pub(super) text: &'a str,
    pub(super) separator: Separator<'a>,
}

/// A reading that the search has found. It holds only its last segment, so that a step costs the
/// same at any depth.
struct Found<'a, 'v> {
    /// The position of the reading that this one extends, and the segment that it adds.
    last_step: Option<(usize, Segment<'a>)>,
    value: &'v Value,
    used: usize,
    /// Whether the grammar read each of its segments.
    follows_grammar: bool,
}

impl<'a> Reader<'a> {
    /// The reading that takes each segment as the grammar does, as far as those segments exist.
    pub(super) fn by_grammar(self, root: &'a Value) -> Reading<'a> {
        let mut path = KeyPath::default();
        let mut value = root;
        let mut used = 0;
        while let Some((segment, next, end)) = self.grammar_step(value, used) {
            path.push(segment);
            value = next;
            used = end;
        }
        Reading { path, value, used }
    }

    /// Parses the segment that starts at byte `used`, and looks it up in `parent`. It returns that
    /// segment, the child, and the byte at which the segment ends.
    fn grammar_step(
        self,
        parent: &'a Value,
        used: usize,
    ) -> Option<(Segment<'a>, &'a Value, usize)> {
        let mut parser = Parser::after(used, self.text, self.separator);
        let token = parser.next_filled_token()?.ok()?;
        let segment = parser.segment(token);
        let (_, value) = child(parent, &segment)?;
        Some((segment, value, token.next))
    }

    /// The reading that wins, and another reading if that one is just as good.
    ///
    /// Each value is reached by at most one reading, so the search is no larger than the document.
    pub(super) fn best(self, root: &'a Value) -> (Reading<'a>, Option<Reading<'a>>) {
        let text = self.text;
        let separator = self.separator;
        let mut found = vec![Found {
            last_step: None,
            value: root,
            used: 0,
            follows_grammar: true,
        }];
        let mut winner = 0;
        let mut rival = None;
        let mut at = 0;
        while let Some(reading) = found.get(at) {
            let value = reading.value;
            let used = reading.used;
            let follows_grammar = reading.follows_grammar;
            if at > 0 && (used == text.len() || !matches!(Shape::of(value), Shape::Scalar)) {
                let best = (found[winner].used, found[winner].follows_grammar);
                if (used, follows_grammar) > best {
                    winner = at;
                    rival = None;
                } else if (used, follows_grammar) == best {
                    rival = Some(at);
                }
            }
            let mut extend = |segment, value, used, follows_grammar| {
                found.push(Found {
                    last_step: Some((at, segment)),
                    value,
                    used,
                    follows_grammar,
                });
            };
            let mut taken = None;
            if let Some((segment, next, end)) = self.grammar_step(value, used) {
                extend(segment, next, end, follows_grammar);
                taken = Some(next);
            }
            if let Value::Object(object) = value {
                let start = separator.start_of_part(text, used);
                members_at_start(object, &text[start..], separator, &mut |name, member| {
                    if !taken.is_some_and(|taken| core::ptr::eq(taken, member)) {
                        extend(name.into(), member, start + name.len(), false);
                    }
                });
            }
            at += 1;
        }
        (whole(&found, winner), rival.map(|at| whole(&found, at)))
    }
}

/// Calls `take` with each member whose name starts `text`, and is followed there by a separator, a
/// `[` or the end. The empty name is never taken, or `users.` could name a member.
fn members_at_start<'t, 'v>(
    object: &'v Object,
    text: &'t str,
    separator: Separator<'_>,
    take: &mut dyn FnMut(&'t str, &'v Value),
) {
    let ends_name = |len: usize| len > 0 && separator.ends_part(text.as_bytes(), len);
    // Looking up each start of the text may hash the square of its length. Testing each member is
    // quicker, unless the object is wider than that.
    if object.len() <= text.len() * text.len() {
        for (name, member) in object {
            if text.starts_with(name.as_str()) && ends_name(name.len()) {
                take(&text[..name.len()], member);
            }
        }
    } else {
        for len in (1..=text.len()).filter(|&len| ends_name(len)) {
            if let Some(member) = member::value(object, &text[..len]) {
                take(&text[..len], member);
            }
        }
    }
}

/// The reading at this position, with all its segments.
fn whole<'v>(found: &[Found<'_, 'v>], at: usize) -> Reading<'v> {
    let mut backwards = KeyPath::default();
    let mut step = &found[at].last_step;
    while let Some((earlier, segment)) = step {
        backwards.push(segment);
        step = &found[*earlier].last_step;
    }
    let mut path = KeyPath::default();
    while let Some(segment) = backwards.pop() {
        path.push(segment);
    }
    Reading {
        path,
        value: found[at].value,
        used: found[at].used,
    }
}
