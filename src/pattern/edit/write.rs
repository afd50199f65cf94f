//! The writes by pattern.

use serde_json::Value;

use super::editor::edit;
use super::remove::Fate;
use crate::access::Scope;
use crate::error::Result;
use crate::pattern::as_pattern::AsPattern;

/// Calls `update` on each place that a [pattern](crate::Pattern) matches, and counts them.
///
/// It creates nothing. The places are those that matched before the call, so a value that `update`
/// adds is not visited. Children come before their parents. If `update` panics, the document keeps
/// the changes so far, and loses nothing.
///
/// It needs the `patterns` feature.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) if the pattern is malformed. The document is left as it
/// was.
///
/// # Examples
///
/// ```
/// use serde_json::json;
///
/// let mut doc = json!({"users": [{"id": 7}, {}]});
/// assert_eq!(dottie::update_all(&mut doc, "**.id", |id| *id = json!({"old": id.take()}))?, 1);
/// assert_eq!(doc, json!({"users": [{"id": {"old": 7}}, {}]}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn update_all(
    doc: &mut Value,
    pattern: impl AsPattern,
    update: impl FnMut(&mut Value),
) -> Result<usize> {
    Scope::ROOT.update_all(doc, &pattern, update)
}

/// Removes each place that a [pattern](crate::Pattern) matches, other than the root, and counts
/// them.
///
/// The places are those that matched before the call, so a match inside another counts too. What
/// is left keeps its order, and each array is shifted only once.
///
/// It needs the `patterns` feature.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) if the pattern is malformed. The document is left as it
/// was.
///
/// # Examples
///
/// ```
/// let mut doc = serde_json::json!({"history": [1, 2, 3, 4]});
/// assert_eq!(dottie::delete_all(&mut doc, "history[:-1]")?, 3);
/// assert_eq!(doc, serde_json::json!({"history": [4]}));
/// # Ok::<(), dottie::Error>(())
/// ```
#[doc(alias = "omit")]
pub fn delete_all(doc: &mut Value, pattern: impl AsPattern) -> Result<usize> {
    delete_where(doc, pattern, |_| true)
}

/// Like [`delete_all`], for the matches that pass `test`. It counts those that it removes.
///
/// Children come first, so `test` sees a value after its own children were removed. One call with
/// `**` can therefore drop the nulls, and also the containers which that leaves empty. If `test`
/// panics, only values that have passed it can be gone.
///
/// Removing an element shifts the later ones. Where positions matter, [drop only
/// members](crate::guide::reshape#dropping-nulls).
///
/// It needs the `patterns` feature.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) if the pattern is malformed. The document is left as it
/// was.
///
/// # Examples
///
/// ```
/// use serde_json::{Value, json};
///
/// let mut doc = json!({"a": null, "v": [null, 1, null, 2]});
/// assert_eq!(dottie::delete_where(&mut doc, "**", Value::is_null)?, 3);
/// assert_eq!(doc, json!({"v": [1, 2]}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn delete_where(
    doc: &mut Value,
    pattern: impl AsPattern,
    test: impl FnMut(&Value) -> bool,
) -> Result<usize> {
    Scope::ROOT.delete_where(doc, &pattern, test)
}

impl Scope<'_> {
    pub(crate) fn update_all(
        self,
        root: &mut Value,
        pattern: &impl AsPattern,
        mut update: impl FnMut(&mut Value),
    ) -> Result<usize> {
        let mut count = 0;
        let mut act = |value: &mut Value| {
            update(value);
            count += 1;
            Fate::Keep
        };
        if edit(pattern.compile(self)?.trie(), root, &mut act) {
            act(root);
        }
        Ok(count)
    }

    pub(crate) fn delete_where(
        self,
        root: &mut Value,
        pattern: &impl AsPattern,
        mut test: impl FnMut(&Value) -> bool,
    ) -> Result<usize> {
        let mut count = 0;
        edit(pattern.compile(self)?.trie(), root, |value| {
            let passed = test(value);
            count += usize::from(passed);
            if passed { Fate::Remove } else { Fate::Keep }
        });
        Ok(count)
    }
}
