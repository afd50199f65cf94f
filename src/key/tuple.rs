//! Tuples as keys, such as `("users", id, "tags", 0)`.

use alloc::string::String;
use core::iter;

use super::as_key::{AsKey, KeyForm, ListItem, SealedKey, Segments};
use super::literal::StaticKey;
use super::path::KeyPath;
use super::segment::{Segment, nearest_index};
use super::separator::Separator;

/// An item of a tuple that is used as a key. Its text is not parsed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an item of a key",
    note = "an item is a `str` or `String` (one name), an integer (an index), a `Segment`, a `KeyPath`, a `path!`, or a reference to one of these"
)]
pub trait TupleItem {
    fn item_segments(&self) -> impl Iterator<Item = Segment<'_>>;
}

/// Implements `TupleItem` for each type, with an expression that gives the segments of `$item`.
macro_rules! items {
    ($item:ident: $($type:ty),+ => $segments:expr) => {$(
        impl TupleItem for $type {
            #[inline(always)]
            fn item_segments(&self) -> impl Iterator<Item = Segment<'_>> {
                let $item = self;
                $segments
            }
        }
    )+};
}

items!(item: str, String, Segment<'_> => iter::once(item.as_segment()));
items!(index: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
    => iter::once(nearest_index(*index)));
items!(path: KeyPath => path.segments().iter().map(ListItem::as_segment));
items!(path: StaticKey => path.parts().iter().map(ListItem::as_segment));

impl<T: TupleItem + ?Sized> TupleItem for &T {
    #[inline(always)]
    fn item_segments(&self) -> impl Iterator<Item = Segment<'_>> {
        T::item_segments(self)
    }
}

impl<T: TupleItem + ?Sized> TupleItem for &mut T {
    #[inline(always)]
    fn item_segments(&self) -> impl Iterator<Item = Segment<'_>> {
        T::item_segments(self)
    }
}

/// Implements `AsKey` for the tuple of these items, and for each shorter tuple down to two items.
macro_rules! tuples {
    ($only:ident) => {};
    ($first:ident $($later:ident)+) => {
        impl<$first: TupleItem, $($later: TupleItem),+> AsKey for ($first, $($later),+) {}

        #[allow(non_snake_case, reason = "each item is named for its type")]
        impl<$first: TupleItem, $($later: TupleItem),+> SealedKey for ($first, $($later),+) {
            #[inline]
            fn key_form(&self) -> KeyForm<'_> {
                KeyForm::Tuple
            }

            #[inline(always)]
            fn to_segments<'k>(&'k self, _: Separator<'k>) -> impl Segments<'k> {
                let ($first, $($later),+) = self;
                $first.item_segments()$(.chain($later.item_segments()))+.map(Ok)
            }

            #[inline(always)]
            fn fold_segments<V>(
                &self,
                _: Separator<'_>,
                mut reached: V,
                step: impl Fn(V, &Segment<'_>) -> Option<V>,
            ) -> Option<V> {
                let ($first, $($later),+) = self;
                for segment in $first.item_segments() {
                    reached = step(reached, &segment)?;
                }
                $(for segment in $later.item_segments() {
                    reached = step(reached, &segment)?;
                })+
                Some(reached)
            }
        }

        tuples!($($later)+);
    };
}

tuples!(A B C D E F G H I J K L);
