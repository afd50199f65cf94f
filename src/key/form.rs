//! The names of HTML form fields.

use super::fault::{Fault, Malformed};
use super::path::KeyPath;
use super::segment::Segment;
use crate::error::Result;

impl KeyPath {
    /// Reads the name of an HTML form field, once its percent-escapes are decoded.
    ///
    /// The text before the first `[` is one name, even if it has dots. The text in each pair of
    /// brackets is a name too, even `7` or `first`. Empty brackets are [`Segment::Append`].
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) for anything else, such as an empty name.
    ///
    /// # Examples
    ///
    /// ```
    /// use dottie::KeyPath;
    ///
    /// assert_eq!(KeyPath::from_form("name[first]")?.to_string(), "name.first");
    /// assert_eq!(KeyPath::from_form("tags[]")?.to_string(), "tags[+]");
    /// # Ok::<(), dottie::Error>(())
    /// ```
    pub fn from_form(name: &str) -> Result<Self> {
        read(name).map_err(|malformed| malformed.into_error("form field", name))
    }
}

fn read(name: &str) -> Result<KeyPath, Malformed> {
    let next_bracket = |from: usize| name[from..].find(['[', ']']).map(|at| from + at);
    let mut at = next_bracket(0).unwrap_or(name.len());
    if at == 0 {
        return Err(Fault::NoFieldName.at(0));
    }
    let mut path = KeyPath::from_iter([&name[..at]]);
    while at < name.len() {
        if !name[at..].starts_with('[') {
            return Err(Fault::OutOfPlaceInForm.at(at));
        }
        let close = next_bracket(at + 1).ok_or(Fault::UnclosedBracket.at(at))?;
        path.push(match &name[at + 1..=close] {
            "]" => Segment::Append,
            text => text
                .strip_suffix(']')
                .ok_or(Fault::OutOfPlaceInForm.at(close))?
                .into(),
        });
        at = close + 1;
    }
    Ok(path)
}
