//! Finds each name that stands right beside its value. It skips to the next character that can
//! stand between the two, such as `=`, and looks to either side.

use core::ops::Range;

use super::chars::{
    ALPHANUMERIC, Chars, FILLER, GAP, NAME, PREFIX_STARTS, QUOTES, SEPARATOR_STARTS, SPACE, WORD,
};
use super::quote::{Quote, quoted_word_before_colon, skip_prefix_back, skip_quote_back};
use super::reader::Text;
use super::records;
use super::search::TextSearch;
use super::symbol::Symbol;
use super::url;
use super::value::{self, Form, FoundValue, Secret};
use super::verdict::{Verdict, last_piece, name_before};
use crate::redact::credentials::{Evidence, looks_random};

/// The scanner stops only at a quote, a separator, and what may belong to an option, a tag, a
/// section, a URL or the end of a line.
const PASSED: &Chars = &QUOTES.or(SEPARATOR_STARTS).and("-<]:@\n").not();
/// A line that starts with one of these may hold the value of a name in the line before.
const GOES_ON: &Chars = &QUOTES.or(SEPARATOR_STARTS).or(PREFIX_STARTS).and("-<,+");
const IN_LINE: &Chars = &Chars::of("\r\n").not();

pub(super) struct Scanner<'s, 't, 'p> {
    pub(super) search: &'s mut TextSearch<'t, 'p>,
    /// The first byte that has not been looked at yet.
    at: usize,
    last_secret_end: Option<usize>,
    connections_read_to: url::ReadTo,
    /// Whether the text holds `</`. Like the next field, it is worked out when first needed.
    has_closing_tag: Option<bool>,
    last_line_start: Option<usize>,
}

impl<'s, 't, 'p> Scanner<'s, 't, 'p> {
    pub(super) fn new(search: &'s mut TextSearch<'t, 'p>) -> Self {
        Self {
            search,
            at: 0,
            last_secret_end: None,
            connections_read_to: url::ReadTo::default(),
            has_closing_tag: None,
            last_line_start: None,
        }
    }

    /// Scans the line that holds the byte `clue`, unless it was scanned already. The scan goes on
    /// into the next line if a quote is open, or if that line starts with one of [`GOES_ON`].
    pub(super) fn scan_line(&mut self, clue: usize) {
        if clue < self.at {
            return;
        }
        self.at = self.search.text.after_last(self.at..clue, b'\n');
        let mut open_quotes = 0_u128;
        while let Some(symbol) = self.search.text.first_after(self.at, PASSED) {
            let text = &self.search.text;
            self.at = symbol.end;
            if symbol.meaning == '\n' && !symbol.is_escape() {
                self.at = text.skip(self.at, GAP);
                if self.at > clue && open_quotes == 0 && !GOES_ON.has(text.meaning_at(self.at)) {
                    return;
                }
            } else {
                // Each kind of quote flips the bit at its ASCII code, so that `'` does not close
                // `"`. Any other symbol shifts a zero. The scanner stops only at ASCII, so the
                // shift is less than 128.
                open_quotes ^= u128::from(QUOTES.has(symbol.meaning)) << symbol.meaning as u32;
                self.look_around(symbol, clue);
            }
        }
        self.at = self.search.text.len();
    }

    /// Hides what `symbol` marks as a secret. `clue` is the first clue of the line.
    fn look_around(&mut self, symbol: Symbol, clue: usize) {
        if symbol.meaning == ':' && self.is_doubled(symbol) {
            return;
        }
        let value = match (symbol.meaning, self.search.text.end_of_separator(symbol)) {
            ('-', None) => self.after_option(symbol),
            ('-', Some(end)) => self.after_separator(symbol, end),
            ('<', None) => self.in_element(symbol),
            // For speed, the other rules look back for a name only after the line's first clue.
            _ if symbol.end <= clue => None,
            (_, Some(end)) => self.after_separator(symbol, end),
            (']', None) => self.in_section(symbol),
            (mark, None) if QUOTES.has(mark) => self.at_quote(symbol),
            _ => None,
        };
        let Some(value) = value else {
            return self.hide_password(symbol);
        };
        let text = &self.search.text;
        let Some(mut secret) = value::extent(text, &value) else {
            return;
        };
        let range = secret.range.clone();
        // A lone dash is weak evidence of a name, so a name inside the value still counts.
        if symbol.meaning == '-' && text.meaning_at(symbol.end) != '-' {
            secret.resume_at = range.start;
        }
        self.hide(symbol, secret);
        self.search.hide_rest_of_list(&value, range);
    }

    /// Returns `value` if its name is a secret's. If the name is a key's, this hides the random
    /// words of the value at once, since they do not change where the scan goes on.
    fn named(&mut self, verdict: Verdict, value: FoundValue) -> Option<FoundValue> {
        if verdict == Verdict::Key {
            self.search.hide_value(verdict, &value);
        }
        (verdict == Verdict::Secret).then_some(value)
    }

    /// Hides the secret that was found at `symbol`, and says where the scan goes on.
    fn hide(&mut self, symbol: Symbol, Secret { range, resume_at }: Secret) {
        let text = &self.search.text;
        let start = symbol.start.min(range.start);
        self.at = resume_at;
        match self.last_secret_end {
            _ if range.is_empty() => {}
            // This name stands inside the last secret, so the end that was found for that secret
            // may be wrong. All the rest is hidden.
            Some(end) if start <= end => {
                self.at = text.len();
                self.search.hide(end.min(range.start)..text.trimmed_len);
            }
            _ => {
                self.last_secret_end = Some(range.end);
                self.search.hide(range);
            }
        }
    }

    /// The password of a URL or of a connection string, which has no name.
    fn hide_password(&mut self, symbol: Symbol) {
        let text = &self.search.text;
        let read_to = &mut self.connections_read_to;
        let password = match symbol.meaning {
            _ if !self.search.options.passwords_in_urls => return,
            '@' => url::in_go_connection(text, symbol, read_to),
            ':' => match url::after_scheme(text, symbol)
                .or_else(|| url::without_scheme(text, symbol, read_to))
            {
                Some(secret) => return self.hide(symbol, secret),
                None => url::in_oracle_connection(text, symbol, read_to),
            },
            _ => return,
        };
        self.search.hide(password.unwrap_or_default());
    }

    /// `pin::new` separates nothing.
    fn is_doubled(&self, colon: Symbol) -> bool {
        let text = &self.search.text;
        text.meaning_at(colon.end) == ':' || text.meaning_before(colon.start) == ':'
    }

    /// `pin=1`, `pin: 1` and `[pin] => 1`. The separator starts with `first`, and ends at `end`.
    fn after_separator(&mut self, first: Symbol, end: usize) -> Option<FoundValue> {
        let text = &self.search.text;
        let mut name = name_before(text, text.skip_back(first.start, FILLER));
        let adjoins_name = name.end == first.start;
        match first.meaning {
            // A separator that could be more of the name needs a gap: `$token->get()` is a call.
            mark if adjoins_name && WORD.has(mark) => return None,
            // `token.rs:42` and `auth.example:443` name a file and a host, so only `rs` is a name.
            ':' if adjoins_name && text.byte(end).is_some_and(|byte| byte.is_ascii_digit()) => {
                name = last_piece(text, name, b'.');
            }
            _ => {}
        }
        let verdict = self.ask_before_separator(name.clone());
        let text = verdict.may_hide().then_some(&self.search.text)?;
        if adjoins_name && is_padding(text, first) {
            return None;
        }
        let value = if first.meaning == '=' && adjoins_name && text.follows_query_mark(name.start) {
            Form::InQuery.at(first.end)
        } else {
            Form::List.at(end)
        };
        self.named(verdict, value)
    }

    fn ask_before_separator(&mut self, name: Range<usize>) -> Verdict {
        let search = &mut *self.search;
        let verdict = search
            .patterns
            .ask_before_separator(&search.text, name.clone());
        match records::name_before_value(&search.text, name) {
            Some(name) if search.options.pairs => verdict.or(|| search.ask(name)),
            _ => verdict,
        }
    }

    /// `--pin 1`, `-pin 1` and `[--pin, 1]`.
    fn after_option(&mut self, dash: Symbol) -> Option<FoundValue> {
        let text = &self.search.text;
        if WORD.has(text.meaning_before(dash.start)) {
            return None;
        }
        let name = dash.start..text.skip(dash.end, WORD);
        let next = text.at(name.end)?;
        let form = match next.meaning {
            ',' => Form::Rest,
            space if SPACE.has(space) => Form::Single,
            _ => return None,
        };
        let verdict = self.search.ask(name);
        self.named(verdict, form.at(next.end))
    }

    /// `<pin>1</pin>`. The attributes of `<pin value="1"/>` count as part of the value.
    fn in_element(&mut self, bracket: Symbol) -> Option<FoundValue> {
        let text = &self.search.text;
        let skip_xml_name = |start| text.skip(start, &const { WORD.and(":") });
        let tag = bracket.end..skip_xml_name(bracket.end);
        let after_tag = text.skip(tag.end, SPACE);
        let attributes = || {
            text.after(skip_xml_name(after_tag), '=')
                .and(Some(after_tag))
        };
        let content_start = text.after(after_tag, '>').or_else(attributes)?;
        let verdict = self.search.ask(last_piece(text, tag.clone(), b':'));
        let value = self.named(verdict, Form::Content(tag).at(content_start))?;
        // In a text with no closing tag, `Vec<Token>` is a generic type.
        let text = &self.search.text;
        if !bracket.is_escape() && text.meaning_before(bracket.start).is_ascii_alphanumeric() {
            let holds = |tag| text.find_text(0..text.len(), tag).is_some();
            let look = || holds("</") || holds(r"<\/");
            if !*self.has_closing_tag.get_or_insert_with(look) {
                return None;
            }
        }
        Some(value)
    }

    /// `[credentials]` or `[ credentials ] # note` at the end of a line, which starts a table in
    /// TOML and a section in INI.
    fn in_section(&mut self, bracket: Symbol) -> Option<FoundValue> {
        let text = &self.search.text;
        let next = text.first_after(bracket.end, &const { Chars::of(" \t\\") })?;
        let mut look = || {
            *self
                .last_line_start
                .get_or_insert_with(|| text.skip_back(text.len(), IN_LINE))
        };
        if IN_LINE.has(next.meaning) && !(matches!(next.meaning, '#' | ';') && next.end < look()) {
            return None;
        }
        let mut name = name_before(text, bracket.end);
        if text.meaning_at(name.start) != '[' {
            let end = text.skip_back(bracket.start, &const { QUOTES.and(" \t]") });
            name = text.skip_back(end, WORD)..end;
            let start = text.skip_back(name.start, &const { QUOTES.and(" \t") });
            text.before(start).filter(|open| open.meaning == '[')?;
        }
        let verdict = self.search.ask(name);
        self.named(verdict, Form::Rest.at(bracket.end))
    }

    /// A quote may open the value after a name, or close a name that a value follows.
    fn at_quote(&mut self, quote: Symbol) -> Option<FoundValue> {
        let text = &self.search.text;
        let start = text.start_of_backslashes(quote.start);
        // With a quote such as `&#39;`, only `records.rs` can tell an element from a name.
        let is_encoded = !QUOTES.has(text.byte(quote.end - 1)?);
        match self.quoted_after_name(start, is_encoded) {
            None if !is_encoded => self.after_quoted_name(start, quote.end),
            found => found,
        }
    }

    /// `PASSWORD 'x'` and `(b'pin', b'1')`. The quote, with its backslashes, starts at `start`.
    fn quoted_after_name(&mut self, start: usize, is_encoded: bool) -> Option<FoundValue> {
        let text = &self.search.text;
        let value_start = skip_prefix_back(text, start);
        let gap = text.skip_back(value_start, GAP)..value_start;
        let comma = text.before(gap.start).filter(|last| last.meaning == ',');
        if gap.is_empty() && !text.has_before(value_start, ",") || is_encoded && comma.is_some() {
            return None;
        }
        let name_end = skip_quote_back(text, comma.map_or(gap.start, |comma| comma.start));
        let name = if comma.is_some() || text.after_backslashes(gap.start)?.start < gap.end {
            name_before(text, name_end)
        } else {
            // A subscript may hold quotes and backslashes. So with only backslashes in the gap,
            // each quote of `]\b']\b'…` would read all the text before it as its name.
            text.skip_back(name_end, NAME)..name_end
        };
        // An access log has `"https://app.example/auth" "curl/8.5"`.
        let ends_a_quoted_path = name.end < gap.start && text.has_before(name.start, "/");
        if comma.is_none() && (ends_a_quoted_path || text.find_text(gap, "\n").is_some()) {
            return None;
        }
        let verdict = self.search.ask(name);
        if is_encoded {
            return self.named(verdict, Form::Rest.at(value_start));
        }
        let value = self.named(verdict, Form::Element.at(value_start))?;
        let Some(word) = quoted_word_before_colon(&self.search.text, start) else {
            return Some(value);
        };
        // The word is the value in `bad token "x": expired`, but it is the next name in
        // `"grant_type": "password", "user": "ann"`.
        if comma.is_none() {
            self.search.hide(word);
        }
        None
    }

    /// `("pin", 1234)`, and `name="pin"` at the end of a line, as in a multipart form. The closing
    /// quote lies between `start` and `end`.
    fn after_quoted_name(&mut self, start: usize, end: usize) -> Option<FoundValue> {
        let text = &self.search.text;
        let next = text.after_backslashes(end)?;
        let name = matches!(next.meaning, ',' | '\r').then(|| name_before(text, start))?;
        let opening = skip_quote_back(text, name.start);
        let is_a_name = if next.meaning == ',' {
            // A value in quotes is found when the scan comes to its own quote.
            text.meaning_before(text.skip_back(skip_prefix_back(text, opening), GAP)) == '('
                && Quote::after_any_prefix(text, text.skip(next.end, GAP)).is_none()
        } else {
            text.has_before(opening, " name=")
        };
        let verdict = is_a_name.then(|| self.search.ask(name))?;
        self.named(verdict, Form::Rest.at(next.end))
    }
}

/// Whether `sign` is the `=` that ends a word of base64. Such a word may hold a short name by
/// chance, as `…4Pw==` holds `pw`.
fn is_padding(text: &Text<'_>, sign: Symbol) -> bool {
    if sign.meaning != '=' {
        return false;
    }
    let end = text.skip(sign.start, &const { Chars::of("=") });
    if ALPHANUMERIC.has(text.meaning_at(text.skip(end, QUOTES))) {
        return false;
    }
    let start = text.skip_back(sign.start, &const { ALPHANUMERIC.and("+/") });
    let word = text.raw(start..sign.start);
    (word.len() + end - sign.start) % 4 == 0 && looks_random(word, Evidence::KeyName)
}
