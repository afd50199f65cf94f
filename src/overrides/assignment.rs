//! One override, wherever it came from.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde_json::Value;

/// One change to a config, such as the argument `db.port=6543`.
///
/// It may also come from a variable such as `APP__DB__PORT`.
/// [`apply_overrides`](crate::apply_overrides) carries it out.
///
/// It implements `FromStr`, so an argument parser can fill a `Vec<Override>`. Values are often
/// secrets, so `Debug` leaves the value out.
///
/// It needs the `overrides` feature.
///
/// ```
/// let password: dottie::Override = "db.password=hunter2".parse()?;
/// assert_eq!(format!("{password:?}"), r#"Override { key: "db.password", .. }"#);
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone)]
pub struct Override {
    pub(super) assignee: Assignee,
    pub(super) assigned: AssignedValue,
}

#[derive(Clone)]
pub(super) enum Assignee {
    /// A key. It is kept as text, because its separator is that of the view which it is later
    /// applied to.
    Key(String),
    /// Such a key, where it was split from an argument. The split may not be what was meant.
    Argument(String),
    Variable(Variable),
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: String,
    /// The length of the prefix, with the underscores that follow it.
    pub(super) prefix_len: usize,
    /// Whether a part may nest at a single `_`.
    pub(super) splits_words: bool,
}

#[derive(Clone)]
pub(super) enum AssignedValue {
    /// Text whose type is still to be decided, by its default or by the value that it replaces.
    Text(String),
    Json(Value),
}

impl Variable {
    /// The name after the prefix, split at each `__`.
    pub(super) fn parts(&self) -> Vec<&str> {
        self.name[self.prefix_len..].split("__").collect()
    }
}

impl fmt::Debug for Override {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (field, name) = match &self.assignee {
            Assignee::Key(key) | Assignee::Argument(key) => ("key", key),
            Assignee::Variable(variable) => ("variable", &variable.name),
        };
        f.debug_struct("Override")
            .field(field, name)
            .finish_non_exhaustive()
    }
}
