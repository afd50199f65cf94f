//! The text that Compose, `kubectl` and journald put before each record, such as `web-1  | `.

use serde_json::Value;

/// The prefix of a line and the object that follows it, if the line has that form.
pub fn split(line: &[u8]) -> Option<(&str, Value)> {
    let (prefix, record) = line.split_at(line.iter().position(|&byte| byte == b'{')?);
    // With a quote, or a bracket that has no partner, the line is a part of some longer value.
    let mut open_brackets = 0_usize;
    for (at, byte) in prefix.iter().enumerate() {
        match byte {
            // After the escape character, a bracket starts a colour code.
            b'[' if !prefix[..at].ends_with(b"\x1b") => open_brackets += 1,
            b']' => open_brackets = open_brackets.checked_sub(1)?,
            b'"' | b'\'' | b'}' => return None,
            _ => {}
        }
    }
    if open_brackets > 0 || prefix.trim_ascii_start().starts_with(b",") {
        return None;
    }
    Some((
        std::str::from_utf8(prefix).ok()?,
        serde_json::from_slice(record).ok()?,
    ))
}

/// The end of a prefix such as `sending card=`, where that names the record: here `card=`.
pub fn name_of_record(prefix: &str) -> Option<&str> {
    let prefix = prefix.trim_end();
    // journald ends its prefix in the number of the process, as in `app[12]:`.
    if prefix.ends_with("]:") {
        return None;
    }
    let name = prefix
        .strip_suffix("=>")
        .or(prefix.strip_suffix([':', '=']))?;
    let before_name = name
        .trim_end()
        .trim_end_matches(|c: char| !c.is_whitespace());
    Some(&prefix[before_name.len()..])
}
