//! Asks whether a string key that finds nothing is a mistake, and not just absent. It is one if it
//! holds a slip, or if a member's name holds its dots.
//!
//! A key that finds a value pays only for noting its way.

use core::ops::Range;

use serde_json::Value;

use crate::key::{Malformed, Parser, Segment, Separator, slip};
use crate::node::member::{self, Object};
use crate::node::{Shape, ValueRef};

/// The most bare names that are tried as one member's name. It bounds the lookups for one key.
pub(super) const NAME_REACH: usize = 8;

pub(crate) enum Doubt {
    /// The key is malformed, or the part of it that does not exist holds a slip.
    Slip(Malformed),
    DottedName(DottedName),
}

/// Several bare names of a key that together name a member, as `tabSize.max` may in
/// `editor.tabSize.max`.
pub(crate) struct DottedName {
    /// How many bytes of the key lead to the object that has the member.
    pub(crate) parent_end: usize,
    pub(super) bytes: Range<usize>,
}

/// The first segment of a string key that finds nothing.
pub(super) struct Miss<'v, 'k> {
    pub(super) parent: ValueRef<'v>,
    /// How many segments lead to `parent`.
    pub(super) depth: usize,
    pub(super) segment: Segment<'k>,
    /// The key after `segment`.
    pub(super) rest: Parser<'k>,
}

pub(super) enum Followed<'v, 'k> {
    /// The key is empty.
    Root,
    Found(&'v Value),
    Missed(Miss<'v, 'k>),
    Doubted(Doubt),
}

impl Followed<'_, '_> {
    pub(super) fn doubt(self) -> Option<Doubt> {
        match self {
            Self::Doubted(doubt) => Some(doubt),
            _ => None,
        }
    }
}

/// Follows a key for a read or a delete. Each object on the way is asked for a member whose name
/// holds the dots, as `{"log.level": 1, "log": {}}` needs.
#[inline(always)]
pub(super) fn follow_to_read<'v, 'k>(root: ValueRef<'v>, parser: Parser<'k>) -> Followed<'v, 'k> {
    let (text, separator) = (parser.text(), parser.separator());
    // The objects that are yet to be asked, each with the bytes of the key that lead to it. For
    // speed, they are asked only after a miss, or when there is no room for more.
    let mut unasked = [None; 8];
    let mut count = 0;
    let mut dotted = None;
    let followed = follow(root, parser, |parent, parent_end, rest| {
        if let (ValueRef::Object(object), true) = (parent, rest.is_before_separator()) {
            if count == unasked.len() {
                dotted = dotted
                    .take()
                    .or_else(|| ask_each(&unasked, text, separator));
                count = 0;
            }
            unasked[count] = Some((object, parent_end));
            count += 1;
        }
    });
    if let Followed::Missed(_) = followed {
        if let Some(name) = dotted.or_else(|| ask_each(&unasked[..count], text, separator)) {
            return Followed::Doubted(Doubt::DottedName(name));
        }
    }
    followed
}

/// Follows a key for a write. Only the object in which the write would start to create is asked,
/// since the document already nests that far.
pub(super) fn follow_to_write<'v, 'k>(root: ValueRef<'v>, parser: Parser<'k>) -> Followed<'v, 'k> {
    let (text, separator) = (parser.text(), parser.separator());
    let mut last = (root, 0);
    let followed = follow(root, parser, |parent, parent_end, _| {
        // In the place of a null, a write puts a new object into the null's parent.
        if !matches!(parent.shape(), Shape::Null) {
            last = (parent, parent_end);
        }
    });
    if let (Followed::Missed(_), (ValueRef::Object(object), used)) = (&followed, last) {
        if let Some(name) = dotted_name(object, Parser::after(used, text, separator)) {
            return Followed::Doubted(Doubt::DottedName(name));
        }
    }
    followed
}

/// The doubt about a write of what `parser` has yet to read, if there is any.
pub(crate) fn doubt_about_write(root: ValueRef<'_>, parser: Parser<'_>) -> Option<Doubt> {
    follow_to_write(root, parser).doubt()
}

/// Follows a key, and after a miss looks for slips. `passing` is called with each value on the way,
/// the bytes of the key that lead to that value, and the key after the next segment.
#[inline(always)]
fn follow<'v, 'k>(
    root: ValueRef<'v>,
    mut parser: Parser<'k>,
    mut passing: impl FnMut(ValueRef<'v>, usize, &Parser<'k>),
) -> Followed<'v, 'k> {
    let mut parent = root;
    let mut depth = 0;
    loop {
        let parent_end = parser.used();
        // The first two branches are shortcuts for speed.
        let child = if let Some(index) = parser.next_short_index() {
            parent
                .child_inlined(&Segment::Index(index))
                .map(|(_, child)| child)
        } else if let (ValueRef::Object(object), Some(name)) = (parent, parser.next_plain_name()) {
            member::value(object, name)
        } else {
            parser = Parser::after(parent_end, parser.text(), parser.separator());
            let segment = parser.next_out_of_line().and_then(Result::ok);
            segment.and_then(|segment| Some(parent.child(&segment)?.1))
        };
        passing(parent, parent_end, &parser);
        match child {
            Some(child) if parser.is_at_end() => return Followed::Found(child),
            Some(child) => parent = child.into(),
            None => {
                let rest = Parser::after(parent_end, parser.text(), parser.separator());
                return missed(parent, depth, rest);
            }
        }
        depth += 1;
    }
}

/// What the key comes to, if the first segment of `rest` is not in `parent`.
#[inline(always)]
fn missed<'v, 'k>(parent: ValueRef<'v>, depth: usize, mut rest: Parser<'k>) -> Followed<'v, 'k> {
    if let Some(slip) = slip::first(&rest) {
        return Followed::Doubted(Doubt::Slip(slip));
    }
    match rest.next() {
        Some(Ok(segment)) => Followed::Missed(Miss {
            parent,
            depth,
            segment,
            rest,
        }),
        _ => Followed::Root,
    }
}

#[inline(never)]
fn ask_each(
    objects: &[Option<(&Object, usize)>],
    text: &str,
    separator: Separator<'_>,
) -> Option<DottedName> {
    let ask = |&(object, used)| dotted_name(object, Parser::after(used, text, separator));
    objects.iter().flatten().find_map(ask)
}

/// The next bare names of `parser`, if `object` has a member that two or more of them name together.
#[inline]
fn dotted_name(object: &Object, mut parser: Parser<'_>) -> Option<DottedName> {
    let parent_end = parser.used();
    let (first, mut has_backslash) = next_bare(&mut parser)?;
    for _ in 1..NAME_REACH {
        has_backslash |= next_bare(&mut parser)?.1;
        let bytes = first..parser.used();
        let name = match has_backslash {
            true => parser.as_one_name(bytes.clone()),
            false => parser.text().get(bytes.clone())?.into(),
        };
        if member::value(object, &name).is_some() {
            return Some(DottedName { parent_end, bytes });
        }
    }
    None
}

/// If a bare name is next: the byte at which it starts, and whether it may hold a backslash.
#[inline(always)]
fn next_bare(parser: &mut Parser<'_>) -> Option<(usize, bool)> {
    if parser.text().as_bytes().get(parser.used())? == &b'[' {
        return None;
    }
    if let Some(name) = parser.next_plain_name() {
        return Some((parser.used() - name.len(), false));
    }
    let token = parser.next_token()?.ok()?;
    token.is_bare().then_some((token.start, true))
}
