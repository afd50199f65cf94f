//! Reads the part of a text that names nothing yet. The document cannot confirm this part, so
//! whatever looks like a mistake is refused.

use alloc::string::String;
use alloc::vec::Vec;

use crate::key::{Fault, KeyPath, Malformed, Parser, Segment, Separator, foreign, push_bare, slip};
use crate::node::index_of;
use crate::node::member::Object;

#[derive(Clone, Default)]
pub(super) struct Rest<'t> {
    pub(super) parts: Vec<Part<'t>>,
}

#[derive(Clone)]
pub(super) struct Part<'t> {
    segment: Segment<'t>,
    /// Whether it is a name without quotes, which may be only a piece of a name with dots.
    is_bare: bool,
    /// The byte of the text at which it ends.
    pub(super) end: usize,
}

/// How the bare names at the start of a rest are meant, going by the members beside them.
pub(super) enum Nesting {
    /// `files.trim`, where no member's name holds a dot
    Nested,
    /// `editor.fontSize`, beside `editor.tabSize`
    OneName,
    /// `editor.minimap.enabled` or `files.trim`, beside `editor.tabSize`
    Unclear,
}

impl<'t> Rest<'t> {
    /// Reads `text` after its first `used` bytes. If there is a slip, the parts before it are kept.
    pub(super) fn read(
        &mut self,
        used: usize,
        text: &'t str,
        separator: Separator<'t>,
    ) -> Result<(), Malformed> {
        let mut parser = Parser::after(used, text, separator);
        if let Some(marks) = slip::other_quotes(parser.clone()).next() {
            return Err(Fault::OtherQuote.at(marks.start));
        }
        while let Some(token) = parser.next_filled_token().transpose()? {
            foreign::check_in_new_key(text, token)?;
            self.parts.push(Part {
                segment: parser.segment(token),
                is_bare: token.is_bare(),
                end: token.next,
            });
        }
        Ok(())
    }

    /// `path`, followed by the parts.
    pub(super) fn after(&self, mut path: KeyPath) -> KeyPath {
        for part in &self.parts {
            path.push(&part.segment);
        }
        path
    }

    /// The position of the first bare name that another follows: 2 in `a[0].b.c`.
    pub(super) fn first_of_bare_names(&self) -> Option<usize> {
        self.parts
            .windows(2)
            .position(|pair| pair[0].is_bare && pair[1].is_bare)
    }

    /// The bare names that stand in a row from the part at `start` on.
    fn bare_names(&self, start: usize) -> &[Part<'t>] {
        let parts = &self.parts[start..];
        &parts[..parts.iter().take_while(|part| part.is_bare).count()]
    }

    /// Makes one name of the bare names from `start` on, of which there must be some.
    pub(super) fn join_bare_names(&mut self, start: usize, separator: Separator<'_>) {
        let names = self.bare_names(start);
        let name = joined(names, separator);
        let last = start + names.len() - 1;
        self.parts[last].segment = name.into();
        self.parts[last].is_bare = false;
        self.parts.drain(start..last);
    }

    /// For a rest that starts in an array. If its first name is a number, as in `5.name`, that
    /// number is an index, and so no piece of a name with dots.
    pub(super) fn settle_index(&mut self) {
        if let Some(first) = self.parts.first_mut() {
            first.is_bare &= index_of(&first.segment).is_none();
        }
    }

    pub(super) fn nesting(&self, object: &Object, separator: Separator<'_>) -> Nesting {
        let names = self.bare_names(0);
        if names.len() < 2 {
            return Nesting::Nested;
        }
        let all_but_last = joined(&names[..names.len() - 1], separator) + separator.as_str();
        let mut nesting = Nesting::Nested;
        for name in object.keys() {
            match name.strip_prefix(all_but_last.as_str()) {
                Some(last) if !last.contains(separator.as_str()) => return Nesting::OneName,
                _ if name.contains(separator.as_str()) => nesting = Nesting::Unclear,
                _ => {}
            }
        }
        nesting
    }
}

/// The names, with separators between them.
fn joined(names: &[Part<'_>], separator: Separator<'_>) -> String {
    let mut joined = String::new();
    for part in names {
        if let Some(name) = part.segment.as_str() {
            push_bare(&mut joined, name, separator);
        }
    }
    joined
}
