//! The password of a URL or of a connection string, which has no name beside it.

use core::ops::Range;

use super::chars::{ALPHANUMERIC, Chars, DIGITS, QUOTES, SPACE, WORD};
use super::reader::Text;
use super::symbol::Symbol;
use super::value::Secret;

/// How far the text has been searched for each form of connection string, so that no part of the
/// text is searched twice.
#[derive(Default)]
pub(super) struct ReadTo {
    /// By whether an address follows the `@`, and by the bytes with which that `@` is written. In
    /// `app:p@/w%40tcp/shop` either may end the password, so the search from `%40` passes the `@`.
    go: [[usize; 8]; 2],
    oracle: usize,
    without_scheme: usize,
}

/// A password may hold spaces if it takes no more than this.
const MAX_SPACED_PASSWORD_BYTES: usize = 64;

/// If `://` starts at `colon`, the position after it.
fn after_slashes(text: &Text<'_>, colon: Symbol) -> Option<usize> {
    text.after(text.after(colon.end, '/')?, '/')
}

/// If `://` starts at `colon`, the password of that URL. For `https://auth:443`, the range is empty
/// and the scan goes on at the port, so that `auth` is not taken for a name.
pub(super) fn after_scheme(text: &Text<'_>, colon: Symbol) -> Option<Secret> {
    in_authority(text, colon, after_slashes(text, colon)?, &mut 0)
}

/// If `colon` is that of `//user:password@host`, with no scheme before it, the password.
pub(super) fn without_scheme(
    text: &Text<'_>,
    colon: Symbol,
    read_to: &mut ReadTo,
) -> Option<Secret> {
    let start = text.skip_back(colon.start, &const { WORD.and("@+~$") });
    let slash = text.before(start).filter(|last| last.meaning == '/')?;
    let first = text
        .before(slash.start)
        .filter(|last| last.meaning == '/')?;
    let is_new =
        start >= read_to.without_scheme && !matches!(text.meaning_before(first.start), ':' | '/');
    is_new.then(|| in_authority(text, first, start, &mut read_to.without_scheme))?
}

/// The password of a URL whose user starts at `start`. `opener` is the colon after its scheme, or
/// else its first slash. `read_to` is set to the end of what was read.
///
/// A URL that was put together by hand can have `@`, `/`, `?` and `#` in its password. So once
/// there is a colon after the user, the password runs to the last `@` before white space or a
/// quote.
fn in_authority(
    text: &Text<'_>,
    opener: Symbol,
    start: usize,
    read_to: &mut usize,
) -> Option<Secret> {
    // In a URL that is itself percent-encoded, `%40` is the `@`, and `%2540` is part of the
    // password.
    let url_depth = text.percent_depth(opener);
    let mut user_colon = None;
    let mut first_at_sign = None;
    let mut last_at_sign = None;
    // Whether a URL parser would have found the end of the host by now. Until then, a quote counts
    // as part of the password.
    let mut is_past_host = false;
    let mut has_semicolon = false;
    let mut port_start = None;
    let mut at = start;
    while let Some(symbol) = text.first_after(at, ALPHANUMERIC) {
        at = symbol.end;
        if text.percent_depth(symbol) > url_depth {
            continue;
        }
        let in_user = user_colon.is_none();
        let has_at_sign = last_at_sign.is_some();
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
                    if text.has_at(end, "/") || starts_properties(text, opener, end) {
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
            ' ' if !has_at_sign => {
                match user_colon.and_then(|colon| at_sign_after_spaces(text, colon.end, at)) {
                    Some(at_sign) => at = at_sign,
                    None => break,
                }
            }
            other if SPACE.has(other) || QUOTES.has(other) && is_past_host => break,
            _ => {}
        }
    }
    *read_to = at;
    let Some(end) = last_at_sign else {
        return Some(Secret {
            range: 0..0,
            resume_at: port_start?,
        });
    };
    // With no password, or an empty one, the user's name is a token.
    let range = match user_colon.filter(|colon| Some(colon.start) < first_at_sign) {
        Some(colon) if colon.end < end && Some(colon.end) != first_at_sign => colon.end..end,
        Some(colon) if colon.end == end => start..colon.start,
        _ => start..end,
    };
    // In `x://a:1,pin=b@c d`, the `@` lies in the value of `pin`, which reaches further than the
    // password does. So the scan goes on right after `a:`.
    let after_user = text.skip(start, WORD);
    let resume_at = text.after(after_user, ':').unwrap_or(after_user);
    Some(Secret { range, resume_at })
}

/// If the password at `start` goes on after the space that ends at `at`, the position of its `@`.
fn at_sign_after_spaces(text: &Text<'_>, start: usize, at: usize) -> Option<usize> {
    // In `app:8080 for ann@home`, `app:8080) …` and `//TODO: ask ann@home`, there is no password.
    let first = text.meaning_at(text.skip(start, DIGITS));
    let is_port = DIGITS.has(text.meaning_at(start)) && !first.is_ascii_alphabetic();
    if is_port || text.meaning_at(start) == ' ' {
        return None;
    }
    let mut next = start;
    while let Some(symbol) = text
        .at(next)
        .filter(|_| next - start <= MAX_SPACED_PASSWORD_BYTES)
    {
        match symbol.meaning {
            '@' if symbol.start >= at => return Some(symbol.start),
            '\n' | '\r' | '"' => break,
            ':' if after_slashes(text, symbol).is_some() => break,
            _ => next = symbol.end,
        }
    }
    None
}

/// If digits that may be a port start at `start`, the position after them.
fn end_of_port(text: &Text<'_>, start: usize) -> Option<usize> {
    let end = text.skip(start, DIGITS);
    let next = text.byte(end).map_or('/', char::from);
    let may_follow = matches!(next, '/' | '?' | '#' | ';' | '"' | '\\') || SPACE.has(next);
    (start < end && may_follow).then_some(end)
}

/// Whether `;name=` follows the port of a SQL Server URL, as it does in place of a path.
fn starts_properties(text: &Text<'_>, scheme_colon: Symbol, port_end: usize) -> bool {
    text.has_before(scheme_colon.start, "sqlserver")
        && text.has_at(port_end, ";")
        && text.has_at(text.skip(port_end + 1, WORD), "=")
}

/// If `at_sign` belongs to a connection string for Go's MySQL driver, the password in that string.
/// The form is `user:password@network(address)/database`. The network and the address are optional.
pub(super) fn in_go_connection(
    text: &Text<'_>,
    at_sign: Symbol,
    read_to: &mut ReadTo,
) -> Option<Range<usize>> {
    let network_end = text.skip(at_sign.end, &const { ALPHANUMERIC.and("_-+") });
    let network = text.raw(at_sign.end..network_end);
    let is_built_in = ["tcp", "tcp4", "tcp6", "unix"].contains(&network);
    let has_address = text.has_at(network_end, "(");
    // `@tcp(` is proof enough.
    if !(is_built_in && has_address || ends_go_connection(text, at_sign, network_end)) {
        return None;
    }
    let by_len = &mut read_to.go[usize::from(has_address)];
    let read_to = &mut by_len[at_sign.len().min(by_len.len()) - 1];
    let is_any_word = !has_address && !is_built_in && !network.is_empty();
    let mut start = at_sign.start;
    let mut password_start = None;
    let mut is_other_form = false;
    let mut has_space = false;
    while let Some(earlier) = text.before(start).filter(|_| start > *read_to) {
        start = earlier.start;
        let is_in_url = earlier.meaning == ':' && after_slashes(text, earlier).is_some();
        // `https://host/@scope/lib`, `jdbc:oracle:thin:@db/shop` and `C:/app/@scope/lib`
        is_other_form |= match earlier.meaning {
            ':' => !has_address && (is_in_url || text.has_before(start, "jdbc")),
            c => is_any_word && matches!(c, '/' | '\\') && password_start.is_none(),
        };
        match earlier.meaning {
            // The search runs backwards, so in `mysql://app:pw@…` it has passed the colon after
            // `app`.
            ':' if is_in_url && text.has_before(start, "mysql") => break,
            ':' if is_in_url && password_start.is_some() => {}
            // The password may hold colons, so it starts after the first colon of the word.
            ':' if has_space && text.meaning_at(earlier.end) == ' ' => break,
            ':' => password_start = Some(earlier.end),
            ' ' if password_start.is_none()
                && is_built_in
                && has_address
                && at_sign.start - start < MAX_SPACED_PASSWORD_BYTES =>
            {
                has_space = true
            }
            c if SPACE.has(c) || QUOTES.has(c) && password_start.is_some() => break,
            _ => {}
        }
    }
    *read_to = at_sign.end.max(*read_to);
    Some(password_start.filter(|_| !is_other_form)?..at_sign.start)
}

/// Whether `(address)/database` or `/database` stands at `start`, with no further `@` in the same
/// word. A further `@` may mean that `at_sign` is a part of the password.
fn ends_go_connection(text: &Text<'_>, at_sign: Symbol, start: usize) -> bool {
    // The `%40` of `@/shop?tag=a%40b` is data. In a string that is encoded as a whole, `%40` is the
    // `@`, and only `%2540` is data. The `\/` of a JSON string is no data.
    let is_data = |symbol: Symbol| symbol.len() > at_sign.len().max(2);
    let next_stop = |mut at, passed: &Chars, data: &Chars| loop {
        match text.first_after(at, passed) {
            Some(symbol) if data.has(symbol.meaning) && is_data(symbol) => at = symbol.end,
            stop => return stop,
        }
    };
    let mut slash = start;
    if text.has_at(start, "(") {
        const ENDS_ADDRESS: &Chars = &SPACE.and(")@");
        match next_stop(start, &const { ENDS_ADDRESS.not() }, ENDS_ADDRESS) {
            Some(bracket) if bracket.meaning == ')' => slash = bracket.end,
            _ => return false,
        }
    }
    let Some(database) = text.after(slash, '/') else {
        return false;
    };
    let is_path = text
        .first_after(database, WORD)
        .is_some_and(|next| next.meaning == '/' && !is_data(next));
    const IN_OPTIONS: &Chars = &SPACE.or(QUOTES).and("@").not();
    let end = next_stop(database, IN_OPTIONS, &const { Chars::of("@") });
    !is_path && end.is_none_or(|end| end.meaning != '@')
}

/// If `symbol` is the colon after `thin` in `jdbc:oracle:thin:app/pw@db`, the range of `pw`.
pub(super) fn in_oracle_connection(
    text: &Text<'_>,
    symbol: Symbol,
    read_to: &mut ReadTo,
) -> Option<Range<usize>> {
    let is_driver = |name: &&str| text.has_before(symbol.start, name);
    if symbol.start < read_to.oracle || !["oracle:thin", "oracle:oci"].iter().any(is_driver) {
        return None;
    }
    let start = text.after(text.skip(symbol.end, &const { WORD.and("#$") }), '/')?;
    let mut end = None;
    let mut at = start;
    while let Some(next) = text.at(at).filter(|next| !SPACE.has(next.meaning)) {
        match next.meaning {
            '@' => end = Some(next.start),
            // Oracle quotes a password that holds an `@`.
            c if QUOTES.has(c) && end.is_some() && text.meaning_at(next.end) != '@' => break,
            _ => {}
        }
        at = next.end;
    }
    read_to.oracle = at;
    Some(start..end?)
}
