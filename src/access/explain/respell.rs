//! Looks for a key that has the letters of a failing key, and works.
//!
//! Only dots, brackets and quotes are changed: `name[last]` becomes `name.last`, and `steps.last`
//! becomes `steps[last]`. Each such key is tried on the document before it is offered.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::trace::Trace;
use crate::access::create::Padding;
use crate::access::doubt::{NAME_REACH, doubt_about_write};
use crate::access::failure::Action;
use crate::key::{KeyForm, Parser, Segment, parse_all, push_bare, push_quoted, quote_name};
use crate::line::KEY_LIMIT;
use crate::node::{Shape, ValueRef, member};

/// The most mistakes that are mended in one key. `grid[1][2]` has two, if `grid` and its member `1`
/// are objects.
const MAX_MENDS: usize = 8;

/// What the caller tried to do, and with what kind of key.
#[derive(Clone, Copy)]
pub(super) struct Attempt<'k> {
    pub(super) action: Action,
    pub(super) form: KeyForm<'k>,
}

pub(super) struct Respelling {
    pub(super) key: String,
    /// What the first segment that was changed now names, such as "a member".
    pub(super) purpose: String,
}

impl Attempt<'_> {
    /// A key that the caller can pass in the place of the traced key, and that then works.
    pub(super) fn respell(self, trace: &Trace<'_>) -> Option<Respelling> {
        // No key can stand in for a variable or a pattern, and a message cuts a long key short.
        if matches!(self.form, KeyForm::Derived) || trace.key.len() > KEY_LIMIT {
            return None;
        }
        // A place that exists comes first. Otherwise a write of `steps.last.a.b` would be offered
        // `steps[last].a.b`, which nests a copy beside a member `a.b`.
        let read = Self {
            action: Action::Read,
            ..self
        };
        match read.mend(trace, MAX_MENDS) {
            None if self.action.can_create() => self.mend(trace, MAX_MENDS),
            existing => existing,
        }
    }

    fn mend(self, trace: &Trace<'_>, mends_left: usize) -> Option<Respelling> {
        let mut guesses = Vec::new();
        add_unquoted_names(trace, &mut guesses);
        guesses.extend(self.as_member(trace).or_else(|| as_element(trace)));
        if let Some(at) = guesses
            .iter()
            .position(|guess| self.works_with(trace, &guess.key))
        {
            return Some(guesses.swap_remove(at));
        }
        // The key may have another mistake further on.
        let first = guesses.into_iter().next().filter(|_| mends_left > 1)?;
        let further = Trace::new(trace.scope, trace.root, &first.key, None).ok()??;
        let key = self.mend(&further, mends_left - 1)?.key;
        Some(Respelling { key, ..first })
    }

    /// Whether the action finds or can create the place of `key`, in the document of `failed`.
    pub(super) fn works_with(self, failed: &Trace<'_>, key: &str) -> bool {
        let trace = match Trace::new(failed.scope, failed.root, key, None) {
            Ok(Some(trace)) => trace,
            exists_or_malformed => return exists_or_malformed.is_ok(),
        };
        let scope = trace.scope;
        let depth = trace.depth;
        let parent = trace.parent().shape();
        let is_last = trace.failed_at_end();
        let is_doubtful =
            || doubt_about_write(failed.root, Parser::new(key, scope.separator)).is_some();
        let rest = Parser::after(trace.end_of(depth + 1), key, scope.separator);
        let plan = scope.plan(parent, depth, trace.failed, rest, Padding::ONE_WRITE);
        plan.is_ok_and(|plan| match self.action {
            Action::Insert => is_last && !plan.fills_null && plan.padding == 0,
            action => action.can_create(),
        }) && !is_doubtful()
    }

    pub(super) fn is_typed(self) -> bool {
        matches!(self.form, KeyForm::Text(_))
    }

    /// On an object, takes what stands in brackets for a name: `name.last` for `name[last]`.
    fn as_member(self, trace: &Trace<'_>) -> Option<Respelling> {
        let (ValueRef::Object(object), false) = (trace.parent(), trace.is_absent()) else {
            return None;
        };
        let token = trace.stages[trace.depth].token;
        let name = trace.key[token.start..token.end].trim();
        // Whoever writes `[+]` means no new member `+`. And a key that was parsed earlier has lost
        // its letters, so its `[-1]` may have been typed as `[last]`.
        let may_be_new = self.is_typed() && matches!(trace.failed, Segment::Index(_));
        if !may_be_new && member::value(object, name).is_none() {
            return None;
        }
        let separator = trace.scope.separator;
        let bare = trace.replacing_failed(|key| push_bare(key, name, separator));
        let quoted = trace.replacing_failed(|key| push_quoted(key, name));
        // A bare name can run into the text beside it, as in `name[last]x`.
        let are_alike = parse_all(&bare, separator).ok() == parse_all(&quoted, separator).ok();
        Some(Respelling {
            key: if are_alike { bare } else { quoted },
            purpose: "a member".into(),
        })
    }
}

/// On an array, puts a name in brackets: `steps[last]` for `steps.last`.
fn as_element(trace: &Trace<'_>) -> Option<Respelling> {
    let (Shape::Array { .. }, false) = (trace.parent().shape(), trace.is_absent()) else {
        return None;
    };
    let bracketed = match trace.failed.as_str()? {
        // This is how a JSON Pointer appends.
        "-" => "[+]".into(),
        name => format!("[{name}]"),
    };
    let purpose = match parse_all(&bracketed, trace.scope.separator).ok()?[..] {
        [Segment::Index(_)] => "an element",
        [Segment::Append] => "a new last element",
        [Segment::Prepend] => "a new first element",
        _ => return None,
    };
    Some(Respelling {
        key: trace.replacing_failed(|key| key.push_str(&bracketed)),
        purpose: purpose.into(),
    })
}

/// Adds a key for each member such as `example.org` whose name was read as several segments.
fn add_unquoted_names(trace: &Trace<'_>, guesses: &mut Vec<Respelling>) {
    for start in (trace.depth.saturating_sub(NAME_REACH - 1)..=trace.depth).rev() {
        let Some(ValueRef::Object(object)) = trace.stages[start].parent else {
            continue;
        };
        let first_byte = trace
            .scope
            .separator
            .start_of_part(trace.key, trace.end_of(start));
        for end in trace.depth + 1..=trace.stages.len() {
            let name = &trace.key[first_byte..trace.end_of(end)];
            if member::value(object, name).is_some() {
                guesses.push(Respelling {
                    key: trace.replacing(start..end, |key| push_quoted(key, name)),
                    purpose: format!("the member {}", quote_name(name)),
                });
            }
        }
    }
}
