//! Overrides from `KEY=TEXT` and `KEY:=JSON`.

use alloc::format;
use alloc::string::String;
use core::str::FromStr;

use serde_json::Value;

use super::assignment::{AssignedValue, Assignee, Override};
use crate::access::Scope;
use crate::error::{Error, Result};
use crate::key::{ParsedKey, Parser, Segment, find_outside_brackets, push_segment, quote_whole};
use crate::node::child;

impl Override {
    /// The override `KEY=TEXT`, with the key and the text given apart, as in
    /// `tool config set KEY VALUE`.
    ///
    /// Prefer this to joining the two for [`parse`](Self::parse). Here an `=` or a final `:` in
    /// `key` is part of the key, and cannot change what is stored. `text` gets its type as in
    /// `parse`.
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
    /// An argument is one assignment, so a comma never starts another. `TEXT` takes the type of
    /// [its default](crate::apply_overrides_typed_by), or of [the value that it
    /// replaces](crate::apply_overrides). `JSON` is stored as it is, so use that form to write null
    /// or to change a type.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if there is no `=`, or the key or the JSON is
    /// malformed. The error does not show the value.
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
        let Some(key) = before.strip_suffix(':') else {
            return Self::new(before, text);
        };
        Scope::ROOT.check_syntax(&key)?;
        Ok(Self {
            assignee: Assignee::Key(key.into()),
            assigned: AssignedValue::Json(text.parse().map_err(|cause| not_json(key, &cause))?),
        })
    }
}

impl FromStr for Override {
    type Err = Error;

    fn from_str(argument: &str) -> Result<Self> {
        Self::parse(argument)
    }
}

impl Scope<'_> {
    /// Refuses `tags+=c` if `tags` is an array. The user means to append, but the key `tags+` would
    /// add a new member.
    pub(super) fn refuse_plus_equals(self, root: &Value, key: &ParsedKey<'_>) -> Result<()> {
        // A name such as `["tags+"]` is meant literally, and then the text does not end in `+`.
        let text = key.text.filter(|text| text.trim_end().ends_with('+'));
        let (Some(text), [parents @ .., Segment::Key(name)]) = (text, key.segments) else {
            return Ok(());
        };
        let stem = name.trim_end().strip_suffix('+').unwrap_or(name).trim_end();
        let parent = parents
            .iter()
            .try_fold(root, |node, next| Some(child(node, next)?.1));
        let member = |name: &str| Some(child(parent?, &name.into())?.1);
        if member(name).is_some() || !member(stem).is_some_and(Value::is_array) {
            return Ok(());
        }
        let mut parser = Parser::new(text, self.separator);
        let last_parent = parents
            .iter()
            .filter_map(|_| parser.next_token()?.ok())
            .last();
        let mut meant = String::from(&text[..last_parent.map_or(0, |token| token.next)]);
        push_segment(&mut meant, &stem.into(), self.separator);
        let meant = quote_whole(&(meant + "[+]=VALUE"), self.separator);
        let advice = meant.map(|meant| format!("; write {meant}"));
        let problem = format!("does not append{}", advice.unwrap_or_default());
        let full = self.full_key(text);
        let offset = full.trim_end().len() - 1;
        Err(Error::malformed(
            "override",
            &full,
            offset,
            ("the `+`", &problem),
        ))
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

fn not_json(key: &str, cause: &serde_json::Error) -> Error {
    let (line, column) = (cause.line(), cause.column());
    let problem = format!(
        "must be followed by JSON, which breaks off at its line {line} column {column}; \
         a string needs double quotes"
    );
    Error::malformed("override", key, key.len(), ("the `:=`", &problem))
}
