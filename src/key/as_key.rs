//! The types that can serve as a key. Each of them gives an iterator over its segments.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::fault::Malformed;
use super::parse::Parser;
use super::print::{print, push_segment};
use super::segment::Segment;
use super::separator::Separator;

/// Anything that names a place. The trait is sealed.
///
/// | Key | How it is read |
/// |---|---|
/// | `&str`, `String`, `Cow<str>` | It is parsed on each use. |
/// | [`path!`](crate::path!) | It was parsed at compile time. |
/// | [`KeyPath`](crate::KeyPath), [`CheckedKey`](crate::CheckedKey) | It was parsed once. |
/// | a tuple of 2 to 12 items | It is not parsed. A string is one name, and a `usize` is an index. |
/// | an array, slice or `Vec` of strings or of [`Segment`]s | It is not parsed. A string is one name. |
///
/// A reference to any of them is a key too.
///
/// Build a key from variables with a tuple, and not with `format!`. In a tuple, a variable's text
/// can neither add a segment nor vanish:
///
/// ```
/// let doc = serde_json::json!({"users": {"ann.admin": [1], "ann": {"admin": [2]}}});
/// let (name, i) = ("ann.admin", 0);
/// assert_eq!(dottie::get(&doc, ("users", name, i)).unwrap(), 1);
/// assert_eq!(dottie::get(&doc, format!("users.{name}[{i}]")).unwrap(), 2);
/// ```
///
/// An item of a tuple may also be a `Segment`. A `KeyPath`, a `CheckedKey` or a `path!` stands for
/// all its segments, as in `(path!("db.hosts"), name)`. A reference to an item is an item too. Any
/// other type stops the build. So a numeric id is not taken for an index; write `id.to_string()`:
///
/// ```compile_fail,E0277
/// let id: u64 = 1001;
/// let _ = dottie::set(&mut serde_json::json!({}), ("carts", id, "qty"), 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a key",
    note = "a key is a string, a `KeyPath`, a `CheckedKey`, a `path!`, a tuple of 2 to 12 names and indexes, or a list of strings or of `Segment`s",
    note = "an index in a tuple is a `usize`; for a numeric id, write `id.to_string()`"
)]
pub trait AsKey: SealedKey {}

// Code outside the crate cannot make a `Separator`, so it cannot call these methods. They are not
// part of the API.
pub trait SealedKey {
    fn key_form(&self) -> KeyForm<'_>;

    fn to_segments<'k>(&'k self, separator: Separator<'k>) -> impl Segments<'k>;

    /// The key as text that parses with `separator`.
    fn to_text(&self, separator: Separator<'_>) -> Cow<'_, str> {
        let mut text = String::new();
        for segment in self.to_segments(separator).flatten() {
            push_segment(&mut text, &segment, separator);
        }
        Cow::Owned(text)
    }

    /// `try_fold` over the segments. For speed a tuple does this item by item, since the compiler
    /// does not unroll the loop over all of them.
    #[inline(always)]
    fn fold_segments<V>(
        &self,
        separator: Separator<'_>,
        start: V,
        step: impl Fn(V, &Segment<'_>) -> Option<V>,
    ) -> Option<V> {
        let mut segments = self.to_segments(separator);
        segments.try_fold(start, |reached, segment| step(reached, &segment.ok()?))
    }
}

/// Which kind of key this is. With it, `get` chooses the fastest loop, and an error gives advice
/// that the caller can follow. It depends only on the type of a caller's key, so the compiler
/// chooses the loop.
#[derive(Clone, Copy, Debug)]
pub enum KeyForm<'k> {
    Text(&'k str),
    /// An array, a slice or a `Vec`.
    List,
    /// A `KeyPath` or a `CheckedKey`.
    Parsed,
    /// A key that the crate worked out, from a variable's name or from the end of a pattern.
    Derived,
    /// A key from `path!`. Its segments are constants, so a loop that is inlined for it unrolls.
    Literal,
    /// The type of each item says whether it is a name or an index, so this loop unrolls too.
    Tuple,
}

/// The segments of a key of any type.
pub trait Segments<'k>: Iterator<Item = Result<Segment<'k>, Malformed>> {}

impl<'k, I: Iterator<Item = Result<Segment<'k>, Malformed>>> Segments<'k> for I {}

impl AsKey for str {}

impl SealedKey for str {
    #[inline]
    fn key_form(&self) -> KeyForm<'_> {
        KeyForm::Text(self)
    }

    #[inline]
    fn to_segments<'k>(&'k self, separator: Separator<'k>) -> impl Segments<'k> {
        Parser::new(self, separator)
    }

    fn to_text(&self, _: Separator<'_>) -> Cow<'_, str> {
        Cow::Borrowed(self)
    }
}

impl<T: ListItem> AsKey for [T] {}

impl<T: ListItem> SealedKey for [T] {
    #[inline]
    fn key_form(&self) -> KeyForm<'_> {
        T::FORM
    }

    #[inline]
    fn to_segments<'k>(&'k self, _: Separator<'k>) -> impl Segments<'k> {
        self.iter().map(|item| Ok(item.as_segment()))
    }
}

/// Implements `AsKey` for `$key` by forwarding to `$target`. The function `$lend` borrows the one
/// as the other.
macro_rules! key_by_way_of {
    ($target:ty, $lend:expr, impl[$($generics:tt)*] $key:ty) => {
        impl<$($generics)*> $crate::key::AsKey for $key {}

        impl<$($generics)*> $crate::key::SealedKey for $key {
            #[inline]
            fn key_form(&self) -> $crate::key::KeyForm<'_> {
                <$target>::key_form($lend(self))
            }

            #[inline]
            fn to_segments<'k>(
                &'k self,
                separator: $crate::key::Separator<'k>,
            ) -> impl $crate::key::Segments<'k> {
                <$target>::to_segments($lend(self), separator)
            }

            fn to_text(&self, separator: $crate::key::Separator<'_>) -> alloc::borrow::Cow<'_, str> {
                <$target>::to_text($lend(self), separator)
            }

            #[inline(always)]
            fn fold_segments<V>(
                &self,
                separator: $crate::key::Separator<'_>,
                start: V,
                step: impl Fn(V, &$crate::key::Segment<'_>) -> Option<V>,
            ) -> Option<V> {
                <$target>::fold_segments($lend(self), separator, start, step)
            }
        }
    };
}
pub(crate) use key_by_way_of;

key_by_way_of!(K, Self::clone, impl[K: AsKey + ?Sized] &K);
key_by_way_of!(str, Self::as_str, impl[] String);
key_by_way_of!(str, Self::as_ref, impl[] Cow<'_, str>);
key_by_way_of!([T], Self::as_slice, impl[T: ListItem] Vec<T>);
key_by_way_of!([T], Self::as_slice, impl[T: ListItem, const N: usize] [T; N]);

/// A key that is already parsed. If it came from text, that text is kept so that errors can quote
/// it.
pub(crate) struct ParsedKey<'k> {
    pub(crate) text: Option<&'k str>,
    pub(crate) segments: &'k [Segment<'k>],
}

impl AsKey for ParsedKey<'_> {}

impl SealedKey for ParsedKey<'_> {
    fn key_form(&self) -> KeyForm<'_> {
        self.text.map_or(KeyForm::Derived, KeyForm::Text)
    }

    fn to_segments<'k>(&'k self, separator: Separator<'k>) -> impl Segments<'k> {
        self.segments.to_segments(separator)
    }

    fn to_text(&self, separator: Separator<'_>) -> Cow<'_, str> {
        self.text(separator)
    }
}

impl ParsedKey<'_> {
    pub(crate) fn iter(&self) -> impl Iterator<Item = Segment<'_>> {
        self.segments.iter().map(Segment::from)
    }

    pub(crate) fn text(&self, separator: Separator<'_>) -> Cow<'_, str> {
        self.text
            .map_or_else(|| print(self.segments, separator).into(), Cow::Borrowed)
    }
}

/// An item of a list that is used as a key. It is one segment, and its text is not parsed.
pub trait ListItem {
    const FORM: KeyForm<'static> = KeyForm::List;

    fn as_segment(&self) -> Segment<'_>;
}

impl ListItem for Segment<'_> {
    #[inline]
    fn as_segment(&self) -> Segment<'_> {
        self.into()
    }
}

impl ListItem for str {
    #[inline]
    fn as_segment(&self) -> Segment<'_> {
        self.into()
    }
}

impl ListItem for String {
    #[inline]
    fn as_segment(&self) -> Segment<'_> {
        self.into()
    }
}

impl<T: ListItem + ?Sized> ListItem for &T {
    #[inline]
    fn as_segment(&self) -> Segment<'_> {
        T::as_segment(self)
    }
}
