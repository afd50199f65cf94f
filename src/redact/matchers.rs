//! Runs the patterns and the exceptions side by side, from a container to its children.

use alloc::string::String;

use super::rules::Rules;
use crate::pattern::engine::{StateSet, States, Transitions, Trie};
use crate::pattern::syntax::{Child, fold_case};

/// How far the patterns and the exceptions have matched on the way to one value.
///
/// Like the [`StateSet`]s in it, this points into a stack. It is valid until the progress of a
/// sibling of its value is computed, which reuses that part of the stack.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    secrets: StateSet,
    exceptions: StateSet,
    /// How many containers lie around the value, counting those inside strings.
    pub(super) depth: usize,
    /// Whether the name of the value, or of the array that holds it, says that it is an id or is
    /// otherwise public. The judge sets this, and only for a value that it searches.
    pub(super) is_public: bool,
}

/// An object or array that is being searched, with what is needed to step to its children.
pub(super) struct EnteredContainer {
    pub(super) container: Progress,
    secrets: Transitions,
    exceptions: Transitions,
}

pub(super) struct Matchers<'r> {
    pub(super) rules: &'r Rules,
    secrets: Matcher<'r>,
    exceptions: Matcher<'r>,
    /// A buffer for folding the case of a name, kept to spare allocations.
    folded_name: String,
}

struct Matcher<'r> {
    trie: &'r Trie,
    states: States,
}

impl Progress {
    /// Whether a pattern matches the value, and no exception does.
    #[inline]
    pub(super) fn is_secret(self) -> bool {
        self.secrets.matched() && !self.is_excepted()
    }

    #[inline]
    pub(super) fn is_excepted(self) -> bool {
        self.exceptions.matched()
    }

    /// Whether a pattern may match something below the value.
    #[inline]
    pub(super) fn may_match_below(self) -> bool {
        self.secrets.may_match_below()
    }
}

impl<'r> Matchers<'r> {
    pub(super) fn new(rules: &'r Rules) -> Self {
        Self {
            rules,
            secrets: Matcher::new(&rules.secrets.trie),
            exceptions: Matcher::new(&rules.exceptions.trie),
            folded_name: String::new(),
        }
    }

    pub(super) fn root(&mut self) -> Progress {
        Progress {
            secrets: self.secrets.states.begin(self.secrets.trie),
            exceptions: self.exceptions.states.begin(self.exceptions.trie),
            depth: 0,
            is_public: false,
        }
    }

    /// Enters an array of `len` elements, or an object if `len` is `None`.
    #[inline(always)]
    pub(super) fn enter(&mut self, container: Progress, len: Option<usize>) -> EnteredContainer {
        EnteredContainer {
            container,
            secrets: self.secrets.enter(container.secrets, len),
            exceptions: self.exceptions.enter(container.exceptions, len),
        }
    }

    #[inline(always)]
    pub(super) fn child(&mut self, parent: &EnteredContainer, child: Child<'_>) -> Progress {
        Progress {
            secrets: self.secrets.advance(&parent.secrets, child),
            exceptions: self.exceptions.advance(&parent.exceptions, child),
            depth: parent.container.depth + 1,
            is_public: false,
        }
    }

    /// Like [`child`](Self::child), for a member whose name goes beyond ASCII.
    pub(super) fn folded_member(&mut self, parent: &EnteredContainer, name: &str) -> Progress {
        self.folded_name.clear();
        fold_case(name, &mut self.folded_name);
        let advance = |Matcher { trie, states }: &mut Matcher<'_>, from| {
            states.advance_folded(trie, from, &self.folded_name, name)
        };
        Progress {
            secrets: advance(&mut self.secrets, &parent.secrets),
            exceptions: advance(&mut self.exceptions, &parent.exceptions),
            depth: parent.container.depth + 1,
            is_public: false,
        }
    }

    /// Like [`child`](Self::child), for a member that is known to match no step of a pattern.
    #[inline(always)]
    pub(super) fn unmatched_member(&mut self, parent: &EnteredContainer, name: &str) -> Progress {
        let member = Child::Member(name);
        Progress {
            secrets: parent.secrets.of_unmatched_child(),
            exceptions: self.exceptions.advance(&parent.exceptions, member),
            depth: parent.container.depth + 1,
            is_public: false,
        }
    }

    /// Steps to an element that a name such as `q[0]` gives by its index.
    ///
    /// The name does not say how long the array was, so a step such as `[last]` may or may not mean
    /// this element. To be safe, that step matches in a pattern, and does not match in an
    /// exception.
    pub(super) fn named_element(&mut self, array: Progress, index: isize) -> Progress {
        let at = usize::try_from(index).ok();
        // An index from the end is treated as a far position, which a slice with an open end
        // matches.
        let if_possible = Child::Arriving {
            at: at.unwrap_or(usize::MAX / 2),
        };
        let if_certain = Child::Named { at };
        Progress {
            secrets: self.secrets.element(array.secrets, if_possible),
            exceptions: self.exceptions.element(array.exceptions, if_certain),
            ..array
        }
    }

    /// Copies `progress` to the top of the stack, above `kept`. Steps from the copy then leave both
    /// `progress` and `kept` valid.
    pub(super) fn fork(&mut self, progress: Progress, kept: Progress) -> Progress {
        let (secrets, exceptions) = (&mut self.secrets.states, &mut self.exceptions.states);
        Progress {
            secrets: secrets.fork(progress.secrets, kept.secrets),
            exceptions: exceptions.fork(progress.exceptions, kept.exceptions),
            ..progress
        }
    }

    /// Like [`join`](Self::join), but it takes only the patterns of `other`, and not its
    /// exceptions.
    pub(super) fn join_patterns(&mut self, kept: Progress, other: Progress) -> Progress {
        Progress {
            secrets: self
                .secrets
                .states
                .join(self.secrets.trie, kept.secrets, other.secrets),
            ..kept
        }
    }

    /// The progress of a value that has two names. `other` must come from a fork above `kept`.
    pub(super) fn join(&mut self, kept: Progress, other: Progress) -> Progress {
        let Matcher { trie, states } = &mut self.exceptions;
        let exceptions = states.join(trie, kept.exceptions, other.exceptions);
        self.join_patterns(Progress { exceptions, ..kept }, other)
    }
}

impl<'r> Matcher<'r> {
    fn new(trie: &'r Trie) -> Self {
        let states = States::default();
        Self { trie, states }
    }

    #[inline]
    fn enter(&mut self, container: StateSet, len: Option<usize>) -> Transitions {
        match len {
            Some(_) => self.states.elements(self.trie, container, len),
            None => self.states.members(self.trie, container),
        }
    }

    #[inline(always)]
    fn advance(&mut self, from: &Transitions, child: Child<'_>) -> StateSet {
        self.states.advance(self.trie, from, child)
    }

    /// Steps to an element of an array whose length is unknown.
    fn element(&mut self, array: StateSet, child: Child<'_>) -> StateSet {
        let from = self.states.elements(self.trie, array, None);
        self.advance(&from, child)
    }
}
