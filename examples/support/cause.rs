//! Names what people commonly leave in a file that was meant to be JSON.

pub const CARRIAGE_RETURNS: &str =
    "its lines end in a carriage return alone; save it with line feeds";

/// The cause of a syntax error, given the text before the offending byte and from that byte on.
pub fn of(before: &[u8], rest: &[u8]) -> Option<&'static str> {
    // The parser reads `nan` as the start of `null`, and so stops inside the word.
    let mut word = Vec::from_iter(letters(before.iter().rev()));
    word.reverse();
    word.extend(letters(rest.iter()));
    Some(match (before.trim_ascii_end().last(), rest) {
        (Some(b'\\'), _) => "a backslash in a string must be doubled",
        (_, [b'/', b'/' | b'*', ..] | [b'/'] | [b'#', ..]) => "it holds a comment",
        (_, [b'`', ..] | [b'~', b'~', ..]) => "it holds a Markdown fence",
        (_, [b'\'', ..]) => "it holds single quotes",
        (_, [0xE2, 0x80, 0x9C | 0x9D, ..]) => "it holds curly quotes",
        (_, [0xC2, 0xA0, ..]) => "it holds a no-break space",
        (_, [0xEF, 0xBB, 0xBF, ..]) => "it holds a byte-order mark after its start",
        (Some(b','), [b']' | b'}', ..]) => "it holds a trailing comma",
        (Some(b']' | b'}'), [b'[' | b'{', ..]) if before.ends_with(b"\r") => CARRIAGE_RETURNS,
        _ => match &word[..] {
            b"nan" => "it holds NaN; write null or a string",
            b"inf" | b"infinity" => "it holds Infinity; write null or a string",
            b"none" | b"undefined" => "it holds None or undefined; write null",
            _ => return None,
        },
    })
}

fn letters<'a>(bytes: impl Iterator<Item = &'a u8>) -> impl Iterator<Item = u8> {
    bytes
        .map(u8::to_ascii_lowercase)
        .take_while(u8::is_ascii_lowercase)
}

/// What `serde_json` says, without the position.
pub fn wording(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let position = message.rfind(" at line ").unwrap_or(message.len());
    message[..position].into()
}
