//! Why an operation failed, in a form that is cheap to make and holds no text.

use crate::key::Malformed;
use crate::node::Misfit;

/// A failure before [`Scope::explain`](super::Scope::explain) has put it into words.
#[derive(Clone, Copy)]
pub(crate) enum Failure {
    /// The key found nothing. It is malformed or doubtful, or its place is absent or behind a wrong
    /// shape.
    Missed,
    /// A write would create a place, but its string key is malformed or doubtful.
    Doubtful,
    /// The key is empty.
    Root,
    /// The segment at this depth of the key cannot be written.
    Blocked(usize, Obstacle),
}

#[derive(Clone, Copy)]
pub(crate) enum Obstacle {
    Misfit(Misfit),
    /// The write would leave more nulls than this as padding.
    Padding(usize),
    Depth,
}

impl From<Malformed> for Failure {
    #[inline]
    fn from(_: Malformed) -> Self {
        Self::Missed
    }
}

impl Misfit {
    pub(super) fn at(self, depth: usize) -> Failure {
        Failure::Blocked(depth, Obstacle::Misfit(self))
    }
}

/// The operation that an error speaks of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    Read,
    Set,
    Insert,
    Replace,
    Delete,
    Rename,
    RenameTo,
    Merge,
    Unflatten,
}

impl Action {
    /// Whether it can succeed at a place that does not exist yet.
    pub(super) fn can_create(self) -> bool {
        match self {
            Self::Read | Self::Replace | Self::Delete | Self::Rename => false,
            Self::Set | Self::Insert | Self::RenameTo | Self::Merge | Self::Unflatten => true,
        }
    }

    pub(super) fn verb(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Set => "set",
            Self::Insert => "insert",
            Self::Replace => "replace",
            Self::Delete => "delete",
            Self::Rename => "rename",
            Self::RenameTo => "rename to",
            Self::Merge => "merge into",
            Self::Unflatten => "unflatten",
        }
    }
}
