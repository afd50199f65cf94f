//! What a redactor looks for: its patterns and exceptions, compiled, and the searches that are on.

use alloc::string::String;
use alloc::vec::Vec;

use super::names::{fold_case, is_simple};
use super::sieve::Sieve;
use crate::error::Result;
use crate::node::index_of;
use crate::pattern::engine::{Shared, Trie};
use crate::pattern::syntax::{self, Step};

#[derive(Clone)]
pub(super) struct Rules {
    pub(super) secrets: RedactorPatterns,
    pub(super) exceptions: RedactorPatterns,
    pub(super) searches_text: bool,
    pub(super) searches_pairs: bool,
}

/// Patterns that are compiled so that they match more than those of a `PatternSet` do.
#[derive(Clone)]
pub(super) struct RedactorPatterns {
    /// The patterns as they were written, for `Debug` and for compiling again with more.
    pub(super) texts: Vec<String>,
    pub(super) trie: Shared<Trie>,
    pub(super) sieve: Shared<Sieve>,
    pub(super) has_glob: bool,
}

impl RedactorPatterns {
    #[cold]
    pub(super) fn new(texts: Vec<String>) -> Result<Self> {
        let mut patterns = Vec::new();
        for text in &texts {
            let steps =
                syntax::in_redactor(text).map_err(|fault| fault.into_error("pattern", text))?;
            patterns.push(widen(&steps));
        }
        Ok(Self {
            texts,
            sieve: Shared::new(Sieve::new(&patterns)),
            has_glob: patterns
                .iter()
                .flatten()
                .any(|step| matches!(step, Step::Glob(_))),
            trie: Shared::new(Trie::new(patterns, true)),
        })
    }

    /// False only if this name brings no pattern closer to a match, at any place in a document.
    #[inline(never)]
    pub(super) fn may_match(&self, name: &str) -> bool {
        // An index inside a name such as `[0]` has no text for the sieve to find.
        !is_simple(name) || self.sieve.passes(name)
    }
}

/// Puts `**` before a lone name, and lets each other name pass through arrays.
fn widen(steps: &[Step]) -> Vec<Step> {
    let mut widened = Vec::new();
    if matches!(steps, [only] if only.name().is_some() || matches!(only, Step::Glob(_))) {
        widened.push(Step::AnyDepth);
    }
    for step in steps {
        let matches_only_members = match step {
            Step::Exact(segment) => index_of(segment).is_none(),
            step => matches!(step, Step::Glob(_)),
        };
        if matches_only_members && widened.last() != Some(&Step::AnyDepth) {
            widened.push(Step::AnyArrays);
        }
        widened.push(step.respelt(fold_case));
    }
    widened
}
