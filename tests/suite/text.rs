//! Picking straight from text.

use allocation_counter::measure;
use dottie::{MAX_DEPTH, PatternSet};
use serde::de::DeserializeSeed;
use serde::de::value::{BytesDeserializer, Error, I128Deserializer, MapDeserializer};
use serde_json::{Value, json};

use crate::support::set;

/// What each `parse_` method gives, which must be alike but for an error's column.
fn parse(set: &PatternSet, bytes: &[u8]) -> Result<Value, String> {
    let mut results = vec![set.parse_slice(bytes)];
    results.extend(std::str::from_utf8(bytes).map(|text| set.parse_str(text)));
    #[cfg(feature = "std")]
    results.push(set.parse_reader(std::io::Read::chain(
        &bytes[..bytes.len().min(1)],
        &bytes[bytes.len().min(1)..],
    )));
    for result in &results {
        assert_eq!(result.as_ref().ok(), results[0].as_ref().ok());
        assert!(result.as_ref().err().is_none_or(|error| error.line() > 0));
    }
    results.swap_remove(0).map_err(|error| error.to_string())
}

#[test]
fn the_last_of_a_repeated_name_wins_also_without_a_match() {
    for (text, picked) in [
        (
            r#"{"a": {"x": 1}, "\u0061": {"x": 2}}"#,
            json!({"a": {"x": 2}}),
        ),
        (r#"{"a": {"x": 1}, "a": {"y": 2}}"#, json!({})),
        (
            r#"{"a": {"x": 1}, "a": 2, "a": {"x": 3}}"#,
            json!({"a": {"x": 3}}),
        ),
        (r#"{"q": [{"a": {"x": 1}, "a": 2}]}"#, json!({})),
    ] {
        assert_eq!(
            parse(&set(["**.a.x"]), text.as_bytes()),
            Ok(picked),
            "{text}"
        );
    }
}

#[test]
fn a_wildcard_sees_what_a_whole_parse_sees_in_numbers_and_private_names() {
    for text in [
        r#"{"a": 1.5, "b": [1e3, 123456789012345678901234567890]}"#,
        r#"{"a": {"$serde_json::private::Number": "7"}}"#,
        r#"{"a": {"$serde_json::private::RawValue": "{\"x\": [1]}"}}"#,
        r#"{"a": {"$serde_json::private::Other": "7"}}"#,
        r#"{"a": {"$serde_json::private::Other": 7}, "b": [{"$serde_json::private::Other": 7}]}"#,
        r#"{"a": {"x": 1, "$serde_json::private::Number": "7"}}"#,
    ] {
        let whole: Value = serde_json::from_str(text).unwrap();
        for set in ["*", "*.*", "*.*.*", "b[0]", "**.x"].map(|pattern| set([pattern])) {
            let picked = dottie::pick(&whole, &set).unwrap();
            assert_eq!(
                parse(&set, text.as_bytes()),
                Ok(picked),
                "{set:?} in {text}"
            );
        }
    }
}

#[test]
fn bad_text_is_an_error_wherever_it_is() {
    let text = r#"{"a": [1, {"b": "x"}], "skipped": [true, {"c": -2.5}]}"#;
    for end in 0..text.len() {
        assert!(parse(&set(["a[last]"]), &text.as_bytes()[..end]).is_err());
    }
    for (text, message) in [
        ("{\"a\": 1}\n x", "trailing characters at line 2 column 2"),
        (
            "{\"a\": 1,\n\"b\": [NaN]}",
            "expected value at line 2 column 7",
        ),
    ] {
        assert_eq!(parse(&set(["a"]), text.as_bytes()).unwrap_err(), message);
    }
}

#[test]
fn a_skipped_part_is_checked_for_grammar_only() {
    let deep = "[".repeat(100_000) + &"]".repeat(100_000);
    for part in [&b"\"\xFF\""[..], br#""\ud800""#, deep.as_bytes()] {
        let text = [br#"{"a": true, "b": "#, part, b"}"].concat();
        assert_eq!(parse(&set(["a"]), &text), Ok(json!({"a": true})));
        assert!(parse(&set(["b"]), &text).is_err());
    }
    assert!(parse(&set(["a"]), br#"{"b": 1e999}"#).is_ok());
}

#[test]
fn a_byte_order_mark_is_skipped_and_wide_encodings_are_named() {
    let all = set(["*"]);
    assert_eq!(parse(&all, "\u{feff}[7]".as_bytes()), Ok(json!([7])));
    for text in ["[7]", "\u{feff}[7]"] {
        let units = || text.chars().map(u32::from);
        let halves = || text.encode_utf16();
        for (encoding, bytes) in [
            (
                "UTF-16",
                Vec::from_iter(halves().flat_map(u16::to_le_bytes)),
            ),
            (
                "UTF-16",
                Vec::from_iter(halves().flat_map(u16::to_be_bytes)),
            ),
            ("UTF-32", Vec::from_iter(units().flat_map(u32::to_le_bytes))),
            ("UTF-32", Vec::from_iter(units().flat_map(u32::to_be_bytes))),
        ] {
            let message = format!("expected UTF-8, found {encoding} at line 1 column 1");
            assert_eq!(parse(&all, &bytes), Err(message));
        }
    }
}

#[cfg(feature = "std")]
#[test]
fn a_reader_that_fails_gives_its_error() {
    struct Broken;
    impl std::io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::ErrorKind::TimedOut.into())
        }
    }
    for start in ["", "[1, 2, 3]"] {
        let reader = std::io::Read::chain(start.as_bytes(), Broken);
        let error = set(["*"]).parse_reader(reader).unwrap_err();
        assert_eq!(error.io_error_kind(), Some(std::io::ErrorKind::TimedOut));
    }
}

#[test]
fn the_depth_limit_is_that_of_serde_json_with_any_deserializer() {
    let wrappers: [fn(Value) -> Value; 2] = [|v| json!([v]), |v| json!({"a": v})];
    for (wrap, depth) in wrappers
        .into_iter()
        .flat_map(|w| [(w, MAX_DEPTH), (w, MAX_DEPTH + 1)])
    {
        let doc = (0..depth).fold(json!(1.5), |inner, _| wrap(inner));
        let text = doc.to_string();
        let parses = serde_json::from_str::<Value>(&text).is_ok();
        assert_eq!(parses, depth == MAX_DEPTH);
        for set in [set(["*"]), set(["**.x"])] {
            assert_eq!(parse(&set, text.as_bytes()).is_ok(), parses);
            assert_eq!(set.deserialize(&doc).is_ok(), parses);
        }
        assert!(set(["x"]).deserialize(&doc).is_ok());
    }
}

#[test]
fn the_seed_reads_other_formats() {
    let text = "title = 't'\n[[hosts]]\nport = 1\n[[hosts]]\nport = -2\nup = true\nload = 0.5";
    let picked = set(["hosts[last]"]).deserialize(toml::Deserializer::parse(text).unwrap());
    let last = json!({"port": -2, "up": true, "load": 0.5});
    assert_eq!(picked.unwrap(), json!({"hosts": [{}, last]}));

    let bytes = || BytesDeserializer::<Error>::new(b"\xFF");
    assert_eq!(set(["a"]).deserialize(bytes()), Ok(Value::Null));
    let error = set(["**"]).deserialize(bytes()).unwrap_err();
    assert!(error.to_string().ends_with("expected any valid JSON value"));
    let numbered = MapDeserializer::<_, Error>::new([(1, true)].into_iter());
    let error = set(["a"]).deserialize(numbered).unwrap_err();
    assert!(error.to_string().ends_with("expected a string key"));
    let wide = I128Deserializer::<Error>::new(-7);
    assert_eq!(set(["**"]).deserialize(wide), Ok(json!(-7)));
}

#[test]
fn memory_follows_the_result_and_not_the_text() {
    let peak = |pattern, text: &str| {
        let set = set([pattern]);
        measure(|| drop(set.parse_str(text).unwrap())).bytes_max as usize
    };
    let rows = Value::from(vec![json!({"id": 1, "text": "x".repeat(100_000)}); 20]).to_string();
    assert!(peak("[last].id", &rows) < 10_000);
    assert!((100_000..110_000).contains(&peak("[last]", &rows)));

    let len = 200_000;
    let numbers = Value::from(vec![0; len]).to_string();
    assert!(peak("**.id", &numbers) < 1000);
    for pattern in ["[first]", "[last]", "[-3:]"] {
        assert!(peak(pattern, &numbers) < len * size_of::<Value>() + 1000);
    }
    let late = set([format!("[{}:]", len - 3)])
        .parse_str(&numbers)
        .unwrap();
    assert_eq!(late.as_array().unwrap().capacity(), len);
    let members = Value::from_iter(
        (0..10_000).map(|n| (n.to_string(), json!({"id": (n == 0).then_some([0])}))),
    );
    assert!(peak("*.id[0]", &members.to_string()) < 5000);
    assert_eq!(set(["[last]"]).parse_str(&numbers).unwrap()[len - 1], 0);
}

#[test]
fn a_name_may_arrive_as_bytes_or_in_chunks() {
    /// `ciborium` takes no seed.
    struct Picked(Value);
    impl<'de> serde::Deserialize<'de> for Picked {
        fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            set(["id"]).deserialize(from).map(Self)
        }
    }
    let message_pack = |bytes| {
        rmp_serde::from_slice::<Picked>(bytes)
            .map(|picked| picked.0)
            .ok()
    };
    assert_eq!(
        message_pack(b"\x82\xA1a\x01\xC4\x02id\x07"),
        Some(json!({"id": 7}))
    );
    assert_eq!(message_pack(b"\x81\xC4\x01\xFF\x07"), None);

    let cbor = |bytes: &[u8]| {
        ciborium::from_reader::<Picked, _>(bytes)
            .map(|picked| picked.0)
            .ok()
    };
    assert_eq!(cbor(b"\xA1\x7F\x61i\x61d\xFF\x07"), Some(json!({"id": 7})));
    let long = [&b"\xA2\x79\x20\x00"[..], &[b'n'; 0x2000], b"\x01\x62id\x07"].concat();
    assert_eq!(cbor(&long), Some(json!({"id": 7})));
    // A tagged value, where a pattern leads and where none does.
    assert!(ciborium::from_reader::<Value, _>(&b"\xC1\x07"[..]).is_err());
    assert_eq!(cbor(b"\xA1\x62id\xC1\x07"), None);
    assert_eq!(cbor(b"\xA1\x61a\xC1\x07"), Some(json!({})));
}

#[test]
fn an_unwanted_element_is_checked_only_as_far_as_its_kind_needs() {
    let first = |text: &str| parse(&set(["v[0]"]), text.as_bytes());
    let picked = json!({"v": [1, [], {}]});
    assert_eq!(first(r#"{"v": [1, [1e999], {"a": "\ud800"}]}"#), Ok(picked));
    assert!(first(r#"{"v": [1, "\ud800"]}"#).is_err());
}

/// Gives one piece for each read. An empty piece is an end, as a terminal gives for Ctrl-D.
#[cfg(feature = "std")]
struct Pieces(std::vec::IntoIter<std::io::Result<&'static [u8]>>);

#[cfg(feature = "std")]
impl std::io::Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.next().unwrap_or(Ok(b""))?.read(buffer)
    }
}

#[cfg(feature = "std")]
#[test]
fn a_reader_ends_and_fails_as_it_does_for_serde_json() {
    let all = dottie::PatternSet::new(["**"]).unwrap();
    let outcome = |read: serde_json::Result<Value>| read.map_err(|error| error.io_error_kind());
    for text in ["[1]", "[ 1 ]", "{}", "["] {
        for fails in [false, true] {
            let reader = || {
                let end = if fails {
                    Err(std::io::ErrorKind::TimedOut.into())
                } else {
                    Ok(&b""[..])
                };
                let bytes = text.as_bytes().chunks(1).map(Ok);
                Pieces(Vec::from_iter(bytes.chain([end, Ok(b"x")])).into_iter())
            };
            let expected = outcome(serde_json::from_reader(reader()));
            assert_eq!(outcome(all.parse_reader(reader())), expected, "{text}");
            let mut found = Value::Null;
            let scanned = all.scan_reader(reader(), |_, value| found = value);
            assert_eq!(outcome(scanned.map(|()| found)), expected, "{text}");
        }
    }
}

/// Under `raw_value`, `serde_json` parses such a member as JSON again. Old versions did so without
/// counting the depth.
#[test]
fn raw_values_inside_raw_values_do_not_overflow_the_stack() {
    let mut text = String::from("1");
    for _ in 0..10 {
        let raw = json!({"$serde_json::private::RawValue": text});
        text = format!("{}{raw}{}", "[".repeat(120), "]".repeat(120));
    }
    let whole = text.parse::<Value>().ok();
    assert_eq!(
        dottie::PatternSet::new(["**"])
            .unwrap()
            .parse_str(&text)
            .ok(),
        whole
    );
    let redactor = dottie::Redactor::new(["pin"]).unwrap();
    assert_eq!(redactor.redact(&mut text.into()), 1);
}

#[test]
fn only_a_match_at_the_root_may_fail_without_a_position() {
    #[derive(Debug, serde::Deserialize)]
    #[serde(untagged)]
    enum Nothing {
        Null,
    }
    let line = |pattern, text| {
        let scanned = dottie::PatternSet::new([pattern])
            .unwrap()
            .scan_str(text, |_, _: Nothing| ());
        scanned.unwrap_err().line()
    };
    assert_eq!(line("[0]", "[\n\"x\"]"), 2);
    assert_eq!(line("**", "\"x\""), 0);
}
