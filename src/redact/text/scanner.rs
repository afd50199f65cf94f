//! The loop over the text, and each form in which a name is followed by its value.

use alloc::vec::Vec;
use core::ops::Range;

use super::name::{NameChecker, NameVerdict, is_filler, is_in_word, name_before};
use super::symbol::{Symbol, Text, is_gap, is_quote, is_space};
use super::url::{self, Authority};
use super::value::{self, OpeningQuote, QuoteSet, QuotedValue, Secret};

/// The bytes at which the scanner stops: each can part a name from its value, or start an escape.
static STOPS_THE_SCANNER: [bool; 256] = {
    let (mut table, mut bytes) = ([false; 256], b"=:\"'`-<]%\\&\x1b".as_slice());
    while let [byte, rest @ ..] = bytes {
        (table[*byte as usize], bytes) = (true, rest);
    }
    table
};

/// The byte ranges to hide, in order. `verdict_on` is asked about each name in the text.
pub(in crate::redact) fn find_secrets(
    string: &str,
    searches_pairs: bool,
    verdict_on: &mut dyn FnMut(&str) -> NameVerdict,
) -> Vec<Range<usize>> {
    let mut scanner = TextScanner {
        text: Text {
            string,
            end_of_escapes: 0,
        },
        names: NameChecker {
            verdict_on,
            searches_pairs,
        },
        at: 0,
        quotes_passed: QuoteSet::default(),
        has_closing_tag: None,
    };
    let mut secrets: Vec<Range<usize>> = Vec::new();
    while let Some(symbol) = scanner.next_symbol() {
        let Some(Secret { range, resume_at }) = scanner.secret_at(symbol) else {
            continue;
        };
        // A name inside the last secret shows that its end cannot be trusted.
        if let Some(last) = secrets
            .last_mut()
            .filter(|last| symbol.start.min(range.start) <= last.end)
        {
            *last = last.start.min(range.start)..last.end.max(string.trim_ascii_end().len());
            break;
        }
        if !range.is_empty() {
            secrets.push(range);
        }
        scanner.at = resume_at;
    }
    secrets
}

struct TextScanner<'t, 'a> {
    text: Text<'t>,
    names: NameChecker<'a>,
    /// The first byte that has not been looked at yet.
    at: usize,
    /// The kinds of quote that stand before `at`.
    quotes_passed: QuoteSet,
    /// Whether the text holds `</`. It is worked out when it is first needed.
    has_closing_tag: Option<bool>,
}

impl TextScanner<'_, '_> {
    #[inline]
    fn next_symbol(&mut self) -> Option<Symbol> {
        let start = next_stop(self.text.bytes(), self.at)?;
        let symbol = self.text.at(start)?;
        self.at = symbol.end;
        if symbol.is_escape() {
            self.text.end_of_escapes = symbol.end;
        }
        Some(symbol)
    }

    fn secret_at(&mut self, symbol: Symbol) -> Option<Secret> {
        match symbol.meaning {
            '=' => self.after_equals_sign(symbol),
            ':' => self.after_colon(symbol),
            '-' => self.after_option(symbol),
            '<' => self.in_element(symbol),
            ']' => self.in_section(symbol),
            quote if is_quote(quote) => self.at_quote(symbol),
            _ => None,
        }
    }

    /// `pin=1` and `[pin] => 1`.
    fn after_equals_sign(&mut self, sign: Symbol) -> Option<Secret> {
        let text = &self.text;
        let name = name_before(text, text.skip_back(sign.start, is_filler));
        if !self.names.is_secret_before_separator(text, name.clone()) {
            return None;
        }
        let is_in_query =
            name.end == sign.start && matches!(text.meaning_before(name.start), '?' | '&' | '#');
        match text.after(sign.end, '>') {
            Some(after_arrow) if !is_in_query => self.value_at(after_arrow, false),
            _ => self.value_at(sign.end, is_in_query),
        }
    }

    /// `pin: 1`, and the password in a URL.
    fn after_colon(&mut self, colon: Symbol) -> Option<Secret> {
        let text = &self.text;
        if text.after(colon.end, ':').is_some() || text.meaning_before(colon.start) == ':' {
            return None;
        }
        let mut name = name_before(text, text.skip_back(colon.start, is_filler));
        if name.end == colon.start && text.bytes().get(colon.end).is_some_and(u8::is_ascii_digit) {
            // `token.rs:42` and `auth.example:443` name a file and a host, so only `rs` is a name.
            let dot = text.bytes()[name.clone()]
                .iter()
                .rposition(|&byte| byte == b'.');
            name.start += dot.map_or(0, |dot| dot + 1);
        }
        if self.names.is_secret_before_separator(text, name) {
            return self.value_at(colon.end, false);
        }
        match url::authority(text, colon, url::after_slashes(text, colon)?) {
            Authority::Password(secret) => return Some(secret),
            Authority::HostWithPort(end) => self.at = end,
            Authority::Other => {}
        }
        None
    }

    /// `--pin 1`.
    fn after_option(&mut self, dash: Symbol) -> Option<Secret> {
        let text = &self.text;
        text.after(dash.end, '-')?;
        if is_in_word(text.meaning_before(dash.start)) {
            return None;
        }
        let name = dash.start..text.skip(dash.end, is_in_word);
        let space = text.at(name.end).filter(|next| is_space(next.meaning))?;
        if !self.names.is_secret(text, name) {
            return None;
        }
        self.value_at(space.end, false)
    }

    /// `<pin>1</pin>`. The attributes of `<pin value="1"/>` count as part of the value.
    fn in_element(&mut self, bracket: Symbol) -> Option<Secret> {
        let text = &self.text;
        let skip_xml_name = |start| text.skip(start, |c| is_in_word(c) || c == ':');
        let tag = bracket.end..skip_xml_name(bracket.end);
        let after_tag = text.skip(tag.end, is_space);
        let content_start = match text.after(after_tag, '>') {
            Some(end) => end,
            None => text
                .after(skip_xml_name(after_tag), '=')
                .map(|_| after_tag)?,
        };
        let tag_text = &text.bytes()[tag.clone()];
        let prefix_len = tag_text
            .iter()
            .rposition(|&byte| byte == b':')
            .map_or(0, |at| at + 1);
        if !self.names.is_secret(text, tag.start + prefix_len..tag.end) {
            return None;
        }
        // In a text with no closing tag, `Vec<Token>` is a generic type.
        if !bracket.is_escape() && text.meaning_before(bracket.start).is_ascii_alphanumeric() {
            let look = || text.string.contains("</") || text.string.contains(r"<\/");
            if !*self.has_closing_tag.get_or_insert_with(look) {
                return None;
            }
        }
        value::element_content(text, content_start, tag_text)
    }

    /// `[credentials]` at the end of a line, which starts a table in TOML and a section in INI.
    fn in_section(&mut self, bracket: Symbol) -> Option<Secret> {
        let text = &self.text;
        text.after_backslashes(bracket.end)
            .filter(|next| matches!(next.meaning, '\r' | '\n'))?;
        let name = name_before(text, bracket.end);
        text.after(name.start, '[')?;
        if !self.names.is_secret(text, name) {
            return None;
        }
        value::rest_of(text, bracket.end)
    }

    /// A quote may open the value after a name, or close a name that a value follows.
    fn at_quote(&mut self, symbol: Symbol) -> Option<Secret> {
        let bytes = self.text.bytes();
        let quote = bytes[symbol.end - 1];
        if !is_quote(quote.into()) {
            return None;
        }
        self.quotes_passed.insert(quote);
        let start = self.text.skip_back(symbol.start, |c| c == '\\');
        self.quoted_after_name(start)
            .or_else(|| self.after_quoted_name(start, symbol.end))
    }

    /// `PASSWORD 'x'` and `(b'pin', b'1')`. The quote, with its backslashes, starts at `start`.
    fn quoted_after_name(&mut self, start: usize) -> Option<Secret> {
        let (text, bytes) = (&self.text, self.text.bytes());
        let value_start = start - usize::from(bytes[..start].ends_with(b"b"));
        let gap_start = text.skip_back(value_start, is_gap);
        if gap_start == value_start && !bytes[..value_start].ends_with(b",") {
            return None;
        }
        let comma = text
            .before(gap_start)
            .filter(|symbol| symbol.meaning == ',');
        let name = name_before(
            text,
            skip_quote_back(text, comma.map_or(gap_start, |comma| comma.start)),
        );
        if comma.is_none() {
            let gap = &bytes[gap_start..value_start];
            // An access log has `"https://app.example/auth" "curl/8.5"`.
            let ends_a_quoted_path = name.end < gap_start && bytes[..name.start].ends_with(b"/");
            if gap.contains(&b'\n') || ends_a_quoted_path {
                return None;
            }
        }
        if !self.names.is_secret(text, name) {
            return None;
        }
        // In `"grant_type": "password", "user": "ann"`, the quoted text is the next name.
        let opening = OpeningQuote::at(bytes, start)?;
        let closing = OpeningQuote::at(bytes, skip_word(bytes, opening.content_start));
        if closing
            .is_some_and(|q| opening.is_closed_by(q) && bytes[q.content_start..].starts_with(b":"))
        {
            return None;
        }
        match value::quoted_value(text, opening, self.quotes_passed) {
            QuotedValue::Closed(secret) => Some(secret),
            QuotedValue::JoinedOnAt(_) | QuotedValue::Unclosed => value::rest_of(text, value_start),
        }
    }

    /// `("pin", 1234)`, and `name="pin"` at the end of a line, as in a multipart form. The closing
    /// quote lies between `start` and `end`.
    fn after_quoted_name(&mut self, start: usize, end: usize) -> Option<Secret> {
        let (text, bytes) = (&self.text, self.text.bytes());
        let next = text
            .after_backslashes(end)
            .filter(|next| matches!(next.meaning, ',' | '\r'))?;
        let name = name_before(text, start);
        let before_name = skip_quote_back(text, name.start);
        let is_a_name = if next.meaning == ',' {
            // A value in quotes is found when the scan comes to its own quote.
            let is_quoted = OpeningQuote::after_any_prefix(bytes, text.skip(next.end, is_gap));
            let prefix_len = usize::from(bytes[..before_name].ends_with(b"b"));
            is_quoted.is_none()
                && text.meaning_before(text.skip_back(before_name - prefix_len, is_gap)) == '('
        } else {
            bytes[..before_name].ends_with(b" name=")
        };
        if !is_a_name || !self.names.is_secret(text, name) {
            return None;
        }
        value::rest_of(text, next.end)
    }

    fn value_at(&self, from: usize, is_in_query: bool) -> Option<Secret> {
        value::value_at(&self.text, from, is_in_query, self.quotes_passed)
    }
}

/// The position of the first byte from `at` on that stops the scanner.
#[inline]
fn next_stop(bytes: &[u8], mut at: usize) -> Option<usize> {
    let stops = |&byte: &u8| STOPS_THE_SCANNER[usize::from(byte)];
    // For speed, plain text is skipped eight bytes at a time, with one branch for all eight.
    while let Some(chunk) = bytes[at..].first_chunk::<8>() {
        if chunk.iter().fold(false, |any, byte| any | stops(byte)) {
            break;
        }
        at += chunk.len();
    }
    Some(at + bytes[at..].iter().position(stops)?)
}

/// Where the quote starts that ends at `end`, with its backslashes. With no quote there, it is
/// `end`.
fn skip_quote_back(text: &Text<'_>, end: usize) -> usize {
    match text.before(end) {
        Some(quote) if is_quote(quote.meaning) => text.skip_back(quote.start, |c| c == '\\'),
        _ => end,
    }
}

fn skip_word(bytes: &[u8], start: usize) -> usize {
    start
        + bytes[start..]
            .iter()
            .take_while(|&&byte| is_in_word(byte.into()))
            .count()
}
