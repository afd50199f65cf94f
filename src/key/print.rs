//! Segments to text that parses back to the same segments.

use alloc::string::String;
use core::fmt::{self, Write};
use core::slice;

use super::parse::Parser;
use super::segment::Segment;
use super::separator::Separator;
use super::{foreign, slip};

/// Prints segments as a key, quoting those that need it. [`key_parts`](crate::key_parts) reverses
/// it.
///
/// ```
/// let key = dottie::build_key(&["hosts".into(), "example.org".into(), 0.into()]);
/// assert_eq!(key, r#"hosts["example.org"][0]"#);
/// ```
#[must_use]
pub fn build_key(segments: &[Segment<'_>]) -> String {
    print(segments, Separator::DOT)
}

impl fmt::Display for Segment<'_> {
    /// Prints the segment as a key of its own. For a name with no quotes, use [`Segment::as_str`].
    ///
    /// ```
    /// use dottie::Segment;
    ///
    /// let segments = [Segment::from("a"), "b.c".into(), 2.into()];
    /// assert_eq!(segments.map(|segment| segment.to_string()), ["a", r#"["b.c"]"#, "[2]"]);
    /// ```
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&build_key(slice::from_ref(self)))
    }
}

pub(crate) fn print(segments: &[Segment<'_>], separator: Separator<'_>) -> String {
    let mut key = String::new();
    for segment in segments {
        push_segment(&mut key, segment, separator);
    }
    key
}

/// Adds one segment to a printed key.
pub(crate) fn push_segment(key: &mut String, segment: &Segment<'_>, separator: Separator<'_>) {
    match segment {
        Segment::Key(name) if needs_quotes(key, name, separator) => push_quoted(key, name),
        Segment::Key(name) => push_bare(key, name, separator),
        // Most indexes have one digit, and `write!` is slow.
        Segment::Index(digit @ 0..10) => key.extend(['[', char::from(b'0' + *digit as u8), ']']),
        Segment::Index(index) => push_formatted(key, format_args!("[{index}]")),
        Segment::Append => key.push_str("[+]"),
        Segment::Prepend => key.push_str("[-]"),
    }
}

pub(crate) fn push_bare(key: &mut String, text: &str, separator: Separator<'_>) {
    if !key.is_empty() {
        key.push_str(separator.as_str());
    }
    key.push_str(text);
}

/// Whether `name` needs quotes after `key`, to name its member in every kind of key and pattern.
#[inline]
fn needs_quotes(key: &str, name: &str, separator: Separator<'_>) -> bool {
    // For speed: a name made only of these bytes, as most are, needs none of the slower tests.
    let is_plain = |byte: u8| {
        (byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
            && byte != separator.first_byte()
    };
    name.is_empty()
        || !name.bytes().all(is_plain)
            && (breaks_grammar(name, separator) || looks_like_a_mistake(key, name, separator))
}

fn breaks_grammar(name: &str, separator: Separator<'_>) -> bool {
    let is_reserved = |c: char| matches!(c, '[' | ']' | '\\') || c.is_control();
    name.starts_with('"') || name.contains(is_reserved) || is_cut_short(name.as_bytes(), separator)
}

fn looks_like_a_mistake(key: &str, name: &str, separator: Separator<'_>) -> bool {
    name.contains('*')
        || foreign::in_bare_name_of_pattern(name, key.is_empty()).is_some()
        || name.ends_with(slip::OTHER_QUOTES) && closes_other_quote(key, name, separator)
}

/// Whether `name` would end another tool's quote, as `5'` does after `rates.'2`.
fn closes_other_quote(key: &str, name: &str, separator: Separator<'_>) -> bool {
    // Reading a long key again for each name would take quadratic time, and quotes are never wrong.
    const LONGEST_REREAD: usize = 1024;
    if key.len() > LONGEST_REREAD {
        return true;
    }
    let mut bare = String::from(key);
    push_bare(&mut bare, name, separator);
    slip::other_quotes(Parser::new(&bare, separator)).any(|marks| marks.end == bare.len())
}

/// Whether a parser would find a separator before the end of `name`. That separator may reach past
/// the end: the name `a_` followed by the separator `__` would be read as `a`.
fn is_cut_short(name: &[u8], separator: Separator<'_>) -> bool {
    let separator_bytes = separator.as_str().as_bytes();
    (0..name.len()).any(|at| {
        let followed = name[at..].iter().chain(separator_bytes);
        name[at] == separator.first_byte() && followed.take(separator.len()).eq(separator_bytes)
    })
}

pub(crate) fn push_quoted(key: &mut String, name: &str) {
    key.push_str("[\"");
    for c in name.chars() {
        match c {
            '"' => key.push_str("\\\""),
            '\\' => key.push_str("\\\\"),
            '\u{8}' => key.push_str("\\b"),
            '\u{c}' => key.push_str("\\f"),
            '\n' => key.push_str("\\n"),
            '\r' => key.push_str("\\r"),
            '\t' => key.push_str("\\t"),
            c if c.is_control() => push_formatted(key, format_args!("\\u{:04x}", u32::from(c))),
            c => key.push(c),
        }
    }
    key.push_str("\"]");
}

fn push_formatted(key: &mut String, text: fmt::Arguments<'_>) {
    // Writing to a `String` cannot fail.
    let _ = key.write_fmt(text);
}
