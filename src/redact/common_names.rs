//! The patterns of `Redactor::for_logs`. The manual lists them too, and a test keeps the two alike.

/// A glob also finds its word where nothing marks the word's start, as in `PGPASSWORD`. A short word
/// has no `*` where that would take in harmless names, as `*pin*` would take `shipping`.
#[rustfmt::skip]
pub(super) const COMMON_NAMES: &[&str] = &[
    // Passwords
    "*passw*", "*passphrase*", "*passcode*", "*pwd*", "*dbpass", "*adminpass", "pw", "pswd", "psk",
    "pin", "otp", "totp", "auth_code", "recovery_code", "backup_code", "mnemonic", "seed_phrase",
    // Tokens and signatures
    "*secret*", "*token*", "*credential*", "creds", "*authorization*", "*auth", "auth_header",
    "bearer", "*jwt*", "*dsn", "csrf", "xsrf", "*signature*",
    // Keys
    "*api*key*", "*access*key*", "*private*key*", "*signing*key*", "*encryption*key*",
    "*master*key*", "*account*key*", "*authkey*", "*auth_key*", "*auth-key*", "app_key",
    "*privkey*", "*ssh*key", "*hmac*key*", "client_key_data",
    // Sessions
    "*cookie*", "*session", "*session*id", "*session*ids", "*session*key*", "*sessid", r#"["sid"]"#,
    // Cards and people
    "card_number", "cvv", "cvc", "iban", "ssn",
];

/// These match only as the last word of a name, so `userPass` is masked and `pass_rate` is not.
pub(super) const LAST_WORDS: &[&str] = &["pass", "sig"];
