//! The further checks for a redactor's pattern. A pattern that silently matches nothing would leak
//! secrets, and no list of mistakes is complete. So this lists the characters that a name without
//! quotes may hold, and refuses all others.

use crate::key::{Fault, Malformed, Parser, Separator};

/// Checks text that a set accepts.
pub(super) fn check(text: &str) -> Result<(), Malformed> {
    // `.*pin.*` would be a path from the root, but is far more likely a regular expression.
    let is_all_stars = text.split('.').skip(1).all(|name| name.starts_with('*'));
    let is_path = text.contains('[') || text.contains("**") || text.starts_with(".*.");
    if text.starts_with(".*") && text != ".*" && is_all_stars && !is_path {
        return Err(Fault::DotStar.at(0));
    }
    let mut parser = Parser::new(text, Separator::DOT);
    while let Some(token) = parser.next_token().transpose()? {
        if token.is_bare() {
            if let Some((fault, at)) = in_bare_name(&text[token.start..token.end]) {
                return Err(fault.at(token.start + at));
            }
        }
    }
    Ok(())
}

fn in_bare_name(name: &str) -> Option<(Fault, usize)> {
    let is_allowed = |&(at, c): &(usize, char)| match c {
        '_' | '-' | '*' => true,
        '@' | '$' => at == 0,
        _ => c.is_ascii_alphanumeric() || !c.is_ascii() && !c.is_whitespace(),
    };
    let Some((at, odd)) = name.char_indices().find(|c| !is_allowed(c)) else {
        let stars = name
            .as_bytes()
            .windows(2)
            .position(|pair| pair == b"**")
            .filter(|_| name != "**")?;
        return Some((Fault::AnyDepthInName, stars));
    };
    Some(match (odd, name.find([',', '|'])) {
        ('!', _) if at == 0 => (Fault::Negation, at),
        (_, Some(choice)) => (Fault::Union, choice),
        ('^' | '$' | '(' | ')' | '+' | '?' | '\\', _) => (Fault::Regex, at),
        _ => (Fault::OddCharacter, at),
    })
}
