//! Handing over each match as it is read.

use std::ops::ControlFlow;

use dottie::{MAX_DEPTH, PatternSet};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::support::set;

/// The matches as `key=value`, and any error. Each `scan_` method must agree, but for the column.
fn scan<T: DeserializeOwned + ToString>(
    set: &PatternSet,
    text: &str,
) -> (Vec<String>, Option<String>) {
    let mut found = [const { Vec::new() }; 3];
    let mut note = |way: usize, key: &dottie::KeyPath, value: T| {
        found[way].push(format!("{key}={}", value.to_string()));
    };
    let results = [
        set.scan_str(text, |key, value| note(0, key, value)),
        set.scan_slice(text.as_bytes(), |key, value| note(1, key, value)),
        #[cfg(feature = "std")]
        set.scan_reader(text.as_bytes(), |key, value| note(2, key, value)),
    ];
    let errors = results.map(|result| result.err());
    for (error, matches) in errors.iter().zip(&found) {
        let line = |error: &Option<serde_json::Error>| error.as_ref().map(|e| e.line());
        assert_eq!((line(error), matches), (line(&errors[0]), &found[0]));
    }
    (
        found[0].clone(),
        errors[0].as_ref().map(ToString::to_string),
    )
}

#[test]
fn the_outermost_matches_come_in_the_order_of_the_text_and_each_repeat_too() {
    let text = "\u{feff}{\"z\": {\"id\": {\"id\": 1.5}}, \"id\": 2, \"a.b\": [0.5, {\"id\": 3}], \"id\": 4}";
    let expected = [r#"z.id={"id":1.5}"#, "id=2", r#"["a.b"][1].id=3"#, "id=4"];
    assert_eq!(
        scan::<Value>(&set(["**.id"]), text),
        (expected.map(String::from).into(), None)
    );
    assert_eq!(scan::<u8>(&set(["**"]), "7").0, ["=7"]);
    assert_eq!(scan::<u8>(&set(["*.*"]), "[1.5, 1e3]"), (vec![], None));
}

#[test]
fn a_match_of_another_type_is_named_after_the_earlier_ones_were_handed_over() {
    let (found, error) = scan::<u8>(
        &set(["rows[*].n"]),
        "{\"rows\": [{\"n\": 1},\n{\"n\": \"x\"}]}",
    );
    assert_eq!(found, ["rows[0].n=1"]);
    let expected =
        r#"cannot read `rows[1].n`: invalid type: string, expected u8 at line 2 column 9"#;
    assert_eq!(error.unwrap(), expected);

    let error = set(["*"])
        .scan_str("[[1, 2]]", |_, _: [u8; 1]| {})
        .unwrap_err();
    assert!(error.to_string().starts_with("cannot read `[0]`") && error.column() > 0);
    assert!(
        set(["*"])
            .scan_str("[[1", |_, _: Value| {})
            .unwrap_err()
            .is_eof()
    );
}

#[test]
fn a_step_from_the_end_is_an_error_only_where_it_meets_an_array() {
    for pattern in ["q[last]", "q[:-1]"] {
        let error = scan::<Value>(&set([pattern]), r#"{"q": []}"#).1.unwrap();
        assert!(error.starts_with("cannot scan `q`") && error.contains("`parse_str`"));
        assert_eq!(
            scan::<Value>(&set([pattern]), r#"{"q": {}, "r": [1]}"#).1,
            None
        );
        assert_eq!(
            scan::<Value>(&set([pattern, "q"]), r#"{"q": []}"#).0,
            ["q=[]"]
        );
    }
}

#[test]
fn bad_text_is_an_error_as_in_a_parse() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    for text in [
        "[1] x",
        "[1, ",
        "[1, {\"a\": NaN}]",
        "[\0\x31\0]\0",
        "",
        &nested(MAX_DEPTH + 1),
    ] {
        let wanted = set(["**.x"]);
        let parsed = wanted.parse_str(text).unwrap_err().to_string();
        assert_eq!(scan::<Value>(&wanted, text).1, Some(parsed));
    }
    assert_eq!(scan::<Value>(&set(["**.x"]), &nested(MAX_DEPTH)).1, None);
    let skipped = format!("[1, 1e999, {}]", nested(100_000));
    assert_eq!(
        scan::<u8>(&set(["[0]"]), &skipped),
        (vec!["[0]=1".into()], None)
    );
}

#[test]
fn the_first_break_or_error_ends_the_scan() {
    let (all, text) = (set(["[*]"]), "[1, 2, 3, oops");
    let until_two = |_: &_, n: u8| if n < 2 { Ok(()) } else { Err(n) };
    assert_eq!(all.scan_str(text, until_two).unwrap(), Err(2));
    assert_eq!(all.scan_str("[1]", until_two).unwrap(), Ok(()));
    let first = |_: &_, value: Value| ControlFlow::Break(value);
    assert_eq!(
        all.scan_str(text, first).unwrap(),
        ControlFlow::Break(json!(1))
    );
    assert_eq!(
        all.scan_str("[]", first).unwrap(),
        ControlFlow::Continue(())
    );
}

#[cfg(feature = "std")]
#[test]
fn after_a_break_the_reader_is_not_asked_again() {
    use std::io::{self, Read};

    struct Broken<'a>(&'a mut bool);
    impl Read for Broken<'_> {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            *self.0 = true;
            Err(io::ErrorKind::TimedOut.into())
        }
    }
    let (wanted, mut was_asked) = (set(["a[*]"]), false);
    let reader = br#"{"a": [{}"#.chain(Broken(&mut was_asked));
    let flow = wanted.scan_reader(reader, |_, _: Value| ControlFlow::Break(()));
    assert!(flow.unwrap().is_break() && !was_asked);

    let reader = br#"{"a": [{"#.chain(Broken(&mut was_asked));
    let error = wanted.scan_reader(reader, |_, _: Value| {}).unwrap_err();
    assert_eq!(error.io_error_kind(), Some(io::ErrorKind::TimedOut));
}

#[test]
fn a_scan_allocates_nothing_for_each_match() {
    let text = Value::from(vec![json!({"user": {"name": "n"}}); 10_000]).to_string();
    let (names, mut count) = (set(["[*].user.name"]), 0);
    let scan = || names.scan_str(&text, |_, _: &str| count += 1).unwrap();
    let counted = allocation_counter::measure(scan);
    assert!(count == 10_000 && counted.count_total < 20, "{counted:?}");
}

#[test]
fn continue_reads_on_until_a_break() {
    let up_to = |limit| {
        let each = |_: &_, n: u8| {
            if n > limit {
                ControlFlow::Break(n)
            } else {
                ControlFlow::Continue(())
            }
        };
        set(["*"]).scan_str("[1, 2, 3]", each).unwrap()
    };
    assert_eq!(up_to(1), ControlFlow::Break(2));
    assert_eq!(up_to(3), ControlFlow::Continue(()));
}

/// With `raw_value` the object stands for the array in its string, and with `arbitrary_precision` a
/// number arrives as an object.
#[test]
fn a_value_in_disguise_is_scanned_as_it_parses() {
    let text = r#"[{"$serde_json::private::RawValue": "[7]"}, 1.5]"#;
    let (parsed, set) = (text.parse::<Value>().unwrap(), set(["*.*"]));
    let matches = dottie::select_with_keys(&parsed, &set).unwrap();
    let expected = Vec::from_iter(matches.map(|(key, value)| format!("{key}={value}")));
    assert_eq!((expected, None), scan::<Value>(&set, text));
}
