//! Tuples as keys, such as `("users", name, "tags", 0)`.

use alloc::string::String;
use core::iter;

use super::as_key::{AsKey, KeyForm, ListItem, SealedKey, Segments};
use super::literal::StaticKey;
use super::path::KeyPath;
use super::segment::Segment;
use super::separator::Separator;

/// An item of a tuple that is used as a key. Its text is not parsed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an item of a key",
    note = "an item is a `str` or `String` (one name), a `usize` (an index), a `Segment`, a `KeyPath`, a `CheckedKey`, a `path!`, or a reference to one of these",
    note = "for a numeric id, write `id.to_string()`; for an index from the end, write `Segment::Index(-1)`"
)]
pub trait TupleItem {
    fn item_segments(&self) -> impl Iterator<Item = Segment<'_>>;
}

/// Implements `TupleItem` for each type, with an expression that gives the segments of `$item`.
macro_rules! items {
    ($item:ident: $($type:ty),+ => $segments:expr) => {$(
        impl TupleItem for $type {
            #[inline]
            fn item_segments(&self) -> impl Iterator<Item = Segment<'_>> {
                let $item = self;
                $segments
            }
        }
    )+};
}

items!(item: str, String, Segment<'_> => iter::once(item.as_segment()));
items!(index: usize => iter::once(Segment::from(*index)));
items!(path: KeyPath => path.segments().iter().map(ListItem::as_segment));
items!(path: StaticKey => path.parts().iter().map(ListItem::as_segment));

impl<T: TupleItem + ?Sized> TupleItem for &T {
    #[inline]
    fn item_segments(&self) -> impl Iterator<Item = Segment<'_>> {
        T::item_segments(self)
    }
}

impl<T: TupleItem + ?Sized> TupleItem for &mut T {
    #[inline]
    fn item_segments(&self) -> impl Iterator<Item = Segment<'_>> {
        T::item_segments(self)
    }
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
                iter::empty()$(.chain(self.$at.item_segments()))+.map(Ok)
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
