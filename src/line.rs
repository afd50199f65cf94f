//! Keeps the text of a message to one bounded, legible line.

use alloc::string::String;

/// The most bytes in a message.
const MESSAGE_LIMIT: usize = 1000;
/// The most bytes of one key in a message, so that a long key leaves room for the reason.
pub(crate) const KEY_LIMIT: usize = 200;

/// A key in backticks, shortened and escaped for a message.
pub(crate) fn quote(key: &str) -> String {
    let mut quoted = String::new();
    push_quote(&mut quoted, key, KEY_LIMIT);
    quoted
}

/// Adds `text` in backticks, escaped and shortened to `limit` bytes.
pub(crate) fn push_quote(message: &mut String, text: &str, limit: usize) {
    message.push('`');
    push_one_line(message, text, limit);
    message.push('`');
}

/// The message, escaped and shortened.
pub(crate) fn bounded(message: String) -> String {
    if is_short_and_plain(&message, MESSAGE_LIMIT) {
        return message;
    }
    let mut line = String::new();
    push_one_line(&mut line, &message, MESSAGE_LIMIT);
    line
}

/// Most text needs neither a cut nor an escape. Copying such text whole keeps an error cheap.
fn is_short_and_plain(text: &str, limit: usize) -> bool {
    text.len() <= limit && !has_unseen(text)
}

pub(crate) fn has_unseen(text: &str) -> bool {
    // Unlike `all`, a fold has no early exit, so the compiler tests many bytes at once.
    let is_printable_ascii = |plain, byte| plain & matches!(byte, b' '..=b'~');
    !text.bytes().fold(true, is_printable_ascii) && text.contains(is_unseen)
}

/// Escapes what cannot be seen, and cuts the middle out of what exceeds `limit` bytes.
fn push_one_line(line: &mut String, text: &str, limit: usize) {
    const GAP: char = '…';
    if is_short_and_plain(text, limit) {
        line.push_str(text);
    } else if bytes_within(text.chars(), limit) == text.len() {
        push_escaped(line, text);
    } else {
        let half = (limit - GAP.len_utf8()) / 2;
        let tail = text.len() - bytes_within(text.chars().rev(), half);
        push_escaped(line, &text[..bytes_within(text.chars(), half)]);
        line.push(GAP);
        push_escaped(line, &text[tail..]);
    }
}

/// How many bytes of `chars` take up at most `limit` bytes once escaped.
fn bytes_within(chars: impl Iterator<Item = char>, limit: usize) -> usize {
    let mut width = 0;
    let fitting = chars.take_while(|&c| {
        width += escape(c).map_or(c.len_utf8(), |escape| escape.len());
        width <= limit
    });
    fitting.map(char::len_utf8).sum()
}

fn push_escaped(line: &mut String, text: &str) {
    for c in text.chars() {
        match escape(c) {
            Some(escape) => line.extend(escape),
            None => line.push(c),
        }
    }
}

fn escape(c: char) -> Option<core::char::EscapeDefault> {
    is_unseen(c).then(|| c.escape_default())
}

/// Whether `c` is a control character, a space other than the plain one, or a character of no width.
/// The last are Unicode's default-ignorable code points, and its format characters with no glyph.
pub(crate) fn is_unseen(c: char) -> bool {
    // This is for speed, since most of a message is ASCII in any language.
    if c.is_ascii() {
        return c.is_ascii_control();
    }
    let has_no_width = matches!(c as u32,
        0xAD | 0x34F | 0x61C | 0x115F..=0x1160 | 0x17B4..=0x17B5 | 0x180B..=0x180F
        | 0x200B..=0x200F | 0x202A..=0x202E | 0x2060..=0x206F | 0x3164 | 0xFE00..=0xFE0F | 0xFEFF
        | 0xFFA0 | 0xFFF0..=0xFFFB | 0x1_3430..=0x1_343F | 0x1_BCA0..=0x1_BCA3
        | 0x1_D173..=0x1_D17A | 0xE_0000..=0xE_0FFF);
    has_no_width || c.is_control() || c.is_whitespace()
}
