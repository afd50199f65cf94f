//! A redactor's patterns, compiled so that they reach further than a set's.

use alloc::string::String;
use alloc::vec::Vec;

use super::names::fold_case;
use crate::error::Result;
use crate::node::index_of;
use crate::pattern::engine::{Shared, Trie};
use crate::pattern::syntax::{self, Step};

#[derive(Clone)]
pub(super) struct Rules {
    pub(super) texts: Vec<String>,
    pub(super) trie: Shared<Trie>,
}

impl Rules {
    pub(super) fn new(texts: Vec<String>) -> Result<Self> {
        let mut patterns = Vec::new();
        for text in &texts {
            let steps =
                syntax::in_redactor(text).map_err(|fault| fault.into_error("pattern", text))?;
            patterns.push(widen(&steps));
        }
        let trie = Shared::new(Trie::new(patterns, true));
        Ok(Self { texts, trie })
    }
}

/// Puts `**` before a lone name, and lets each other name pass through arrays.
fn widen(steps: &[Step]) -> Vec<Step> {
    let mut widened = Vec::new();
    if matches!(steps, [only] if only.name().is_some() || matches!(only, Step::Glob(_))) {
        widened.push(Step::AnyDepth);
    }
    for step in steps {
        let admits_only_members = match step {
            Step::Exact(segment) => index_of(segment).is_none(),
            step => matches!(step, Step::Glob(_)),
        };
        if admits_only_members && widened.last() != Some(&Step::AnyDepth) {
            widened.push(Step::AnyArrays);
        }
        widened.push(step.respelt(fold_case));
    }
    widened
}
