//! The patterns of `Redactor::for_logs`. The manual lists them too, and a test keeps the two alike.

/// A short word has no `*` where that would take in harmless names, as `*pass` would take `bypass`.
#[rustfmt::skip]
pub(super) const COMMON_NAMES: [&str; 43] = [
    // Passwords
    "*passw*", "*passphrase*", "*passcode*", "*pwd*", "pass", "*_pass", "*-pass", "*dbpass",
    "*adminpass", "mnemonic",
    // Tokens and signatures
    "*secret*", "*token*", "*credential*", "*authorization*", "*auth", "*jwt*", "*dsn",
    "*signature*", "sig", "*_sig", "*-sig",
    // Keys
    "*api*key*", "*access*key*", "*private*key*", "*signing*key*", "*encryption*key*",
    "*master*key*", "*account*key*", "*authkey*", "*auth_key*", "*auth-key*", "app_key", "appkey",
    "*privkey*", "*ssh*key", "*hmac*key*",
    // Sessions
    "*cookie*", "*session", "*session*id", "*session*ids", "*session*key*", "*sessid", "sid",
];
