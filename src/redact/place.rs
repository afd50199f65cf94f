//! Follows the patterns and the exceptions side by side, from a container to its children.

use super::rules::Rules;
use crate::pattern::engine::{StateSet, States, Transitions, Trie};
use crate::pattern::syntax::Child;

/// Where the patterns and the exceptions stand at one value.
#[derive(Clone, Copy)]
pub(super) struct Place {
    secrets: StateSet,
    exceptions: StateSet,
    /// How many containers lie around it, counting those inside strings.
    pub(super) depth: usize,
}

/// A container that is being searched.
pub(super) struct Inside {
    pub(super) container: Place,
    pub(super) secrets: Transitions,
    exceptions: Transitions,
}

/// A place holds until one is made beside it, as a [`StateSet`] does.
pub(super) struct Places<'r> {
    secrets: (&'r Trie, States),
    exceptions: (&'r Trie, States),
}

impl Place {
    #[inline]
    pub(super) fn is_secret(self) -> bool {
        self.secrets.matched() && !self.exceptions.matched()
    }

    /// Whether a pattern may match something below it.
    #[inline]
    pub(super) fn leads_on(self) -> bool {
        self.secrets.leads_on()
    }
}

impl<'r> Places<'r> {
    pub(super) fn new(secrets: &'r Rules, exceptions: &'r Rules) -> Self {
        Self {
            secrets: (&secrets.trie, States::default()),
            exceptions: (&exceptions.trie, States::default()),
        }
    }

    pub(super) fn root(&mut self) -> Place {
        Place {
            secrets: self.secrets.1.begin(self.secrets.0),
            exceptions: self.exceptions.1.begin(self.exceptions.0),
            depth: 0,
        }
    }

    /// Enters an array of `len` elements, or else an object.
    #[inline(always)]
    pub(super) fn enter(&mut self, container: Place, len: Option<usize>) -> Inside {
        let enter = |(trie, states): &mut (&Trie, States), set| match len {
            Some(_) => states.elements(trie, set, len),
            None => states.members(trie, set),
        };
        Inside {
            container,
            secrets: enter(&mut self.secrets, container.secrets),
            exceptions: enter(&mut self.exceptions, container.exceptions),
        }
    }

    #[inline(always)]
    pub(super) fn child(&mut self, inside: &Inside, child: Child<'_>) -> Place {
        let (secrets, exceptions) = (&mut self.secrets, &mut self.exceptions);
        Place {
            secrets: secrets.1.advance(secrets.0, &inside.secrets, child),
            exceptions: (exceptions.1).advance(exceptions.0, &inside.exceptions, child),
            depth: inside.container.depth + 1,
        }
    }

    /// An element that a name gives by its index, and so without the length of its array. What
    /// depends on that length goes for a pattern, and against an exception.
    pub(super) fn named_element(&mut self, array: Place, index: isize) -> Place {
        let step = |(trie, states): &mut (&Trie, States), set, child| {
            let from = states.elements(trie, set, None);
            states.advance(trie, &from, child)
        };
        let at = usize::try_from(index).ok();
        // An index from the end stands in as a far position, which an open slice admits.
        let on_trial = Child::Arriving {
            at: at.unwrap_or(usize::MAX / 2),
        };
        Place {
            secrets: step(&mut self.secrets, array.secrets, on_trial),
            exceptions: step(&mut self.exceptions, array.exceptions, Child::Named { at }),
            ..array
        }
    }

    /// A copy of `place` from which steps can be taken while `kept`, a later place, still holds.
    pub(super) fn fork(&mut self, place: Place, kept: Place) -> Place {
        Place {
            secrets: self.secrets.1.fork(place.secrets, kept.secrets),
            exceptions: self.exceptions.1.fork(place.exceptions, kept.exceptions),
            ..place
        }
    }

    /// One place for a value that was reached in two ways, the second from a fork.
    pub(super) fn join(&mut self, kept: Place, other: Place) -> Place {
        let (secrets, exceptions) = (&mut self.secrets, &mut self.exceptions);
        Place {
            secrets: secrets.1.join(secrets.0, kept.secrets, other.secrets),
            exceptions: (exceptions.1).join(exceptions.0, kept.exceptions, other.exceptions),
            ..kept
        }
    }
}
