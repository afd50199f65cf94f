//! Overrides from environment variables.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::assignment::{Given, Override, Target, Variable};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::node::spelling::loose;

impl Override {
    /// The overrides among the variables of this process, by the rules of
    /// [`from_vars`](Self::from_vars). It needs the `std` feature.
    ///
    /// # Errors
    ///
    /// Those of `from_vars`, and [`Syntax`](ErrorKind::Syntax) if the name or value of a variable
    /// with the prefix is not UTF-8. Other variables are ignored, whatever they hold.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut config = serde_json::json!({"db": {"port": 5432}});
    /// dottie::apply_overrides(&mut config, dottie::Override::from_env("APP__")?)?;
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn from_env(prefix: &str) -> Result<Vec<Self>> {
        let mut variables = Vec::new();
        for (name, value) in std::env::vars_os() {
            if !name.as_encoded_bytes().starts_with(prefix.as_bytes()) {
                continue;
            }
            let (Some(name), Some(value)) = (name.to_str(), value.to_str()) else {
                let part = if name.to_str().is_some() {
                    "value"
                } else {
                    "name"
                };
                let name = name.to_string_lossy();
                let message = format!(
                    "malformed variable {}: its {part} is not UTF-8",
                    quote(&name)
                );
                return Err(Error::syntax(&name, 0, &message));
            };
            variables.push((String::from(name), String::from(value)));
        }
        Self::from_vars(prefix, variables)
    }

    /// The overrides among pairs of a name and a value: those whose name starts with `prefix`.
    ///
    /// The rest of the name is split at `__`, and each part is one literal key. When it is applied,
    /// a part names the member that is spelt so; else the one that equals it apart from case, `_`
    /// and `-`; else a new one, lower-cased if the part has no lower-case letter.
    ///
    /// They are sorted, parents first and numbers by value, so the order of the pairs does not
    /// matter, except that the last of one repeated name wins.
    ///
    /// # Errors
    ///
    /// [`EmptyKey`](ErrorKind::EmptyKey) if a name is just the prefix.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut config = serde_json::json!({"db": {"maxConns": 5}});
    /// let variables = [("APP__DB__MAX_CONNS", "9"), ("APP__LOG_LEVEL", "warn"), ("HOME", "/")];
    /// dottie::apply_overrides(&mut config, dottie::Override::from_vars("APP__", variables)?)?;
    /// assert_eq!(config, serde_json::json!({"db": {"maxConns": 9}, "log_level": "warn"}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn from_vars(
        prefix: &str,
        variables: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Vec<Self>> {
        let mut found = Vec::new();
        for (name, value) in variables {
            let name = name.as_ref();
            if name == prefix {
                let message = format!("cannot apply {}: no key follows the prefix", quote(name));
                return Err(
                    Error::new(ErrorKind::EmptyKey, name, &message).with_place(String::new())
                );
            }
            if name.starts_with(prefix) {
                let variable = Variable {
                    name: name.into(),
                    prefix_len: prefix.len(),
                };
                let ranks = Vec::from_iter(variable.parts().map(rank));
                found.push((ranks, variable, String::from(value.as_ref())));
            }
        }
        found.sort_by(|a, b| (&a.0, &a.1.name).cmp(&(&b.0, &b.1.name)));
        let overrides = found.into_iter().map(|(_, variable, text)| Self {
            target: Target::Variable(variable),
            given: Given::Text(text),
        });
        Ok(overrides.collect())
    }
}

/// Where a part sorts: numbers by their length and so by value, then names. Parts that may name one
/// member rank alike, so that `APP__db` comes before `APP__DB__PORT`.
fn rank(part: &str) -> (usize, String) {
    let name = String::from_iter(loose(part));
    match name.bytes().all(|byte| byte.is_ascii_digit()) {
        true => (name.len(), name),
        false => (usize::MAX, name),
    }
}
