//! Describes an object that lacks the member that was asked for. Its names may be other people's
//! sessions or addresses, so a message gives only one that the caller has all but typed.

use alloc::string::{String, ToString};

use crate::key::push_quote_name;
use crate::line::is_unseen;
use crate::node::member::Object;
use crate::node::spelling::edits_within;

/// A larger object is only counted, so that an error's cost does not grow with the document.
const COMPARED_MEMBERS: usize = 64;
const MOST_EDITS: usize = 2;

/// Adds a text such as "it has 3 members; did you mean `address`?".
pub(super) fn push_members(message: &mut String, object: &Object, wanted: &str) {
    match object.len() {
        0 => message.push_str("it is empty"),
        1 => message.push_str("it has 1 member"),
        len => message.extend(["it has ", &len.to_string(), " members"]),
    }
    if let Some(name) = nearest(object, wanted) {
        message.push_str("; did you mean ");
        push_quote_name(message, name);
        message.push('?');
    }
}

fn nearest<'v>(object: &'v Object, wanted: &str) -> Option<&'v str> {
    if object.len() > COMPARED_MEMBERS {
        return None;
    }
    let (is_ascii, letters) = (wanted.is_ascii(), letters_of(wanted));
    let mut nearest = None;
    for name in object.keys() {
        if looks_the_same(name, wanted) {
            return Some(name);
        }
        // For speed, the length and the letters rule out most names.
        let is_far = match name.len().abs_diff(wanted.len()) {
            ..=MOST_EDITS => (letters_of(name) ^ letters).count_ones() as usize > 2 * MOST_EDITS,
            bytes => bytes > MOST_EDITS * size_of::<char>() || is_ascii && name.is_ascii(),
        };
        if let Some(edits) = (!is_far).then(|| near_miss(name, wanted)).flatten() {
            if nearest.is_none_or(|(fewest, _)| edits < fewest) {
                nearest = Some((edits, name.as_str()));
            }
        }
    }
    nearest.map(|(_, name)| name)
}

/// The edits between two names, if one is likely the other with a typing mistake. A near miss of an
/// id or an e-mail address is more likely someone else's.
fn near_miss(one: &str, other: &str) -> Option<usize> {
    let is_personal = |name: &str| name.contains(|c: char| c.is_numeric() || c == '@');
    if is_personal(other) || is_personal(one) {
        return None;
    }
    let edits = edits_within(one, other, MOST_EDITS)?;
    // Two names with no character in common are no near miss, however short they are.
    [one, other]
        .iter()
        .any(|name| name.chars().nth(edits).is_some())
        .then_some(edits)
}

/// Whether two names differ only in case, in spaces and in characters that cannot be seen.
fn looks_the_same(one: &str, other: &str) -> bool {
    fn seen(name: &str) -> impl Iterator<Item = char> {
        let seen = name.chars().filter(|&c| c != ' ' && !is_unseen(c));
        seen.flat_map(char::to_lowercase)
    }
    // For speed: the first difference is nearly always at a plain character.
    let pairs = one.bytes().zip(other.bytes());
    let same = pairs
        .take_while(|(a, b)| a.is_ascii() && a.eq_ignore_ascii_case(b))
        .count();
    let is_plain = |name: &str| name.as_bytes().get(same).is_none_or(u8::is_ascii_graphic);
    if is_plain(one) && is_plain(other) {
        return same == one.len() && same == other.len();
    }
    seen(one).eq(seen(other))
}

/// A bit for each character of the name. One edit changes at most two bits.
fn letters_of(name: &str) -> u64 {
    name.chars()
        .fold(0, |bits, c| bits | 1 << (u32::from(c) % 64))
}
