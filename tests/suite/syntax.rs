//! Other separators.

use dottie::{ErrorKind, Freckle, KeyPath, Syntax};
use serde_json::json;

use crate::support::path;

fn syntax(separator: &str) -> Syntax {
    Syntax::with_separator(separator).unwrap()
}

#[test]
fn the_separator_stands_wherever_the_dot_did() {
    for (separator, key, with_dots) in [
        ("/", r#"/a.b/c[0]/"d/e""#, "[a.b].c[0].d/e"),
        ("/", r"a\/b\.c", r#"["a/b\\.c"]"#),
        ("__", "a_b___c", "a_b._c"),
        ("__", r"a\___b\_c", r#"["a___b\\_c"]"#),
        ("::", "a:b::c[d::e]", "a:b.c.d::e"),
        ("→", "a→←→b", "a.←.b"),
        ("-", "a-b[-1][-]", "a.b[-1][-]"),
    ] {
        assert_eq!(syntax(separator).parse(key), Ok(path(with_dots)), "{key}");
    }
    assert_eq!(
        syntax("__").parse(r#""a"_b"#).unwrap_err().offset(),
        Some(3)
    );
    assert_eq!(syntax("."), Syntax::default());
}

#[test]
fn a_key_that_would_run_into_the_separator_is_quoted() {
    for (separator, names, printed) in [
        ("__", ["a_", "b"], r#"["a_"]__b"#),
        ("__", ["a", "_b"], "a___b"),
        ("->", ["a-", ">b"], "a-->>b"),
        ("aba", ["xab", "ba"], r#"["xab"]ababa"#),
        ("/", ["a.b", "c/d"], r#"a.b["c/d"]"#),
    ] {
        let path = KeyPath::from_iter(names);
        assert_eq!(syntax(separator).format(&path), printed);
        assert_eq!(syntax(separator).parse(printed), Ok(path));
    }
}

#[test]
fn a_bad_separator_is_refused() {
    for (separator, offset) in [
        ("", 0),
        ("[", 0),
        ("-]", 1),
        ("\\", 0),
        ("\"", 0),
        ("é*", 2),
    ] {
        let error = Syntax::with_separator(separator).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset()),
            (ErrorKind::Syntax, Some(offset))
        );
        assert!(error.to_string().starts_with("malformed separator"));
    }
}

#[test]
fn a_freckle_and_its_views_read_write_and_complain_in_their_syntax() {
    let mut doc = Freckle::new(json!({})).with_syntax(syntax("/"));
    doc["a/b.c/d"] = json!({"e": 1});
    assert_eq!(doc, json!({"a": {"b.c": {"d": {"e": 1}}}}));

    let view = doc.at("a/b.c").unwrap();
    assert_eq!(view["d/e"], 1);
    assert_eq!(view[dottie::path!("d.e")], 1);
    assert_eq!(
        view.children()
            .next()
            .unwrap()
            .fetch("e/f")
            .unwrap_err()
            .key(),
        "a/b.c/d/e/f"
    );
    assert_eq!(
        view.fetch(dottie::path!("d[0]")).unwrap_err().to_string(),
        "cannot read `a/b.c/d[0]`: `a/b.c/d` is an object, not an array"
    );
}
