//! A member name in which `*` stands for any run of characters.

use alloc::string::String;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Glob {
    /// The text before the first `*`.
    start: String,
    /// The text between the first `*` and the last, with any `*`s in it.
    middle: String,
    /// The text after the last `*`.
    end: String,
}

impl Glob {
    /// Gives `None` if `name` holds no `*`.
    pub(crate) fn new(name: &str) -> Option<Self> {
        let (start, rest) = name.split_once('*')?;
        let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
        Some(Self {
            start: start.into(),
            middle: middle.into(),
            end: end.into(),
        })
    }

    /// Each piece of the middle is matched at its earliest position. That leaves the most text for
    /// the later pieces, so no backtracking is needed.
    pub(crate) fn matches(&self, name: &str) -> bool {
        // `memcmp` is very slow on an empty `String` on some processors, so that is not compared.
        let between = match (&*self.start, &*self.end) {
            ("", "") => Some(name),
            ("", end) => name.strip_suffix(end),
            (start, "") => name.strip_prefix(start),
            (start, end) => name
                .strip_prefix(start)
                .and_then(|rest| rest.strip_suffix(end)),
        };
        let after_pieces = |between: &str| {
            let mut pieces = self.middle.as_bytes().split(|&byte| byte == b'*');
            pieces.try_fold(0, |at, piece| {
                Some(at + end_of(piece, &between.as_bytes()[at..])?)
            })
        };
        between.and_then(after_pieces).is_some()
    }

    pub(crate) fn longest_piece(&self) -> &str {
        let pieces = self.middle.split('*').chain([&*self.start, &*self.end]);
        pieces.max_by_key(|piece| piece.len()).unwrap_or_default()
    }

    pub(crate) fn respelt(&self, respell: impl Fn(&str) -> String) -> Self {
        Self {
            start: respell(&self.start),
            middle: respell(&self.middle),
            end: respell(&self.end),
        }
    }
}

/// Where `piece` first ends in `name`. Both are short, and `str::find` takes longer to prepare than
/// this takes to search.
fn end_of(piece: &[u8], name: &[u8]) -> Option<usize> {
    let stands_at = |start: &usize| piece.iter().zip(&name[*start..]).all(|(a, b)| a == b);
    Some((0..=name.len().checked_sub(piece.len())?).find(stands_at)? + piece.len())
}
