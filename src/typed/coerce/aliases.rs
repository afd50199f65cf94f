//! Tells the aliases of one field or variant from the names of several.
//!
//! Serde lists them all alike. The only way to learn what a name stands for is to let the type read
//! it, which uses up the reader. So the read is given up, and run again with what was learned.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use core::any::type_name;
use core::cell::{Cell, RefCell};
use core::mem;

use serde_core::de::DeserializeSeed;
use serde_core::de::value::BorrowedStrDeserializer;

use super::refusal::{Refusal, Result};

#[derive(Default)]
pub(super) struct Aliases {
    /// For a type and a name, what the type makes of the name.
    meanings: RefCell<BTreeMap<(&'static str, &'static str), String>>,
    has_learned: Cell<bool>,
}

impl Aliases {
    /// Reads the one thing that all of `names` stand for, or gives the seed back if they differ.
    pub(super) fn read<'de, K: DeserializeSeed<'de>>(
        &self,
        seed: K,
        names: &[&'static str],
    ) -> Result<core::result::Result<K::Value, K>> {
        let read = |seed: K, name| seed.deserialize(BorrowedStrDeserializer::<Refusal>::new(name));
        let key = |name: &'static str| (type_name::<K::Value>(), name);
        let meaning = |name: &&'static str| self.meanings.borrow().get(&key(name)).cloned();
        if let [only] = names {
            return read(seed, only).map(Ok);
        }
        if let Some(unknown) = names.iter().find(|name| meaning(name).is_none()) {
            let meaning = match read(seed, unknown) {
                // A derived identifier is a small enum. Nothing can be told of another type.
                Ok(id) if size_of::<K::Value>() <= 2 => format!("{:?}", mem::discriminant(&id)),
                _ => String::from(*unknown),
            };
            self.meanings.borrow_mut().insert(key(unknown), meaning);
            self.has_learned.set(true);
            return Err(Refusal::safe("the read must be run again"));
        }
        match names {
            [first, rest @ ..] if rest.iter().all(|name| meaning(name) == meaning(first)) => {
                read(seed, first).map(Ok)
            }
            _ => Ok(Err(seed)),
        }
    }

    /// Whether a read was given up since the last call.
    pub(super) fn take_learned(&self) -> bool {
        self.has_learned.take()
    }
}
