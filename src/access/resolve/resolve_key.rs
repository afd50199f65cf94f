//! The public functions.

use serde_json::Value;

use super::resolver::{ResolveMode, Resolver};
use crate::access::follow::count_from_start;
use crate::access::scope::Scope;
use crate::error::Result;
use crate::key::KeyPath;

/// The key of the place that a person means by `text`, whether or not that place exists yet.
///
/// Use it for a key from a command line or a form, and hand the result to any other call. It looks
/// at the document, so a name with dots needs no quotes if its member exists.
///
/// New names nest, unless a name beside them holds a dot: in `{"deps": {}}`, `deps.lodash.merge` is
/// three names. If a new name may hold a dot, use [`resolve_key_strict`].
/// The manual has [examples](crate::guide::keys#keys-from-a-person) of these rules:
///
/// 1. A *reading* follows the text through what exists. At each value it takes the segment that the
///    grammar reads next. At an object it may instead take a member whose name stands next in the
///    text, exactly as typed, before a separator, a `[` or the end. It skips no extra separator,
///    except one before a `[`. It may stop at the end of the text, or at the root, an object, an
///    array or a null.
/// 2. The reading that uses the most text wins. In a tie, a reading that only followed the grammar
///    wins. Any other tie is a `Conflict`.
/// 3. The rest of the text is new, and the grammar reads it. What a `CheckedKey` refuses is a
///    `Syntax` error there.
/// 4. If the rest starts with several bare names in an object, its members show whether those names
///    nest. If a member's name differs from them only after the last separator, they are one name.
///    Otherwise, if any member's name holds a separator, the error is `Conflict`. Otherwise they
///    nest.
///
/// An index stays as it was typed, so `[last]` is still `-1`.
///
/// The printed key of a place below the root resolves to itself only if that place exists. And to
/// resolve a new dotted name, rule 4 looks at each member beside it. So in a loop that adds
/// members, use a tuple.
///
/// # Errors
///
/// - [`Syntax`](crate::ErrorKind::Syntax) if the part of the text that does not exist yet is malformed, or
///   holds an empty name, a wildcard, a filter, another tool's quotes, or the start of a JSONPath
///   or a JSON Pointer.
/// - [`Conflict`](crate::ErrorKind::Conflict) if the text fits two places equally well, or if the
///   members beside a new name do not show whether its dots nest.
/// - [`LimitExceeded`](crate::ErrorKind::LimitExceeded) if the text is longer than 8,192 bytes.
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
    Scope::ROOT.resolve_key(doc, text, ResolveMode::Lenient)
}

/// Like [`resolve_key`], but refuses to guess whether two new names nest.
///
/// It does nest where the start of the text names a container that exists. So if `deps` holds an
/// object `lodash`, then `deps.lodash.merge` lands inside that object.
///
/// Use it for a write to a document whose names may hold dots, such as a `package.json` or a
/// Kubernetes manifest. On an array that exists, each index is given from the start. So each place
/// has one key.
///
/// # Errors
///
/// Those of [`resolve_key`]. Two new names in a row that have no quotes are a
/// [`Conflict`](crate::ErrorKind::Conflict), unless a member beside them shows that they are one
/// name. The message gives the key for one name, and the key for nested names.
///
/// # Examples
///
/// ```
/// use dottie::resolve_key_strict;
///
/// let doc = serde_json::json!({"deps": {}, "jobs": [{}, {}]});
/// assert!(resolve_key_strict(&doc, "deps.lodash.merge").is_err());
/// assert_eq!(resolve_key_strict(&doc, r#"deps["lodash.merge"]"#)?.len(), 2);
/// assert_eq!(resolve_key_strict(&doc, "jobs[last].image")?.to_string(), "jobs[1].image");
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn resolve_key_strict(doc: &Value, text: &str) -> Result<KeyPath> {
    Scope::ROOT.resolve_key(doc, text, ResolveMode::Strict)
}

impl Scope<'_> {
    pub(crate) fn resolve_key(
        self,
        root: &Value,
        text: &str,
        mode: ResolveMode,
    ) -> Result<KeyPath> {
        let resolver = Resolver {
            root,
            separator: self.separator,
            mode,
        };
        let resolved = resolver.resolve(text);
        let mut path = resolved.map_err(|why| self.explain_unresolved(resolver, text, &why))?;
        if resolver.is_strict() {
            count_from_start(root, &mut path);
        }
        Ok(path)
    }
}
