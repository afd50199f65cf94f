//! Overrides from `KEY=TEXT` and `KEY:=JSON`.

use alloc::format;
use core::str::FromStr;

use super::assignment::{AssignedValue, Assignee, Override};
use crate::access::Scope;
use crate::error::{Error, Result};
use crate::key::find_outside_brackets;

impl Override {
    /// The override `KEY=TEXT`, with the key and the text given apart, as in
    /// `tool config set KEY VALUE`.
    ///
    /// Prefer this to joining the two for [`parse`](Self::parse). Here an `=` or a final `:` in
    /// `key` is part of the key, and cannot change what is stored. `text` gets its type as in
    /// `parse`, but is never ambiguous: `null` is that word.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if the key is malformed. The error does not show the
    /// text.
    ///
    /// # Examples
    ///
    /// ```
    /// use dottie::Override;
    ///
    /// let mut config = serde_json::json!({"port": 80});
    /// let overrides = [Override::new("port", "8080")?, Override::new("a=b", "c")?];
    /// dottie::apply_overrides(&mut config, overrides)?;
    /// assert_eq!(config, serde_json::json!({"port": 8080, "a=b": "c"}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn new(key: &str, text: &str) -> Result<Self> {
        Scope::ROOT.check_syntax(&key)?;
        Ok(Self {
            assignee: Assignee::Key(key.into()),
            assigned: AssignedValue::Text(text.into()),
        })
    }

    /// Reads `KEY=TEXT` or `KEY:=JSON`, split at the first `=` outside brackets and quotes.
    ///
    /// An argument is one assignment, and a text that seems to hold a second is [refused when it is
    /// applied](crate::guide::overrides#what-is-refused). `TEXT` takes the type of
    /// [its default](crate::apply_overrides_typed_by), or of [the value that it
    /// replaces](crate::apply_overrides). `JSON` is stored as it is, so use that form to write null
    /// or to change a type.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if there is no `=`, if the key or the JSON is
    /// malformed, or for `KEY=null`, which could mean null or the word. The error does not show the value.
    ///
    /// # Examples
    ///
    /// ```
    /// use dottie::Override;
    ///
    /// let mut config = serde_json::json!({"proxy": "p"});
    /// let overrides = [Override::parse("dn=cn=a,dc=b")?, Override::parse("proxy:=null")?];
    /// dottie::apply_overrides(&mut config, overrides)?;
    /// assert_eq!(config, serde_json::json!({"proxy": null, "dn": "cn=a,dc=b"}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn parse(argument: &str) -> Result<Self> {
        let Some(at) = find_outside_brackets(argument, b'=') else {
            return Err(no_assignment(argument));
        };
        let (before, text) = (&argument[..at], &argument[at + 1..]);
        let key = before.strip_suffix(':').unwrap_or(before);
        Scope::ROOT.check_syntax(&key)?;
        let assigned = match text {
            _ if key != before => {
                AssignedValue::Json(text.parse().map_err(|cause| not_json(key, &cause))?)
            }
            "null" => return Err(null_or_word(key)),
            _ => AssignedValue::Text(text.into()),
        };
        let assignee = Assignee::Argument(key.into());
        Ok(Self { assignee, assigned })
    }
}

impl FromStr for Override {
    type Err = Error;

    fn from_str(argument: &str) -> Result<Self> {
        Self::parse(argument)
    }
}

/// The error for an argument with no `=` after its key. The argument may hold a secret, so the
/// error shows it only up to the first character at which the key may have been meant to end.
#[cold]
fn no_assignment(argument: &str) -> Error {
    let before = |ends: &[char]| argument.split(ends).next().unwrap_or_default();
    if argument.contains('=') {
        // The `=` stands inside brackets or quotes, or after a malformed part of the key.
        if let Err(malformed) = Scope::ROOT.check_syntax(&before(&['='])) {
            return malformed;
        }
    }
    let key = before(&['=', ':', ' ']);
    let wording = ("the `=`", "is missing; write KEY=VALUE, or KEY:=JSON");
    Error::malformed("override", key, key.len(), wording)
}

fn null_or_word(key: &str) -> Error {
    let problem =
        r#"is followed by `null`; write `KEY:=null` for null, or `KEY:="null"` for the word"#;
    Error::malformed("override", key, key.len(), ("the `=`", problem))
}

fn not_json(key: &str, cause: &serde_json::Error) -> Error {
    let (line, column) = (cause.line(), cause.column());
    let problem = format!(
        "must be followed by JSON, which breaks off at its line {line} column {column}; \
         a string needs double quotes"
    );
    Error::malformed("override", key, key.len(), ("the `:=`", &problem))
}
