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
