//! Spells a key or a name for a message, so that it can be both read and pasted.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use super::parse::Parser;
use super::print::push_quoted;
use super::segment::Segment;
use super::separator::Separator;
use crate::line::{KEY_LIMIT, has_unseen, is_unseen, push_quote, quote};

/// The same key, with JSON's escapes for the characters that cannot be seen. If a byte order mark
/// stands before the `id` of `row.id`, this gives `row["\ufeffid"]`.
pub(crate) fn legible<'k>(key: &'k str, separator: Separator<'_>) -> Cow<'k, str> {
    // The first test is for speed. A printed key has escapes for ASCII's control characters already.
    if key.is_ascii() || !key.contains(is_unseen) {
        return key.into();
    }
    let mut legible = String::new();
    let mut parser = Parser::new(key, separator);
    let mut copied = 0;
    while let Some(Ok(token)) = parser.next_token() {
        match parser.segment(token) {
            Segment::Key(name) if name.contains(is_unseen) => push_legible(&mut legible, &name),
            _ => legible += &key[copied..token.next],
        }
        copied = token.next;
    }
    (legible + &key[copied..]).into()
}

fn push_legible(key: &mut String, name: &str) {
    let mut quoted = String::new();
    push_quoted(&mut quoted, name);
    for c in quoted.chars() {
        if is_unseen(c) {
            for unit in c.encode_utf16(&mut [0; 2]) {
                *key += &format!("\\u{unit:04x}");
            }
        } else {
            key.push(c);
        }
    }
}

/// A key in backticks, for a message that offers it. It is `None` if [`quote`] would shorten or
/// escape the key, which would then name another place.
pub(crate) fn quote_whole(key: &str, separator: Separator<'_>) -> Option<String> {
    let key = legible(key, separator);
    Some(quote(&key)).filter(|quoted| quoted[1..quoted.len() - 1] == *key)
}

/// A member's name in backticks. A name with a character that cannot be seen is spelt as a key,
/// such as `["\ufeffid"]`. In any other name a backslash is doubled, as it may be in a key too.
pub(crate) fn quote_name(name: &str) -> String {
    let mut quoted = String::new();
    push_quote_name(&mut quoted, name);
    quoted
}

/// Adds what [`quote_name`] gives.
pub(crate) fn push_quote_name(message: &mut String, name: &str) {
    let mut spelt = Cow::Borrowed(name);
    if has_unseen(name) {
        spelt = Cow::Owned(String::new());
        push_legible(spelt.to_mut(), name);
    } else if name.contains('\\') {
        spelt = name.replace('\\', r"\\").into();
    }
    push_quote(message, &spelt, KEY_LIMIT);
}
