//! Reads the part of a text that names nothing yet. The document cannot confirm this part, so
//! whatever looks like a mistake is refused.

use alloc::string::String;
use alloc::vec::Vec;

use crate::key::{Malformed, Parser, Segment, Separator, foreign, push_bare};
use crate::node::member::Object;

pub(super) struct Rest<'t> {
    pub(super) segments: Vec<Segment<'t>>,
    /// How many bare names the segments start with: two in `a.b[0].c`.
    pub(super) bare_names: usize,
}

/// How the bare names at the start of a rest are meant, going by the members beside them.
pub(super) enum Nesting<'v> {
    /// `files.trim`, where no member starts with `files.`
    Nested,
    /// `editor.fontSize`, beside `editor.tabSize`
    OneName,
    /// `editor.minimap.enabled`, beside this member, `editor.tabSize`
    Unclear(&'v str),
}

impl<'t> Rest<'t> {
    /// Reads `text` after its first `used` bytes.
    pub(super) fn parse(
        used: usize,
        text: &'t str,
        separator: Separator<'t>,
    ) -> Result<Self, Malformed> {
        let mut parser = Parser::after(used, text, separator);
        let (mut segments, mut bare_names) = (Vec::new(), 0);
        while let Some(token) = parser.next_filled_token().transpose()? {
            foreign::check_in_new_key(text, token)?;
            bare_names += usize::from(token.is_bare() && bare_names == segments.len());
            segments.push(parser.segment(token));
        }
        Ok(Self {
            segments,
            bare_names,
        })
    }

    /// The first `count` names, with separators between them.
    pub(super) fn joined(&self, count: usize, separator: Separator<'_>) -> String {
        let mut joined = String::new();
        for segment in &self.segments[..count] {
            if let Segment::Key(name) = segment {
                push_bare(&mut joined, name, separator);
            }
        }
        joined
    }

    pub(super) fn nesting<'v>(&self, object: &'v Object, separator: Separator<'_>) -> Nesting<'v> {
        if self.bare_names < 2 {
            return Nesting::Nested;
        }
        let start = |count| self.joined(count, separator) + separator.as_str();
        let (first, all_but_last) = (start(1), start(self.bare_names - 1));
        let mut nesting = Nesting::Nested;
        for name in object.keys() {
            match name.strip_prefix(all_but_last.as_str()) {
                Some(last) if !separator.is_in(last) => return Nesting::OneName,
                _ if name.starts_with(first.as_str()) => nesting = Nesting::Unclear(name),
                _ => {}
            }
        }
        nesting
    }
}
