//! Follows the brackets of a text, to find the names that do not stand right beside their values.
//!
//! A *record* is what lies between two brackets, in a tag, or in a string. An *item* is a word or a
//! string. A record of one item stands for that item, so the wrapper in `Some("pin")` hides no
//! name, and neither does Erlang's `<<"pin">>`. These things then make a value a secret:
//!
//! | Example | What ties the name to the value |
//! |---|---|
//! | `{name: "pin", id: 7, value: 1}` | The name of a pair holds for its whole record. |
//! | `pin value=1` | So does the word right before the member `value`. |
//! | `[String("pin"), String("1")]` | An element names the next element. |
//! | `Pin("1")` | A type names the string in it. |
//! | `{card: {code: 1}}` | The members around a name are the first steps of its path. |
//!
//! This pass runs only if `signs.rs` finds a sign of one of these, so a new rule needs a sign there.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::chars::{COLOUR, Chars, FILLER, GAP, QUOTES, WORD};
use super::quote::{Quote, end_of_prefix};
use super::reader::Text;
use super::search::TextSearch;
use super::symbol::Symbol;
use super::value::{Form, FoundValue};
use super::verdict::{Verdict, last_piece, name_before};
use crate::access::MAX_DEPTH;
use crate::node::ChildId;
use crate::redact::pairs::{holds_a_name, holds_a_value};

/// The characters of an item that is a word.
pub(super) const IN_ITEM: &Chars = &WORD.and("/");

/// In a form, `+` is a space.
pub(super) const BETWEEN_ITEMS: &Chars = &GAP.and("+");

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
    /// The verdict on the name of the record's type, or on that of a wrapper around it.
    type_verdict: Verdict,
    /// Whether it is an array, and the index of its current element.
    element: Option<usize>,
    /// How many members and elements lie around the record.
    depth: usize,
    /// How many of those are XML elements that were opened in this record and are still open.
    open_elements: usize,
    /// Whether `member` is such an element, and so counts in `depth` already.
    is_in_element: bool,
    /// Where the innermost string around this place ends, with its closing quote.
    string_end: Option<usize>,
    /// The member whose value is still to come: `value`, which holds no name.
    member: Option<Member>,
    /// The latest item, and how many items there have been: `value`, and 3.
    item: Option<Item>,
    item_count: usize,
    pair: Pair,
}

#[derive(PartialEq, Eq)]
enum Member {
    /// Its value is the name of a pair, as that of `key` is.
    HoldsName,
    Other,
}

struct Item {
    range: Range<usize>,
    is_string: bool,
    /// The verdict on this item as the name of the next element, once that is known. It is
    /// `Neither` for the value of a member, such as the `"pin"` of `{type: "pin", 1}`.
    verdict: Option<Verdict>,
}

/// What a record has shown of a pair so far. YAML and XML put several pairs in one record, so a
/// member that comes again starts a new pair.
#[derive(Default)]
struct Pair {
    /// The first member that holds a name: `key`.
    name_member: Option<Range<usize>>,
    verdict: Verdict,
    /// The first member that holds a value, and the byte at which that value starts.
    value_member: Option<(Range<usize>, usize)>,
}

/// The kind of the latest symbol that is not white space.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Previous {
    /// An opening bracket, a separator or a comma, after which a quote starts a string.
    Opener,
    /// The `)` or `>>` that may end a wrapper.
    WrapperEnd,
    Other,
}

/// If `member` is the `value` of `pin value=1`, the range of `pin`. Such a pair has no brackets, so
/// `scanner.rs` looks for it.
pub(super) fn name_before_value(text: &Text<'_>, member: Range<usize>) -> Option<Range<usize>> {
    let end = || text.skip_back(member.start, &const { FILLER.and(",") });
    holds_a_value(text.raw(member.clone())).then(|| name_before(text, end()))
}

pub(super) fn scan(search: &mut TextSearch<'_, '_>) {
    search.latest_value = 0..0;
    let mut scanner = RecordScanner {
        follows_paths: search.options.paths,
        search,
        outer: Vec::new(),
        record: Record::default(),
        at: 0,
        previous: Previous::Opener,
    };
    while let Some(symbol) = scanner.search.text.first_after(scanner.at, BETWEEN_ITEMS) {
        scanner.at = symbol.end;
        scanner.previous = scanner.read(symbol);
    }
}

struct RecordScanner<'s, 't, 'p> {
    search: &'s mut TextSearch<'t, 'p>,
    follows_paths: bool,
    /// The records around the current one, from the outside in.
    outer: Vec<Record>,
    record: Record,
    at: usize,
    previous: Previous,
}

impl RecordScanner<'_, '_, '_> {
    /// Reads what starts with `symbol`, and returns what counts as the previous symbol after that.
    fn read(&mut self, symbol: Symbol) -> Previous {
        if let Some(end) = self.record.string_end.filter(|&end| symbol.end >= end) {
            while self.record.string_end == Some(end) && self.leave().is_some() {}
            // The record around the string is gone if `enter` dropped it to make room.
            self.record.string_end = self.record.string_end.filter(|&outer| outer != end);
            self.record.member = None;
            return Previous::Other;
        }
        let text = &self.search.text;
        if let Some(end) = text.end_of_separator(symbol) {
            return self.separator(end);
        }
        if let Some(end) = end_of_prefix(text, symbol.start) {
            self.at = end;
            return self.previous;
        }
        match symbol.meaning {
            '{' | '[' | '(' => return self.open(symbol, 0..0),
            '}' | ']' => self.close(symbol.meaning),
            ')' => {
                self.close(')');
                return Previous::WrapperEnd;
            }
            ',' => return self.comma(),
            '<' => self.open_tag(),
            '>' if self.record.closer == '>' => self.close_tag(symbol),
            '>' if text.meaning_before(symbol.start) == '>' => return Previous::WrapperEnd,
            // A quote starts a string only where a value or a name can start, so `can't` starts
            // none.
            c if QUOTES.has(c) && self.previous == Previous::Opener => self.string(symbol),
            c if IN_ITEM.has(c) => return self.word(symbol),
            _ => {}
        }
        Previous::Other
    }

    fn word(&mut self, first: Symbol) -> Previous {
        let text = &self.search.text;
        let mut last_start = first.start;
        let mut end = text.skip(first.end, IN_ITEM);
        while text.has_at(end, "::") {
            last_start = end + 2;
            end = text.skip(end + 2, IN_ITEM);
        }
        self.at = end;
        let next = text.first_after(end, &const { Chars::of(" +") });
        let bracket = next.filter(|next| {
            matches!(next.meaning, '{' | '[') || next.meaning == '(' && next.start == end
        });
        let Some(bracket) = bracket else {
            self.item(first.start..end, false);
            return Previous::Other;
        };
        let type_name = last_piece(text, last_start..end, b'.');
        self.read_name_of_pair(first.start..end);
        self.at = bracket.end;
        self.open(bracket, type_name)
    }

    fn string(&mut self, quote: Symbol) {
        let text = &self.search.text;
        let record = &self.record;
        let limit = record.string_end.unwrap_or(usize::MAX);
        let closing = Quote::of(text, quote).closing(text, limit, &|| false);
        let closing = closing.filter(|quote| !text.meaning_at(quote.end).is_ascii_alphanumeric());
        if record.type_verdict.may_hide() && record.item_count == 0 {
            let is_wrapped = self
                .outer
                .last()
                .is_some_and(|outer| outer.type_verdict == Verdict::Secret);
            let form = if is_wrapped { Form::Rest } else { Form::List };
            let value = form.at(text.start_of_backslashes(quote.start));
            self.search.hide_value(record.type_verdict, &value);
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
        self.record.item = Some(Item {
            range,
            is_string,
            verdict: self.record.member.take().map(|_| Verdict::Neither),
        });
        self.record.item_count += 1;
    }

    /// Takes an item for the name of a pair, if it is the value of a member such as `key`.
    fn read_name_of_pair(&mut self, item: Range<usize>) {
        if self.record.member == Some(Member::HoldsName) && self.search.options.pairs {
            let verdict = self.search.ask(item);
            let pair = &mut self.record.pair;
            let earlier_value = pair
                .value_member
                .as_ref()
                .filter(|_| verdict > pair.verdict);
            if let Some(&(_, start)) = earlier_value {
                self.search.hide_value(verdict, &Form::Rest.at(start));
            }
            pair.verdict = pair.verdict.max(verdict);
        }
    }

    /// Reads a separator that ends at `end`.
    fn separator(&mut self, end: usize) -> Previous {
        // The `>` of `name:>"pin"` is passed over, so that the quote still starts a string.
        let text = &self.search.text;
        let arrow_end = text.after(end, '>');
        let arrow_end = arrow_end.filter(|_| text.meaning_before(end) != '>');
        self.at = arrow_end.unwrap_or(end);
        let Some(name) = self.record.item.take() else {
            return Previous::Opener;
        };
        let value = Form::List.at(self.at);
        // This is for `{Some("pin"): 1}`. `scanner.rs` has already handled a name with no wrapper.
        if name.is_string && self.previous == Previous::WrapperEnd {
            let verdict = self.search.ask(name.range.clone());
            self.search.hide_value(verdict, &value);
        }
        self.begin_member(name.range, &value);
        Previous::Opener
    }

    fn begin_member(&mut self, name: Range<usize>, value: &FoundValue) {
        let text = &self.search.text;
        let record = &mut self.record;
        let decoded = text.decode(name.clone());
        let repeats = |earlier: &Range<usize>| {
            earlier.len() == name.len() && text.raw(earlier.clone()) == text.raw(name.clone())
        };
        let mut verdict = Verdict::Neither;
        record.member = Some(Member::Other);
        record.is_in_element = false;
        if holds_a_name(&decoded) {
            if record.pair.name_member.as_ref().is_some_and(repeats) {
                record.pair = Pair::default();
            }
            record.pair.name_member.get_or_insert(name);
            record.member = Some(Member::HoldsName);
        } else if holds_a_value(&decoded) {
            verdict = record.pair.verdict;
            if record
                .pair
                .value_member
                .as_ref()
                .is_none_or(|(earlier, _)| repeats(earlier))
            {
                record.pair.value_member = Some((name, value.start));
            }
        }
        // `scanner.rs` has already handled a name at depth 0.
        if self.step_is_secret(ChildId::Member(&decoded)) && self.record.depth > 0 {
            verdict = Verdict::Secret;
        }
        self.search.hide_value(verdict, value);
    }

    fn step_is_secret(&mut self, child: ChildId<'_>) -> bool {
        let depth = self.record.depth;
        self.follows_paths && self.search.patterns.step_is_secret(depth, child)
    }

    fn comma(&mut self) -> Previous {
        let record = &mut self.record;
        record.member = None;
        record.element = record.element.map(|index| index + 1);
        let is_in_brackets = matches!(record.closer, '}' | ']' | ')');
        // The latest item is kept. `{:#?}` prints `Some("pin",)`, where the record must still stand
        // for `"pin"` after the comma.
        let item = record
            .item
            .as_mut()
            .filter(|item| is_in_brackets && item.is_string);
        let verdict = item.map(|Item { range, verdict, .. }| {
            *verdict.get_or_insert_with(|| self.search.ask_as_element(range.clone()))
        });
        self.begin_element(verdict.unwrap_or_default())
    }

    /// Starts an element. `verdict` is the verdict on the element before it, such as `"pin"`.
    fn begin_element(&mut self, mut verdict: Verdict) -> Previous {
        let index = self.record.element;
        if index.is_some_and(|index| self.step_is_secret(ChildId::Element(index))) {
            verdict = Verdict::Secret;
        }
        let text = &self.search.text;
        if verdict.may_hide()
            && !matches!(text.meaning_at(text.skip(self.at, GAP)), '}' | ']' | ')')
        {
            self.search.hide_value(verdict, &Form::Element.at(self.at));
        }
        Previous::Opener
    }

    /// A new record that starts here.
    fn child(&self, closer: char, type_name: Range<usize>) -> Record {
        let has_step = self.record.member.is_some() && !self.record.is_in_element
            || self.record.element.is_some();
        Record {
            closer,
            type_name,
            depth: self.record.depth + usize::from(has_step),
            string_end: self.record.string_end,
            ..Record::default()
        }
    }

    fn open(&mut self, bracket: Symbol, type_name: Range<usize>) -> Previous {
        let closer = match bracket.meaning {
            '{' => '}',
            '[' => ']',
            _ => ')',
        };
        let mut record = self.child(closer, type_name.clone());
        if closer == ']' {
            // Neither `env[0]` nor a terminal's `ESC[0K` is an array.
            let before = self.search.text.meaning_before(bracket.start);
            record.element = (!IN_ITEM.has(before) && before != COLOUR).then_some(0);
        } else {
            let verdict = self.search.ask(type_name);
            if closer == ')' {
                record.type_verdict = verdict;
            }
            if self.search.options.pairs {
                record.pair.verdict = verdict;
            }
        }
        if self.record.item_count == 0 {
            record.type_verdict = record.type_verdict.max(self.record.type_verdict);
        }
        self.enter(record);
        self.begin_element(Verdict::Neither)
    }

    fn close(&mut self, closer: char) {
        // In `(a <b)`, the `<` is still open at the `)`, so it did not start a tag.
        while self.record.closer == '>' && self.leave().is_some() {}
        if self.record.closer != closer {
            return;
        }
        let Some(closed) = self.leave() else { return };
        // `Some("pin")` is still a string, but `env["PIN"]` and `getenv("PIN")` are not.
        let first_letter = self.search.text.meaning_at(closed.type_name.start);
        let is_wrapper =
            closer == ')' && !closed.type_name.is_empty() && first_letter.is_ascii_uppercase();
        match closed.item.filter(|_| closed.item_count == 1) {
            Some(only) => self.item(only.range, only.is_string && is_wrapper),
            None => self.item(0..0, false),
        }
    }

    fn open_tag(&mut self) {
        let name = self.at..self.search.text.skip(self.at, &const { IN_ITEM.and(":") });
        if !name.is_empty() {
            self.at = name.end;
            self.enter(self.child('>', name));
        }
    }

    /// An opening tag names its content, as a member names its value.
    fn close_tag(&mut self, bracket: Symbol) {
        let Some(tag) = self.leave() else { return };
        let text = &self.search.text;
        let name = tag.type_name;
        self.record.member = None;
        let is_closing = text.meaning_at(name.start) == '/';
        if is_closing && self.record.open_elements > 0 {
            self.record.open_elements -= 1;
            self.record.depth -= 1;
        }
        if is_closing || text.meaning_before(bracket.start) == '/' {
            return;
        }
        let member = last_piece(text, name.clone(), b':');
        let content = Form::Content(name).at(bracket.end);
        // `<entry key="pin">1</entry>`
        if tag.pair.value_member.is_none() {
            self.search.hide_value(tag.pair.verdict, &content);
        }
        self.begin_member(member, &content);
        // Tags such as `<br>` never close, so they may use up only a part of the depth.
        if self.record.depth < MAX_DEPTH / 2 {
            self.record.open_elements += 1;
            self.record.depth += 1;
            self.record.is_in_element = true;
        }
    }

    fn enter(&mut self, record: Record) {
        let mut is_lost = self.follows_paths && record.depth > MAX_DEPTH;
        if self.outer.len() == MAX_OPEN_RECORDS {
            let mut forgotten = self.outer.drain(..MAX_OPEN_RECORDS / 2);
            is_lost |= forgotten.any(|outer| outer.pair.verdict == Verdict::Secret);
        }
        if is_lost {
            self.search.hide(self.at..self.search.text.trimmed_len);
            self.follows_paths = false;
        }
        self.outer.push(mem::replace(&mut self.record, record));
    }

    /// Goes back to the record around the current one, and returns the one that it has left.
    fn leave(&mut self) -> Option<Record> {
        Some(mem::replace(&mut self.record, self.outer.pop()?))
    }
}
