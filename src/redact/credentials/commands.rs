//! The commands that take a password as an option.

use serde_json::Value;

/// How a command takes its password.
struct Command {
    /// The name of the program. With [`Style::Mysql`], it is the start of the names of several.
    program: &'static str,
    /// The argument that must come before the option, as `login` does for `docker`.
    subcommand: Option<&'static str>,
    options: &'static [&'static str],
    style: Style,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// `-p pw` or `-ppw`
    Plain,
    /// Only `-ppw`, since `-p shop` asks for the password and opens the database `shop`.
    Mysql,
    /// `-u ann:pw`
    AfterUser,
    /// Like `Plain`, but the program goes on to run `ssh`, whose own `-p` is a port.
    BeforeSsh,
}

#[rustfmt::skip]
static COMMANDS: [Command; 6] = [
    Command { program: "mysql", subcommand: None, options: &["-p", "--password"], style: Style::Mysql },
    Command { program: "mariadb", subcommand: None, options: &["-p", "--password"], style: Style::Mysql },
    Command { program: "redis-cli", subcommand: None, options: &["-a", "--pass"], style: Style::Plain },
    Command { program: "sshpass", subcommand: None, options: &["-p"], style: Style::BeforeSsh },
    Command { program: "docker", subcommand: Some("login"), options: &["-p", "--password"], style: Style::Plain },
    Command { program: "curl", subcommand: None, options: &["-u", "--user", "-U", "--proxy-user"], style: Style::AfterUser },
];

pub(in crate::redact) fn programs() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().map(|command| command.program)
}

/// An argument that starts with a password option.
#[derive(Clone, Copy)]
pub(in crate::redact) struct PasswordOption {
    /// The bytes that the option takes: 2 in `-ppw`, and 11 in `--password=pw`.
    pub(in crate::redact) len: usize,
    /// Whether the next argument is the value, if this argument holds no more than the option.
    pub(in crate::redact) takes_next: bool,
    /// Whether the value is `user:password`.
    pub(in crate::redact) has_user: bool,
}

impl PasswordOption {
    /// Where the password starts in the option's value, if there is one. As in a URL, a user with
    /// an empty password is a token.
    pub(in crate::redact) fn password_start(self, value: &str) -> Option<usize> {
        if !self.has_user {
            return Some(0);
        }
        let after_colon = value.bytes().position(|byte| byte == b':')? + 1;
        let is_token = after_colon == value.len();
        Some(if is_token { 0 } else { after_colon })
    }
}

/// The commands that the arguments so far have named. A host may be called `mysql`, so a later name
/// does not end an earlier command.
#[derive(Clone, Copy, Default)]
pub(in crate::redact) struct CommandLine {
    /// A bit for each of [`COMMANDS`] whose program was named.
    named: u8,
    /// A bit for each whose subcommand came too, if it has one.
    running: u8,
}

impl CommandLine {
    pub(in crate::redact) fn has_begun(self) -> bool {
        self.named != 0
    }

    /// Takes the next argument, and says whether it is a password option.
    pub(in crate::redact) fn read(&mut self, argument: &str) -> Option<PasswordOption> {
        let program = program_name(argument);
        for (at, command) in COMMANDS.iter().enumerate() {
            let bit = 1 << at;
            if self.running & bit != 0 {
                let mut options = command.options.iter();
                let option = options.find_map(|option| command.option(option, argument));
                let runs_ssh = matches!(program, "ssh" | "scp" | "sftp" | "rsync");
                if command.style == Style::BeforeSsh && (runs_ssh || option.is_some()) {
                    self.running &= !bit;
                }
                if option.is_some() {
                    return option;
                }
            }
            let is_named = program
                .strip_prefix(command.program)
                .is_some_and(|tool| tool.is_empty() || command.style == Style::Mysql);
            self.named |= if is_named { bit } else { 0 };
            if command.subcommand.map_or(is_named, |word| word == argument) {
                self.running |= self.named & bit;
            }
        }
        None
    }
}

/// A command whose arguments are the elements of an array.
#[derive(Default)]
pub(in crate::redact) struct Arguments {
    command: CommandLine,
    /// The latest element, if it is an option that waits for its value, as `-p` does.
    option: Option<PasswordOption>,
}

impl Arguments {
    /// False only if this element means nothing to the command.
    #[inline]
    pub(in crate::redact) fn may_take(&self, element: &Value) -> bool {
        element.is_string() || self.option.is_some()
    }

    /// Takes the next element. If it holds the command's password, this gives the byte at which the
    /// password starts.
    pub(in crate::redact) fn start_of_password(&mut self, element: &Value) -> Option<usize> {
        let Some(argument) = element.as_str() else {
            return self.option.take().map(|_| 0);
        };
        if let Some(option) = self.option.take() {
            return option.password_start(argument);
        }
        let option = self.command.read(argument)?;
        if option.len == argument.len() {
            self.option = option.takes_next.then_some(option);
            return None;
        }
        Some(option.len + option.password_start(&argument[option.len..])?)
    }
}

impl Command {
    fn option(&self, option: &str, argument: &str) -> Option<PasswordOption> {
        let is_long = option.starts_with("--");
        let has_user = self.style == Style::AfterUser;
        let len = match (argument.strip_prefix(option), argument.as_bytes()) {
            (Some(rest), _) if rest.is_empty() || !is_long => option.len(),
            (Some(rest), _) if rest.starts_with('=') => option.len() + 1,
            // `curl -su ann:pw`
            (_, [b'-', flags @ .., b'u'])
                if has_user && flags.iter().all(u8::is_ascii_alphabetic) =>
            {
                argument.len()
            }
            _ => return None,
        };
        let takes_next = match is_long {
            true => len == option.len() || has_user,
            false => self.style != Style::Mysql,
        };
        Some(PasswordOption {
            len,
            takes_next,
            has_user,
        })
    }
}

/// The `mysql` of `/usr/bin/mysql`, `cmd=mysql` or `mysql.exe`.
fn program_name(argument: &str) -> &str {
    let path = argument.strip_suffix(".exe").unwrap_or(argument);
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    &path[path.trim_end_matches(is_in_name).len()..]
}
