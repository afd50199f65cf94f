//! How one run over a value treats the names of fields and variants.
//!
//! The first takes them as they are spelt. So well-typed data pays for no comparing of names, and a
//! variant that `fetch_as` reads as `#[serde(other)]` stays so. A loose run follows if that fails,
//! or passed over a member that stands for a field.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cell::Cell;

use super::aliases::Aliases;
use super::fields::Fields;
use super::names::VariantName;
use super::refusal::Result;
use crate::node::member::Object;
use crate::node::spelling::{loosely_equal, lower_case};

#[derive(Default)]
pub(crate) struct Pass {
    pub(super) is_loose: bool,
    /// How many values of the current struct were read without a type, as left-over members are.
    untyped: Cell<usize>,
    missed_a_field: Cell<bool>,
    pub(super) aliases: Aliases,
}

impl Pass {
    pub(crate) fn loose() -> Self {
        Self {
            is_loose: true,
            ..Self::default()
        }
    }

    pub(crate) fn missed_a_field(&self) -> bool {
        self.missed_a_field.get()
    }

    /// Repeats a read for as long as it is given up to learn an alias.
    pub(crate) fn run<T>(&self, read: impl Fn() -> T) -> T {
        loop {
            let outcome = read();
            if !self.aliases.take_learned() {
                return outcome;
            }
        }
    }

    #[inline]
    pub(super) fn note_untyped(&self) {
        self.untyped.set(self.untyped.get() + 1);
    }

    /// Runs the read of a struct by its exact names, and notes whether those were enough.
    #[inline]
    pub(super) fn watch<T>(
        &self,
        object: &Object,
        fields: &'static [&'static str],
        read: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let outer = self.untyped.take();
        let result = read();
        let left_over = self.untyped.replace(outer);
        let is_sure =
            result.is_ok() && (left_over == 0 || object.len() == left_over + fields.len());
        if !is_sure && Fields::new(object, fields).any_respelt() {
            self.missed_a_field.set(true);
        }
        result
    }

    pub(super) fn variant<'de>(
        &self,
        spelt: Cow<'de, str>,
        variants: &[&'static str],
    ) -> VariantName<'de, '_> {
        let mut alike = Vec::new();
        if self.is_loose && !variants.contains(&&*spelt) {
            let lowered = lower_case(&spelt);
            alike.extend(variants.iter().filter(|name| lower_case(name) == lowered));
            if alike.is_empty() {
                alike.extend(variants.iter().filter(|name| loosely_equal(name, &spelt)));
            }
        }
        let aliases = &self.aliases;
        VariantName {
            spelt,
            alike,
            aliases,
        }
    }
}
