//! Two names that differ do not look alike in a message, and its keys can still be pasted.

use std::collections::{BTreeMap, HashSet};

use dottie::{Error, Ext, Flattener, Freckle, KeyPath, Override, Syntax};
use regex_syntax::hir::{Class, HirKind};
use serde_json::{Value, json};

use crate::laws::unguessed::offered;

const UNSEEN: [char; 5] = ['\u{a0}', '\u{ad}', '\u{200b}', '\u{feff}', '\u{e0041}'];

/// How a failed `fetch` shows a name.
fn listed(name: &str) -> String {
    let message = json!({"o": {}})
        .dot_fetch(["o", name])
        .unwrap_err()
        .to_string();
    let (_, listed) = message.split_once("has no key `").unwrap();
    listed.split_once("` (it is empty)").unwrap().0.into()
}

#[test]
fn a_miss_names_a_member_so_that_it_can_be_pasted() {
    for (member, key, wanted, named) in [
        ("\u{feff}id", "id", "id", r#"["\ufeffid"]"#),
        ("id", "\u{feff}id", r#"["\ufeffid"]"#, "id"),
        ("a\u{a0}b", "a b", "a b", r#"["a\u00a0b"]"#),
        (r"C:\temp", r#"["C:\temp"]"#, r#"["C:\temp"]"#, r"C:\\temp"),
        ("C:\temp", r"C:\temp", r"C:\\temp", r#"["C:\temp"]"#),
    ] {
        let doc = json!({member: 1});
        let message = doc.dot_fetch(key).unwrap_err().to_string();
        let end = format!("has no key `{wanted}` (it has 1 member; did you mean `{named}`?)");
        assert!(message.ends_with(&end), "{message}");
        assert_eq!(doc.dot_fetch(named).unwrap(), 1);
    }
}

#[test]
fn what_is_escaped_is_what_unicode_calls_invisible() {
    let class = r"[\p{Cc}\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cf}\\--[ \p{PCM}]]";
    let class = regex_syntax::parse(class).unwrap();
    let HirKind::Class(Class::Unicode(class)) = class.kind() else {
        panic!("not a class");
    };
    let escaped: HashSet<char> = class.iter().flat_map(|r| r.start()..=r.end()).collect();
    // The planes between these hold only ideographs, or nothing.
    for c in ('\0'..'\u{20000}').chain('\u{e0000}'..'\u{e2000}') {
        let shown = listed(&c.to_string());
        if escaped.contains(&c) {
            assert!(shown.is_ascii() && shown.contains('\\'), "{c:?}");
            assert_eq!(
                KeyPath::parse(&shown),
                Ok(KeyPath::from_iter([c.to_string()]))
            );
        } else {
            assert_eq!(shown, c.to_string(), "{c:?}");
        }
    }
}

#[test]
fn a_name_does_not_look_like_the_escape_of_another() {
    let pieces = ["", "\\", "t", "\t", "u{a0}", "\u{a0}", " "];
    let longer = |names: HashSet<String>, _| {
        let with_each_piece = |name: String| pieces.map(|piece| name.clone() + piece);
        names.into_iter().flat_map(with_each_piece).collect()
    };
    let names = (0..4).fold(HashSet::from([String::new()]), longer);
    let shown: HashSet<String> = names.iter().map(|name| listed(name)).collect();
    assert_eq!(shown.len(), names.len());
}

#[test]
fn each_message_that_names_a_member_escapes_it() {
    #[derive(Debug, serde::Deserialize)]
    struct Row {
        #[serde(rename = "x\\\u{a0}y")]
        _field: Option<u8>,
    }
    let name = "x\\\u{a0}";
    let named = |end: &str| format!("{name}{end}");
    let variable = dottie::Variables::new("")
        .read([(named("AB"), "1")])
        .unwrap();
    let mut twins = json!({named("ab"): 0, named("Ab"): 0});
    let errors = [
        json!({named("z"): 1}).dot_fetch_strict::<Row>("").err(),
        json!({named("Y"): 1, named("_y"): 1})
            .dot_fetch_coerced::<Row>("")
            .err(),
        twins.dot_apply_overrides(variable).err(),
        Flattener::new()
            .flatten_plain(&json!({name: {"b": 1}, named(".b"): 2}))
            .err(),
    ];
    for error in errors {
        let message = error.unwrap().to_string();
        assert!(message.contains(r#"`["x\\\u00a0"#), "{message}");
        assert!(!message.contains(UNSEEN), "{message}");
    }
}

#[test]
fn a_name_that_serde_quotes_shows_its_byte_order_mark() {
    #[derive(Debug, serde::Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Row {}
    let error = json!({"\u{feff}id": 1})
        .dot_fetch_as::<Row>("")
        .unwrap_err();
    assert!(
        error.to_string().contains(r#"field `["\ufeffid"]`"#),
        "{error}"
    );
}

#[test]
fn a_place_in_a_message_can_be_pasted() {
    for (unseen, separator) in UNSEEN.into_iter().zip([".", "/", "__", ".", "/"]) {
        let name = format!("{unseen}id");
        let syntax = Syntax::with_separator(separator).unwrap();
        let doc = Freckle::new(json!({"row": {&name: {"n": "x"}}})).with_syntax(&syntax);
        let place = KeyPath::from_iter(["row", &name, "n"]);
        let miss = doc.fetch((&place, "below")).unwrap_err();
        let misfit = doc.fetch_strict::<BTreeMap<&str, BTreeMap<&str, u8>>>("row");
        for (error, span) in [(miss, 3), (misfit.unwrap_err(), 1)] {
            let message = error.to_string();
            assert!(!message.contains(UNSEEN), "{message}");
            let pasted = syntax.parse(message.split('`').nth(span).unwrap());
            assert_eq!(pasted.as_ref(), Ok(&place), "{message}");
            // The printed key keeps the character itself.
            assert_eq!(error.place().unwrap(), syntax.format(&place));
        }
    }
}

#[test]
fn an_offered_key_can_be_pasted() {
    type Call = fn(&mut Value, &str) -> Result<(), Error>;
    let fetch: Call = |doc, key| doc.dot_fetch(key).map(drop);
    let resolve: Call = |doc, key| doc.dot_resolve_key_strict(key).map(drop);
    let apply: Call = |doc, key| doc.dot_apply_overrides([Override::parse(key)?]);
    for odd in UNSEEN.into_iter().chain(['\\']) {
        let name = format!("a{odd}b");
        let doc = json!({&name: [{"c": 1}], format!("x{name}.d"): 2});
        for (call, typed) in [
            (fetch, format!("{name}.last.c")),
            (fetch, format!("x{name}.d")),
            (resolve, format!("new.{name}")),
            (apply, format!("{name}+=1")),
        ] {
            let error = call(&mut doc.clone(), &typed).unwrap_err();
            let message = error.to_string();
            let key = offered(&error).pop();
            let key = key.as_deref().or(message.rsplit('`').nth(1)).unwrap();
            assert!(!message.contains(UNSEEN), "{message}");
            assert_eq!(call(&mut doc.clone(), key), Ok(()), "{message}");
            let path = KeyPath::parse(key).unwrap();
            let mut names = path.segments().iter().filter_map(|step| step.as_str());
            assert!(names.any(|found| found.contains(&name)), "{message}");
        }
    }
}
