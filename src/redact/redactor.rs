//! The public `Redactor`, which holds the rules and starts the walks.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde_json::Value;

use super::common_names::{COMMON_NAMES, LAST_WORDS};
use super::in_place::replace_with;
use super::judge::Judge;
use super::redacted::Redacted;
use super::rules::{RedactorPatterns, Rules};
use crate::error::Result;

/// Masks the secrets in a document.
///
/// For logs, start with [`for_logs`](Self::for_logs). A redactor is a safety net; for a guarantee,
/// [`pick`](crate::pick) the fields to log.
///
/// It needs the `redact` feature.
///
/// ```
/// let record = serde_json::json!({"url": "/in?api_key=k&page=2", "user": {"password": "p"}});
/// assert_eq!(
///     dottie::Redactor::for_logs().redacted(&record).to_string(),
///     r#"{"url":"/in?api_key=[REDACTED]&page=2","user":{"password":"[REDACTED]"}}"#,
/// );
/// ```
///
/// A redactor takes the patterns of a [`PatternSet`](crate::PatternSet), but finds more with them. A
/// name matches any run of whole words, so `api_key` masks `X-Api-Key`, and a path matches at any
/// depth. It looks through arrays, into flattened names such as `"db.password"`, into the text and
/// the JSON of strings, and into name/value pairs. The manual has [the rules in
/// full](crate::guide::redact#what-is-masked).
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
        let secrets = RedactorPatterns::secrets(owned(COMMON_NAMES).collect(), LAST_WORDS);
        let redactor = secrets.and_then(Self::with_secrets);
        redactor.expect("the common names are valid patterns")
    }

    /// A redactor that masks whatever these patterns match, and the
    /// [credentials](Self::search_credentials) that have no name.
    ///
    /// To match a name only whole, quote it: `["pin"]`. To tie a path to the root, start it with a
    /// dot: `.card.code`.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) for the first pattern that a
    /// [set](crate::PatternSet::new) refuses, that starts like `.*name`, or that has a bare name with
    /// `**` or an unusual character in it. The message says what to write.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(dottie::Redactor::new(["pin", "*token*", r#"["x:key"]"#]).is_ok());
    /// assert!(dottie::Redactor::new(["pin,pan"]).is_err());
    /// ```
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Self::with_secrets(RedactorPatterns::secrets(owned(patterns).collect(), &[])?)
    }

    fn with_secrets(secrets: RedactorPatterns) -> Result<Self> {
        let mut rules = Rules {
            secrets,
            exceptions: RedactorPatterns::exceptions(Vec::new())?,
            searches_text: true,
            searches_pairs: true,
            searches_credentials: true,
            text_sieve: None,
        };
        rules.prepare();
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
    /// let redactor = dottie::Redactor::for_logs().also(["door", "card.code"])?;
    /// let mut record = serde_json::json!({"query": "?door=1234", "params": {"card": {"code": 123}}});
    /// assert_eq!(redactor.redact(&mut record), 2);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn also(mut self, patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut texts = self.rules.secrets.texts;
        texts.extend(owned(patterns));
        self.rules.secrets = RedactorPatterns::secrets(texts, self.rules.secrets.last_words)?;
        self.rules.prepare();
        Ok(self)
    }

    /// Adds exceptions, which are written as the patterns are. Their names match only whole, and
    /// their paths start at the root. A lone name matches at any depth.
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
        self.rules.exceptions = RedactorPatterns::exceptions(texts)?;
        Ok(self)
    }

    /// Whether the text of strings is searched too: URLs, messages, `Debug` output and the like.
    /// It is on by default.
    ///
    /// A name in the text is matched as if it were a member of the string, and the value after the
    /// name is hidden. Where the end of that value is not certain, the rest of the string is
    /// hidden. The password in a URL is hidden whatever the patterns are.
    ///
    /// ```
    /// let redactor = dottie::Redactor::new(["pin"])?;
    /// let mut lines = serde_json::json!(["/in?pin=1&id=7", "Card { pin: '1', id: 7 }", "pin=1 id=7"]);
    /// redactor.redact(&mut lines);
    /// assert_eq!(lines[0], "/in?pin=[REDACTED]&id=7");
    /// assert_eq!(lines[1], "Card { pin: '[REDACTED]', id: 7 }");
    /// assert_eq!(lines[2], "pin=[REDACTED]");
    /// assert_eq!(redactor.search_text(false).redact(&mut "pin=1".into()), 0);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    #[must_use]
    pub fn search_text(mut self, on: bool) -> Self {
        self.rules.searches_text = on;
        self.rules.prepare();
        self
    }

    /// Whether name/value pairs are searched too. It is on by default.
    ///
    /// In an object, the name is a string under a member whose name ends in `name` or `key`, and
    /// the value is each member whose name ends in `value` or `values`. In an array, the name is a
    /// string with no white space, `/` or `=`, less any leading dashes, and the value is the next
    /// element.
    ///
    /// ```
    /// use serde_json::json;
    ///
    /// let redactor = dottie::Redactor::new(["pin"])?.mask("***");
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

    /// Whether secrets are hidden even with no name beside them. It is on by default.
    ///
    /// This finds tokens, private keys, card numbers, a password in a sentence or a command, and the
    /// data of a Kubernetes Secret. The manual has [the whole
    /// list](crate::guide::redact#secrets-with-no-name).
    ///
    /// ```
    /// let redactor = dottie::Redactor::new(["pin"])?.mask("***");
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
        if !self.rules.secrets.last_words.is_empty() {
            fields.field("last_words", &self.rules.secrets.last_words);
        }
        fields.field("except", &self.rules.exceptions.texts);
        fields.field("mask", &self.mask);
        let searches = [
            ("search_text", self.rules.searches_text),
            ("search_pairs", self.rules.searches_pairs),
            ("search_credentials", self.rules.searches_credentials),
        ];
        for (name, _) in searches.into_iter().filter(|&(_, is_on)| !is_on) {
            fields.field(name, &false);
        }
        fields.finish()
    }
}
