//! Guesses which places a refused text may have meant, and spells a key for each.

use alloc::string::String;
use alloc::vec::Vec;

use super::reading::Reading;
use super::resolver::{Resolver, Unresolved};
use super::rest::Rest;
use crate::key::{
    Fault, KeyPath, Malformed, Parser, Segment, Separator, foreign, parse_all, push_quoted,
    push_segment, slip,
};

/// A place that may have been meant.
pub(super) struct Meaning {
    path: KeyPath,
    /// How many of its segments exist.
    existing: usize,
    /// What the message says after the key, such as " for one name".
    pub(super) purpose: &'static str,
}

impl<'a> Resolver<'a> {
    /// What `text` may have meant, the likeliest first.
    pub(super) fn meanings(self, text: &'a str, why: &Unresolved<'a>) -> Vec<Meaning> {
        let mut meanings = Vec::new();
        match why {
            Unresolved::TooLong => {}
            Unresolved::TwoPlaces(one, other) => {
                for reading in [one, other] {
                    match self.complete(reading.clone(), text) {
                        Ok(path) => meanings.push(Meaning::new(reading, path, "")),
                        Err(why) => meanings.extend(self.meanings(text, &why)),
                    }
                }
            }
            Unresolved::Slip(reading, _)
                if foreign::is_query(text, self.rest_of(text, reading)) => {}
            Unresolved::Slip(reading, slip) => {
                // In `reactions[+1]`, the brackets are no part of a name in `reactions`.
                let follows_name = reading.used > 0 && text[reading.used..].starts_with('[');
                let whole = self.ending_in_one_name(reading.path.clone(), text, reading.used);
                let whole = whole.filter(|_| !follows_name);
                let requoted = self.requoted(reading, text, *slip);
                let near = self.one_name_from_slip(reading, text);
                let near = near.filter(|near| Some(near) != whole.as_ref());
                for (path, purpose) in [(requoted, ""), (near, ""), (whole, " for one name")] {
                    meanings.extend(path.map(|path| Meaning::new(reading, path, purpose)));
                }
            }
            Unresolved::Unclear(reading, nested) => {
                let mut joined = nested.clone();
                while let Some(start) = joined.first_of_bare_names() {
                    joined.join_bare_names(start, self.separator);
                }
                for (rest, purpose) in [(&joined, " for one name"), (nested, " for nested names")] {
                    let path = rest.after(reading.path.clone());
                    meanings.push(Meaning::new(reading, path, purpose));
                }
            }
        }
        meanings
    }

    fn rest_of(self, text: &'a str, reading: &Reading<'_>) -> Parser<'a> {
        Parser::after(reading.used, text, self.separator)
    }

    /// The key of a text that only lacks double quotes: `reactions["+1"]` for `reactions[+1]`, and
    /// `rates["2.5"].count` for `rates.'2.5'.count`.
    fn requoted(self, reading: &Reading<'_>, text: &'a str, slip: Malformed) -> Option<KeyPath> {
        let mut rest = String::from(&text[reading.used..]);
        match slip.fault {
            Fault::UnquotedBrackets => {}
            Fault::OtherQuote => {
                let marks = slip::other_quotes(self.rest_of(text, reading)).next()?;
                rest.truncate(marks.start - reading.used);
                push_quoted(&mut rest, &text[marks.start + 1..marks.end - 1]);
                rest += &text[marks.end..];
            }
            _ => return None,
        }
        let mut path = reading.path.clone();
        path.extend(parse_all(&rest, self.separator).ok()?);
        Some(path)
    }

    /// The key in which the names before the slip nest, and the rest is one name: `exclude[".env"]`
    /// for `exclude..env`.
    fn one_name_from_slip(self, reading: &Reading<'_>, text: &str) -> Option<KeyPath> {
        let mut before = Rest::default();
        before.read(reading.used, text, self.separator).err()?;
        // In `ui.Loading...` the last name is not `..`, and in `ui.size[cm]` it is not `[cm]`.
        let separator = self.separator.as_str();
        loop {
            let used = before.parts.last()?.end;
            let tail = text[used..].strip_prefix(separator);
            if tail.is_some_and(|tail| tail.contains(|c| !separator.contains(c))) {
                return self.ending_in_one_name(before.after(reading.path.clone()), text, used);
            }
            before.parts.pop();
        }
    }

    /// `path`, followed by all of `text` after `used` bytes as one name, unless that is empty.
    fn ending_in_one_name(self, mut path: KeyPath, text: &str, used: usize) -> Option<KeyPath> {
        let name = &text[self.separator.start_of_part(text, used)..];
        path.push(name);
        (!name.is_empty()).then_some(path)
    }
}

impl Meaning {
    pub(super) fn new(reading: &Reading<'_>, path: KeyPath, purpose: &'static str) -> Self {
        Self {
            path,
            existing: reading.path.len(),
            purpose,
        }
    }

    /// A key that resolves to this place. New names are quoted only if they have to be.
    pub(super) fn spell(&self, resolver: Resolver<'_>, text: &str) -> Option<String> {
        let all = self.path.len();
        // For `resolve_key`, quotes on the first new name settle that the names nest.
        let enough = if resolver.is_strict() { all } else { 1 };
        let keys = [0, enough, all].into_iter();
        keys.map(|quoted| self.print(text, resolver.separator, quoted))
            .find(|key| resolver.takes_as_written(key))
    }

    /// The key, with quotes on the names among its first `quoted` new segments. What `text` has in
    /// brackets stays in brackets, and keeps its letters: `[last]` does not become `[-1]`.
    pub(super) fn print(&self, text: &str, separator: Separator<'_>, quoted: usize) -> String {
        let mut parser = Parser::new(text, separator);
        let mut in_brackets = Vec::new();
        while let Some(Ok(token)) = parser.next_token() {
            if !token.is_bare() {
                in_brackets.push((parser.segment(token), &text[token.start..token.end]));
            }
        }
        let mut key = String::new();
        for (at, segment) in self.path.segments().iter().enumerate() {
            let typed = in_brackets.iter().position(|(typed, _)| typed == segment);
            let typed = typed.map(|position| in_brackets.remove(position));
            let must_quote = (self.existing..self.existing + quoted).contains(&at);
            match (segment, &typed) {
                (Segment::Key(name), _) if must_quote || typed.is_some() => {
                    push_quoted(&mut key, name)
                }
                (_, Some((_, letters))) => key.extend(["[", letters, "]"]),
                _ => push_segment(&mut key, segment, separator),
            }
        }
        key
    }
}
