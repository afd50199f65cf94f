//! How many bytes the keys of a flattened document may take.

use alloc::format;
use alloc::string::String;

use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct KeyLimit {
    base: usize,
    /// With this, the keys may grow with the document, and so no ordinary document is too large.
    per_leaf: usize,
}

impl Default for KeyLimit {
    fn default() -> Self {
        Self {
            base: 16 << 20,
            per_leaf: 256,
        }
    }
}

impl KeyLimit {
    pub(super) fn total(bytes: usize) -> Self {
        Self {
            base: bytes,
            per_leaf: 0,
        }
    }

    pub(super) fn for_leaves(self, leaves: usize) -> usize {
        self.base
            .saturating_add(self.per_leaf.saturating_mul(leaves))
    }

    pub(super) fn check(self, bytes: usize, leaves: usize) -> Result<()> {
        let limit = self.for_leaves(leaves);
        if bytes <= limit {
            return Ok(());
        }
        let message = format!(
            "cannot flatten the document: its keys would total more than {limit} bytes; \
             `Flattener::max_key_bytes` sets another limit"
        );
        Err(Error::new(ErrorKind::LimitExceeded, "", message).with_place(String::new()))
    }
}
