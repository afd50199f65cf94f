//! Tells the aliases of one field or variant from the names of several.
//!
//! Serde lists them all alike. The only way to learn what a name stands for is to let the type read
//! it, which uses up the reader. So the read is given up, and run again with what was learned.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::{any, mem};

use serde_core::de::DeserializeSeed;
use serde_core::de::value::BorrowedStrDeserializer;

use super::refusal::{Refusal, Result};

#[derive(Default)]
pub(super) struct Aliases {
    lessons: RefCell<Vec<Lesson>>,
    has_learned: Cell<bool>,
}

/// What one type makes of one name.
struct Lesson {
    /// The address of the type's [`meaning`]. Two types can have one name, as the fields of two
    /// variants do, but they can share that code only if they read alike.
    reader: usize,
    name: &'static str,
    meaning: String,
}

fn read<'de, K: DeserializeSeed<'de>>(seed: K, name: &'static str) -> Result<K::Value> {
    seed.deserialize(BorrowedStrDeserializer::new(name))
}

fn meaning<'de, K: DeserializeSeed<'de>>(seed: K, name: &'static str) -> String {
    match read(seed, name) {
        // Serde derives an enum named `__Field`, with a variant for each field. A hand-written type may
        // keep the field anywhere, so each name is taken for a field of its own. If serde ever picks
        // another name, aliases are refused as ambiguous, and never misread.
        Ok(id) if any::type_name::<K::Value>().ends_with("::__Field") => {
            format!("{:?}", mem::discriminant(&id))
        }
        _ => name.into(),
    }
}

impl Aliases {
    /// Reads the one thing that all of `names` stand for, of which there are some. They are the fields
    /// that `member` resembles, or else variants.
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
        (self.lessons.borrow_mut()).push(Lesson {
            reader,
            name,
            meaning,
        });
        self.has_learned.set(true);
        Err(Refusal::safe("the read must be run again"))
    }

    /// It is an error once the names are known to differ.
    fn next_to_learn(
        &self,
        reader: usize,
        names: &[&'static str],
        member: Option<&str>,
    ) -> Result<Option<&'static str>> {
        let (lessons, mut first) = (self.lessons.borrow(), None);
        for &name in names.iter().filter(|_| names.len() > 1) {
            let Some(lesson) = lessons
                .iter()
                .find(|l| (l.reader, l.name) == (reader, name))
            else {
                return Ok(Some(name));
            };
            if *first.get_or_insert(&lesson.meaning) != &lesson.meaning {
                let join = |list, name| format!("{list}` or `{name}");
                let names = names[1..].iter().fold(String::from(names[0]), join);
                return Err(Refusal::safe(match member {
                    Some(member) => format!("`{member}` could be the field `{names}`"),
                    None => format!("it could be the variant `{names}`"),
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
