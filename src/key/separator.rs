//! The text that stands between two names in a key, which is usually a dot.

/// A borrowed separator. It is never empty, and holds none of `[ ] \ " *`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Separator<'a>(pub(super) &'a str);

impl<'a> Separator<'a> {
    pub(crate) const DOT: Self = Self(".");

    #[inline]
    pub(crate) const fn as_str(self) -> &'a str {
        self.0
    }

    #[inline]
    pub(super) const fn len(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(super) const fn first_byte(self) -> u8 {
        self.0.as_bytes()[0]
    }

    /// Whether a name without brackets ends at byte `at`: before a separator, a `[` or the end.
    #[inline]
    pub(crate) const fn ends_part(self, text: &[u8], at: usize) -> bool {
        at >= text.len() || text[at] == b'[' || self.is_at(text, at)
    }

    /// Where the next part starts, if the parts before it take `used` bytes. That is after one
    /// separator, if there is one. No separator is due before the first part.
    pub(crate) const fn start_of_part(self, text: &str, used: usize) -> usize {
        if used > 0 && self.is_at(text.as_bytes(), used) {
            used + self.len()
        } else {
            used
        }
    }

    /// Whether the separator stands in `text` at byte `at`.
    #[inline]
    pub(super) const fn is_at(self, text: &[u8], at: usize) -> bool {
        let separator = self.0.as_bytes();
        let mut matched = 0;
        while matched < separator.len() {
            if at + matched >= text.len() || text[at + matched] != separator[matched] {
                return false;
            }
            matched += 1;
        }
        true
    }
}
