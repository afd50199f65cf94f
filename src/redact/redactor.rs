//! The public type.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde_json::Value;

use super::in_place::replace_with;
use super::judge::Judge;
use super::redacted::Redacted;
use super::rules::Rules;
use crate::error::Result;

/// Masks the secrets in a document, and leans toward masking wherever there is doubt.
///
/// A name matches whole, so `token` does not mask `access_token`; write `*token*`.
///
/// It takes the patterns of a [`PatternSet`](crate::PatternSet), but finds more with them: in any
/// case, a lone name at any depth, through arrays, in flattened names such as `"db.password"`, and in
/// JSON that is held in a string. It does not search other text, such as URLs and prose, and does
/// not mask names. `docs/redact.md` in the package has the rules in full.
///
/// ```
/// use serde_json::json;
///
/// let redactor = dottie::Redactor::new(["password", "cards.pan"])?;
/// let mut log = json!({"db.Password": "p", "cards": [{"pan": 4111, "exp": "01/30"}]});
/// assert_eq!(redactor.redact(&mut log), 2);
/// assert_eq!(log["db.Password"], "[REDACTED]");
/// assert_eq!(log["cards"], json!([{"pan": "[REDACTED]", "exp": "01/30"}]));
/// # Ok::<(), dottie::Error>(())
/// ```
#[derive(Clone)]
pub struct Redactor {
    secrets: Rules,
    exceptions: Rules,
    mask: Value,
}

fn owned(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> impl Iterator<Item = String> {
    patterns.into_iter().map(|text| text.as_ref().into())
}

impl Redactor {
    /// A redactor that masks whatever these patterns match.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) for the first pattern that a
    /// [set](crate::PatternSet::new) refuses, that starts with `.`, or that has a bare name with `**`
    /// or an unusual character in it. The message says what to write.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(dottie::Redactor::new(["pin", "*token*", r#"["x:key"]"#]).is_ok());
    /// assert!(dottie::Redactor::new(["pin,pan"]).is_err());
    /// ```
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Ok(Self {
            secrets: Rules::new(owned(patterns).collect())?,
            exceptions: Rules::new(Vec::new())?,
            mask: "[REDACTED]".into(),
        })
    }

    /// Adds exceptions, which are written and matched as the patterns are.
    ///
    /// One keeps the very place that it matches from being masked. The search goes on inside that
    /// place, and nothing inside a masked place is rescued.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new).
    ///
    /// # Examples
    ///
    /// ```
    /// let redactor = dottie::Redactor::new(["*token*"])?.except(["token_type"])?;
    /// let mut grant = serde_json::json!({"access_token": "t", "token_type": "Bearer"});
    /// assert_eq!(redactor.redact(&mut grant), 1);
    /// assert_eq!(grant["token_type"], "Bearer");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn except(mut self, patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut texts = self.exceptions.texts;
        texts.extend(owned(patterns));
        self.exceptions = Rules::new(texts)?;
        Ok(self)
    }

    /// What takes the place of a secret. By default it is `"[REDACTED]"`.
    ///
    /// ```
    /// let mut log = serde_json::json!({"pin": 1234});
    /// dottie::Redactor::new(["pin"])?.mask(0).redact(&mut log);
    /// assert_eq!(log["pin"], 0);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn mask(mut self, mask: impl Into<Value>) -> Self {
        self.mask = mask.into();
        self
    }

    /// Replaces each secret, whole, with the mask, and counts them.
    ///
    /// ```
    /// let mut log = serde_json::json!({"body": r#"{"pin": 1234}"#});
    /// assert_eq!(dottie::Redactor::new(["pin"])?.redact(&mut log), 1);
    /// assert_eq!(log["body"], r#"{"pin":"[REDACTED]"}"#);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn redact(&self, doc: &mut Value) -> usize {
        self.redact_with(doc, replace_with(&self.mask))
    }

    /// Like [`redact`](Self::redact), but `mask` changes each secret. It may be given any type of
    /// value, and also a string of JSON that could not be searched.
    ///
    /// ```
    /// let mut log = serde_json::json!({"pin": 1234});
    /// dottie::Redactor::new(["pin"])?.redact_with(&mut log, |pin| *pin = pin.is_null().into());
    /// assert_eq!(log["pin"], false);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn redact_with(&self, doc: &mut Value, mut mask: impl FnMut(&mut Value)) -> usize {
        let mut judge = Judge::new(&self.secrets, &self.exceptions);
        let verdict = judge.root(doc);
        judge.redact(doc, verdict, &mut mask)
    }

    /// What [`redact`](Self::redact) would leave, to print or serialize. The document is not
    /// changed, and only the JSON in its strings is copied, by being parsed.
    ///
    /// ```
    /// let record = serde_json::json!({"user": {"pin": 1234}});
    /// let line = dottie::Redactor::new(["pin"])?.redacted(&record).to_string();
    /// assert_eq!(line, r#"{"user":{"pin":"[REDACTED]"}}"#);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn redacted<'a>(&'a self, doc: &'a Value) -> Redacted<'a> {
        Redacted {
            doc,
            secrets: &self.secrets,
            exceptions: &self.exceptions,
            mask: &self.mask,
        }
    }
}

impl fmt::Debug for Redactor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Redactor")
            .field("patterns", &self.secrets.texts)
            .field("except", &self.exceptions.texts)
            .field("mask", &self.mask)
            .finish()
    }
}
