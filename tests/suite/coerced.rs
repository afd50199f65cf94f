//! Reads where the type decides.

use std::collections::BTreeMap;
use std::fmt::Debug;

use allocation_counter::measure;
use dottie::{ErrorKind, Ext, KeyPath};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

#[track_caller]
fn reads<T: DeserializeOwned + Debug + PartialEq + Clone>(values: Value, expected: T) {
    for value in values.as_array().unwrap() {
        assert_eq!(value.dot_fetch_coerced(""), Ok(expected.clone()), "{value}");
        let nested = json!({"a": [{"b": value}]});
        let nested: Option<[BTreeMap<String, T>; 1]> = nested.dottie().get_coerced("a").unwrap();
        assert_eq!(nested.unwrap()[0]["b"], expected, "nested {value}");
    }
}

#[track_caller]
fn refuses<T: DeserializeOwned + Debug>(values: Value) {
    for value in values.as_array().unwrap() {
        let error = value.dottie().fetch_coerced::<T>("").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Deserialize);
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Db {
    max_conns: Option<u8>,
}

#[derive(Clone, Debug, Deserialize, PartialEq)]
enum Store {
    Memory,
    Disk { max_size: u8 },
    Pair(u8, bool),
    Named(String),
    Unit(()),
}

#[test]
fn numbers_are_read_from_text_and_never_rounded() {
    reads(json!([12, "12", " +12\n", 12.0, "12.0"]), 12_u8);
    reads(json!([-3.0, "-3"]), -3_i64);
    reads(json!([u128::MAX.to_string()]), u128::MAX);
    reads(json!(["9007199254740993.0"]), 9_007_199_254_740_993_u64);
    reads(json!([9_007_199_254_740_991.0]), (1_u64 << 53) - 1);
    reads(json!([0.5, " .5 ", "5e-1"]), 0.5_f32);
    refuses::<u8>(json!([
        256, "256", 256.0, -1, "-1", -1.0, 12.5, "12.5", "12.", "", "0x1", true
    ]));
    refuses::<i64>(json!([9_007_199_254_740_992.0, 1e300, "1e3"]));
    refuses::<f64>(json!(["NaN", "inf", "1e999", "1,5"]));
    refuses::<f32>(json!(["1e39"]));
}

#[test]
fn booleans_are_read_from_words_and_bits() {
    reads(json!([true, "TRUE", " yes ", "On", "1", 1]), true);
    reads(json!([false, "false", "No", "off", "0", 0]), false);
    refuses::<bool>(json!([2, "y", "", null, [true]]));
}

#[test]
fn a_string_takes_an_integer_or_boolean_as_it_prints() {
    reads(json!([12345, "12345"]), String::from("12345"));
    reads(json!([false]), String::from("false"));
    reads(json!([true]), String::from("true"));
    reads(json!([7, "7"]), '7');
    refuses::<String>(json!([null, [], {}, 0.5, 1.0]));
}

#[test]
fn a_sequence_takes_numbered_members_a_list_or_one_scalar() {
    let numbered = Value::from_iter((0..12).map(|n| (n.to_string(), n)));
    reads(json!([numbered]), Vec::from_iter(0..12));
    reads(
        json!([{"1": "b", "0": 1}, " 1 , b"]),
        (1_u8, String::from("b")),
    );
    reads(json!([7, "7", ["7"]]), vec![7_u8]);
    reads(json!([true]), vec![true]);
    reads(json!(["", " ", {}]), Vec::<u8>::new());
    reads(json!(["1,2"]), vec![vec![1], vec![2]]);
    refuses::<Vec<u8>>(
        json!([{"1": 1}, {"0": 1, "2": 1}, {"00": 1}, {"0": 1, "a": 1}, "1,", null]),
    );
    refuses::<(u8, u8)>(json!(["1", "1,2,3", [1, 2, 3]]));
}

#[test]
fn a_type_that_is_a_list_of_itself_is_refused_not_followed() {
    #[derive(Debug, Deserialize)]
    struct Tree(#[expect(dead_code)] Vec<Tree>);
    refuses::<Tree>(json!([1, "a"]));
    reads(json!([1]), [[[[[[[[1]]]]]]]]);
    refuses::<[[[[[[[[[u8; 1]; 1]; 1]; 1]; 1]; 1]; 1]; 1]; 1]>(json!([1]));
}

#[test]
fn an_absent_field_takes_the_one_member_that_resembles_it() {
    let spellings = ["maxConns", "max_conns", "MAX-CONNS", "_maxconns-"];
    reads(
        spellings.map(|name| json!({name: "9"})).into(),
        Db { max_conns: Some(9) },
    );
    reads(json!([["9"]]), Db { max_conns: Some(9) });
    let error = json!({"MAXCONNS": 1, "max_conns": 2})
        .dot_fetch_coerced::<Db>("")
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "cannot read the document: both `MAXCONNS` and `max_conns` could be the field `maxConns`"
    );

    #[derive(Clone, Debug, Deserialize, PartialEq)]
    struct Twins {
        a_b: Option<u8>,
        ab: Option<u8>,
        é: Option<u8>,
    }
    let twins = |a_b, ab, é| Twins { a_b, ab, é };
    reads(json!([{"ab": 1, "a-x-b": 2}]), twins(None, Some(1), None));
    reads(
        json!([{"a_b": 1, "ab": 2, "É": 3}]),
        twins(Some(1), Some(2), Some(3)),
    );
    refuses::<Twins>(json!([{"a_b": 1, "AB": 2}, {"a_b": 1, "ab": 2, "AB": 3}]));
}

#[test]
fn an_optional_field_is_found_whatever_else_is_left_over() {
    #[derive(Clone, Debug, Deserialize, PartialEq)]
    struct Outer {
        any: Option<Value>,
        inner: Option<Box<Outer>>,
        log_level: Option<u8>,
    }
    let outer = |any, inner| Outer {
        any,
        inner,
        log_level: Some(1),
    };
    let inner = Some(Box::new(outer(None, None)));
    reads(
        json!([{"LogLevel": 1}, {"LogLevel": 1, "x": 0, "y": 0}]),
        outer(None, None),
    );
    reads(
        json!([{"LogLevel": 1, "any": null, "inner": {"log_level": 1}}]),
        outer(None, inner),
    );
    reads(
        json!([{"LogLevel": 1, "any": [0], "inner": null}]),
        outer(Some(json!([0])), None),
    );
}

#[test]
fn fields_that_start_and_end_alike_are_both_found() {
    #[derive(Clone, Debug, Deserialize, PartialEq)]
    struct Limits {
        max_len: u8,
        min_len: u8,
    }
    reads(
        json!([{"maxLen": 2, "minLen": 1}]),
        Limits {
            max_len: 2,
            min_len: 1,
        },
    );
}

#[test]
fn a_type_that_takes_any_container_still_has_its_parts_converted() {
    use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};

    /// The first part, and the announced length.
    #[derive(Clone, Debug, PartialEq)]
    struct First(Option<usize>, Option<u8>);

    impl<'de> Visitor<'de> for First {
        type Value = Self;

        fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
            f.write_str("a container")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self, A::Error> {
            Ok(Self(seq.size_hint(), seq.next_element()?))
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
            Ok(Self(
                map.size_hint(),
                map.next_entry::<&str, _>()?.map(|(_, part)| part),
            ))
        }
    }

    impl<'de> Deserialize<'de> for First {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            from.deserialize_any(Self(None, None))
        }
    }

    reads(json!([["7"], {"a": "7"}]), First(Some(1), Some(7)));
    reads(json!([[], {}]), First(Some(0), None));
    refuses::<First>(json!([[1, 2], {"a": 1, "b": 2}]));
}

#[test]
fn a_variant_is_named_in_any_case() {
    reads(
        json!(["Memory", "MEMORY", "Mem_ory", {"memory": null}]),
        Store::Memory,
    );
    reads(
        json!([{"disk": {"MaxSize": "3"}}]),
        Store::Disk { max_size: 3 },
    );
    reads(json!([{"Pair": "1, on"}]), Store::Pair(1, true));
    reads(json!([{"Named": 1}]), Store::Named("1".into()));
    reads(json!([{"Unit": null}]), Store::Unit(()));
    reads(json!(["memory,MEMORY"]), [Store::Memory, Store::Memory]);
    refuses::<Store>(json!(["Mem_ry", "Disk", {"Memory": 1}, {"Memory": null, "x": 1}, null]));

    #[derive(Clone, Debug, Deserialize, PartialEq)]
    enum Unit {
        Mb,
        MB,
    }
    reads(json!(["MB"]), Unit::MB);
    refuses::<Unit>(json!(["mb"]));
}

#[test]
fn what_fetch_as_reads_is_read_the_same() {
    #[derive(Debug, Deserialize, PartialEq)]
    enum Level {
        Info,
        #[serde(other)]
        Unknown,
    }
    #[derive(Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
    struct Id(u32);
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Either {
        Number(u8),
        Text(String),
    }
    #[derive(Debug, Deserialize, PartialEq)]
    struct Everything {
        levels: Vec<Level>,
        by_id: BTreeMap<Id, f64>,
        by_flag: BTreeMap<bool, ()>,
        either: (Either, Either),
        any: Value,
        #[serde(alias = "old")]
        new: serde_json::Number,
    }
    let doc = json!({
        "levels": ["Info", "Trace"], "by_id": {"7": 1}, "by_flag": {"true": null},
        "either": [1, "1"], "any": {"a": [1.5, "2", null]}, "old": 2.5,
    });
    let plain: Everything = doc.dot_fetch_as("").unwrap();
    assert_eq!(doc.dot_fetch_coerced(""), Ok(plain));
}

#[test]
fn a_coerced_read_borrows_and_treats_absence_as_get_as_does() {
    let doc = json!({"host": "h", "pair": "a, b", "null": null});
    let db = json!({"maxConns": null});
    let counted = measure(|| {
        assert_eq!(doc.dot_fetch_coerced("host"), Ok("h"));
        assert_eq!(db.dot_fetch_coerced(""), Ok(Db { max_conns: None }));
        assert_eq!(doc.dot_get_coerced::<u8>("null"), Ok(None));
        assert_eq!(doc.dot_get_coerced::<u8>("absent"), Ok(None));
    });
    assert_eq!(counted.count_total, 0);
    assert_eq!(doc.dot_fetch_coerced("pair"), Ok(("a", "b")));
    assert_eq!(
        doc.dot_get_coerced::<u8>("a[").unwrap_err().kind(),
        ErrorKind::Syntax
    );
    assert_eq!(
        doc.dot_fetch_coerced::<u8>("a").unwrap_err().kind(),
        ErrorKind::NotFound
    );
}

#[test]
fn an_error_names_the_member_as_it_is_spelt_and_not_its_value() {
    let doc = json!({"dbs": {"0": {}, "1": {"MAX_CONNS": "s3cret, expected `x`"}}});
    let error = doc.dot_fetch_coerced::<Vec<Db>>("dbs").unwrap_err();
    let place = if cfg!(feature = "field-paths") {
        "dbs.1.MAX_CONNS"
    } else {
        "dbs"
    };
    assert_eq!(error.place(), Some(place));
    assert_eq!(
        error.to_string(),
        format!("cannot read `{place}`: invalid type: string, expected u8")
    );
    for error in [
        json!("31337").dot_fetch_coerced::<Store>("").unwrap_err(),
        json!(31337).dot_fetch_coerced::<u8>("").unwrap_err(),
        json!(31337).dot_fetch_coerced::<&str>("").unwrap_err(),
    ] {
        assert!(!format!("{error:?}").contains("31337"), "{error}");
    }
}

#[test]
fn form_fields_become_a_struct() {
    #[derive(Debug, Deserialize, PartialEq)]
    struct Form {
        name: BTreeMap<String, String>,
        tags: Vec<String>,
        rows: Vec<Db>,
        agree: bool,
    }
    let pairs = [
        ("name[first]", "A"),
        ("name[last]", "B"),
        ("tags[]", "x,y"),
        ("tags[]", "z"),
        ("rows[0][maxConns]", "7"),
        ("agree", "on"),
    ];
    let entries = pairs.map(|(name, text)| (KeyPath::from_form(name).unwrap(), json!(text)));
    let expected = Form {
        name: BTreeMap::from([("first".into(), "A".into()), ("last".into(), "B".into())]),
        tags: vec!["x,y".into(), "z".into()],
        rows: vec![Db { max_conns: Some(7) }],
        agree: true,
    };
    assert_eq!(
        dottie::unflatten(entries).unwrap().dot_fetch_coerced(""),
        Ok(expected)
    );
    for (name, offset) in [
        ("", 0),
        ("[a]", 0),
        ("a]", 1),
        ("a[b", 1),
        ("a[b]é", 4),
        ("a[b[c]]", 3),
    ] {
        assert_eq!(
            KeyPath::from_form(name).unwrap_err().offset(),
            Some(offset),
            "{name}"
        );
    }
}

#[test]
fn a_number_with_a_fraction_is_no_integer_however_small_the_fraction() {
    let parsed = |text: &str| text.parse::<Value>().unwrap();
    reads(parsed("[1.5e1, 150e-1, 15.000]"), 15_u8);
    reads(parsed("[0e-400, -0.0]"), 0_u8);
    let is_exact = parsed("1.00000000000000000001") != parsed("1.0");
    for text in [
        "1.00000000000000000001",
        "1e-400",
        "1e-99999999999999999999",
    ] {
        assert_eq!(
            parsed(text).dot_fetch_coerced::<u8>("").is_err(),
            is_exact,
            "{text}"
        );
    }
}

#[test]
fn commas_do_not_cut_json_apart() {
    refuses::<Vec<String>>(json!([r#"["a","b""#, r#" ["a","b"]"#, "[a", "[a]],b"]));
    reads(
        json!(["[::1]:80, [::2]:80"]),
        ["[::1]:80", "[::2]:80"].map(String::from),
    );
    reads(json!(["a[,b"]), ["a[", "b"].map(String::from));
}

#[test]
fn a_text_that_loosely_matches_two_listed_names_is_refused() {
    #[derive(Clone, Debug, Default, Deserialize, PartialEq)]
    struct Record {
        id: Option<u8>,
        _id: Option<u8>,
        v1_11: Option<u8>,
        #[serde(alias = "maxConns")]
        max_conns: Option<u8>,
        level: Option<Level>,
    }
    #[derive(Clone, Debug, Deserialize, PartialEq)]
    enum Level {
        #[serde(alias = "warn", alias = "warning")]
        Warn,
    }
    let error = json!({"ID": 1})
        .dot_fetch_coerced::<Record>("")
        .unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("`ID` could be the field `id` or `_id`; spell it exactly"),
        "{error}"
    );
    let expected = Record {
        max_conns: Some(1),
        level: Some(Level::Warn),
        ..Record::default()
    };
    reads(
        json!([{"max_conns": 1, "level": "warn", "V11_1": 2}, {"maxConns": 1, "Level": {"Warning": null}}]),
        expected,
    );
    refuses::<Record>(json!([{"MAX_CONNS": 1}, {"level": "WARN"}]));
}

#[test]
fn a_variant_is_matched_as_spelt_then_apart_from_case_then_loosely() {
    #[derive(Clone, Debug, Deserialize, PartialEq)]
    enum Input {
        PageUp,
        #[serde(rename = "api-key")]
        ApiKey(u8),
        Setup,
        #[serde(rename = "set_up")]
        SetUp,
    }
    reads(json!(["page_up", "PAGE-UP"]), Input::PageUp);
    reads(json!([{"api_key": "1"}]), Input::ApiKey(1));
    reads(json!(["SETUP"]), Input::Setup);
    reads(json!(["SET_UP"]), Input::SetUp);
    let error = json!("set-up").dot_fetch_coerced::<Input>("").unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("it could be the variant `Setup` or `set_up`; spell it exactly"),
        "{error}"
    );
}

#[cfg(feature = "field-paths")]
#[test]
fn a_fault_behind_a_respelt_alias_is_blamed_on_its_own_field() {
    #[derive(Debug, Deserialize)]
    #[expect(dead_code)]
    struct Login {
        #[serde(alias = "login")]
        user_id: u8,
        port: u16,
    }
    let login = json!({"LOGIN": 1, "port": "x"});
    let error = login.dot_fetch_coerced::<Login>("").unwrap_err();
    assert_eq!(error.place(), Some("port"), "{error}");
}

#[test]
fn of_two_members_for_one_field_and_its_alias_the_second_is_named() {
    #[derive(Debug, Deserialize)]
    #[expect(dead_code)]
    struct Db {
        #[serde(alias = "db_url", alias = "link")]
        url: String,
        port: Option<u16>,
    }
    for (one, other) in [
        ("DB_URL", "url"),
        ("db_url", "url"),
        ("LINK", "dbUrl"),
        ("URL", "link"),
    ] {
        let doc = json!({"all": [{one: "a", "port": 1, other: "b"}]});
        let expected = format!("both `{other}` and another member could be the field `url`");
        for read in [
            doc.dot_fetch_coerced::<Vec<Db>>("all"),
            doc.dot_fetch_strict("all"),
        ] {
            let message = read.unwrap_err().to_string();
            assert!(message.ends_with(&expected), "{message}");
        }
    }
}

#[test]
fn commas_never_cut_a_pair_of_braces() {
    refuses::<Vec<String>>(json!([
        "{a,b}",
        " {a:1,b:2}",
        "{a},[b,c]",
        "[a],{b,c}",
        "{a"
    ]));
    reads(json!(["{a},{b}"]), vec!["{a}".to_string(), "{b}".into()]);
    let error = json!("{a,b}").dot_fetch_coerced::<Vec<String>>("");
    assert!(error.unwrap_err().to_string().contains("starts with `{`"));
}

#[test]
fn the_content_of_a_tagged_enum_is_coerced_on_either_side_of_its_tag() {
    #[derive(Clone, Debug, Deserialize, PartialEq)]
    #[serde(tag = "t", content = "c")]
    enum Tagged {
        N(u8),
        Pair(u8, Db),
        Fields { n: u8 },
    }
    for (tag, content, expected) in [
        ("N", json!("1"), Tagged::N(1)),
        ("n", json!("1"), Tagged::N(1)),
        (
            "Pair",
            json!(["1", {"MAX_CONNS": "2"}]),
            Tagged::Pair(1, Db { max_conns: Some(2) }),
        ),
        ("Fields", json!({"n": "1"}), Tagged::Fields { n: 1 }),
    ] {
        let orders = json!([
            {"t": tag, "c": content},
            {"c": content, "t": tag},
            {"a": 0, "c": content, "d": 0, "t": tag, "z": 0},
            {"C": content, "T": tag},
            {"T": tag, "c": content},
        ]);
        reads(orders, expected);
    }
}

#[cfg(feature = "field-paths")]
#[test]
fn a_member_is_blamed_as_it_is_spelt() {
    fn place<T: DeserializeOwned + Debug>(doc: Value) -> String {
        doc.dot_fetch_coerced::<T>("")
            .unwrap_err()
            .place()
            .unwrap()
            .into()
    }
    assert_eq!(place::<BTreeMap<u8, u8>>(json!({"01": "x", "1": 5})), "01");
    assert_eq!(place::<BTreeMap<u8, u8>>(json!({"1": 5, "300": 5})), "300");
    assert_eq!(
        place::<BTreeMap<bool, u8>>(json!({"true": 5, "yes": "x"})),
        "yes"
    );
    let disk = json!([{"disk": {"MaxSize": "x"}}]);
    assert_eq!(place::<Vec<Store>>(disk), "[0].disk.MaxSize");
    assert_eq!(place::<Store>(json!({"disk": {}})), "disk");
}

#[test]
fn json_text_is_no_list_of_items_whatever_its_length() {
    let read = |text: &str| dottie::fetch_coerced::<Vec<String>>(&json!(text), "");
    let deep = "[".repeat(1000) + &"]".repeat(1000);
    for text in [
        r#"["a"]"#,
        r#"["a","b"]"#,
        "[]",
        " {} ",
        "[1]",
        r#"{"a": 1}"#,
        &deep,
    ] {
        assert_eq!(read(text).unwrap_err().kind(), ErrorKind::Deserialize);
    }
    for (text, items) in [("[a]", 1), ("{a},{b}", 2), ("[::1]:80", 1), ("[1],[2]", 2)] {
        assert_eq!(read(text).unwrap().len(), items, "{text}");
    }
}
