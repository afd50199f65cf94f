//! The state of one pass over a value. `mod.rs` says why there are two passes.

use core::cell::Cell;
use core::ptr;

use serde_json::Value;

use super::fields::Fields;
use super::map_key::ConvertedKey;
use super::refusal::{Refusal, Result};
use super::source::Source;
use super::unknown;
use crate::node::member::Object;

/// Whether a read refuses the members that no field takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strictness {
    Lenient,
    Strict,
}

pub(super) struct Pass {
    /// Whether a field may be spelt otherwise.
    pub(super) is_loose: bool,
    pub(super) is_strict: bool,
    /// How many values of the current struct were read without a type. Serde reads an unknown
    /// member in that way. So while this is zero, there is no unknown member, and no names need to
    /// be compared.
    untyped_values: Cell<usize>,
    /// The value that serde skipped most recently. Only its address is used.
    last_skipped: Cell<*const Value>,
    /// Whether the exact pass skipped a member that is loosely equal to a field.
    missed_a_field: Cell<bool>,
    /// The error of the value that failed most recently.
    last_refusal: Cell<Option<Refusal>>,
    pub(super) converted_key: ConvertedKey,
}

impl Pass {
    pub(super) fn exact(strictness: Strictness) -> Self {
        Self {
            is_loose: false,
            is_strict: strictness == Strictness::Strict,
            untyped_values: Cell::new(0),
            last_skipped: Cell::new(ptr::null()),
            missed_a_field: Cell::new(false),
            last_refusal: Cell::new(None),
            converted_key: ConvertedKey::default(),
        }
    }

    pub(super) fn loose(strictness: Strictness) -> Self {
        Self {
            is_loose: true,
            ..Self::exact(strictness)
        }
    }

    pub(super) fn missed_a_field(&self) -> bool {
        self.missed_a_field.get()
    }

    /// Completes an error that arose while `source` was read.
    #[cold]
    pub(super) fn refuse<'de>(&self, mut refusal: Refusal, source: impl Source<'de>) -> Refusal {
        if let (Some(earlier), Some(value)) = (self.last_refusal.take(), source.value()) {
            refusal = refusal.rewrapping(&earlier, value);
        }
        let refusal = refusal.about(source);
        self.note_refusal(&refusal);
        refusal
    }

    pub(super) fn note_refusal(&self, refusal: &Refusal) {
        self.last_refusal.set(Some(refusal.clone()));
    }

    #[inline]
    pub(super) fn note_untyped(&self) {
        self.untyped_values.set(self.untyped_values.get() + 1);
    }

    #[inline]
    pub(super) fn note_skipped(&self, value: Option<&Value>) {
        self.note_untyped();
        self.last_skipped
            .set(value.map_or(ptr::null(), ptr::from_ref));
    }

    #[inline]
    pub(super) fn has_just_skipped(&self, value: &Value) -> bool {
        ptr::eq(self.last_skipped.get(), value)
    }

    /// Runs the `read` of a struct by its exact names, and then checks the members that it left
    /// over.
    #[inline]
    pub(super) fn read_struct_exactly<T>(
        &self,
        object: &Object,
        fields: &'static [&'static str],
        read: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let of_outer_struct = self.untyped_values.take();
        let result = read();
        let left_over = self.untyped_values.replace(of_outer_struct);
        let needs_no_other_spelling = result.is_ok() && left_over == 0;
        if !needs_no_other_spelling && Fields::new(object, fields).any_respelt() {
            self.missed_a_field.set(true);
        }
        // A hand-written type may pass over a member without asking for its value.
        if self.is_strict && (left_over > 0 || object.len() > fields.len()) {
            unknown::refuse_unlisted(object, fields)?;
        }
        result
    }
}
