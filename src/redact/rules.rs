//! What a redactor looks for: its patterns and exceptions, compiled, and the searches that are on.

use alloc::string::String;
use alloc::vec::Vec;

use super::credentials::names_a_key;
use super::name_forms::{fold_case, is_simple};
use super::sieve::Sieve;
use super::text::{self, Options, Patterns, TextSearch};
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
    pub(super) searches_credentials: bool,
    /// The sieve for strings, if text or credentials are searched.
    pub(super) text_sieve: Option<Shared<Sieve>>,
}

impl Rules {
    /// Brings the sieve for strings up to date with the patterns and the searches.
    #[cold]
    pub(super) fn prepare(&mut self) {
        self.text_sieve = (self.searches_text || self.searches_credentials).then(|| {
            let mut sieve = self.secrets.sieve.for_text();
            text::add_clues(&mut sieve, self.searches_credentials);
            Shared::new(sieve)
        });
    }

    /// The start and the end of each part of `string` to hide. `start_of_password` is given if the
    /// caller knows that the string ends in a password.
    pub(super) fn secrets_in_text(
        &self,
        string: &str,
        start_of_password: Option<usize>,
        patterns: &mut dyn Patterns,
    ) -> Vec<(usize, usize)> {
        let Some(sieve) = &self.text_sieve else {
            return Vec::new();
        };
        let options = Options {
            passwords_in_urls: self.searches_text,
            pairs: self.searches_pairs,
            paths: self.searches_text && self.secrets.has_path,
        };
        let mut search = TextSearch::new(string, patterns, options);
        text::follow_clues(&mut search, string, sieve);
        search.hide(start_of_password.unwrap_or(string.len())..string.len());
        search.finish()
    }

    /// Whether a random word under this name is a credential, exceptions aside.
    #[inline]
    pub(super) fn is_key(&self, name: &str) -> bool {
        self.searches_credentials && names_a_key(name)
    }

    /// False only if this name of a pair makes nothing in its value a secret.
    pub(super) fn may_name_a_secret(&self, name: &str) -> bool {
        self.secrets.may_match(name) || self.is_key(name)
    }
}

/// Patterns that are compiled so that they match more than those of a `PatternSet` do.
#[derive(Clone)]
pub(super) struct RedactorPatterns {
    /// The patterns as they were written, for `Debug` and for compiling again with more.
    pub(super) texts: Vec<String>,
    pub(super) trie: Shared<Trie>,
    pub(super) sieve: Shared<Sieve>,
    pub(super) has_glob: bool,
    /// Whether some pattern is more than a lone name, as `**.card.code` is.
    pub(super) has_path: bool,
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
            has_path: patterns
                .iter()
                .any(|steps| !matches!(&steps[..], [Step::AnyDepth, last] if is_a_name(last))),
            trie: Shared::new(Trie::new(patterns, true)),
        })
    }

    /// False only if this name brings no pattern closer to a match, at any place in a document.
    pub(super) fn may_match(&self, name: &str) -> bool {
        // An index inside a name such as `[0]` has no text for the sieve to find.
        !is_simple(name) || self.sieve.passes(name)
    }
}

fn is_a_name(step: &Step) -> bool {
    step.name().is_some() || matches!(step, Step::Glob(_))
}

/// Puts `**` before a lone name, and lets each other name pass through arrays.
fn widen(steps: &[Step]) -> Vec<Step> {
    let mut widened = Vec::new();
    if matches!(steps, [only] if is_a_name(only)) {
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
