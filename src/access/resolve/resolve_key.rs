//! The public function, and its errors.

use alloc::format;

use serde_json::Value;

use super::reading::{self, Reading};
use super::rest::{Nesting, Rest};
use crate::access::scope::Scope;
use crate::error::{Error, ErrorKind, Result, quote};
use crate::key::{KeyPath, Segment, push_quoted, push_segment};

/// The most bytes in a text. It bounds the work that one text can cause.
const TEXT_LIMIT: usize = 8192;

/// The key of the place that a person means by `text`, whether or not that place exists yet.
///
/// Use it for a key from a command line, a form or a config file, and hand the result to any other
/// call. It looks at the document, so a name with dots needs no quotes. And it refuses the slips
/// that a string key would let through, such as `users.` and `users.*`.
///
/// A key that dottie printed for a place below the root resolves to itself. The manual has [the
/// rules](crate::guide::keys#keys-from-a-person).
///
/// # Errors
///
/// - [`Syntax`](ErrorKind::Syntax) if the part of the text that does not exist yet is malformed, or
///   holds an empty name, a wildcard, a filter, or the start of a JSONPath or a JSON Pointer.
/// - [`Conflict`](ErrorKind::Conflict) if the text fits two places equally well.
/// - [`NotFound`](ErrorKind::NotFound) if the members beside a new name do not show whether its
///   dots nest.
/// - [`LimitExceeded`](ErrorKind::LimitExceeded) if the text is longer than 8,192 bytes.
///
/// # Examples
///
/// ```
/// use serde_json::json;
///
/// let mut settings = json!({"editor.tabSize": 4, "users": {"ann": 1}});
/// let key = dottie::resolve_key(&settings, "editor.tabSize")?;
/// assert_eq!(key.to_string(), r#"["editor.tabSize"]"#);
/// assert_eq!(dottie::set(&mut settings, key, 2)?, Some(json!(4)));
///
/// assert!(dottie::resolve_key(&settings, "users.").is_err());
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn resolve_key(doc: &Value, text: &str) -> Result<KeyPath> {
    Scope::ROOT.resolve_key(doc, text)
}

impl Scope<'_> {
    pub(crate) fn resolve_key(self, root: &Value, text: &str) -> Result<KeyPath> {
        if text.len() > TEXT_LIMIT {
            let reason = format!("it is longer than {TEXT_LIMIT} bytes");
            return Err(self.unresolved(text, ErrorKind::LimitExceeded, &[], &reason));
        }
        // No other reading can beat a key that exists, so the search is skipped for speed.
        let exact = reading::by_grammar(root, text, self.separator);
        if exact.used == text.len() && !text.is_empty() {
            return Ok(exact.path);
        }
        match reading::best(root, text, self.separator) {
            (winner, None) => self.complete(winner, text),
            (one, Some(other)) => Err(self.conflict(text, &one, &other)),
        }
    }

    /// The key of a reading, followed by the rest of the text.
    fn complete(self, reading: Reading<'_>, text: &str) -> Result<KeyPath> {
        let rest = Rest::parse(reading.used, text, self.separator)
            .map_err(|malformed| self.malformed("key", text, malformed))?;
        let (mut path, mut new) = (reading.path, rest.segments.as_slice());
        if let Value::Object(object) = reading.value {
            match rest.nesting(object, self.separator) {
                Nesting::Nested => {}
                Nesting::OneName => {
                    path.push(rest.joined(rest.bare_names, self.separator));
                    new = &new[rest.bare_names..];
                }
                Nesting::Unclear(member) => return Err(self.unclear(text, &path, &rest, member)),
            }
        }
        path.extend(new);
        Ok(path)
    }

    #[cold]
    fn conflict(self, text: &str, one: &Reading<'_>, other: &Reading<'_>) -> Error {
        let spell = |reading: &Reading<'_>| {
            let place = self.full_place(reading.path.segments());
            quote(&self.key_below(place, &text[reading.used..]))
        };
        let reason = format!(
            "it fits two places; write {} or {}",
            spell(one),
            spell(other)
        );
        let (ours, theirs) = (one.path.segments(), other.path.segments());
        let shared = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
        self.unresolved(text, ErrorKind::Conflict, &ours[..shared], &reason)
    }

    #[cold]
    fn unclear(self, text: &str, parent: &KeyPath, rest: &Rest<'_>, member: &str) -> Error {
        // The first name is quoted even where it need not be. Bare, it would be unclear again.
        let spell = |names| {
            let mut key = self.full_place(parent.segments());
            push_quoted(&mut key, &rest.joined(names, self.separator));
            for segment in &rest.segments[names..] {
                push_segment(&mut key, segment, self.separator);
            }
            quote(&key)
        };
        let reason = format!(
            "it does not exist, and beside the member {} it is unclear whether it nests; \
             write {} for one name, or {} for nested names",
            quote(member),
            spell(rest.bare_names),
            spell(1),
        );
        self.unresolved(text, ErrorKind::NotFound, parent.segments(), &reason)
    }

    #[cold]
    fn unresolved(self, text: &str, kind: ErrorKind, place: &[Segment<'_>], reason: &str) -> Error {
        let key = self.full_key(text);
        let message = format!("cannot resolve {}: {reason}", quote(&key));
        Error::new(kind, &key, &message).with_place(self.full_place(place))
    }
}
