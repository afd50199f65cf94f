//! The redactor.

use allocation_counter::measure;
use dottie::{ErrorKind, MAX_DEPTH, Redactor};
use serde_json::{Value, json};

use crate::laws::redact::check_document;

fn redactor(pattern: &str) -> Redactor {
    Redactor::new([pattern]).unwrap().mask("#")
}

#[track_caller]
pub fn left(redactor: &Redactor, mut doc: Value) -> Value {
    check_document(redactor, &doc);
    redactor.redact(&mut doc);
    doc
}

#[test]
fn what_a_set_would_miss_is_masked() {
    for (pattern, record, expected) in [
        (
            "**.pin",
            json!({"body": r#"{"pin":1}"#}),
            json!({"body": r##"{"pin":"#"}"##}),
        ),
        ("**.pin", json!({"db.pin": 1}), json!({"db.pin": "#"})),
        ("db.pin", json!({"db.pin": 1}), json!({"db.pin": "#"})),
        (
            "cards.pan",
            json!({"cards": [{"pan": 1}]}),
            json!({"cards": [{"pan": "#"}]}),
        ),
        (
            "pin",
            json!({"user": {"PIN": 1}}),
            json!({"user": {"PIN": "#"}}),
        ),
        (
            "q[last]",
            json!({"q[0]": 1, "q[-1]": 2, "q.x": 3}),
            json!({"q[0]": "#", "q[-1]": "#", "q.x": 3}),
        ),
        (
            "q[1].a",
            json!({"q.0.a": 1, "q.1.a": 2}),
            json!({"q.0.a": 1, "q.1.a": "#"}),
        ),
        ("q.0", json!({"q": [[1, 2], [3]]}), json!({"q": ["#", [3]]})),
    ] {
        assert_eq!(left(&redactor(pattern), record), expected, "{pattern}");
    }
}

#[test]
fn what_would_be_read_as_an_odd_name_is_refused_with_advice() {
    for (pattern, offset, advice) in [
        ("pin,pan", 3, "one pattern for each"),
        ("(pin|pan)", 4, "one pattern for each"),
        (".*pin.*", 0, "`*name*`"),
        ("^pin$", 0, "regular expression"),
        ("a.pin$", 5, "regular expression"),
        (r"a\.pin", 1, "quote the name"),
        ("**pin", 0, "`**.name`"),
        ("!name", 0, "`except`"),
        ("user/pin", 4, "quote the name"),
        ("my\u{a0}pin", 2, "quote the name"),
        ("$.pin", 0, "JSONPath"),
        ("x:key", 1, "quote the name"),
    ] {
        let error = Redactor::new(["fine", pattern]).unwrap_err();
        assert_eq!(
            (error.kind(), error.key(), error.offset()),
            (ErrorKind::Syntax, pattern, Some(offset))
        );
        assert!(error.to_string().contains(advice), "{error}");
        assert_eq!(redactor("a").except([pattern]).unwrap_err(), error);
    }
}

#[test]
fn an_exception_keeps_only_its_own_place() {
    let redactor = redactor("*key*").except(["key_id"]).unwrap();
    let redactor = redactor.except(["keys"]).unwrap();
    let doc = json!({"a.key_id": 1, "key.key_id": 2, "keys": {"key": 3, "n": 4}, "keys.key": 5});
    assert_eq!(
        left(&redactor, doc),
        json!({"a.key_id": 1, "key.key_id": "#", "keys": {"key": "#", "n": 4}, "keys.key": "#"})
    );
}

#[test]
fn json_in_a_string_that_cannot_be_searched_is_masked_whole() {
    let too_deep = format!(r#"{}{{"pin":1}}{}"#, "[".repeat(200), "]".repeat(200));
    for text in [
        r#" [ { "pin": 12"#,
        "{\"a\": 1}\n{\"pin\": 2}",
        r#"[[{"pin": 1}], "\ud800"]"#,
        r#"{"a": {"pin": 1}, "a": 2}"#,
        r#"{"a": "{\"pin\": 1}", "a": 2}"#,
        &too_deep,
    ] {
        assert_eq!(
            left(&redactor("pin"), json!([text])),
            json!(["#"]),
            "{text}"
        );
    }
    for text in ["[INFO] up", "{a, b}", r#"{"a": 1, "a": [ 1.10 ]}"#] {
        assert_eq!(left(&redactor("pin"), json!([text])), json!([text]));
    }
    let marked = json!(["\u{feff}\n{\"pin\": 1}"]);
    assert_eq!(left(&redactor("pin"), marked), json!([r##"{"pin":"#"}"##]));
}

#[test]
fn strings_within_strings_cannot_blow_up_the_output() {
    let quoted = |text: String| text.replace('\\', r"\u005c").replace('"', r"\u0022");
    let wrap = |inner, _| format!(r#"["{}"]"#, quoted(inner));
    let text = (0..100).fold(String::from(r#"{"pin":"s3cret"}"#), wrap);
    let printed = left(&redactor("pin"), json!([text])).to_string();
    assert!(printed.len() < 100 * text.len() && !printed.contains("s3cret"));
}

#[test]
fn the_depth_limit_counts_the_levels_inside_strings() {
    let nest = |levels, inner: Value| (0..levels).fold(inner, |inner, _| json!([inner]));
    let (record, redactor) = (json!({"a": 1}), redactor("pin"));
    let deepest = nest(MAX_DEPTH - 1, record.clone());
    assert_eq!(left(&redactor, deepest.clone()), deepest);
    for inner in [record.clone(), record.to_string().into()] {
        assert_eq!(
            left(&redactor, nest(MAX_DEPTH, inner)),
            nest(MAX_DEPTH, json!("#"))
        );
    }
    let split = |inner| nest(100, nest(MAX_DEPTH - 100, inner).to_string().into());
    assert_eq!(left(&redactor, split(record)), split(json!("#")));
}

#[test]
fn the_closure_gets_each_secret_once() {
    let mut doc = json!({"a": {"pin": {"pin": 1}}, "b": r#"{"pin": 2}"#, "c": r#"{"pin"#});
    let mut seen = Vec::new();
    let count = redactor("pin").redact_with(&mut doc, |secret| seen.push(secret.take()));
    assert_eq!(
        json!([count, seen]),
        json!([3, [{"pin": 1}, 2, r#"{"pin"#]])
    );
    assert_eq!(
        doc,
        json!({"a": {"pin": null}, "b": r#"{"pin":null}"#, "c": null})
    );
}

#[test]
fn serializing_copies_nothing() {
    let doc = Value::from(vec![json!({"pin": 1, "a.b": ["é".repeat(700)]}); 1000]);
    let (redactor, mut line) = (redactor("pin"), Vec::with_capacity(2_000_000));
    let counted = measure(|| serde_json::to_writer(&mut line, &redactor.redacted(&doc)).unwrap());
    assert!(counted.bytes_total < 5000, "{counted:?}");
    assert!(line == left(&redactor, doc).to_string().as_bytes());
}

#[test]
fn a_name_is_split_wherever_its_one_separator_stands() {
    for (before, after) in (0..40).flat_map(|before| (0..40).map(move |after| (before, after))) {
        let (a, b) = ("a".repeat(before), "b".repeat(after));
        let redactor = redactor(&json!([if a.is_empty() { &b } else { &a }]).to_string());
        let mut doc = Value::from_iter([".", "[", "]"].map(|end| (format!("{a}{end}{b}"), 1)));
        assert_eq!(
            redactor.redact(&mut doc),
            if before + after > 0 { 3 } else { 0 }
        );
    }
}

#[test]
fn the_same_secret_is_masked_in_another_shape() {
    let flat = Value::from(dottie::flatten(&json!({"a": {"db.pin": 1}})).unwrap());
    for (pattern, record) in [
        ("şifre", json!({"ŞİFRE": 1})),
        ("pin", json!({"PİN": 1})),
        ("straße", json!({"STRASSE": 1})),
        ("κωδικός", json!({"ΚΩΔΙΚΌΣ": 1})),
        ("pin", flat),
        ("cards.pan", json!({"cards['pan']": 1})),
        ("cards[0].pan", json!({"cards['0']['pan']": 1})),
        ("cards[last].pan", json!({"cards[+]['pan']": 1})),
        ("pin", json!({r#""pin""#: 1})),
        ("pin", json!({r#"a["\u0050IN"]"#: 1})),
        (r#"a["b.c"]"#, json!({r"a.b\.c": 1})),
        ("pin", json!([r#"{"a":{"pin":1},"a":"\u005b"}"#])),
        ("pin", json!([r#"{"a":"\u007b\"pin\":1}","a":2}"#])),
        (
            "pin",
            json!([r#"{"a":{"pin":1},"a":{"$serde_json::private::RawValue":"[[[]]]"}}"#]),
        ),
    ] {
        let left = left(&redactor(pattern), record).to_string();
        assert!(
            left.contains('#') && !left.contains('1'),
            "{pattern} in {left}"
        );
    }
}

#[test]
fn what_only_resembles_a_secret_stays() {
    let record = json!({
        "pín": 1, "it's": 1, r"C:\temp": 1, "a['spin']": 1,
        "padded": [" 1", "\ttrue", "\u{feff}null"],
        "q['a'][+]": 1, "q[a]": 1, "q[-1]": 1,
        "repeats": r#"{"a": "x[", "a": "y", "[0]": 1, "[0]" : "{b"}"#,
    });
    let redactor = Redactor::new(["pin", "q.a[1]", "q[1]"]).unwrap();
    assert_eq!(left(&redactor, record.clone()), record);
}

#[test]
fn debug_shows_the_rules() {
    assert_eq!(
        format!("{:?}", redactor("*pin*").except(["ping"]).unwrap()),
        r##"Redactor { patterns: ["*pin*"], except: ["ping"], mask: String("#") }"##
    );
}

#[test]
fn an_exception_rescues_a_named_index_only_where_it_is_sure() {
    for (exception, kept) in [
        ("q[last]", json!([])),
        ("q[:-1]", json!([])),
        ("q[-5:]", json!([])),
        ("q[1]", json!([1])),
        ("q[1:]", json!([1])),
        ("q[:1]", json!([0])),
        ("q[*]", json!([-1, 0, 1])),
    ] {
        let redactor = redactor("q[*]").except([exception]).unwrap();
        let left = left(&redactor, json!({"q[-1]": -1, "q[0]": 0, "q[1]": 1}));
        let numbers = left.as_object().unwrap().values().filter(|v| v.is_number());
        assert_eq!(Value::from_iter(numbers.cloned()), kept, "{exception}");
    }
}

#[test]
fn each_character_meets_its_other_cases() {
    let mut pairs = 0;
    for c in '\0'..=char::MAX {
        for other in [c.to_lowercase().to_string(), c.to_uppercase().to_string()] {
            if other.chars().eq([c]) {
                continue;
            }
            pairs += 1;
            for (a, b) in [(&c.to_string(), &other), (&other, &c.to_string())] {
                // A scalar meets the quick test, and an array gets past it.
                let mut doc = json!([{b: 1, format!("x{b}{b}yz"): 1}, {b: []}, {"_": 1}]);
                let patterns = [a.clone(), format!("*{a}{a}y*")];
                let redactor = Redactor::new(&patterns).unwrap();
                let printed = redactor.redacted(&doc).to_string();
                assert_eq!(redactor.redact(&mut doc), 3, "{a} and {b}");
                assert_eq!(printed, doc.to_string());
                let all_but = Redactor::new([".[*].*"])
                    .unwrap()
                    .except(&patterns)
                    .unwrap();
                assert_eq!(all_but.redact(&mut doc), 1, "{a} and {b}");
            }
        }
    }
    assert!(pairs > 2800);
}

#[test]
fn the_quick_test_sees_an_odd_character_wherever_it_stands() {
    for (len, at) in (1..40).flat_map(|len| (0..len).map(move |at| (len, at))) {
        let with = |odd: &str| format!("{}{odd}{}", "s".repeat(at), "s".repeat(len - at - 1));
        let quoted = format!("\"{}\"", with("s"));
        let mut doc = json!({with("ſ"): 1, with("S\u{307}"): 1, quoted: 1, with("t"): 1});
        assert_eq!(redactor(&with("s")).redact(&mut doc), 3, "{doc}");
        let mut doc = json!({with(r"\\"): 1});
        let pattern = json!([with(r"\")]).to_string();
        assert_eq!(redactor(&pattern).redact(&mut doc), 1, "{doc}");
    }
}

#[test]
fn memory_is_a_fixed_multiple_of_the_record_however_deep_its_quoting() {
    let quoted = |text: String| text.replace('\\', r"\u005c").replace('"', r"\u0022");
    let wrap = |inner, _| format!(r#"["{}"]"#, quoted(inner));
    let text = (0..120).fold(format!(r#"{{"pin":"{}"}}"#, "s".repeat(200_000)), wrap);
    for mut doc in [json!([text]), json!({&text: 1})] {
        let counted = measure(|| assert_eq!(redactor("pin").redact(&mut doc), 1));
        assert!(counted.bytes_max < 15 * text.len() as u64, "{counted:?}");
    }
    // Where no pattern leads, a name may be quoted as deeply as it likes.
    assert_eq!(
        redactor(".a.pin").redact(&mut json!({format!("a{text}"): 1})),
        1
    );
    assert_eq!(
        redactor(".a.pin").redact(&mut json!({format!("b{text}"): 1})),
        0
    );
}
