//! The manual. This module exists only in the documentation, so a program cannot import it.
//!
//! | Page | Covers |
//! |---|---|
//! | [Keys](keys) | Where a key comes from, the grammar, printing and other separators. Start here. |
//! | [Errors and limits](errors) | Misses, messages, limits, and keys from untrusted text. |
//! | [Typed reads and views](typed) | Reading Rust types, also from forms and other values that arrived as text. |
//! | [Patterns](patterns) | Reading and changing many places, such as `users[*].id`. |
//! | [Reshaping](reshape) | Merging, renaming and dropping, with recipes. |
//! | [Overrides](overrides) | `--set a.b=c` and environment variables. |
//! | [Flattening](flatten) | A map with one entry for each leaf, and the way back. |
//! | [Reading from text](text) | A few fields from JSON text, or each row of a large file. |
//! | [Redacting](redact) | Hiding the secrets in a log. |
//! | [Coming from other code](migrating) | Porting from a helper of your own, or another library. |
//! | [Performance](performance) | Each measured figure, and its method. |
//! | [Contributing](contributing) | The layout, and how to test, fuzz and benchmark. |

/// Makes a module of each file in `docs`, given the pages and sections that the file links to.
///
/// A file links to another as `[views][typed.md#views]`, and defines that label at its end as the
/// other file. Markdown takes the first definition of a label. So the definition that this macro
/// puts in front sends the link to the other module. `tests/suite/links.rs` checks the lists.
macro_rules! pages {
    ($($page:ident [$($target:ident $($section:literal)?),* $(,)?])*) => {$(
        $(#[doc = concat!(
            "[", stringify!($target), ".md", $($section,)? "]: ",
            "crate::guide::", stringify!($target), $($section)?
        )])*
        #[doc = ""]
        #[doc = include_str!(concat!("../docs/", stringify!($page), ".md"))]
        pub mod $page {}
    )*};
}

pages! {
    keys [migrating "#json-pointer", patterns]
    errors [
        keys "#keys-from-a-client",
        keys "#keys-from-variables",
        typed "#errors",
        typed "#views",
    ]
    typed [
        errors "#when-a-key-finds-nothing",
        overrides,
        overrides "#how-a-variables-name-is-read",
        overrides "#types",
    ]
    patterns [keys, redact, reshape "#dropping-nulls", text]
    reshape [errors "#limits", patterns "#sets", typed "#views"]
    overrides [
        keys "#keys-from-a-person",
        typed "#loosely-equal-names",
        typed "#values-that-arrived-as-text",
        typed "#views",
    ]
    flatten [keys "#printing"]
    text [patterns "#picking", patterns "#sets", performance "#what-more-work-costs"]
    redact [errors "#what-serde_json-changes", patterns "#picking", patterns "#sets"]
    migrating [flatten, keys "#grammar", keys "#keys-from-a-person", overrides, overrides "#arguments"]
    performance []
    contributing [performance]
}
