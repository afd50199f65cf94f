//! Overrides from environment variables.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::assignment::{Override, Variable};
use super::order::in_order;
use crate::error::{Error, ErrorKind, Result};
use crate::line::quote;

/// Reads environment variables as [`Override`]s.
///
/// It takes each variable whose name starts with the prefix. The rest of the name is split at `__`,
/// and each part finds its member whatever the case, `_` and `-`. So with the prefix `APP`, the
/// variable `APP__DB__MAX_CONNS` sets `db.maxConns`. The manual has [the rules in
/// full](crate::guide::overrides#how-a-variables-name-is-read).
///
/// It needs the `overrides` feature.
///
/// ```
/// let mut config = serde_json::json!({"db": {"max_conns": 5}});
/// let overrides = dottie::Variables::new("APP").read([("APP__DB__MAX_CONNS", "9")])?;
/// dottie::apply_overrides(&mut config, overrides)?;
/// assert_eq!(config["db"]["max_conns"], 9);
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Variables {
    prefix: String,
    single_underscore: bool,
    skip_blank: bool,
}

impl Variables {
    /// A reader of the variables with this prefix, which is case-sensitive.
    ///
    /// `APP` also takes `APP_HOST`, with one underscore. To leave such variables alone, pass `APP__`.
    ///
    /// ```
    /// let pairs = [("APP__PORT", "1"), ("APP_HOST", "h"), ("APPDATA", "d")];
    /// assert_eq!(dottie::Variables::new("APP").read(pairs)?.len(), 2);
    /// assert_eq!(dottie::Variables::new("APP__").read(pairs)?.len(), 1);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn new(prefix: &str) -> Self {
        Self {
            prefix: prefix.into(),
            single_underscore: false,
            skip_blank: false,
        }
    }

    /// Whether a name may also nest at a single `_`, where the document shows that it does.
    ///
    /// This can put a correct name in the wrong place. If the document has a map `env` but no
    /// member `env_file`, then `APP__ENV_FILE` sets `env.file`. Note that a field with
    /// `skip_serializing` or `skip_serializing_if` is absent from serialized defaults.
    ///
    /// ```
    /// let mut config = serde_json::json!({"db": {}});
    /// let pairs = [("APP_DB_USER_NAME", "ann"), ("APP_LOG_LEVEL", "warn")];
    /// let overrides = dottie::Variables::new("APP").single_underscore(true).read(pairs)?;
    /// dottie::apply_overrides(&mut config, overrides)?;
    /// assert_eq!(config, serde_json::json!({"db": {"user_name": "ann"}, "log_level": "warn"}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn single_underscore(mut self, split: bool) -> Self {
        self.single_underscore = split;
        self
    }

    /// Whether a variable that is empty or white space counts as unset.
    ///
    /// ```
    /// let variables = dottie::Variables::new("APP").skip_blank(true);
    /// assert!(variables.read([("APP__PORT", " ")])?.is_empty());
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn skip_blank(mut self, skip: bool) -> Self {
        self.skip_blank = skip;
        self
    }

    /// [Reads](Self::read) the variables of this process. It needs the `std` feature.
    ///
    /// # Errors
    ///
    /// Those of `read`, and [`Syntax`](ErrorKind::Syntax) if the name or value of a variable that
    /// counts is not UTF-8. Other variables are ignored, whatever they hold.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut config = serde_json::json!({"db": {"port": 5432}});
    /// dottie::apply_overrides(&mut config, dottie::Variables::new("APP").read_env()?)?;
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn read_env(&self) -> Result<Vec<Override>> {
        let mut found = Vec::new();
        for (raw_name, raw_value) in std::env::vars_os() {
            let (name, value) = (raw_name.to_string_lossy(), raw_value.to_string_lossy());
            let counts = self.add(&mut found, &name, &value)?;
            let part = match (raw_name.to_str(), raw_value.to_str()) {
                (None, _) if counts => "name",
                (_, None) if counts => "value",
                _ => continue,
            };
            let message = format!(
                "malformed variable {}: its {part} is not UTF-8",
                quote(&name)
            );
            return Err(Error::syntax(&name, 0, message));
        }
        Ok(in_order(found))
    }

    /// The overrides among pairs of a name and a value.
    ///
    /// The overrides are sorted: parents before their children, and numbers by their value. So the
    /// order of the pairs matters only if a name is repeated, and then the last pair wins.
    ///
    /// # Errors
    ///
    /// - [`EmptyKey`](ErrorKind::EmptyKey) if nothing follows the prefix and its separator.
    /// - [`Syntax`](ErrorKind::Syntax) if a part is empty. Under the empty prefix such a variable is
    ///   skipped.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut config = serde_json::json!({"db": {"maxConns": 5}});
    /// let pairs = [("APP__DB__MAX_CONNS", "9"), ("APP__LOG_LEVEL", "warn"), ("HOME", "/")];
    /// dottie::apply_overrides(&mut config, dottie::Variables::new("APP").read(pairs)?)?;
    /// assert_eq!(config, serde_json::json!({"db": {"maxConns": 9}, "log_level": "warn"}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn read(
        &self,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Vec<Override>> {
        let mut found = Vec::new();
        for (name, value) in pairs {
            self.add(&mut found, name.as_ref(), value.as_ref())?;
        }
        Ok(in_order(found))
    }

    /// Adds the variable to `found` if it is one of ours, and returns whether it is.
    fn add(&self, found: &mut Vec<(Variable, String)>, name: &str, value: &str) -> Result<bool> {
        let Some(variable) = self.variable(name, value)? else {
            return Ok(false);
        };
        found.push((variable, value.into()));
        Ok(true)
    }

    /// The variable, unless it is someone else's or counts as unset.
    fn variable(&self, name: &str, value: &str) -> Result<Option<Variable>> {
        let is_unset = self.skip_blank && value.trim().is_empty();
        let Some(rest) = self.after_prefix(name).filter(|_| !is_unset) else {
            return Ok(None);
        };
        let variable = Variable {
            name: name.into(),
            prefix_len: name.len() - rest.len(),
            splits_words: self.single_underscore,
        };
        let parts = variable.parts();
        let whole_parts = parts.iter().take_while(|part| !part.is_empty());
        let reached: usize = whole_parts.map(|part| part.len() + "__".len()).sum();
        // `reached` is the offset of the first empty part. It lies past the end if there is none.
        if reached > rest.len() {
            Ok(Some(variable))
        } else if self.prefix.is_empty() {
            Ok(None)
        } else if rest.is_empty() {
            let message = format!("cannot apply {}: no key follows the prefix", quote(name));
            Err(Error::new(ErrorKind::EmptyKey, name, message).with_place(String::new()))
        } else {
            let offset = variable.prefix_len + reached;
            let wording = ("the part", "is empty; write one `__` between two names");
            Err(Error::malformed("variable", name, offset, wording))
        }
    }

    /// The name after the prefix and up to two underscores. Underscores at the end of the prefix
    /// count towards those two. It is `None` if the name does not have the prefix.
    fn after_prefix<'n>(&self, name: &'n str) -> Option<&'n str> {
        let mut rest = name.strip_prefix(&*self.prefix)?;
        if self.prefix.ends_with(char::is_alphanumeric) {
            rest = rest.strip_prefix('_')?;
        } else if !self.prefix.ends_with('_') || self.prefix.ends_with("__") {
            return Some(rest);
        }
        Some(rest.strip_prefix('_').unwrap_or(rest))
    }
}

#[cfg(feature = "std")]
#[allow(clippy::missing_errors_doc, reason = "it links to its method")]
impl Override {
    /// [`Variables::read_env`], with the defaults. It needs the `std` feature.
    pub fn from_env(prefix: &str) -> Result<Vec<Self>> {
        Variables::new(prefix).read_env()
    }
}
