//! Refuses an argument that has a second meaning in this document, as other tools would read it.

use alloc::format;
use alloc::string::String;

use serde_json::Value;

use super::assignment::AssignedValue;
use crate::access::Scope;
use crate::error::{Error, Result};
use crate::key::{ParsedKey, Segment, find_outside_brackets, print, push_quoted, quote_whole};

/// The document and the defaults, in either of which a key may exist.
pub(super) struct KnownKeys<'a> {
    pub(super) scope: Scope<'a>,
    pub(super) root: &'a Value,
    pub(super) defaults: Option<&'a Value>,
}

impl KnownKeys<'_> {
    /// `text` is the argument's key as it was written, and `key` is what it parses to.
    pub(super) fn check(
        &self,
        text: &str,
        key: &ParsedKey<'_>,
        assigned: &AssignedValue,
    ) -> Result<()> {
        self.refuse_plus_equals(text, key)?;
        match assigned {
            AssignedValue::Text(value) if self.holds_assignment(value) => {
                // The second key is part of the value, which may be a secret, so it is not named.
                let problem = "is followed by a comma and a second `KEY=`; for two assignments pass \
                               two arguments, or for one value write `KEY:=\"TEXT\"`";
                let full = self.scope.full_key(text);
                Err(Error::malformed(
                    "override",
                    &full,
                    full.len(),
                    ("the `=`", problem),
                ))
            }
            _ => Ok(()),
        }
    }

    /// Whether `value` goes on as in Helm's `user=a,password=b`.
    fn holds_assignment(&self, value: &str) -> bool {
        value.split(',').skip(1).any(|item| {
            let key = find_outside_brackets(item, b'=').map_or("", |end| &item[..end]);
            let bare = key.trim().trim_end_matches([':', '+']);
            self.get(key).or_else(|| self.get(bare)).is_some()
        })
    }

    /// Refuses `tags+=c` if `tags` exists. The user means to add to it, but the key `tags+` would make
    /// a new member.
    fn refuse_plus_equals(&self, text: &str, key: &ParsedKey<'_>) -> Result<()> {
        let stem = text
            .trim_end()
            .strip_suffix('+')
            .unwrap_or_default()
            .trim_end();
        let (Some(held), None, [parents @ .., Segment::Key(name)]) =
            (self.get(stem), self.get(text), key.segments)
        else {
            return Ok(());
        };
        let separator = self.scope.separator;
        let mut member = print(parents, separator);
        push_quoted(&mut member, name);
        let other = match held {
            Value::Array(_) => ("to add an element", format!("{stem}[+]")),
            _ => ("to replace the value", stem.into()),
        };
        let mut problem = String::from("does not append");
        for (purpose, key) in [("for a new member", member), other] {
            if let Some(quoted) = quote_whole(&key, separator) {
                problem += &format!("; {purpose}, write {}=VALUE`", &quoted[..quoted.len() - 1]);
            }
        }
        let full = self.scope.full_key(text);
        let offset = full.trim_end().len() - 1;
        Err(Error::malformed(
            "override",
            &full,
            offset,
            ("the `+`", &problem),
        ))
    }

    fn get(&self, key: &str) -> Option<&Value> {
        let mut documents = [Some(self.root), self.defaults].into_iter().flatten();
        documents
            .find_map(|doc| self.scope.get(doc, &key))
            .filter(|_| !key.is_empty())
    }
}
