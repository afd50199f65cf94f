//! The ways in which a key can be malformed.

use crate::error::Error;

/// What is wrong with a key, and at which byte.
#[derive(Clone, Copy, Debug)]
pub struct Malformed {
    pub(crate) fault: Fault,
    pub(crate) offset: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Fault {
    UnclosedBracket,
    UnclosedQuote,
    StrayBracket,
    EmptyBrackets,
    NestedBracket,
    TextAfterQuote,
    BadEscape,
    LoneSurrogate,
    IndexOverflow,
    EmptyName,
    /// Append or Prepend in a pattern.
    NewElement,
    NoFieldName,
    OutOfPlaceInForm,
    /// `**` in `set_all`.
    AnyDepthInWrite,
    // These are the slips of `slip.rs`.
    Wildcard,
    JsonPathRoot,
    Pointer,
    /// A `Pointer` where the `a.b` that it advises may not nest: in `resolve_key_strict`, or under
    /// another separator.
    PointerWithoutDots,
    Padded,
    OtherQuote,
    UnquotedBrackets,
    // These are faults only in a pattern.
    LoneGlob,
    EmptyPattern,
    DoubleDot,
    Filter,
    Union,
    Stride,
    BracketedAnyDepth,
    BracketedName,
    Hash,
    // These are faults only in a redactor.
    DotStar,
    AnyDepthInName,
    Negation,
    Regex,
    OddCharacter,
}

impl Fault {
    pub(crate) const fn at(self, offset: usize) -> Malformed {
        Malformed {
            fault: self,
            offset,
        }
    }

    /// The two halves of the message: the thing at fault, and what is wrong with it.
    pub(super) const fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::UnclosedBracket => ("the `[`", "is never closed"),
            Self::UnclosedQuote => ("the quote", "is never closed"),
            Self::StrayBracket => ("the `]`", r"closes nothing; write `\]` to keep it in a key"),
            Self::EmptyBrackets => (
                "the `[`",
                "holds no index or key; `[+]` appends in a write, and `[*]` is each element in a pattern",
            ),
            Self::NestedBracket => (
                "the `[`",
                "is inside brackets; close those, or quote the key",
            ),
            Self::TextAfterQuote => ("the text", "follows a closing quote"),
            Self::BadEscape => (
                "the escape",
                r"is not one of JSON's; write `\\` for a backslash",
            ),
            Self::LoneSurrogate => ("the escape", "is half of a surrogate pair"),
            Self::IndexOverflow => ("the index", "is too large; quote it if it is a key"),
            Self::NewElement => ("the `[`", "names a new element, which no pattern can match"),
            Self::NoFieldName => ("the name", "is missing"),
            Self::OutOfPlaceInForm => (
                "the character",
                "is out of place; write `name[key][key]` or `name[]`",
            ),
            Self::AnyDepthInWrite => (
                "the `**`",
                "would also match inside what is written; write a `*` for each level, or use `update_all`",
            ),
            Self::LoneGlob => (
                "the `*`",
                "makes its name a glob, and a glob needs a `PatternSet`; use one, or quote the name",
            ),
            Self::EmptyName => (
                "the name",
                r#"is missing; write a name there, or `[""]` for the empty name"#,
            ),
            Self::Wildcard => (
                "the `*`",
                r#"is no wildcard, since a key names one place; write a name or an index, or quote the name, as in `["*"]`"#,
            ),
            Self::UnquotedBrackets => (
                "the `[`",
                r#"holds no index, and a key has no wildcards, slices or filters; write an index such as `[0]`, or a name as `["name"]`"#,
            ),
            Self::OtherQuote => (
                "the quote",
                "is another tool's; put the name in double quotes",
            ),
            Self::PointerWithoutDots => (
                "the `/`",
                r#"starts a JSON Pointer; write its steps as in `["a"]["b"]`"#,
            ),
            Self::EmptyPattern => ("the name", "is missing; write `**` to match everything"),
            Self::DoubleDot => (
                "the `..`",
                "is JSONPath's; write `**` for any depth, as in `**.name`",
            ),
            Self::Filter => (
                "the `[`",
                "starts a filter, and there are no filters; write `[*]` for each element, or quote a name",
            ),
            Self::Union => (
                "the list",
                "offers a choice; write one pattern for each, or quote a name",
            ),
            Self::Stride => (
                "the `[`",
                "starts a slice with a step; write `[start:end]`, or quote a name",
            ),
            Self::BracketedAnyDepth => ("the `[`", "holds `**`; write `.**` for any depth"),
            Self::BracketedName => (
                "the `[`",
                r#"holds no index, `*` or slice; write a name as `.name` or `["name"]`"#,
            ),
            Self::JsonPathRoot => (
                "the `$`",
                r#"is JSONPath's; leave it out, or write `["$"]` for a member"#,
            ),
            Self::Pointer => (
                "the `/`",
                "starts a JSON Pointer; write `a.b` for `/a/b`, or quote the name",
            ),
            Self::Hash => (
                "the `#`",
                r##"is no wildcard; write `[*]` for each element, or `["#"]` for a member"##,
            ),
            Self::Padded => (
                "the name",
                "starts or ends with white space; remove that, or quote the name",
            ),
            Self::DotStar => (
                "the `.*`",
                "is from a regular expression; for `.*name.*` write `*name*`",
            ),
            Self::AnyDepthInName => (
                "the `**`",
                "is part of a name; write `**.name` for any depth, `*name` for any start, or quote the name",
            ),
            Self::Negation => (
                "the `!`",
                "makes no exception; give the pattern to `except`, or quote the name",
            ),
            Self::Regex => (
                "the character",
                "is a regular expression's; write `*` for any text, as in `*name*`, or quote the name",
            ),
            Self::OddCharacter => (
                "the character",
                r#"is unusual in a name; write `a.b` for nesting, or quote the name, as in `["a b"]`"#,
            ),
        }
    }
}

impl Malformed {
    /// The error for `text`. `what` is the word that the message uses for it, such as "key" or
    /// "pattern".
    #[cold]
    pub(crate) fn into_error(self, what: &str, text: &str) -> Error {
        Error::malformed(what, text, self.offset, self.fault.wording())
    }
}
