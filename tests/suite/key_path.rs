//! `KeyPath`, `Segment` and the types that serve as keys.

use std::borrow::Cow;
use std::panic::catch_unwind;

use dottie::{AsKey, ErrorKind, KeyPath, Segment, StaticKey};
use serde_json::{Value, json};

use crate::support::{path, segments_as_json};

#[test]
fn every_type_of_key_finds_the_same_place() {
    fn check(key: impl AsKey) {
        assert_eq!(dottie::get(&json!({"a.b": [7]}), key), Some(&json!(7)));
    }
    let text = String::from("[a.b].0");
    let names = vec![String::from("a.b"), String::from("0")];
    let segments = [Segment::from("a.b"), Segment::from(0_usize)];
    check(text.as_str());
    check(&text);
    check(Cow::from(&text));
    check(path(&text));
    check(text);
    check(["a.b", "0"]);
    check([&names[0], &names[1]]);
    check(&names[..]);
    check(names);
    check(&segments);
    check(Vec::from(segments));
}

#[test]
fn text_is_borrowed_unless_it_held_an_escape() {
    let parts = dottie::key_parts(r#"a[b]["c"].d\e.f\.g["\n"]"#).unwrap();
    let borrowed = parts
        .iter()
        .map(|part| matches!(part, Segment::Key(Cow::Borrowed(_))));
    assert_eq!(
        Vec::from_iter(borrowed),
        [true, true, true, true, false, false]
    );
}

#[test]
fn integers_out_of_range_become_the_nearest_index() {
    assert_eq!(Segment::from(usize::MAX), Segment::Index(isize::MAX));
}

#[test]
fn a_path_grows_and_shrinks() {
    let mut built = KeyPath::from_iter(["a", "b.c"]);
    built.push(2);
    built.extend([Segment::Append, String::from("d").into()]);
    assert_eq!(built, path("a[b.c][2][+].d"));
    assert_eq!((built.len(), built.is_empty()), (5, false));
    assert_eq!(built.pop(), Some("d".into()));
    assert_eq!(built.parent(), Some(path("a[b.c][2]")));

    let mut root = KeyPath::default();
    assert_eq!(
        (root.pop(), root.parent(), root.is_empty()),
        (None, None, true)
    );
    assert_eq!(path("a").join(["b.c"]), Ok(path("a[b.c]")));
    assert_eq!(path("a").join("b[").unwrap_err().offset(), Some(1));
}

#[test]
fn prefixes_are_whole_segments() {
    let full = path("users[0].name");
    assert_eq!(full.strip_prefix(path("users[0]")), Some(path("name")));
    assert_eq!(full.strip_prefix(&full), Some(path("")));
    assert!(full.starts_with(""));
    for other in ["user", "users.0", "users[0].name.x", "users["] {
        assert!(!full.starts_with(other), "{other}");
        assert_eq!(full.strip_prefix(other), None);
    }
}

#[test]
fn paths_sort_by_segment_and_print_as_keys() {
    assert!(path("a[2]") < path("a[10]"));
    assert_eq!(
        format!("{0:6}|{0:?}", path("a[0]")),
        r#"a[0]  |KeyPath("a[0]")"#
    );
}

#[test]
fn a_dottie_key_holds_a_dot_or_a_bracket() {
    assert_eq!(
        ["a.b", "a[", "a]", ""].map(dottie::is_dottie_key),
        [true, true, false, false]
    );
}

#[test]
fn a_path_serializes_as_its_printed_key() {
    let stored = json!(r#"a["b.c"][-1][+][-][""].0"#);
    let loaded: KeyPath = serde_json::from_value(stored.clone()).unwrap();
    let notation = json!(["a", "b.c", -1, ["+"], ["-"], "", "0"]);
    assert_eq!(segments_as_json(loaded.segments()), notation);
    assert_eq!(serde_json::to_value(&loaded).unwrap(), stored);
    assert_eq!(stored.as_str().unwrap().parse(), Ok(loaded));

    let error = serde_json::from_value::<KeyPath>(json!("a[")).unwrap_err();
    assert!(error.to_string().starts_with("malformed key `a[`"));
}

#[test]
fn the_pointers_of_rfc_6901_resolve_as_in_serde_json() {
    let doc = json!({
        "foo": ["bar", "baz"], "": 0, "a/b": 1, "c%d": 2, "e^f": 3,
        "g|h": 4, "i\\j": 5, "k\"l": 6, " ": 7, "m~n": 8, "~1": 9,
    });
    for pointer in [
        "", "/foo", "/foo/0", "/", "/a~1b", "/c%d", "/e^f", "/g|h", "/i\\j", "/k\"l", "/ ",
        "/m~0n", "/~01",
    ] {
        let path = KeyPath::from_pointer(pointer).unwrap();
        assert_eq!(
            dottie::get(&doc, &path).unwrap(),
            doc.pointer(pointer).unwrap()
        );
        assert_eq!(path.to_pointer().unwrap(), pointer);
    }
}

#[test]
fn what_is_not_a_pointer_is_refused_both_ways() {
    for (pointer, offset) in [("a/b", 0), ("#/a", 0), ("/a~", 2), ("/~0~2", 3), ("/~é", 1)] {
        let error = KeyPath::from_pointer(pointer).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset()),
            (ErrorKind::Syntax, Some(offset))
        );
    }
    for key in ["a[-1]", "a[+].b", "[-]"] {
        assert_eq!(path(key).to_pointer(), None);
    }
}

#[test]
fn a_checked_literal_is_its_parsed_key() {
    const KEY: StaticKey = dottie::path!(r"a\.b[last]");
    assert_eq!(KeyPath::from(KEY), path("[a.b][-1]"));
    assert_eq!(KEY.to_string(), r"a\.b[last]");
    assert_eq!(dottie::get(&json!({"a.b": [1]}), KEY), Some(&json!(1)));
    assert_eq!(format!("{KEY:?}"), r#"StaticKey("a\\.b[last]")"#);

    macro_rules! each {
        ($($key:expr),*) => {$(assert_eq!(KeyPath::from(dottie::path!($key)), path($key));)*};
    }
    const TEXT: &str = "a[+][-][ first ][x.y]";
    each!(
        "",
        ".a.[0]",
        TEXT,
        concat!("é", ".b"),
        r#"["\ud83d\ude00\n"]['\''][""]."q".C:\d\\.e"#
    );
    let doc = json!({"a.b": [true]});
    let counted = allocation_counter::measure(|| assert!(dottie::has_key(&doc, KEY)));
    assert_eq!(counted.count_total, 0);
}

#[test]
fn a_malformed_literal_is_refused_in_the_words_of_the_parser() {
    let overflow = "[99999999999999999999]";
    for key in [
        "a.b[",
        "\"",
        "]",
        "[]",
        "[[",
        "\"\"a",
        r#""\x""#,
        r#""\ud800""#,
        overflow,
    ] {
        let error = KeyPath::parse(key).unwrap_err();
        let at_byte = format!(" at byte {}", error.offset().unwrap());
        let expected = error.to_string().replacen(&format!(" `{key}`"), "", 1);
        let panic = catch_unwind(|| StaticKey::__checked(key)).unwrap_err();
        assert_eq!(panic.downcast_ref(), Some(&expected.replace(&at_byte, "")));
    }
}

#[test]
fn delimiters_are_seen_at_every_offset_of_a_long_key() {
    for len in 1..20 {
        let (head, tail) = ("h".repeat(len), "t".repeat(20 - len));
        let parse = |middle| KeyPath::parse(&format!("{head}{middle}{tail}"));
        assert_eq!(parse("."), Ok(KeyPath::from_iter([&head, &tail])));
        assert_eq!(parse("[b]"), Ok(KeyPath::from_iter([&head, "b", &tail])));
        assert_eq!(
            parse(r"\."),
            Ok(KeyPath::from_iter([format!("{head}.{tail}")]))
        );
        assert_eq!(parse("]").unwrap_err().offset(), Some(len));
    }
}

#[test]
fn an_index_is_a_number_in_a_pointer() {
    assert_eq!(path("a[0][12]").to_pointer().unwrap(), "/a/0/12");
}

#[test]
fn an_index_is_read_whatever_its_length_and_whatever_follows() {
    let doc = Value::from_iter((0..1100).map(|n| json!({"": n})));
    for digits in (1..=10).flat_map(|len| [&"1907654328"[..len], &"0000001099"[10 - len..]]) {
        for tail in ["", "['']", "[''].abcdefgh", "[0]", "x"] {
            let key = format!("[{digits}]{tail}");
            let parts = dottie::key_parts(&key).unwrap();
            assert_eq!(parts[0], Segment::Index(digits.parse().unwrap()), "{key}");
            assert_eq!(dottie::get(&doc, &key), dottie::get(&doc, parts), "{key}");
        }
        for stray in ["/", ":", "x", "é", "°"] {
            let name = format!("{digits}{stray}");
            assert_eq!(
                KeyPath::from_iter(dottie::key_parts(&format!("[{name}].abcdefgh")).unwrap())
                    .parent()
                    .unwrap(),
                KeyPath::from_iter([name])
            );
        }
    }
}

#[test]
fn names_that_differ_in_one_byte_are_told_apart_at_every_length() {
    for len in 1..24 {
        let doc = json!({"a".repeat(len): true});
        assert!(dottie::has_key(&doc, "a".repeat(len)));
        for at in 0..len {
            let other = "a".repeat(at) + "b" + &"a".repeat(len - at - 1);
            assert!(!dottie::has_key(&doc, &other), "{other}");
        }
    }
}
