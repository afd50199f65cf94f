//! The public `Redactor`, which holds the rules and starts the walks.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde_json::Value;

use super::common_names::COMMON_NAMES;
use super::in_place::replace_with;
use super::judge::Judge;
use super::redacted::Redacted;
use super::rules::{RedactorPatterns, Rules};
use crate::error::Result;

/// Masks the secrets in a document.
///
/// For logs, start with [`for_logs`](Self::for_logs). A redactor is a safety net, and misses some
/// secrets. Only [`pick`](crate::pick)ing the fields to log is a guarantee.
///
/// ```
/// let record = serde_json::json!({"url": "/in?api_key=k&page=2", "user": {"password": "p"}});
/// assert_eq!(
///     dottie::Redactor::for_logs().redacted(&record).to_string(),
///     r#"{"url":"/in?api_key=[REDACTED]&page=2","user":{"password":"[REDACTED]"}}"#,
/// );
/// ```
///
/// A redactor finds a secret by its name. It takes the patterns of a
/// [`PatternSet`](crate::PatternSet), but finds more with them: it ignores case, matches a lone
/// name at any depth, and looks through arrays, into flattened names such as `"db.password"`, and
/// into JSON that is held in a string. A name must match whole, so `token` does not mask
/// `access_token`; write `*token*`. The names of members are not masked. The manual has [the rules
/// in full](crate::guide::redact#what-is-masked).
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
    pub(super) rules: Rules,
    mask: Value,
}

fn owned(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> impl Iterator<Item = String> {
    patterns.into_iter().map(|text| text.as_ref().into())
}

impl Redactor {
    /// A redactor for logs, which knows the common names of secrets.
    ///
    /// It has patterns such as `*passw*` and `*token*`, and it searches [text](Self::search_text),
    /// [pairs](Self::search_pairs) and for [credentials](Self::search_credentials).
    ///
    /// Add your own names with [`also`](Self::also), and keep harmless ones with
    /// [`except`](Self::except). Later releases may add names, and recognise more forms of text.
    /// The manual lists [the names](crate::guide::redact#the-common-names), and says [what is not
    /// found](crate::guide::redact#what-is-not-found).
    ///
    /// ```
    /// let mut record = serde_json::json!({"message": "opening postgres://app:pw@db/shop"});
    /// assert_eq!(dottie::Redactor::for_logs().redact(&mut record), 1);
    /// assert_eq!(record["message"], "opening postgres://app:[REDACTED]@db/shop");
    /// ```
    #[must_use]
    #[allow(
        clippy::missing_panics_doc,
        reason = "the patterns are constant, and tested"
    )]
    pub fn for_logs() -> Self {
        let redactor = Self::from_texts(owned(COMMON_NAMES).collect());
        let redactor = redactor.expect("the common names are valid patterns");
        redactor
            .search_text(true)
            .search_pairs(true)
            .search_credentials(true)
    }

    /// A redactor that masks whatever these patterns match.
    ///
    /// The searches of [text](Self::search_text), [pairs](Self::search_pairs) and
    /// [credentials](Self::search_credentials) are off until you turn them on.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) for the first pattern that a
    /// [set](crate::PatternSet::new) refuses, that starts with `.`, or that has a bare name with
    /// `**` or an unusual character in it. The message says what to write.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(dottie::Redactor::new(["pin", "*token*", r#"["x:key"]"#]).is_ok());
    /// assert!(dottie::Redactor::new(["pin,pan"]).is_err());
    /// ```
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Self::from_texts(owned(patterns).collect())
    }

    fn from_texts(patterns: Vec<String>) -> Result<Self> {
        let rules = Rules {
            secrets: RedactorPatterns::new(patterns)?,
            exceptions: RedactorPatterns::new(Vec::new())?,
            searches_text: false,
            searches_pairs: false,
            searches_credentials: false,
            text_sieve: None,
        };
        let mask = "[REDACTED]".into();
        Ok(Self { rules, mask })
    }

    /// Adds more patterns, which are written as for [`new`](Self::new).
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new).
    ///
    /// # Examples
    ///
    /// ```
    /// let redactor = dottie::Redactor::for_logs().also(["pin", "**.card.code"])?;
    /// let mut record = serde_json::json!({"query": "?pin=1234", "params": {"card": {"code": 123}}});
    /// assert_eq!(redactor.redact(&mut record), 2);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn also(mut self, patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut texts = self.rules.secrets.texts;
        texts.extend(owned(patterns));
        self.rules.secrets = RedactorPatterns::new(texts)?;
        self.rules.prepare();
        Ok(self)
    }

    /// Adds exceptions, which are written and matched as the patterns are.
    ///
    /// An exception keeps only the place that it matches from being masked. Secrets inside that
    /// place are still masked, and an exception does not keep anything that lies inside a masked
    /// place.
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
        let mut texts = self.rules.exceptions.texts;
        texts.extend(owned(patterns));
        self.rules.exceptions = RedactorPatterns::new(texts)?;
        Ok(self)
    }

    /// Whether the text of strings is searched too: URLs, messages, `Debug` output and the like.
    ///
    /// It is off by default.
    ///
    /// A name in the text is matched as if it were a member of the string, and the value after the
    /// name is hidden. Where the end of that value is not certain, the rest of the string is
    /// hidden. The password in a URL is hidden whatever the patterns are.
    ///
    /// ```
    /// let redactor = dottie::Redactor::new(["pin"])?.search_text(true);
    /// let mut lines = serde_json::json!(["/in?pin=1&id=7", "Card { pin: '1', id: 7 }", "pin=1 id=7"]);
    /// redactor.redact(&mut lines);
    /// assert_eq!(lines[0], "/in?pin=[REDACTED]&id=7");
    /// assert_eq!(lines[1], "Card { pin: '[REDACTED]', id: 7 }");
    /// assert_eq!(lines[2], "pin=[REDACTED]");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn search_text(mut self, on: bool) -> Self {
        self.rules.searches_text = on;
        self.rules.prepare();
        self
    }

    /// Whether name/value pairs are searched too. It is off by default.
    ///
    /// In an object, the name is a string under a member whose name ends in `name` or `key`, and
    /// the value is each member whose name ends in `value` or `values`. In an array, the name is a
    /// string with no white space, `/` or `=`, less any leading dashes, and the value is the next
    /// element.
    ///
    /// ```
    /// use serde_json::json;
    ///
    /// let redactor = dottie::Redactor::new(["pin"])?.search_pairs(true).mask("***");
    /// let mut record = json!({"env": [{"name": "PIN", "value": "1"}], "argv": ["--pin", "1"]});
    /// redactor.redact(&mut record);
    /// assert_eq!(record, json!({"env": [{"name": "PIN", "value": "***"}], "argv": ["--pin", "***"]}));
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn search_pairs(mut self, on: bool) -> Self {
        self.rules.searches_pairs = on;
        self
    }

    /// Whether credentials are hidden even with no secret's name beside them.
    ///
    /// It is off by default, and on in [`for_logs`](Self::for_logs).
    ///
    /// This finds private keys, JWTs, tokens with a well-known prefix, a random word after `Bearer`
    /// or under a name that ends in `key`, and the password options of a few commands. A random
    /// word anywhere else stays, since most are ids. The manual has [the whole
    /// list](crate::guide::redact#credentials-with-no-name).
    ///
    /// ```
    /// let redactor = dottie::Redactor::new(["pin"])?.search_credentials(true).mask("***");
    /// let mut record = serde_json::json!({"argv": ["curl", "-u", "ann:hunter2", "example.org"]});
    /// redactor.redact(&mut record);
    /// assert_eq!(record["argv"][2], "ann:***");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn search_credentials(mut self, on: bool) -> Self {
        self.rules.searches_credentials = on;
        self.rules.prepare();
        self
    }

    /// What takes the place of a secret. By default it is `"[REDACTED]"`.
    ///
    /// Inside [text](Self::search_text), a mask that is a string goes in without its quotes, and
    /// any other mask goes in as JSON.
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

    /// Replaces each secret with the mask, and returns how many it replaced.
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

    /// Like [`redact`](Self::redact), but calls `mask` to change each secret.
    ///
    /// `mask` may be given a value of any type, including a string of JSON that could not be
    /// searched. A secret that was found in [text](Self::search_text) is given as a string of its
    /// own.
    ///
    /// ```
    /// let mut log = serde_json::json!({"pin": 1234});
    /// dottie::Redactor::new(["pin"])?.redact_with(&mut log, |pin| *pin = pin.is_null().into());
    /// assert_eq!(log["pin"], false);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn redact_with(&self, doc: &mut Value, mut mask: impl FnMut(&mut Value)) -> usize {
        let mut judge = Judge::new(&self.rules);
        let treatment = judge.root(doc);
        judge.redact(doc, treatment, &mut mask)
    }

    /// What [`redact`](Self::redact) would leave, to print or serialize.
    ///
    /// The document is not changed. The only parts that are copied are the strings that hold JSON
    /// or a secret.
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
            rules: &self.rules,
            mask: &self.mask,
        }
    }
}

impl fmt::Debug for Redactor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Redactor");
        fields.field("patterns", &self.rules.secrets.texts);
        fields.field("except", &self.rules.exceptions.texts);
        fields.field("mask", &self.mask);
        if self.rules.searches_text {
            fields.field("search_text", &true);
        }
        if self.rules.searches_pairs {
            fields.field("search_pairs", &true);
        }
        if self.rules.searches_credentials {
            fields.field("search_credentials", &true);
        }
        fields.finish()
    }
}
