//! The functions that apply overrides.

use core::borrow::Borrow;

use serde_json::Value;

use super::assignment::Override;
use super::batch::Batch;
use crate::access::Scope;
use crate::error::Result;

/// Applies [`Override`]s in order, each as [`set`](crate::set) would, and all or none.
///
/// The value that is at the key now decides the type of an override's text. That works well on a
/// config's defaults. But once a file or an earlier override has left a number there, the text
/// `1.10` is stored as a number too. If you have such layers, use [`apply_overrides_typed_by`].
///
/// If the key holds nothing, text becomes a number or a boolean only if that prints exactly as it
/// was typed: `8080` and `1.5` do, and `1.10` does not. A float cannot be read back as a `String`.
/// The manual has [the table of types](crate::guide::overrides#types).
///
/// It needs the `overrides` feature.
///
/// # Errors
///
/// The document is left as it was before the call. The error names the key or the variable, and
/// never shows the value.
///
/// - [`TypeMismatch`](crate::ErrorKind::TypeMismatch) if the text does not fit.
/// - [`Syntax`](crate::ErrorKind::Syntax) for an argument, and
///   [`Conflict`](crate::ErrorKind::Conflict) for a variable, that [is
///   ambiguous](crate::guide::overrides#what-is-refused).
/// - [`LimitExceeded`](crate::ErrorKind::LimitExceeded) if the whole call would pad with more than
///   [`MAX_PADDING`](crate::MAX_PADDING) nulls, or a variable's name has too many lone dashes.
/// - Those of [`set`](crate::set).
///
/// # Examples
///
/// ```
/// use dottie::Override;
/// use serde_json::json;
///
/// let mut config = json!({"pin": "0000", "ports": [80]});
/// let overrides = [Override::parse("pin=1234")?, Override::parse("ports=80, 443")?];
/// dottie::apply_overrides(&mut config, &overrides)?;
/// assert_eq!(config, json!({"pin": "1234", "ports": [80, 443]}));
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn apply_overrides(
    doc: &mut Value,
    overrides: impl IntoIterator<Item = impl Borrow<Override>>,
) -> Result<()> {
    Scope::ROOT.apply_overrides(doc, None, overrides)
}

/// Like [`apply_overrides`], but what `defaults` holds at a key decides the type of its text.
///
/// So if the default is a string, the text is stored exactly, whatever files and overrides came
/// before it. If the default is null or absent, the text can be read back exactly, unless it is a
/// JSON array or object. For that, a text with a fraction stays text.
///
/// An element, or an item between commas, goes by the default's element at its position, or else by
/// the first. A variable's name is looked up in `doc`. If `doc` lacks the member, the name is
/// looked up in `defaults`.
///
/// It needs the `overrides` feature.
///
/// # Errors
///
/// Those of [`apply_overrides`].
///
/// # Examples
///
/// ```
/// use serde_json::json;
///
/// let defaults = json!({"tag": "latest"});
/// let mut config = defaults.clone();
/// dottie::merge(&mut config, "", json!({"tag": 2}))?; // a file without quotes
/// dottie::apply_overrides_typed_by(&mut config, &defaults, [dottie::Override::parse("tag=1.10")?])?;
/// assert_eq!(config["tag"], "1.10");
/// # Ok::<(), dottie::Error>(())
/// ```
pub fn apply_overrides_typed_by(
    doc: &mut Value,
    defaults: &Value,
    overrides: impl IntoIterator<Item = impl Borrow<Override>>,
) -> Result<()> {
    Scope::ROOT.apply_overrides(doc, Some(defaults), overrides)
}

impl Scope<'_> {
    pub(crate) fn apply_overrides(
        self,
        root: &mut Value,
        defaults: Option<&Value>,
        overrides: impl IntoIterator<Item = impl Borrow<Override>>,
    ) -> Result<()> {
        Batch::new(self, root, defaults).run(overrides)
    }
}
