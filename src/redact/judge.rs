//! Decides what becomes of each value.

use serde_json::Value;

use super::embedded::may_be_json;
use super::follower::Follower;
use super::pieces::{has_pieces, pieces};
use super::rules::Rules;
use crate::access::MAX_DEPTH;
use crate::node::is_container;
use crate::pattern::engine::{StateSet, Transitions};
use crate::pattern::syntax::Child;

pub(super) struct Judge<'r> {
    secrets: Follower<'r>,
    exceptions: Follower<'r>,
}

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
    container: Place,
    secrets: Transitions,
    exceptions: Transitions,
}

#[derive(Clone, Copy)]
pub(super) enum Verdict {
    Keep,
    Mask,
    /// It is a container, or a string that may hold one.
    Search(Place),
}

impl<'r> Judge<'r> {
    pub(super) fn new(secrets: &'r Rules, exceptions: &'r Rules) -> Self {
        Self {
            secrets: Follower::new(&secrets.trie),
            exceptions: Follower::new(&exceptions.trie),
        }
    }

    pub(super) fn root(&mut self, value: &Value) -> Verdict {
        let begin = |follower: &mut Follower<'_>| follower.states.begin(follower.trie);
        let place = Place {
            secrets: begin(&mut self.secrets),
            exceptions: begin(&mut self.exceptions),
            depth: 0,
        };
        place.verdict(value)
    }

    /// Enters an array of `len` elements, or else an object.
    #[inline(always)]
    pub(super) fn enter(&mut self, container: Place, len: Option<usize>) -> Inside {
        let enter = |Follower { trie, states, .. }: &mut Follower<'_>, set| match len {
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
    pub(super) fn child(&mut self, inside: &Inside, child: Child<'_>, value: &Value) -> Verdict {
        let (secrets, exceptions) = (&mut self.secrets, &mut self.exceptions);
        let place = Place {
            secrets: (secrets.states).advance(secrets.trie, &inside.secrets, child),
            exceptions: (exceptions.states).advance(exceptions.trie, &inside.exceptions, child),
            depth: inside.container.depth + 1,
        };
        match child {
            Child::Member(name) if has_pieces(name) => self.dotted(inside, name, place, value),
            _ => place.verdict(value),
        }
    }

    /// Judges a member as if it were also nested by the pieces of its name.
    #[cold]
    fn dotted(&mut self, inside: &Inside, name: &str, whole: Place, value: &Value) -> Verdict {
        let mut pieces = pieces(name);
        let Some(first) = pieces.next() else {
            return whole.verdict(value);
        };
        let object = Place {
            secrets: self.secrets.begin_pieces(inside.container.secrets),
            exceptions: self.exceptions.begin_pieces(inside.container.exceptions),
            ..whole
        };
        let mut take = |before: Place, piece| Place {
            secrets: self.secrets.take_piece(before.secrets, piece),
            exceptions: self.exceptions.take_piece(before.exceptions, piece),
            ..before
        };
        let mut place = take(object, first);
        for piece in pieces {
            // An exception further on does not rescue what lies inside a masked place.
            if place.is_secret() {
                return Verdict::Mask;
            }
            place = take(place, piece);
        }
        place.secrets = self.secrets.end_pieces(whole.secrets, place.secrets);
        place.exceptions = (self.exceptions).end_pieces(whole.exceptions, place.exceptions);
        place.verdict(value)
    }
}

impl Inside {
    /// A quick test that settles most members: scalars that no pattern can match.
    #[inline(always)]
    pub(super) fn is_ordinary(&self, name: &str, value: &Value) -> bool {
        let is_plain = match value {
            Value::String(text) => !may_be_json(text),
            value => !is_container(value),
        };
        is_plain && !self.secrets.may_match(name) && !has_pieces(name)
    }
}

impl Place {
    #[inline(always)]
    fn is_secret(self) -> bool {
        self.secrets.matched() && !self.exceptions.matched()
    }

    #[inline(always)]
    pub(super) fn verdict(self, value: &Value) -> Verdict {
        match value {
            _ if self.is_secret() => Verdict::Mask,
            _ if !self.secrets.leads_on() => Verdict::Keep,
            Value::String(text) if may_be_json(text) => Verdict::Search(self),
            _ if !is_container(value) => Verdict::Keep,
            _ if self.depth >= MAX_DEPTH => Verdict::Mask,
            _ => Verdict::Search(self),
        }
    }
}
