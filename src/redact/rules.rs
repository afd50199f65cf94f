//! What a redactor looks for: its patterns and exceptions, compiled, and the searches that are on.

use alloc::string::String;
use alloc::vec::Vec;

use super::credentials::{Publicity, names_a_key, publicity};
use super::name_forms::is_simple;
use super::sieve::Sieve;
use super::text::{self, Options, Patterns, Place, TextSearch};
use crate::error::Result;
use crate::node::index_of;
use crate::pattern::engine::{Shared, Trie};
use crate::pattern::syntax::{self, Step, Words, fold_case};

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
            let mut sieve = Sieve::clone(&self.secrets.sieve);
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
        place: Place,
    ) -> Vec<(usize, usize)> {
        let Some(sieve) = &self.text_sieve else {
            return Vec::new();
        };
        let options = Options {
            passwords_in_urls: self.searches_text,
            pairs: self.searches_pairs,
            paths: self.searches_text && self.secrets.has_path,
            credentials: self.searches_credentials,
            place,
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

    /// Whether this name says that a random word in its value is no credential.
    pub(super) fn is_public(&self, name: &str) -> bool {
        self.searches_credentials && publicity(name) != Publicity::Unknown
    }

    /// False only if this name of a pair changes nothing for its value.
    pub(super) fn may_name_a_pair(&self, name: &str) -> bool {
        self.may_name_a_secret(name) || self.is_public(name)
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
    /// The names that match only as the last word, as `pass` does in `userPass`. No pattern can say
    /// that.
    pub(super) last_words: &'static [&'static str],
    pub(super) trie: Shared<Trie>,
    pub(super) sieve: Shared<Sieve>,
    /// Whether some pattern is more than a lone name, as `card.code` is.
    pub(super) has_path: bool,
}

impl RedactorPatterns {
    /// The patterns of secrets. A name matches by its words, and a path at any depth.
    #[cold]
    pub(super) fn secrets(texts: Vec<String>, last_words: &'static [&'static str]) -> Result<Self> {
        let words = last_words.iter().filter_map(|word| Words::new(word, true));
        let mut patterns =
            Vec::from_iter(words.map(|words| widen(&[Step::Words(words.into())], true)));
        for text in &texts {
            patterns.push(widen(&parse(text, true)?, !text.starts_with('.')));
        }
        Ok(Self::compile(texts, last_words, patterns))
    }

    /// The exceptions. A wider exception would show more, so a name matches only whole, and a path
    /// starts at the root.
    #[cold]
    pub(super) fn exceptions(texts: Vec<String>) -> Result<Self> {
        let mut patterns = Vec::new();
        for text in &texts {
            let steps = parse(text, false)?;
            let is_lone_name = matches!(&steps[..], [only] if is_a_name(only));
            patterns.push(widen(&steps, is_lone_name && !text.starts_with('.')));
        }
        Ok(Self::compile(texts, &[], patterns))
    }

    fn compile(
        texts: Vec<String>,
        last_words: &'static [&'static str],
        patterns: Vec<Vec<Step>>,
    ) -> Self {
        Self {
            texts,
            last_words,
            sieve: Shared::new(Sieve::new(&patterns)),
            has_path: patterns
                .iter()
                .any(|steps| !matches!(&steps[..], [Step::AnyDepth, last] if is_a_name(last))),
            trie: Shared::new(Trie::new(patterns, true)),
        }
    }

    /// False only if this name brings no pattern closer to a match, at any place in a document.
    pub(super) fn may_match(&self, name: &str) -> bool {
        // An index inside a name such as `[0]` has no text for the sieve to find.
        !is_simple(name) || self.sieve.passes(name)
    }
}

fn parse(text: &str, by_words: bool) -> Result<Vec<Step>> {
    syntax::in_redactor(text, by_words).map_err(|fault| fault.into_error("pattern", text))
}

fn is_a_name(step: &Step) -> bool {
    step.name().or(step.piece()).is_some()
}

/// Puts `**` first if asked to, and lets each name pass through arrays.
fn widen(steps: &[Step], at_any_depth: bool) -> Vec<Step> {
    let mut widened = Vec::new();
    if at_any_depth && steps.first() != Some(&Step::AnyDepth) {
        widened.push(Step::AnyDepth);
    }
    for step in steps {
        let matches_only_members = match step {
            Step::Exact(segment) => index_of(segment).is_none(),
            step => step.piece().is_some(),
        };
        if matches_only_members && widened.last() != Some(&Step::AnyDepth) {
            widened.push(Step::AnyArrays);
        }
        widened.push(step.respelt(fold_case));
    }
    widened
}
