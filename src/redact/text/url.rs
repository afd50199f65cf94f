//! The password in `scheme://user:password@host`, which has no name beside it.

use super::name::is_in_word;
use super::symbol::{Symbol, Text, is_space};
use super::value::Secret;

/// What stands between the `://` of a URL and its path.
pub(super) enum Authority {
    Password(Secret),
    /// A host and a port, whose colon ends at this byte. The host is not the name of a value.
    HostWithPort(usize),
    Other,
}

/// Where the `//` after a colon ends, if it is there.
pub(super) fn after_slashes(text: &Text<'_>, colon: Symbol) -> Option<usize> {
    text.after(text.after(colon.end, '/')?, '/')
}

/// Reads the authority that starts at `start`, after the scheme's `colon` and two slashes.
pub(super) fn authority(text: &Text<'_>, colon: Symbol, start: usize) -> Authority {
    // In a URL that is itself percent-encoded, `%40` is the `@`, and `%2540` is part of the
    // password.
    let url_depth = text.percent_depth(colon);
    let (mut user_colon, mut last_at_sign): (Option<Symbol>, Option<Symbol>) = (None, None);
    let mut at = start;
    while let Some(symbol) = text.at(at) {
        at = symbol.end;
        if symbol.meaning.is_ascii_alphanumeric() || text.percent_depth(symbol) > url_depth {
            continue;
        }
        let is_in_first_word = user_colon.is_none() && last_at_sign.is_none();
        match symbol.meaning {
            '@' => last_at_sign = Some(symbol),
            ':' if after_slashes(text, symbol).is_some() => break,
            ':' if is_in_first_word && is_port(text, at) => return Authority::HostWithPort(at),
            ':' if is_in_first_word => user_colon = Some(symbol),
            ';' | '[' if is_in_first_word => break,
            // A URL that was put together by hand can have these in its password.
            '/' | '?' | '#' | '"' | '<' | '>' if user_colon.is_none() || last_at_sign.is_some() => {
                break;
            }
            '&' if text.percent_depth(symbol) < url_depth => break,
            other if is_space(other) => break,
            _ => {}
        }
    }
    let Some(end) = last_at_sign.map(|at_sign| at_sign.start) else {
        return Authority::Other;
    };
    // With no password, or an empty one, the user's name is a token.
    let range = match user_colon {
        Some(colon) if colon.end < end => colon.end..end,
        Some(colon) => start..colon.start,
        None => start..end,
    };
    // The `@` may lie in the value of a later name, so the scan goes on after a plain `user:`.
    let after_user = text.skip(start, is_in_word);
    let resume_at = text.after(after_user, ':').unwrap_or(after_user);
    Authority::Password(Secret { range, resume_at })
}

fn is_port(text: &Text<'_>, start: usize) -> bool {
    let end = text.skip(start, |c| c.is_ascii_digit());
    let next = text.bytes().get(end).map_or('/', |&byte| byte.into());
    start < end && (matches!(next, '/' | '?' | '#' | ';' | '"' | '\\') || is_space(next))
}
