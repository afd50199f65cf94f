//! What errors say.

use dottie::{Error, ErrorKind};
use serde_json::{Value, json};

fn doc() -> Value {
    json!({
        "user": {"name": "SECRET", "age": 7, "address": {}},
        "kids": [1, {}],
        "one": [true],
        "none": [],
        "color": "SECRET",
        "hosts": {"example": {"x": null}, "example.org": {}, "a[0].b": 1},
    })
}

fn fetch(key: &str) -> Error {
    dottie::fetch(&doc(), key).unwrap_err()
}

fn set(key: &str) -> Error {
    dottie::set(&mut doc(), key, 1).unwrap_err()
}

fn insert(key: &str) -> Error {
    dottie::insert(&mut doc(), key, 1).unwrap_err()
}

#[test]
fn a_missing_key_says_what_is_there_instead() {
    for (key, reason) in [
        (
            "user.adress.city",
            "`user` has no key `adress` (it has 3 members; did you mean `address`?)",
        ),
        ("kids[2].name", "`kids` has 2 elements"),
        ("one[-2]", "`one` has 1 element"),
        ("none[0]", "`none` has no elements"),
        ("kids[last].a", "`kids[1]` has no key `a` (it is empty)"),
        ("kids.name", "`kids` is an array, not an object"),
        ("kids[0][0]", "`kids[0]` is a number, not an array"),
        ("one[0].a", "`one[0]` is a boolean, not an object"),
        (
            "hosts.example.x.y",
            "`hosts.example.x` is null, not an object",
        ),
        (
            "kids[+]",
            "`[+]` names an element that `kids` does not have yet",
        ),
    ] {
        let is_absent = dottie::try_get(&doc(), key).is_ok();
        let start = if is_absent {
            "key not found:"
        } else {
            "cannot read"
        };
        assert_eq!(fetch(key).to_string(), format!("{start} `{key}`: {reason}"));
    }
}

#[test]
fn a_refused_write_says_what_is_in_the_way() {
    for (key, reason) in [
        ("color.shade", "`color` is a string, not an object"),
        ("user[+]", "`user` is an object, not an array"),
        ("kids[-3]", "`kids` has 2 elements"),
        ("kids[1].new[+][last]", "`kids[1].new[+]` has no elements"),
        ("hosts.example.x[-1]", "`hosts.example.x` has no elements"),
        (
            "kids[70000]",
            "it would pad arrays with more than 65536 nulls",
        ),
    ] {
        assert_eq!(
            set(key).to_string(),
            format!("cannot set `{key}`: {reason}")
        );
    }
    assert!(
        set(&".a".repeat(128))
            .to_string()
            .ends_with("more than 127 levels deep")
    );
    assert_eq!(
        insert("kids[3]").to_string(),
        "cannot insert `kids[3]`: `kids` has 2 elements"
    );
    assert_eq!(
        insert("hosts.example.x[0]").to_string(),
        "cannot insert `hosts.example.x[0]`: `hosts.example.x` is null, not an array"
    );
    assert_eq!(
        dottie::replace(&mut doc(), "", 1).unwrap_err().to_string(),
        "cannot replace an empty key: it names all of the document"
    );
}

#[test]
fn a_malformed_key_says_where() {
    for (key, reason) in [
        ("a[0", "the `[` at byte 1 is never closed"),
        ("é.\"b", "the quote at byte 3 is never closed"),
        (
            r#"["\ud800"]"#,
            "the escape at byte 2 is half of a surrogate pair",
        ),
        (
            "[ 99999999999999999999]",
            "the index at byte 2 is too large; quote it if it is a key",
        ),
    ] {
        assert_eq!(
            fetch(key).to_string(),
            format!("malformed key `{key}`: {reason}")
        );
    }
}

#[test]
fn near_misses_get_a_hint() {
    for (error, hint) in [
        (set("user[0]"), "for a member, write `user.0`"),
        (
            fetch("hosts.example.org"),
            r#"write `hosts["example.org"]`"#,
        ),
        (fetch("hosts.a[0].b"), r#"write `hosts["a[0].b"]`"#),
        (fetch("kids[*].name"), "use `select`"),
        (fetch("**.name"), "use `select`"),
        (
            dottie::fetch(&doc(), ["$", "user"]).unwrap_err(),
            "leave out the `$`",
        ),
        (fetch("/user/name"), "use `KeyPath::from_pointer`"),
        (insert("new.a"), "`set` creates it"),
    ] {
        assert!(error.to_string().ends_with(hint), "{error}");
    }
    for error in [
        fetch("user.$"),
        fetch("user./x"),
        fetch("x"),
        fetch("user[0]"),
        insert("color.a"),
        // `set` would not create this parent either.
        insert("color.a.b"),
    ] {
        assert!(!error.to_string().contains(';'), "{error}");
    }
}

#[test]
fn a_miss_names_a_member_only_if_the_caller_has_all_but_typed_it() {
    let message = |member: &str, wanted: &str, size: usize| {
        let others = (1..size).map(|n| (format!("other {n}"), 0));
        let doc = Value::from_iter(others.chain([(member.into(), 0)]));
        dottie::fetch(&doc, [wanted]).unwrap_err().to_string()
    };
    for (member, wanted, is_named) in [
        ("Ann@Example.org", "ann@example.ORG", true),
        ("größe", "GRÖßE", true),
        ("v2 ", "v2", true),
        ("name", "nmae", true),
        ("max_conns", "maxConns", true),
        ("größe", "grose", true),
        ("address", "adrs", false),
        ("bo", "cy", false),
        ("ann@example.org", "anne@example.org", false),
        ("sess_a1", "sess_a2", false),
        ("sess_a1", "sess_a", false),
        ("sess_a", "sess_a1", false),
    ] {
        let message = message(member, wanted, 64);
        let hint = format!("(it has 64 members; did you mean `{member}`?)");
        let end = if is_named {
            &hint
        } else {
            "(it has 64 members)"
        };
        assert!(message.ends_with(end), "{message}");
    }
    assert!(message("name", "Name", 65).ends_with("has no key `Name` (it has 65 members)"));
}

#[test]
fn accessors_give_the_key_the_place_and_the_offset() {
    let parts = |error: Error| {
        (
            error.kind(),
            error.place().map(String::from),
            error.offset(),
        )
    };
    assert_eq!(fetch("kids[last].a.b").key(), "kids[last].a.b");
    assert_eq!(
        parts(fetch("kids[-1].a.b")),
        (ErrorKind::NotFound, Some("kids[1]".into()), None)
    );
    assert_eq!(parts(set("")), (ErrorKind::EmptyKey, Some("".into()), None));
    assert_eq!(parts(set("color.a]")), (ErrorKind::Syntax, None, Some(7)));
}

#[test]
fn a_message_is_one_bounded_line() {
    for unit in ["x", "\n", "\u{1b}", "\u{2028}", "😀"] {
        let long = unit.repeat(3000);
        let members = Value::from_iter((0..9).map(|n| (format!("{long}{n}"), n)));
        let dotted = format!("{long}.{long}");
        let doc = json!({&long: members, &dotted: 1});
        for key in [dotted.clone(), format!("{dotted}[")] {
            let error = dottie::fetch(&doc, &key).unwrap_err();
            let message = error.to_string();
            assert_eq!(error.key(), key);
            assert!(message.len() < 1024 && message.contains('…'), "{message}");
            assert!(!message.contains(|c: char| c.is_control() || c == '\u{2028}'));
            assert!(format!("{error:?}").len() < 2048);
        }
    }
}

#[test]
fn a_long_key_keeps_both_ends_and_the_reason() {
    let [head, tail] = ["h", "t"].map(|end| end.repeat(98));
    assert_eq!(
        fetch(&format!("{head}-middle-{tail}]")).to_string(),
        format!(
            "malformed key `{head}…{}]`: the `]` at byte 204 closes nothing; \
             write `\\]` to keep it in a key",
            &tail[1..]
        )
    );
    assert_eq!(
        format!("{:?}", fetch("\n[")),
        r#"Error { kind: Syntax, message: "malformed key `\\n[`: the `[` at byte 1 is never closed", .. }"#
    );
}

#[test]
fn a_malformed_key_gives_the_offset_of_its_fault() {
    for (key, offset) in [
        ("ab.", 3),
        ("ab..c", 3),
        ("a[0", 1),
        (r#"a["b]"#, 2),
        (r#"a."b"#, 2),
        ("a]b", 1),
        ("a[]", 1),
        ("a[ ]", 1),
        ("a[b[0]]", 3),
        (r#"a["b"c]"#, 5),
        (r#"a."b"c"#, 5),
        (r#"a["\x"]"#, 3),
        (r#"a["\ud800"]"#, 3),
        ("a[99999999999999999999]", 2),
    ] {
        assert_eq!(
            dottie::key_parts(key).unwrap_err().offset(),
            Some(offset),
            "{key}"
        );
    }
}
