//! The password of a URL or of a connection string, which has no name beside it.

use core::ops::Range;

use super::name::is_in_word;
use super::reader::Text;
use super::symbol::{Symbol, is_quote, is_space};
use super::value::Secret;

/// What stands between the `://` of a URL and its path.
pub(super) enum Authority {
    Password(Secret),
    /// A host and a port, whose colon ends at this byte. The host is not the name of a value.
    HostWithPort(usize),
    Other,
}

/// Where the `://` ends that starts with this symbol, if it is one.
fn after_slashes(text: &Text<'_>, colon: Symbol) -> Option<usize> {
    let end = text.after(text.after(colon.end, '/')?, '/')?;
    (colon.meaning == ':').then_some(end)
}

/// Reads what follows the `://` that `colon` may start.
///
/// A URL that was put together by hand can have `@`, `/`, `?` and `#` in its password. So once
/// there is a colon after the user, the password runs to the last `@` before white space or a
/// quote.
pub(super) fn authority(text: &Text<'_>, colon: Symbol) -> Authority {
    let Some(start) = after_slashes(text, colon) else {
        return Authority::Other;
    };
    // In a URL that is itself percent-encoded, `%40` is the `@`, and `%2540` is part of the
    // password.
    let url_depth = text.percent_depth(colon);
    let (mut user_colon, mut first_at_sign, mut last_at_sign) = (None, None, None);
    // Whether a parser would have found the end of the host by now. Before that, a quote is taken
    // for a part of the password.
    let mut is_past_host = false;
    let (mut has_semicolon, mut port_start, mut at) = (false, None, start);
    while let Some(symbol) = text.at(at) {
        at = symbol.end;
        if symbol.meaning.is_ascii_alphanumeric() || text.percent_depth(symbol) > url_depth {
            continue;
        }
        let (in_user, has_at_sign) = (user_colon.is_none(), last_at_sign.is_some());
        match symbol.meaning {
            // `smb://DOMAIN;ann:pw@fs` has a password, but `sqlserver://db;user=ann@shop` has none.
            '@' if in_user && has_semicolon => break,
            '@' => {
                last_at_sign = Some(symbol.start);
                first_at_sign = first_at_sign.or(last_at_sign);
            }
            ':' if after_slashes(text, symbol).is_some() => break,
            ':' if in_user => {
                user_colon = Some(symbol);
                if let Some(end) = end_of_port(text, at) {
                    port_start = (!has_semicolon).then_some(at);
                    is_past_host = !has_at_sign;
                    if text.has_at(end, "/") || starts_properties(text, colon, end) {
                        break;
                    }
                }
            }
            ';' if in_user && !has_at_sign => has_semicolon = true,
            '[' if in_user && !has_at_sign => break,
            '/' | '?' | '#' | '"' | '<' | '>' if in_user => break,
            '"' if has_at_sign => break,
            '/' | '?' | '#' | '<' | '>' => is_past_host |= has_at_sign,
            '&' if text.percent_depth(symbol) < url_depth => break,
            other if is_space(other) || is_quote(other) && is_past_host => break,
            _ => {}
        }
    }
    let Some(end) = last_at_sign else {
        return port_start.map_or(Authority::Other, Authority::HostWithPort);
    };
    // With no password, or an empty one, the user's name is a token.
    let range = match user_colon.filter(|colon| Some(colon.start) < first_at_sign) {
        Some(colon) if colon.end < end && Some(colon.end) != first_at_sign => colon.end..end,
        Some(colon) if colon.end == end => start..colon.start,
        _ => start..end,
    };
    // The `@` may lie in the value of a later name, so the scan goes on after a plain `user:`.
    let after_user = text.skip(start, is_in_word);
    let resume_at = text.after(after_user, ':').unwrap_or(after_user);
    Authority::Password(Secret { range, resume_at })
}

/// Where the digits end that start at `start`, if they may be a port.
fn end_of_port(text: &Text<'_>, start: usize) -> Option<usize> {
    let end = text.skip(start, |c| c.is_ascii_digit());
    let next = text.byte(end).map_or('/', char::from);
    let may_follow = matches!(next, '/' | '?' | '#' | ';' | '"' | '\\') || is_space(next);
    (start < end && may_follow).then_some(end)
}

/// Whether `;name=` follows the port of a SQL Server URL, as it does in place of a path.
fn starts_properties(text: &Text<'_>, scheme_colon: Symbol, port_end: usize) -> bool {
    text.has_before(scheme_colon.start, "sqlserver")
        && text.has_at(port_end, ";")
        && text.has_at(text.skip(port_end + 1, is_in_word), "=")
}

/// The password of a connection string with no `://`, if `symbol` is the `@` of Go's
/// `app:pw@tcp(db)` or the last colon of `jdbc:oracle:thin:app/pw@db`.
///
/// It reads no text before `read_to`, and moves that on, so that no text is read twice.
pub(super) fn in_connection(
    text: &Text<'_>,
    symbol: Symbol,
    read_to: &mut usize,
) -> Option<Range<usize>> {
    if symbol.meaning == '@' {
        let is_network = |name: &&str| text.has_at(symbol.end, name);
        ["tcp(", "tcp4(", "tcp6(", "unix("]
            .iter()
            .find(|name| is_network(name))?;
        let earliest = core::mem::replace(read_to, symbol.end.max(*read_to));
        // The first colon of the word, or of its quoted part, follows the user.
        let (mut start, mut password_start) = (symbol.start, None);
        while let Some(earlier) = text.before(start).filter(|_| start > earliest) {
            match earlier.meaning {
                ':' => password_start = Some(earlier.end),
                c if is_space(c) || is_quote(c) && password_start.is_some() => break,
                _ => {}
            }
            start = earlier.start;
        }
        return Some(password_start?..symbol.start);
    }
    let is_driver = |name: &&str| text.has_before(symbol.start, name);
    if symbol.start < *read_to || !["oracle:thin", "oracle:oci"].iter().any(is_driver) {
        return None;
    }
    let start = text.after(
        text.skip(symbol.end, |c| is_in_word(c) || matches!(c, '#' | '$')),
        '/',
    )?;
    let (mut end, mut at) = (None, start);
    while let Some(next) = text.at(at).filter(|next| !is_space(next.meaning)) {
        match next.meaning {
            '@' => end = Some(next.start),
            // Oracle quotes a password that holds an `@`.
            c if is_quote(c) && end.is_some() && text.meaning_at(next.end) != '@' => break,
            _ => {}
        }
        at = next.end;
    }
    *read_to = at;
    Some(start..end?)
}
