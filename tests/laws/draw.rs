//! Documents and keys with awkward text, drawn from bytes.

use arbitrary::Unstructured;
use dottie::{KeyPath, Segment, Syntax};
use serde_json::{Map, Value, json};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "b", "a", "b", "0", "1", "-1", "01", "", ".", "[", "]", "\\", "\"", "'", "*", "**", " ",
    "\t", "\n", "\u{7f}", "\u{85}", "_", "__", "/", ":", "~", "-", "+", "é", "°", "😀", "first", "last",
    "<<", "\\u", "d83d", "de00", "[0]", "[\"", "\"]", "a-longer-name", "99999999999999999999",
    "A", "B", "É", "İ", "$", "#", "{", "=", ",",
];
const SEPARATORS: &[&str] = &[
    ".", "/", "__", "::", "aba", "-", "0", " ", "é", "'", "\n", "..",
];

pub struct Draw<'a>(Unstructured<'a>);

impl<'a> Draw<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(Unstructured::new(bytes))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.choose_index(bound).unwrap_or(0)
    }

    pub fn list<T>(&mut self, most: usize, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.below(most + 1)).map(|_| item(self)).collect()
    }

    /// Mostly pieces of the grammar, and now and then any text at all.
    pub fn text(&mut self, most_pieces: usize) -> String {
        let piece = |draw: &mut Self| match PIECES.get(draw.below(PIECES.len() + 1)) {
            Some(piece) => *piece,
            None => draw.0.arbitrary().unwrap_or_default(),
        };
        self.list(most_pieces, piece).concat()
    }

    /// Often from a small set, so that names meet.
    pub fn name(&mut self) -> String {
        match ["a", "b", "0", "A"].get(self.below(6)) {
            Some(name) => name.to_string(),
            None => self.text(3),
        }
    }

    pub fn index(&mut self) -> isize {
        self.below(9) as isize - 4
    }

    pub fn syntax(&mut self) -> Syntax {
        match SEPARATORS.get(self.below(SEPARATORS.len() + 4)) {
            Some(separator) => Syntax::with_separator(separator).unwrap(),
            None => Syntax::with_separator(&self.text(2)).unwrap_or_default(),
        }
    }

    pub fn value(&mut self, depth: usize) -> Value {
        match self.below(if depth == 0 { 4 } else { 4 + 4 * depth }) {
            0 => Value::Null,
            1 => json!(false),
            2 => json!(self.below(100)),
            3 => json!(self.name()),
            n if n % 2 == 0 => self.list(4, |draw| draw.value(depth - 1)).into(),
            _ => Map::from_iter(self.list(4, |draw| (draw.name(), draw.value(depth - 1)))).into(),
        }
    }

    pub fn segment(&mut self) -> Segment<'static> {
        match self.below(24) {
            0 | 1 => Segment::Append,
            2 | 3 => Segment::Prepend,
            4 => Segment::Index([isize::MAX, isize::MIN, 70_000][self.below(3)]),
            5..12 => Segment::Index(self.index()),
            _ => self.name().into(),
        }
    }

    /// A key that starts at a place of `doc`, and may stray from there.
    pub fn path_near(&mut self, doc: &Value) -> KeyPath {
        let places = super::model::places(doc);
        let mut path = places[self.below(places.len())].0.clone();
        path.extend(self.list(2, Self::segment));
        path
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for end in 1..items.len() {
            items.swap(end, self.below(end + 1));
        }
    }
}
