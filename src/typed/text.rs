//! How text is read as a boolean, a number or a list. Overrides and coerced reads share these
//! rules.

use core::iter;
use core::net::Ipv6Addr;
use core::str::FromStr;

use serde_core::de::IgnoredAny;

/// The words of [`boolean`], as a message lists them.
pub(crate) const BOOLEAN_WORDS: &str = "true, false, yes, no, on, off, 1 or 0";

pub(crate) fn boolean(text: &str) -> Option<bool> {
    let text = text.trim();
    let is_any = |words: &[&str]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    let is_true = is_any(&["true", "yes", "on", "1"]);
    (is_true || is_any(&["false", "no", "off", "0"])).then_some(is_true)
}

/// The text as an integer that fits a `T`. A fraction of zeros, as in `12.0`, is allowed.
pub(crate) fn integer<T: FromStr>(text: &str) -> Option<T> {
    without_zero_fraction(text.trim()).parse().ok()
}

fn without_zero_fraction(number: &str) -> &str {
    let whole = number.trim_end_matches('0').strip_suffix('.');
    whole.filter(|_| number.ends_with('0')).unwrap_or(number)
}

/// The text as a finite float. It is parsed straight into a `T`, so that an `f32` is not rounded
/// twice.
pub(crate) fn float<T: FromStr + Copy + Into<f64>>(text: &str) -> Option<T> {
    let parsed = text.trim().parse().ok();
    parsed.filter(|&float| T::into(float).is_finite())
}

/// The trimmed items between commas. Blank text has none.
pub(crate) fn items(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text).filter(|text| !text.trim().is_empty());
    iter::from_fn(move || next_item(&mut rest))
}

fn next_item<'a>(rest: &mut Option<&'a str>) -> Option<&'a str> {
    let list = rest.take()?;
    let end = list.bytes().position(|byte| byte == b',');
    *rest = end.map(|end| &list[end + 1..]);
    Some(list[..end.unwrap_or(list.len())].trim())
}

/// Whether text starts as a JSON array or object does.
pub(crate) fn is_bracketed(text: &str) -> bool {
    text.trim_start().starts_with(['[', '{']) && !starts_with_address(text)
}

/// Whether the first item is an IPv6 address with a port, such as `[::1]:80`.
fn starts_with_address(text: &str) -> bool {
    let first = items(text).next().and_then(|item| item.strip_prefix('['));
    first
        .and_then(|item| item.split_once(']'))
        .is_some_and(|(host, port)| {
            let (address, _zone) = host.split_once('%').unwrap_or((host, ""));
            address.parse::<Ipv6Addr>().is_ok()
                && port
                    .strip_prefix(':')
                    .is_some_and(|port| port.parse::<u16>().is_ok())
        })
}

/// Whether text is in a notation other than items between commas. It is JSON such as `["a"]`, or
/// commas would cut its brackets apart, as in `{a,b}`. But `[a]` and `{a},{b}` are items.
pub(crate) fn is_other_notation(text: &str) -> bool {
    let is_json = || serde_json::from_str::<IgnoredAny>(text.trim()).is_ok();
    let is_whole_item = |item: &str| is_balanced(item, b'[', b']') && is_balanced(item, b'{', b'}');
    is_bracketed(text) && (is_json() || !items(text).all(is_whole_item))
}

fn is_balanced(text: &str, opening: u8, closing: u8) -> bool {
    let depth = text.bytes().try_fold(0_usize, |depth, byte| {
        (depth + usize::from(byte == opening)).checked_sub(usize::from(byte == closing))
    });
    depth == Some(0)
}

/// Whether the text of a JSON number stands for an integer. It goes by the digits, since a float
/// may have rounded a fraction away.
pub(crate) fn is_whole(number: &str) -> bool {
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = whole.bytes().chain(fraction.bytes()).rev();
    let Some(zeros) = digits
        .filter(u8::is_ascii_digit)
        .position(|digit| digit != b'0')
    else {
        return true;
    };
    let decimals = fraction.len() as i64 - zeros as i64;
    exponent
        .parse()
        .map_or(!exponent.starts_with('-'), |exponent: i64| {
            exponent >= decimals
        })
}
