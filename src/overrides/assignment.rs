//! One override, wherever it came from.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde_json::Value;

/// One change to a config, from an argument such as `db.port=6543` or a variable such as
/// `APP__DB__PORT`. [`apply_overrides`](crate::apply_overrides) carries it out.
///
/// It implements `FromStr`, so an argument parser can fill a `Vec<Override>`. Values are often
/// secrets, so `Debug` leaves the value out.
///
/// ```
/// let password: dottie::Override = "db.password=hunter2".parse()?;
/// assert_eq!(format!("{password:?}"), r#"Override { key: "db.password", .. }"#);
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone)]
pub struct Override {
    pub(super) target: Target,
    pub(super) given: Given,
}

#[derive(Clone)]
pub(super) enum Target {
    /// Kept as text, since the separator is that of the view that it is applied to.
    Key(String),
    Variable(Variable),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Variable {
    pub(super) name: String,
    /// With the separator after it.
    pub(super) prefix_len: usize,
    /// Whether a part may nest at a single `_`.
    pub(super) splits_words: bool,
}

#[derive(Clone)]
pub(super) enum Given {
    /// Its type is decided by its default, or by what it replaces.
    Text(String),
    Json(Value),
}

impl Variable {
    pub(super) fn parts(&self) -> Vec<&str> {
        self.name[self.prefix_len..].split("__").collect()
    }
}

impl fmt::Debug for Override {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (field, name) = match &self.target {
            Target::Key(key) => ("key", key),
            Target::Variable(variable) => ("variable", &variable.name),
        };
        f.debug_struct("Override")
            .field(field, name)
            .finish_non_exhaustive()
    }
}
