//! Creates a place that does not exist yet, in two passes. [`Scope::survey`] checks the whole key
//! and changes nothing. [`Scope::make`] then cannot fail, so a write never stops half way.

use alloc::vec::Vec;
use core::iter;

use serde_json::{Map, Value};

use super::doubt::{Followed, follow_to_write};
use super::failure::{Failure, Obstacle};
use super::scope::Scope;
use crate::key::{AsKey, KeyForm, Parser, Segment, Segments};
use crate::node::{ChildId, Destination, Misfit, Shape, ValueRef, child_mut_inlined};

/// The most nulls that one write adds to arrays as padding.
///
/// They are summed over the segments of the key. A call that applies overrides is one write.
///
/// ```
/// let mut doc = serde_json::json!([]);
/// let error = dottie::set(&mut doc, format!("[{}]", dottie::MAX_PADDING + 1), 1).unwrap_err();
/// assert_eq!(error.kind(), dottie::ErrorKind::LimitExceeded);
/// ```
pub const MAX_PADDING: usize = 65_536;

/// The deepest level at which a write creates an object or array.
///
/// The root is level 1, and `serde_json` parses no deeper than this. The value that you pass in is
/// stored as it is.
///
/// ```
/// let mut doc = serde_json::Value::Null;
/// assert!(dottie::set(&mut doc, ["a"; dottie::MAX_DEPTH + 1], 1).is_err());
/// assert!(dottie::set(&mut doc, ["a"; dottie::MAX_DEPTH], 1).is_ok());
/// ```
pub const MAX_DEPTH: usize = 127;

/// What a write finds at its key.
pub(crate) enum Survey<'v> {
    /// The key is empty.
    Root,
    Occupied(&'v Value),
    Vacant(Plan),
}

impl Survey<'_> {
    /// The plan that leads to the place, whether or not the place exists.
    pub(crate) fn plan(self) -> Plan {
        match self {
            Self::Vacant(plan) => plan,
            Self::Root | Self::Occupied(_) => Plan::EXISTS,
        }
    }
}

/// A write that is known to succeed.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// How many segments lead through values that exist.
    pub(crate) existing: usize,
    /// How many nulls it adds to arrays.
    pub(crate) padding: usize,
    /// Whether it turns a stored null into a container.
    pub(crate) fills_null: bool,
}

impl Plan {
    /// The plan for a key that is known to exist. With it, [`Scope::make`] only follows the key.
    pub(crate) const EXISTS: Self = Self {
        existing: usize::MAX,
        padding: 0,
        fills_null: false,
    };
}

/// How many nulls a call has added to arrays so far, and how many it may add in all.
#[derive(Clone, Copy)]
pub(crate) struct Padding {
    pub(crate) used: usize,
    pub(crate) limit: usize,
}

impl Padding {
    pub(crate) const ONE_WRITE: Self = Self {
        used: 0,
        limit: MAX_PADDING,
    };
}

impl Scope<'_> {
    /// Finds the place, or checks that it can be made and that a string key is no mistake.
    #[inline]
    pub(crate) fn survey<'v>(
        self,
        root: impl Into<ValueRef<'v>>,
        key: &impl AsKey,
        padding: Padding,
    ) -> Result<Survey<'v>, Failure> {
        match key.key_form() {
            KeyForm::Text(text) => self.survey_text(root.into(), text, padding),
            _ => self.survey_segments(root.into(), key, padding),
        }
    }

    fn survey_text<'v>(
        self,
        root: ValueRef<'v>,
        text: &str,
        padding: Padding,
    ) -> Result<Survey<'v>, Failure> {
        match follow_to_write(root, Parser::new(text, self.separator)) {
            Followed::Root => Ok(Survey::Root),
            Followed::Found(value) => Ok(Survey::Occupied(value)),
            Followed::Missed(miss) => self
                .plan(
                    miss.parent.shape(),
                    miss.depth,
                    miss.segment,
                    miss.rest,
                    padding,
                )
                .map(Survey::Vacant),
            Followed::Doubted(_) => Err(Failure::Doubtful),
        }
    }

    /// [`survey`](Self::survey), where even a string key is taken as the grammar reads it.
    #[inline]
    pub(crate) fn survey_segments<'v>(
        self,
        root: ValueRef<'v>,
        key: &impl AsKey,
        padding: Padding,
    ) -> Result<Survey<'v>, Failure> {
        let mut segments = self.segments(key);
        let mut found = None;
        let mut depth = 0;
        while let Some(segment) = segments.next() {
            let segment = segment?;
            let node = found.map_or(root, ValueRef::from);
            let Some((_, child)) = node.child_inlined(&segment) else {
                let plan = self.plan(node.shape(), depth, segment, segments, padding)?;
                return Ok(Survey::Vacant(plan));
            };
            found = Some(child);
            depth += 1;
        }
        Ok(found.map_or(Survey::Root, Survey::Occupied))
    }

    /// Checks the part of a key that leads past the last existing value, whose shape is `parent`.
    pub(super) fn plan<'k>(
        self,
        parent: Shape,
        existing: usize,
        first: Segment<'k>,
        rest: impl Segments<'k>,
        Padding { used, limit }: Padding,
    ) -> Result<Plan, Failure> {
        let mut padding = 0_usize;
        let mut shape = parent;
        for (depth, segment) in (existing..).zip([Ok(first)].into_iter().chain(rest)) {
            let segment = segment?;
            if let Shape::Null = shape {
                if self.prefix.len() + depth >= MAX_DEPTH {
                    return Err(Failure::Blocked(depth, Obstacle::Depth));
                }
                shape = Shape::created_for(&segment);
            }
            let destination = shape
                .destination(&segment)
                .map_err(|misfit| misfit.at(depth))?;
            if let (Shape::Array { len }, Destination::Child(ChildId::Element(position))) =
                (shape, destination)
            {
                padding += position - len;
                if padding > limit - used {
                    return Err(Failure::Blocked(depth, Obstacle::Padding(limit)));
                }
            }
            shape = Shape::Null;
        }
        Ok(Plan {
            existing,
            padding,
            fills_null: matches!(parent, Shape::Null),
        })
    }

    /// Adds one missing child to a `parent` that lies at `depth`. If that is not allowed, it
    /// returns `None` and changes nothing.
    pub(super) fn make_child<'v>(
        self,
        parent: &'v mut Value,
        depth: usize,
        segment: Segment<'_>,
    ) -> Option<&'v mut Value> {
        let shape = Shape::of(parent);
        let only = Segment::from(&segment);
        let plan = self.plan(shape, depth, only, iter::empty(), Padding::ONE_WRITE);
        plan.ok()?;
        add_child(parent, &segment).ok()
    }

    /// Carries out a plan made for this root and key. A place that it creates holds null.
    pub(crate) fn make<'v>(
        self,
        root: &'v mut Value,
        key: &impl AsKey,
        plan: Plan,
    ) -> &'v mut Value {
        let mut segments = self.segments(key).enumerate();
        let place = segments.try_fold(root, |node, (depth, segment)| {
            if depth < plan.existing {
                child_mut_inlined(node, &segment.ok()?)
            } else {
                add_child(node, &segment.ok()?).ok()
            }
        });
        place.expect("the plan has checked every segment")
    }
}

fn add_child<'v>(parent: &'v mut Value, segment: &Segment<'_>) -> Result<&'v mut Value, Misfit> {
    if parent.is_null() {
        *parent = match Shape::created_for(segment) {
            Shape::Object => Value::Object(Map::new()),
            _ => Value::Array(Vec::new()),
        };
    }
    let destination = Shape::of(parent).destination(segment)?;
    if let (Value::Array(array), Destination::Child(ChildId::Element(position))) =
        (&mut *parent, destination)
    {
        // With room for the element too, which would otherwise double the capacity.
        array.reserve(position + 1 - array.len());
        array.resize_with(position, Value::default);
    }
    open(parent, destination)
}

/// Finds or adds a member, or inserts a null element. It never pads an array.
pub(super) fn open<'v>(
    parent: &'v mut Value,
    destination: Destination<'_>,
) -> Result<&'v mut Value, Misfit> {
    match (parent, destination) {
        (Value::Object(object), Destination::Child(ChildId::Member(name))) => {
            Ok(object.entry(name).or_insert(Value::Null))
        }
        (Value::Array(array), Destination::Child(ChildId::Element(at)) | Destination::Gap(at)) => {
            if at > array.len() {
                return Err(Misfit::OutOfRange);
            }
            array.insert(at, Value::Null);
            Ok(&mut array[at])
        }
        _ => Err(Misfit::WrongType),
    }
}
