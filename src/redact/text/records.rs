//! Follows the brackets of a text, to find the names that do not stand right beside their values.
//!
//! A *record* is what lies between two brackets, in a tag, or in a string. An *item* is a word or a
//! string. A record of one item stands for that item, so the wrapper in `Some("pin")` hides
//! no name. Four things then make a value a secret:
//!
//! | Example | What ties the name to the value |
//! |---|---|
//! | `{name: "pin", id: 7, value: 1}` | The name of a pair holds for its whole record. |
//! | `[String("pin"), String("1")]` | An element names the next element. |
//! | `Pin("1")` | A type names the string in it. |
//! | `{card: {code: 1}}` | The members around a name are the first steps of its path. |

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::name::{is_in_word, last_piece};
use super::reader::Text;
use super::search::Search;
use super::symbol::{COLOUR, Symbol, is_gap, is_quote};
use super::value::{Form, FoundValue};
use crate::access::MAX_DEPTH;
use crate::node::ChildId;
use crate::redact::pairs::{holds_a_name, holds_a_value, name_in_text};

/// Ordinary text has brackets that never close. Beyond this many, the outer half are forgotten.
/// If a secret's name is among them, the rest of the text is hidden.
const MAX_OPEN_RECORDS: usize = 2 * (MAX_DEPTH + 1);

/// Where the scan is within one record. The examples are for `Tag { key: "pin", value: `.
#[derive(Default)]
struct Record {
    /// The bracket that closes it: `}`. It is a quote for a string, and zero for the whole text.
    closer: char,
    /// The word before the opening bracket, or the name of an XML tag: `Tag`.
    type_name: Range<usize>,
    /// Whether the record, or a wrapper around it, is a type that has a secret's name.
    is_secret_type: bool,
    /// Whether it is an array, and the index of its current element.
    element: Option<usize>,
    /// How many members and elements lie around the record.
    depth: usize,
    /// Where the innermost string around this place ends, with its closing quote.
    string_end: Option<usize>,
    /// The name of the member whose value is still to come: `value`.
    member: Option<Range<usize>>,
    /// The latest item, and how many items there have been: `value`, and 3.
    item: Option<Item>,
    item_count: usize,
    pair: Pair,
}

#[derive(Clone)]
struct Item {
    range: Range<usize>,
    is_string: bool,
    /// Whether it is the value of a member.
    is_value: bool,
}

/// What a record has shown of a pair so far. YAML and XML put several pairs in one record, so a
/// member that comes again starts a new pair.
#[derive(Default)]
struct Pair {
    /// The first member that holds a name: `key`.
    name_member: Option<Range<usize>>,
    is_secret: bool,
    /// The first member that holds a value, and the byte at which that value starts.
    value_member: Option<(Range<usize>, usize)>,
}

pub(super) fn scan(search: &mut Search<'_, '_>, follows_paths: bool) {
    search.begin_pass();
    let mut scanner = RecordScanner {
        search,
        follows_paths,
        outer: Vec::new(),
        record: Record::default(),
        at: 0,
        previous: ':',
    };
    while let Some(symbol) = scanner.search.advance(scanner.at) {
        scanner.at = symbol.end;
        if !is_gap(symbol.meaning) && symbol.meaning != '+' {
            scanner.previous = scanner.read(symbol);
        }
    }
}

struct RecordScanner<'s, 't, 'p> {
    search: &'s mut Search<'t, 'p>,
    follows_paths: bool,
    /// The records around the current one, from the outside in.
    outer: Vec<Record>,
    record: Record,
    at: usize,
    /// The latest symbol that is not white space.
    previous: char,
}

impl RecordScanner<'_, '_, '_> {
    /// Reads what starts with `symbol`, and returns what counts as the previous symbol after that.
    fn read(&mut self, symbol: Symbol) -> char {
        if let Some(end) = self.record.string_end.filter(|&end| symbol.end >= end) {
            while self.record.string_end == Some(end) && self.leave().is_some() {}
            // The record around the string is gone if `enter` dropped it to make room.
            self.record.string_end = self.record.string_end.filter(|&outer| outer != end);
            self.record.member = None;
            return '"';
        }
        let text = &self.search.text;
        match symbol.meaning {
            '{' | '[' | '(' => self.open(symbol, 0..0),
            '}' | ']' | ')' => self.close(symbol.meaning),
            ',' => self.comma(),
            ':' | '=' => return self.separator(symbol.end),
            '-' if text.meaning_at(symbol.end) == '>' => return self.separator(symbol.end),
            '<' => self.open_tag(),
            '>' if self.record.closer == '>' => self.close_tag(symbol),
            'b' if is_quote(text.meaning_at(text.skip(symbol.end, |c| c == '\\'))) => {
                return self.previous;
            }
            quote if is_quote(quote) => self.string(symbol),
            c if is_in_item(c) => return self.word(symbol),
            _ => {}
        }
        symbol.meaning
    }

    fn word(&mut self, first: Symbol) -> char {
        let text = &self.search.text;
        let (mut last_start, mut end) = (first.start, text.skip(first.end, is_in_item));
        while text.has_at(end, "::") {
            (last_start, end) = (end + 2, text.skip(end + 2, is_in_item));
        }
        self.at = end;
        let is_blank = |c| matches!(c, ' ' | '+');
        let bracket = text.at(text.skip(end, is_blank));
        let bracket = bracket.filter(|next| {
            matches!(next.meaning, '{' | '[') || next.meaning == '(' && next.start == end
        });
        let Some(bracket) = bracket else {
            self.item(first.start..end, false);
            return 'a';
        };
        let type_name = last_piece(text, last_start..end, b'.');
        self.read_name_of_pair(first.start..end);
        self.at = bracket.end;
        self.open(bracket, type_name);
        bracket.meaning
    }

    /// A quote starts a string only where a value or a name can start, so `can't` starts none.
    fn string(&mut self, quote: Symbol) {
        if !matches!(self.previous, '{' | '[' | '(' | ',' | ':' | '=') {
            return;
        }
        let (text, record) = (&self.search.text, &self.record);
        let start = text.start_of_backslashes(quote.start);
        let closing = closing_quote(text, quote, record.string_end.unwrap_or(usize::MAX));
        if record.is_secret_type && record.item_count == 0 {
            let is_wrapped = self.outer.last().is_some_and(|outer| outer.is_secret_type);
            let form = if is_wrapped { Form::Rest } else { Form::List };
            self.search.hide_value(FoundValue(start, form));
        }
        if let Some(closing) = closing {
            // A string can hold printed text of its own, so the scan goes on inside it.
            let inside = self.child(quote.meaning, 0..0);
            self.item(quote.end..closing.start, true);
            self.enter(Record {
                string_end: Some(closing.end),
                ..inside
            });
        }
    }

    fn item(&mut self, range: Range<usize>, is_string: bool) {
        self.read_name_of_pair(range.clone());
        let is_value = self.record.member.take().is_some();
        self.record.item = Some(Item {
            range,
            is_string,
            is_value,
        });
        self.record.item_count += 1;
    }

    /// Takes an item for the name of a pair, if it is the value of a member such as `key`.
    fn read_name_of_pair(&mut self, item: Range<usize>) {
        let member = self.record.member.clone();
        let is_name = member.is_some_and(|member| holds_a_name(&self.search.text.decode(member)));
        if is_name && self.search.names.searches_pairs && self.search.is_secret(item) {
            self.record.pair.is_secret = true;
            if let Some((_, start)) = self.record.pair.value_member {
                self.search.hide_value(FoundValue(start, Form::Rest));
            }
        }
    }

    /// `:`, `=`, `=>` or `->`, whose first symbol ends at `end`.
    fn separator(&mut self, end: usize) -> char {
        self.at = self.search.text.after(end, '>').unwrap_or(end);
        if let Some(name) = self.record.item.take() {
            // `{Some("pin"): 1}`. A name with no wrapper has had its turn in `scanner.rs`.
            if name.is_string && self.previous == ')' && self.search.is_secret(name.range.clone()) {
                self.search.hide_value(FoundValue(self.at, Form::List));
            }
            self.begin_member(name.range, FoundValue(self.at, Form::List));
        }
        ':'
    }

    fn begin_member(&mut self, name: Range<usize>, value: FoundValue) {
        let (text, record) = (&self.search.text, &mut self.record);
        let decoded = text.decode(name.clone());
        let repeats = |earlier: &Range<usize>| {
            earlier.len() == name.len() && text.raw(earlier.clone()) == text.raw(name.clone())
        };
        let mut is_secret = false;
        if holds_a_name(&decoded) {
            if record.pair.name_member.as_ref().is_some_and(repeats) {
                record.pair = Pair::default();
            }
            record.pair.name_member.get_or_insert(name.clone());
        } else if holds_a_value(&decoded) {
            is_secret = record.pair.is_secret;
            if (record.pair.value_member.as_ref()).is_none_or(|(earlier, _)| repeats(earlier)) {
                record.pair.value_member = Some((name.clone(), value.0));
            }
        }
        record.member = Some(name);
        // A name with nothing around it has had its turn in `scanner.rs`.
        is_secret |= self.step_is_secret(ChildId::Member(&decoded)) && self.record.depth > 0;
        if is_secret {
            self.search.hide_value(value);
        }
    }

    fn step_is_secret(&mut self, child: ChildId<'_>) -> bool {
        self.follows_paths && (self.search.names.patterns).step_is_secret(self.record.depth, child)
    }

    fn comma(&mut self) {
        self.record.member = None;
        self.record.element = self.record.element.map(|index| index + 1);
        let is_in_brackets = matches!(self.record.closer, '}' | ']' | ')');
        // The item stays, since it may be the only one: `{:#?}` ends `Some("pin",)` with a comma.
        let item = self
            .record
            .item
            .clone()
            .filter(|_| is_in_brackets && self.previous != ',');
        let is_named = item.is_some_and(|item| {
            item.is_string
                && !item.is_value
                && name_in_text(&self.search.text.decode(item.range.clone())).is_some()
                && self.search.is_secret(item.range)
        });
        self.begin_element(is_named);
    }

    fn begin_element(&mut self, is_named: bool) {
        let index = self.record.element;
        if index.is_some_and(|index| self.step_is_secret(ChildId::Element(index))) || is_named {
            let text = &self.search.text;
            if !matches!(text.meaning_at(text.skip(self.at, is_gap)), '}' | ']' | ')') {
                self.search.hide_value(FoundValue(self.at, Form::Element));
            }
        }
    }

    /// A new record that starts here.
    fn child(&self, closer: char, type_name: Range<usize>) -> Record {
        let has_step = self.record.member.is_some() || self.record.element.is_some();
        Record {
            closer,
            type_name,
            depth: self.record.depth + usize::from(has_step),
            string_end: self.record.string_end,
            ..Record::default()
        }
    }

    fn open(&mut self, bracket: Symbol, type_name: Range<usize>) {
        let (closer, text) = (closer_of(bracket.meaning), &self.search.text);
        let mut record = self.child(closer, type_name.clone());
        // Neither `env[0]` nor a terminal's `ESC[0K` is an array.
        let before = text.meaning_before(bracket.start);
        record.element = (closer == ']' && !is_in_item(before) && before != COLOUR).then_some(0);
        let has_secret_name = closer != ']' && self.search.is_secret(type_name);
        record.is_secret_type = has_secret_name && closer == ')'
            || self.record.is_secret_type && self.record.item_count == 0;
        record.pair.is_secret = has_secret_name && self.search.names.searches_pairs;
        self.enter(record);
        self.begin_element(false);
    }

    fn close(&mut self, closer: char) {
        // A `<` that is still open was no tag.
        while self.record.closer == '>' && self.leave().is_some() {}
        if self.record.closer != closer {
            return;
        }
        let Some(closed) = self.leave() else { return };
        // `Some("pin")` is still a string, but `env["PIN"]` and `getenv("PIN")` are not.
        let is_wrapper = self
            .search
            .text
            .meaning_at(closed.type_name.start)
            .is_ascii_uppercase()
            && !closed.type_name.is_empty()
            && closer == ')';
        match closed.item.filter(|_| closed.item_count == 1) {
            Some(only) => self.item(only.range, only.is_string && is_wrapper),
            None => self.item(0..0, false),
        }
    }

    fn open_tag(&mut self) {
        let name = self.at
            ..self
                .search
                .text
                .skip(self.at, |c| is_in_item(c) || c == ':');
        if !name.is_empty() {
            self.at = name.end;
            self.enter(self.child('>', name));
        }
    }

    /// An opening tag names its content, as a member names its value.
    fn close_tag(&mut self, bracket: Symbol) {
        let Some(Record {
            type_name: tag,
            pair,
            ..
        }) = self.leave()
        else {
            return;
        };
        let text = &self.search.text;
        self.record.member = None;
        if text.meaning_at(tag.start) == '/' || text.meaning_before(bracket.start) == '/' {
            return;
        }
        let name = last_piece(text, tag.clone(), b':');
        let content = || FoundValue(bracket.end, Form::Content(tag.clone()));
        // `<entry key="pin">1</entry>`
        if pair.is_secret && pair.value_member.is_none() {
            self.search.hide_value(content());
        }
        self.begin_member(name, content());
    }

    #[inline(never)]
    fn enter(&mut self, record: Record) {
        let mut is_lost = self.follows_paths && record.depth > MAX_DEPTH;
        if self.outer.len() == MAX_OPEN_RECORDS {
            is_lost |= self
                .outer
                .drain(..MAX_OPEN_RECORDS / 2)
                .any(|outer| outer.pair.is_secret);
        }
        if is_lost {
            self.search.hide_value(FoundValue(self.at, Form::Rest));
            self.follows_paths = false;
        }
        self.outer.push(mem::replace(&mut self.record, record));
    }

    /// Goes back to the record around the current one, and returns the one that it has left.
    #[inline(never)]
    fn leave(&mut self) -> Option<Record> {
        Some(mem::replace(&mut self.record, self.outer.pop()?))
    }
}

fn is_in_item(c: char) -> bool {
    is_in_word(c) || c == '/'
}

fn closer_of(opener: char) -> char {
    match opener {
        '{' => '}',
        '[' => ']',
        _ => ')',
    }
}

/// The quote before byte `limit` that closes `opening`. Unlike in `value.rs`, a wrong guess hides
/// too much or too little of the text's shape, and shows no part of a value that was found.
fn closing_quote(text: &Text<'_>, opening: Symbol, limit: usize) -> Option<Symbol> {
    // How a quote is written: its backslashes, and its length apart from them. `\"` is `(1, 1)`,
    // and `%5C%22` is `(1, 3)`.
    let spelling = |quote: Symbol, mut backslashes: usize| {
        let is_escaped = quote.end - quote.start == 2;
        backslashes += usize::from(is_escaped);
        (
            backslashes,
            quote.end - quote.start - usize::from(is_escaped),
        )
    };
    let (mut backslashes, mut start) = (0, opening.start);
    while let Some(backslash) = text.before(start).filter(|symbol| symbol.meaning == '\\') {
        (backslashes, start) = (backslashes + 1, backslash.start);
    }
    let (own_backslashes, own_len) = spelling(opening, backslashes);
    let (mut backslashes, mut at) = (0, opening.end);
    while let Some(symbol) = text.at(at).filter(|symbol| symbol.end < limit) {
        let (written, len) = spelling(symbol, backslashes);
        if symbol.meaning == opening.meaning && len == own_len {
            let extra = written.checked_sub(own_backslashes)?;
            if extra % (2 * (own_backslashes + 1)) == 0 {
                return (!text.meaning_at(symbol.end).is_ascii_alphanumeric()).then_some(symbol);
            }
        }
        backslashes = if symbol.meaning == '\\' {
            backslashes + 1
        } else {
            0
        };
        at = symbol.end;
    }
    None
}
