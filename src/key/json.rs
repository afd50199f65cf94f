//! A key that arrived as JSON, such as the `path` of a GraphQL error.

use alloc::string::ToString;

use serde_json::Value;

use super::path::KeyPath;
use super::segment::Segment;
use crate::error::{Error, Result};

impl TryFrom<&Value> for KeyPath {
    type Error = Error;

    /// Reads an array of strings, which are names, and integers, which are indexes. A string that
    /// is not in an array is [parsed](KeyPath::parse).
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) for any other value, and for an index that does not fit
    /// an `isize`. If an item is at fault, the error's key is that of the items before it.
    ///
    /// # Examples
    ///
    /// ```
    /// let error = serde_json::json!({"path": ["hosts", "example.org", 0]});
    /// let path = dottie::KeyPath::try_from(&error["path"])?;
    /// assert_eq!(path.to_string(), r#"hosts["example.org"][0]"#);
    /// # Ok::<(), dottie::Error>(())
    /// ```
    fn try_from(value: &Value) -> Result<Self> {
        let items = match value {
            Value::String(key) => return Self::parse(key),
            Value::Array(items) => items,
            _ => {
                let message = "malformed key: expected a string, or an array of names and indexes";
                return Err(Error::syntax("", 0, message.into()));
            }
        };
        let mut path = Self::default();
        for item in items {
            match (item, item.as_i64().map(isize::try_from)) {
                (Value::String(name), _) => path.push(name),
                (_, Some(Ok(index))) => path.push(Segment::Index(index)),
                _ => return Err(bad_item_after(&path)),
            }
        }
        Ok(path)
    }
}

#[cold]
fn bad_item_after(path: &KeyPath) -> Error {
    let key = path.to_string();
    let at = path.len();
    let message = alloc::format!(
        "malformed key: the item at index {at} is neither a string nor an integer that fits an index"
    );
    Error::syntax(&key, key.len(), message)
}
