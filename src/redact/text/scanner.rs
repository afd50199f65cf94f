//! Finds each name that stands right beside its value. It skips to the next character that can
//! stand between the two, such as `=`, and looks to either side.

use core::ops::Range;

use super::name::{Sought, is_filler, is_in_name, is_in_word, last_piece, name_before};
use super::reader::Text;
use super::search::Search;
use super::symbol::{Symbol, is_gap, is_quote, is_space};
use super::url::{self, Authority};
use super::value::{Form, FoundValue, OpeningQuote, Secret};
use crate::redact::pairs::holds_a_value;

/// The bytes at which the scanner stops: each can part a name from its value, end a password, or
/// start an escape.
static STOPS_THE_SCANNER: [bool; 256] = {
    let (mut table, mut bytes) = ([false; 256], b"=:\"'`-<]@%\\&\x1b".as_slice());
    while let [byte, rest @ ..] = bytes {
        (table[*byte as usize], bytes) = (true, rest);
    }
    table
};

pub(super) struct Scanned {
    /// Whether the text has a quote, a tag or a name such as `value`. If it has none of them, it
    /// has no pair and no wrapped value.
    pub(super) may_hold_records: bool,
}

pub(super) fn scan(search: &mut Search<'_, '_>) -> Scanned {
    search.begin_pass();
    let mut scanner = Scanner {
        search,
        at: 0,
        last_secret_end: None,
        connections_read_to: 0,
        has_closing_tag: None,
        last_line_start: None,
        may_hold_records: false,
    };
    while let Some(symbol) = scanner.next_symbol() {
        scanner.look_around(symbol);
    }
    let may_hold_records = scanner.may_hold_records;
    Scanned { may_hold_records }
}

struct Scanner<'s, 't, 'p> {
    search: &'s mut Search<'t, 'p>,
    /// The first byte that has not been looked at yet.
    at: usize,
    last_secret_end: Option<usize>,
    /// The text before this byte has been searched for the password of a connection string.
    connections_read_to: usize,
    /// Whether the text holds `</`. Like the next field, it is worked out when it is first needed.
    has_closing_tag: Option<bool>,
    last_line_start: Option<usize>,
    may_hold_records: bool,
}

impl Scanner<'_, '_, '_> {
    #[inline]
    fn next_symbol(&mut self) -> Option<Symbol> {
        let text = &self.search.text;
        let start = text.find_in_set(self.at, &STOPS_THE_SCANNER)?;
        let symbol = self.search.advance(start)?;
        self.at = symbol.end;
        Some(symbol)
    }

    fn look_around(&mut self, symbol: Symbol) -> Option<()> {
        self.may_hold_records |= is_quote(symbol.meaning) || symbol.meaning == '<';
        let value = match symbol.meaning {
            '=' => self.after_equals_sign(symbol),
            ':' if self.is_doubled(symbol) => return None,
            ':' => self.after_colon(symbol),
            '-' => self
                .after_arrow(symbol)
                .or_else(|| self.after_option(symbol)),
            '<' => self.in_element(symbol),
            ']' => self.in_section(symbol),
            quote if is_quote(quote) => self.at_quote(symbol),
            _ => None,
        };
        let Some(value) = value else {
            return self.hide_password(symbol);
        };
        let mut secret = self.search.extent(&value)?;
        let end = secret.range.end;
        // A lone dash is weak evidence of a name, so a name inside the value still counts.
        if symbol.meaning == '-' && self.search.text.meaning_at(symbol.end) != '-' {
            secret.resume_at = secret.range.start;
        }
        self.hide(symbol, secret);
        self.search.hide_rest_of_list(&value, end);
        Some(())
    }

    /// Hides the secret that was found at `symbol`, and says where the scan goes on.
    fn hide(&mut self, symbol: Symbol, Secret { range, resume_at }: Secret) {
        let (text, start) = (&self.search.text, symbol.start.min(range.start));
        // A name inside the last secret shows that its end cannot be trusted.
        if let Some(end) = self.last_secret_end.filter(|&end| start <= end) {
            self.at = text.len();
            return self.search.hide(end.min(range.start)..text.trimmed_len);
        }
        if !range.is_empty() {
            self.last_secret_end = Some(range.end);
        }
        // The text that is skipped may end in an escape.
        (self.at, self.search.text.end_of_escapes) = (resume_at, resume_at);
        self.search.hide(range);
    }

    /// The password of a URL or of a connection string, which has no name.
    fn hide_password(&mut self, symbol: Symbol) -> Option<()> {
        let text = &self.search.text;
        if self.search.names.sought != Sought::Secrets || !matches!(symbol.meaning, ':' | '@') {
            return None;
        }
        match url::authority(text, symbol) {
            Authority::Password(secret) => self.hide(symbol, secret),
            Authority::HostWithPort(end) => self.at = end,
            Authority::Other => {
                let password = url::in_connection(text, symbol, &mut self.connections_read_to)?;
                self.search.hide(password);
            }
        }
        Some(())
    }

    /// The name before the separator that starts at `end`.
    fn name_of_separator(&self, end: usize) -> Range<usize> {
        let text = &self.search.text;
        name_before(text, text.skip_back(end, is_filler))
    }

    fn is_secret_before_separator(&mut self, name: Range<usize>) -> bool {
        let Search { text, names, .. } = self.search;
        // PHP prints `[value] => 1`.
        let name_end = text.skip_back(name.end, |c| c == ']');
        self.may_hold_records |= holds_a_value(text.raw(name.start..name_end));
        names.is_secret_before_separator(text, name)
    }

    /// `pin=1` and `[pin] => 1`.
    fn after_equals_sign(&mut self, sign: Symbol) -> Option<FoundValue> {
        let name = self.name_of_separator(sign.start);
        if !self.is_secret_before_separator(name.clone()) {
            return None;
        }
        let text = &self.search.text;
        if name.end == sign.start && text.follows_query_mark(name.start) {
            return Some(FoundValue(sign.end, Form::InQuery));
        }
        Some(FoundValue(
            text.after(sign.end, '>').unwrap_or(sign.end),
            Form::List,
        ))
    }

    /// `pin::new` separates nothing.
    fn is_doubled(&self, colon: Symbol) -> bool {
        let text = &self.search.text;
        text.meaning_at(colon.end) == ':' || text.meaning_before(colon.start) == ':'
    }

    /// `pin: 1`.
    fn after_colon(&mut self, colon: Symbol) -> Option<FoundValue> {
        let text = &self.search.text;
        let mut name = self.name_of_separator(colon.start);
        if name.end == colon.start && text.byte(colon.end).is_some_and(|b| b.is_ascii_digit()) {
            // `token.rs:42` and `auth.example:443` name a file and a host, so only `rs` is a name.
            name = last_piece(text, name, b'.');
        }
        (self.is_secret_before_separator(name)).then_some(FoundValue(colon.end, Form::List))
    }

    /// `pin -> 1`, but not the method call `$token->get()`.
    fn after_arrow(&mut self, dash: Symbol) -> Option<FoundValue> {
        let text = &self.search.text;
        let end = text.after(dash.end, '>')?;
        if !is_filler(text.meaning_before(dash.start)) {
            return None;
        }
        let name = self.name_of_separator(dash.start);
        (self.is_secret_before_separator(name)).then_some(FoundValue(end, Form::List))
    }

    /// `--pin 1`, `-pin 1` and `[--pin, 1]`.
    fn after_option(&mut self, dash: Symbol) -> Option<FoundValue> {
        let text = &self.search.text;
        if is_in_word(text.meaning_before(dash.start)) {
            return None;
        }
        let name = dash.start..text.skip(dash.end, is_in_word);
        let next = text.at(name.end)?;
        let form = match next.meaning {
            ',' => Form::Rest,
            space if is_space(space) => Form::Single,
            _ => return None,
        };
        (self.search.is_secret(name)).then_some(FoundValue(next.end, form))
    }

    /// `<pin>1</pin>`. The attributes of `<pin value="1"/>` count as part of the value.
    fn in_element(&mut self, bracket: Symbol) -> Option<FoundValue> {
        let text = &self.search.text;
        let skip_xml_name = |start| text.skip(start, |c| is_in_word(c) || c == ':');
        let tag = bracket.end..skip_xml_name(bracket.end);
        let after_tag = text.skip(tag.end, is_space);
        let content_start = match text.after(after_tag, '>') {
            Some(end) => end,
            None => text
                .after(skip_xml_name(after_tag), '=')
                .map(|_| after_tag)?,
        };
        if !self.search.is_secret(last_piece(text, tag.clone(), b':')) {
            return None;
        }
        // In a text with no closing tag, `Vec<Token>` is a generic type.
        let text = &self.search.text;
        if !bracket.is_escape() && text.meaning_before(bracket.start).is_ascii_alphanumeric() {
            let holds = |tag| text.find_text(0..text.len(), tag).is_some();
            let look = || holds("</") || holds(r"<\/");
            if !*self.has_closing_tag.get_or_insert_with(look) {
                return None;
            }
        }
        Some(FoundValue(content_start, Form::Content(tag)))
    }

    /// `[credentials]` or `[ credentials ] # note` at the end of a line, which starts a table in
    /// TOML and a section in INI.
    fn in_section(&mut self, bracket: Symbol) -> Option<FoundValue> {
        let text = &self.search.text;
        let is_blank = |c| matches!(c, ' ' | '\t' | '\\');
        let is_in_line = |c| !matches!(c, '\r' | '\n');
        let next = text.at(text.skip(bracket.end, is_blank))?;
        let mut look = || {
            *self
                .last_line_start
                .get_or_insert_with(|| last_line_start(text))
        };
        if is_in_line(next.meaning) && !(matches!(next.meaning, '#' | ';') && next.end < look()) {
            return None;
        }
        let mut name = name_before(text, bracket.end);
        if text.meaning_at(name.start) != '[' {
            let end = text.skip_back(bracket.start, |c| {
                matches!(c, ' ' | '\t' | ']') || is_quote(c)
            });
            name = text.skip_back(end, is_in_word)..end;
            let start = text.skip_back(name.start, |c| matches!(c, ' ' | '\t') || is_quote(c));
            text.before(start).filter(|open| open.meaning == '[')?;
        }
        (self.search.is_secret(name)).then_some(FoundValue(bracket.end, Form::Rest))
    }

    /// A quote may open the value after a name, or close a name that a value follows.
    fn at_quote(&mut self, quote: Symbol) -> Option<FoundValue> {
        let text = &self.search.text;
        let start = text.start_of_backslashes(quote.start);
        // With a quote such as `&#39;`, only `records.rs` can tell an element from a name.
        let is_encoded = !is_quote(text.byte(quote.end - 1)?.into());
        match self.quoted_after_name(start, is_encoded) {
            None if !is_encoded => self.after_quoted_name(start, quote.end),
            found => found,
        }
    }

    /// `PASSWORD 'x'` and `(b'pin', b'1')`. The quote, with its backslashes, starts at `start`.
    fn quoted_after_name(&mut self, start: usize, is_encoded: bool) -> Option<FoundValue> {
        let text = &self.search.text;
        let value_start = start - usize::from(text.has_before(start, "b"));
        let gap = text.skip_back(value_start, is_gap)..value_start;
        let comma = text
            .before(gap.start)
            .filter(|symbol| symbol.meaning == ',');
        if gap.is_empty() && !text.has_before(value_start, ",") || is_encoded && comma.is_some() {
            return None;
        }
        let name_end = skip_quote_back(text, comma.map_or(gap.start, |comma| comma.start));
        let name = if comma.is_some() || text.skip(gap.start, |c| c == '\\') < gap.end {
            name_before(text, name_end)
        } else {
            // A subscript may hold quotes and backslashes. So with only backslashes in the gap,
            // each quote of `]\b']\b'…` would read all the text before it as its name.
            text.skip_back(name_end, is_in_name)..name_end
        };
        // An access log has `"https://app.example/auth" "curl/8.5"`.
        let ends_a_quoted_path = name.end < gap.start && text.has_before(name.start, "/");
        if comma.is_none() && (ends_a_quoted_path || text.find_text(gap, "\n").is_some()) {
            return None;
        }
        if !self.search.is_secret(name) {
            return None;
        }
        if is_encoded {
            return Some(FoundValue(value_start, Form::Rest));
        }
        // In `"grant_type": "password", "user": "ann"`, the quoted text is the next name.
        let text = &self.search.text;
        let opening = OpeningQuote::at(text, start)?;
        let word_end = text.find(opening.content_start..text.len(), &|byte| {
            !is_in_word(byte.into())
        });
        let closing = word_end.and_then(|end| OpeningQuote::at(text, end));
        let is_a_name =
            closing.is_some_and(|q| opening.is_closed_by(q) && text.has_at(q.content_start, ":"));
        (!is_a_name).then_some(FoundValue(value_start, Form::Element))
    }

    /// `("pin", 1234)`, and `name="pin"` at the end of a line, as in a multipart form. The closing
    /// quote lies between `start` and `end`.
    fn after_quoted_name(&mut self, start: usize, end: usize) -> Option<FoundValue> {
        let text = &self.search.text;
        let next = text
            .after_backslashes(end)
            .filter(|next| matches!(next.meaning, ',' | '\r'))?;
        let name = name_before(text, start);
        let before_name = skip_quote_back(text, name.start);
        let is_a_name = if next.meaning == ',' {
            // A value in quotes is found when the scan comes to its own quote.
            let is_quoted = OpeningQuote::after_any_prefix(text, text.skip(next.end, is_gap));
            let prefix_len = usize::from(text.has_before(before_name, "b"));
            is_quoted.is_none()
                && text.meaning_before(text.skip_back(before_name - prefix_len, is_gap)) == '('
        } else {
            text.has_before(before_name, " name=")
        };
        (is_a_name && self.search.is_secret(name)).then_some(FoundValue(next.end, Form::Rest))
    }
}

/// Where the quote starts that ends at `end`, with its backslashes. With no quote there, it is
/// `end`.
fn skip_quote_back(text: &Text<'_>, end: usize) -> usize {
    match text.before(end) {
        Some(quote) if is_quote(quote.meaning) => text.start_of_backslashes(quote.start),
        _ => end,
    }
}

fn last_line_start(text: &Text<'_>) -> usize {
    let mut start = 0;
    while let Some(line_end) = text.at(text.skip(start, |c| !matches!(c, '\r' | '\n'))) {
        start = line_end.end;
    }
    start
}
