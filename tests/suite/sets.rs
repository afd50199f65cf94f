//! `PatternSet`: its text, its traits and its costs.

use allocation_counter::measure;
use dottie::{ErrorKind, Ext, Freckle, Pattern, PatternSet, Syntax};
use serde_json::{Value, json};

use crate::support::set;

fn keys(doc: &Value, set: &PatternSet) -> Vec<String> {
    let matches = doc.dot_select_with_keys(set).unwrap();
    matches.map(|(key, _)| key.to_string()).collect()
}

#[test]
fn the_syntax_of_other_tools_is_refused_with_advice() {
    for (pattern, offset, advice) in [
        ("", 0, "write `**`"),
        (".", 1, "write a name"),
        ("a.", 2, "write a name"),
        ("..pan", 0, "`**.name`"),
        ("a[0]..b", 4, "`**.name`"),
        ("a..", 1, "`**.name`"),
        ("a[id=2]", 1, "there are no filters"),
        ("a[?(@.x > 1, 2)]", 1, "there are no filters"),
        ("a[0,1]", 1, "one pattern for each"),
        ("a.{b,c}", 2, "one pattern for each"),
        ("a[::2]", 1, "`[start:end]`"),
        ("a[ ** ]", 1, "write `.**`"),
        ("a[name]", 1, "`.name`"),
        ("a[x-*]", 1, "`.name`"),
        ("$.a", 0, "leave it out"),
        (".$[0]", 1, "leave it out"),
        ("/a/b", 0, "JSON Pointer"),
        (r"/a\.b", 0, "JSON Pointer"),
        ("a.#.id", 2, "`[*]`"),
        (" a", 0, "white space"),
        ("a.b*\r", 2, "white space"),
        ("a[0] .b", 4, "white space"),
    ] {
        let error = PatternSet::new(["fine", pattern]).unwrap_err();
        assert_eq!(
            (error.kind(), error.key(), error.offset()),
            (ErrorKind::Syntax, pattern, Some(offset))
        );
        assert!(error.to_string().contains(advice), "{error}");
        assert_eq!(
            Pattern::parse(pattern).is_ok(),
            matches!(pattern, "" | "a[name]"),
            "{pattern}"
        );
    }
}

#[test]
fn names_that_only_resemble_it_are_accepted() {
    let doc =
        json!({"$ref": 1, "#t": 2, "a": {"$": 3, "/b": 4}, "a.": {"b": 5}, "a..b": 6, " ": 7});
    for (pattern, value) in [
        ("$ref", 1),
        ("#t", 2),
        ("a.$", 3),
        (".a./b", 4),
        (r"a\..b", 5),
        (r#""a..b""#, 6),
        ("[' ']", 7),
    ] {
        assert!(
            doc.dot_select(set([pattern])).unwrap().eq([value]),
            "{pattern}"
        );
    }
}

#[test]
fn a_glob_matches_members_and_its_pieces_do_not_overlap() {
    let doc = json!({"a": 0, "a*": 0, "a.b": 0, "aa": 0, "aba": 0, "abba": 0, "q": [0]});
    assert_eq!(keys(&doc, &set(["a*a"])), ["aa", "aba", "abba"]);
    assert_eq!(keys(&doc, &set(["*b*b*"])), ["abba"]);
    assert_eq!(keys(&doc, &set([r"a\.*"])), [r#"["a.b"]"#]);
    assert_eq!(keys(&doc, &set([r#"["a*"]"#, r#""a*""#])), [r#"["a*"]"#]);
    assert_eq!(keys(&doc, &set(["q.***", "q.0*"])), [""; 0]);

    let long = json!({"a".repeat(200_000): 0});
    assert!(keys(&long, &set(["*a".repeat(50) + "*b*"])).is_empty());
}

#[test]
fn case_is_ignored_one_character_at_a_time_and_only_when_asked() {
    let doc = json!({"X-Key": 0, "ΟΔΟΣ": 0});
    let exact = set(["X-k*", "['οδοσ']"]);
    assert!(keys(&doc, &exact).is_empty());
    assert_eq!(
        keys(&doc, &exact.clone().ignore_case(true)),
        ["X-Key", "ΟΔΟΣ"]
    );
    assert_eq!(keys(&doc, &set(["x-KEY"]).ignore_case(true)), ["X-Key"]);
    // The Kelvin sign is three bytes, and lower-cases to one.
    let kelvin = json!({"\u{212a}": {"A": 0, "a": 0}});
    assert_eq!(keys(&kelvin, &set(["k.a"]).ignore_case(true)).len(), 2);
    let restored = set(["X-Key", "οδοσ"]).ignore_case(true).ignore_case(false);
    assert_eq!(keys(&doc, &restored), ["X-Key"]);
}

#[test]
fn a_set_is_made_from_patterns_or_a_config_and_keeps_its_dots() {
    let doc = json!({"a": {"b": 0}, "x*": 0, "xy": 0});
    let collected =
        PatternSet::from_iter([r#"["x*"]"#, ""].map(|text| Pattern::parse(text).unwrap()));
    assert_eq!(keys(&doc, &collected), ["", r#"["x*"]"#]);
    assert!(keys(&doc, &PatternSet::default()).is_empty());

    let loaded: PatternSet = serde_json::from_str(r#"["a.b"]"#).unwrap();
    assert_eq!(
        format!("{:?}", doc.dot_select(&loaded).unwrap()),
        r#"Select(PatternSet { patterns: ["a.b"], ignore_case: false })"#
    );
    let slashed = Freckle::new(&doc).with_syntax(Syntax::with_separator("/").unwrap());
    assert_eq!(slashed.pick(&loaded), Ok(json!({"a": {"b": 0}})));
    assert_eq!(slashed.pick("a/b"), slashed.pick(&loaded));
    let error = serde_json::from_str::<PatternSet>(r#"["$.a"]"#).unwrap_err();
    assert!(error.to_string().contains("malformed pattern `$.a`"));
}

#[test]
fn using_a_large_set_copies_nothing_of_it() {
    let large = PatternSet::new((0..20_000).map(|n| format!("**.n{n}"))).unwrap();
    let doc = json!({"a": [{"n19999": true, "n20000": true}]});
    let text = doc.to_string();
    let counted = measure(|| {
        assert_eq!(doc.dot_select(large.clone()).unwrap().count(), 1);
        assert_eq!(
            large.parse_str(&text).unwrap(),
            json!({"a": [{"n19999": true}]})
        );
    });
    assert!(counted.bytes_total < 10_000, "{counted:?}");
}

#[test]
fn every_character_finds_its_lower_case() {
    let cased = ('\0'..=char::MAX).filter(|&c| !c.to_lowercase().eq([c]));
    for upper in cased {
        let lower = upper.to_lowercase();
        let set = set([format!("{lower}x{lower}")]).ignore_case(true);
        let doc = json!({format!("{upper}x{lower}"): 0, format!("{lower}X{upper}"): 0, format!("{upper}x{upper}"): 0});
        assert_eq!(keys(&doc, &set).len(), 3, "{upper}");
    }
}

#[test]
fn each_of_many_globs_is_tried() {
    let globs = (0..200).flat_map(|n| [format!("*<{n}>*"), format!("{n}*!"), format!("*~{n}")]);
    let globs = PatternSet::new(globs).unwrap();
    for n in 0..210 {
        let doc = json!({format!("a<{n}>"): 0, format!("{n}!"): 0, format!("~{n}"): 0, format!("<{n}"): 0});
        assert_eq!(keys(&doc, &globs).len(), if n < 200 { 3 } else { 1 }, "{n}");
    }
    assert_eq!(keys(&json!({"": 0}), &set(["***"])).len(), 1);
}

#[test]
fn many_indexes_cost_no_more_for_each_element() {
    const ROWS: usize = 60_000;
    let doc = json!({"rows": vec![json!({"id": 1, "x": 2}); ROWS]});
    for spell in [|n| format!("rows[{n}].id"), |n| format!("rows[-{n}].id")] {
        let odd = PatternSet::new((1..ROWS).step_by(2).map(spell)).unwrap();
        let picked = odd.parse_str(&doc.to_string()).unwrap();
        assert_eq!(
            picked["rows"].as_array().unwrap()[..3],
            [json!({}), json!({"id": 1}), json!({})]
        );
        assert!(picked == doc.dot_pick(&odd).unwrap());
        assert_eq!(doc.clone().dot_delete_all(&odd), Ok(ROWS / 2));
    }
}
