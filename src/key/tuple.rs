//! Tuples as keys, such as `("users", name, "tags", 0)`.

use alloc::string::String;

use super::as_key::{AsKey, KeyForm, ListItem, SealedKey, Segments};
use super::literal::{StaticKey, StaticSegment};
use super::path::KeyPath;
use super::segment::{Segment, nearest_index};
use super::separator::Separator;

/// An item of a tuple that is used as a key. Its text is not parsed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an item of a key",
    note = "an item is a `str` or `String` (one name), an integer (an index), a `Segment`, a `KeyPath`, a `CheckedKey`, a `path!`, or a reference to one of these"
)]
pub trait TupleItem {
    fn item_segments(&self) -> ItemSegments<'_>;
}

/// The segments of one item. All items share this type, since eleven chains of different iterators
/// would add a twentieth to the crate's build time.
#[derive(Debug)]
pub enum ItemSegments<'a> {
    One(Option<Segment<'a>>),
    Parsed(&'a [Segment<'static>]),
    Literal(&'a [StaticSegment]),
}

impl<'a> Iterator for ItemSegments<'a> {
    type Item = Segment<'a>;

    #[inline]
    fn next(&mut self) -> Option<Segment<'a>> {
        match self {
            Self::One(segment) => segment.take(),
            Self::Parsed(rest) => take_first(rest),
            Self::Literal(rest) => take_first(rest),
        }
    }

    /// `set` relies on the upper bound being 0 after the last segment.
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = match self {
            Self::One(segment) => usize::from(segment.is_some()),
            Self::Parsed(rest) => rest.len(),
            Self::Literal(rest) => rest.len(),
        };
        (len, Some(len))
    }
}

#[inline]
fn take_first<'a>(items: &mut &'a [impl ListItem]) -> Option<Segment<'a>> {
    let (first, rest) = items.split_first()?;
    *items = rest;
    Some(first.as_segment())
}

/// Implements `TupleItem` for each type, with an expression that gives the segments of `$item`.
macro_rules! items {
    ($item:ident: $($type:ty),+ => $segments:expr) => {$(
        impl TupleItem for $type {
            #[inline]
            fn item_segments(&self) -> ItemSegments<'_> {
                let $item = self;
                $segments
            }
        }
    )+};
}

items!(item: str, String, Segment<'_> => ItemSegments::One(Some(item.as_segment())));
items!(index: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
    => ItemSegments::One(Some(nearest_index(*index))));
items!(path: KeyPath => ItemSegments::Parsed(path.segments()));
items!(path: StaticKey => ItemSegments::Literal(path.parts()));

impl<T: TupleItem + ?Sized> TupleItem for &T {
    #[inline]
    fn item_segments(&self) -> ItemSegments<'_> {
        T::item_segments(self)
    }
}

impl<T: TupleItem + ?Sized> TupleItem for &mut T {
    #[inline]
    fn item_segments(&self) -> ItemSegments<'_> {
        T::item_segments(self)
    }
}

#[inline]
fn in_a_row<'a, const N: usize>(items: [ItemSegments<'a>; N]) -> impl Segments<'a> {
    items.into_iter().flatten().map(Ok)
}

/// Takes the steps of one item from what has been `reached`.
#[inline(always)]
fn fold_item<V>(
    reached: Option<V>,
    item: &impl TupleItem,
    step: &impl Fn(V, &Segment<'_>) -> Option<V>,
) -> Option<V> {
    let mut reached = reached?;
    for segment in item.item_segments() {
        reached = step(reached, &segment)?;
    }
    Some(reached)
}

/// Implements `AsKey` for one tuple, given the type and the position of each item.
macro_rules! tuple {
    ($($item:ident $at:tt),+) => {
        impl<$($item: TupleItem),+> AsKey for ($($item),+) {}

        impl<$($item: TupleItem),+> SealedKey for ($($item),+) {
            #[inline]
            fn key_form(&self) -> KeyForm<'_> {
                KeyForm::Tuple
            }

            #[inline]
            fn to_segments<'k>(&'k self, _: Separator<'k>) -> impl Segments<'k> {
                in_a_row([$(self.$at.item_segments()),+])
            }

            #[inline(always)]
            fn fold_segments<V>(
                &self,
                _: Separator<'_>,
                start: V,
                step: impl Fn(V, &Segment<'_>) -> Option<V>,
            ) -> Option<V> {
                let reached = Some(start);
                $(let reached = fold_item(reached, &self.$at, &step);)+
                reached
            }
        }
    };
}

tuple!(A 0, B 1);
tuple!(A 0, B 1, C 2);
tuple!(A 0, B 1, C 2, D 3);
tuple!(A 0, B 1, C 2, D 3, E 4);
tuple!(A 0, B 1, C 2, D 3, E 4, F 5);
tuple!(A 0, B 1, C 2, D 3, E 4, F 5, G 6);
tuple!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7);
tuple!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8);
tuple!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9);
tuple!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10);
tuple!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10, L 11);
