//! Finds out whether several names are aliases of one field or variant, or belong to different
//! ones.
//!
//! The member `USERNAME` is loosely equal to both `user_name` and `username`. That is fine if one
//! is an alias of the other, and ambiguous if they are two fields. Serde's list of names does not
//! say which. The only way to find out is to let the type read a name and look at the result, and
//! that uses up the seed which reads it. So the read fails on purpose, and is run again with what
//! was learned.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::{any, mem};

use serde_core::de::DeserializeSeed;
use serde_core::de::value::BorrowedStrDeserializer;

use super::refusal::{Refusal, Result};
use crate::error::quote_name;

#[derive(Default)]
pub(super) struct Aliases {
    known_names: RefCell<Vec<KnownName>>,
    /// Whether the current read was given up to learn a name, and so must be run again.
    has_learned: Cell<bool>,
}

/// Which field or variant one name stands for in one type.
struct KnownName {
    /// Identifies the type, by the address of its copy of [`meaning`]. The type's name would not
    /// do, since the identifiers of two struct variants have the same name. If the compiler merges
    /// two such copies, the two types read names alike, so that does no harm.
    reader: usize,
    name: &'static str,
    /// What [`meaning_of`] gives for the name. It is the same for all the aliases of one field.
    meaning: String,
}

fn read<'de, K: DeserializeSeed<'de>>(seed: K, name: &'static str) -> Result<K::Value> {
    seed.deserialize(BorrowedStrDeserializer::new(name))
}

fn meaning<'de, K: DeserializeSeed<'de>>(seed: K, name: &'static str) -> String {
    let id = read(seed, name).ok();
    id.and_then(|id| meaning_of(&id))
        .unwrap_or_else(|| name.into())
}

/// A text that is equal for the aliases of one field, given what the type made of a name.
///
/// Serde derives an enum named `__Field`, with a variant for each field. A hand-written type may
/// keep the field anywhere, so this is `None` for it. If serde ever picks another name, aliases are
/// refused as ambiguous, and never misread.
pub(super) fn meaning_of<T>(id: &T) -> Option<String> {
    let is_derived = any::type_name::<T>().ends_with("::__Field");
    is_derived.then(|| format!("{:?}", mem::discriminant(id)))
}

impl Aliases {
    /// Reads the field or variant that all of `names` stand for, and fails if they stand for
    /// different ones. `names` must not be empty. For fields, `member` is the name in the document,
    /// such as `USERNAME`. For variants, it is `None`.
    pub(super) fn read<'de, K: DeserializeSeed<'de>>(
        &self,
        seed: K,
        names: &[&'static str],
        member: Option<&str>,
    ) -> Result<K::Value> {
        let learn: fn(K, &'static str) -> String = meaning::<K>;
        let reader = learn as usize;
        let Some(name) = self.next_to_learn(reader, names, member)? else {
            return read(seed, names[0]);
        };
        let meaning = learn(seed, name);
        self.known_names.borrow_mut().push(KnownName {
            reader,
            name,
            meaning,
        });
        self.has_learned.set(true);
        Err(Refusal::safe("the read must be run again"))
    }

    /// The first of `names` whose meaning is not known yet. It is an error if two of them are known
    /// to differ.
    fn next_to_learn(
        &self,
        reader: usize,
        names: &[&'static str],
        member: Option<&str>,
    ) -> Result<Option<&'static str>> {
        let known_names = self.known_names.borrow();
        let mut first = None;
        for &name in names.iter().filter(|_| names.len() > 1) {
            let Some(known) = known_names
                .iter()
                .find(|l| (l.reader, l.name) == (reader, name))
            else {
                return Ok(Some(name));
            };
            if *first.get_or_insert(&known.meaning) != &known.meaning {
                let join = |list, name| format!("{list} or {name}");
                let names = names.iter().map(|name| quote_name(name));
                let names = names.reduce(join).unwrap_or_default();
                return Err(Refusal::safe(match member {
                    Some(member) => format!("{} could be the field {names}", quote_name(member)),
                    None => format!("it could be the variant {names}"),
                }));
            }
        }
        Ok(None)
    }

    /// Whether a read was given up since the last call.
    pub(super) fn take_has_learned(&self) -> bool {
        self.has_learned.take()
    }
}
