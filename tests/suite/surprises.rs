//! The surprises that the manual warns of are as it says, and so are their remedies.

use std::collections::BTreeMap;

use dottie::{ErrorKind, Ext, Freckle, KeyPath, Override, PatternSet, Redactor};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use serde_with::{DefaultOnError, OneOrMany, PickFirst, Same, VecSkipError, serde_as};

use crate::recipes::read_form;

#[test]
fn a_strict_read_refuses_defaults_that_the_type_only_writes() {
    #[derive(Debug, Default, Serialize, Deserialize)]
    #[serde(tag = "type")]
    struct Config {
        #[serde(skip_deserializing)]
        version: u8,
        #[serde(skip)]
        _cache: u8,
        #[serde(default, rename(serialize = "out"))]
        port: u8,
    }
    let mut defaults = serde_json::to_value(Config::default()).unwrap();
    for name in ["version", "type", "out"] {
        let alone = defaults.dot_pick(name).unwrap();
        assert_eq!(
            alone.dot_fetch_strict::<Config>("").unwrap_err().place(),
            Some(name)
        );
        defaults.dot_delete(name).unwrap();
    }
    assert!(defaults.dot_fetch_strict::<Config>("").is_ok());
}

#[test]
fn types_that_buffer_their_value_convert_nothing() {
    #[serde_as]
    #[derive(Debug, Default, Deserialize, PartialEq)]
    #[serde(default)]
    struct Config {
        #[serde_as(as = "DefaultOnError")]
        defaulted: u8,
        #[serde_as(as = "VecSkipError<_>")]
        skipped: Vec<u8>,
        #[serde_as(as = "OneOrMany<_>")]
        many: Vec<u8>,
        #[serde_as(as = "PickFirst<(Same, Same)>")]
        first: u8,
        mode: Option<Mode>,
    }
    #[derive(Debug, Deserialize, PartialEq)]
    enum Mode {
        Fixed(u8),
        #[serde(untagged)]
        Other(bool),
    }
    let read = |doc: Value| doc.dot_fetch_strict::<Config>("").ok();
    assert_eq!(
        read(json!({"defaulted": "7", "skipped": ["7"]})),
        Some(Config::default())
    );
    assert!(read(json!({"many": 7, "first": 7, "mode": {"Fixed": 7}})).is_some());
    for doc in [
        json!({"many": "7"}),
        json!({"first": "7"}),
        json!({"mode": {"Fixed": "7"}}),
    ] {
        assert_eq!(read(doc), None);
    }
}

#[test]
fn pick_leaves_out_an_empty_array_and_only_a_set_has_globs() {
    let doc = json!({"items": [], "others": [{}], "created_at": 1});
    assert_eq!(doc.dot_pick("items[*].id"), Ok(json!({})));
    assert_eq!(doc.dot_pick("others[*].id"), Ok(json!({})));
    assert!(doc.dot_pick("**.*_at").is_err());
    let set = PatternSet::new(["**.*_at"]).unwrap();
    assert_eq!(doc.dot_pick(set), Ok(json!({"created_at": 1})));
}

#[test]
fn a_flattened_map_is_in_document_order_only_under_preserve_order() {
    let preserves_order = json!({"b": 0, "a": 0}).to_string().starts_with(r#"{"b""#);
    let doc = json!({"v": vec![0; 11]});
    let mut expected = doc.dot_keys().unwrap();
    if !preserves_order {
        expected.sort();
        assert_eq!(expected[1..3], ["v[10]", "v[1]"]);
    }
    assert!(doc.dot_flatten().unwrap().keys().eq(&expected));
}

#[test]
fn an_exception_keeps_only_the_very_place_that_it_matches() {
    let masked = |exceptions: &[&str]| {
        let redactor = Redactor::new(["*session*"]).unwrap().except(exceptions);
        redactor.unwrap().redact(&mut json!({"session.id": 7}))
    };
    assert_eq!(masked(&["session.id"]), 1);
    assert_eq!(masked(&["session.id", "session"]), 0);
}

#[test]
fn a_number_in_a_tuple_is_an_index() {
    let mut doc = json!({"users": {"1001": {}}});
    assert_eq!(doc.dot_get(("users", 1001)), None);
    doc.dot_set(("new", 1001), true).unwrap();
    assert_eq!(doc["new"].as_array().unwrap().len(), 1002);
}

#[test]
fn a_new_name_resolves_to_its_nested_place_only_once_that_exists() {
    let mut doc = json!({"editor.tabSize": 4});
    assert_eq!(doc.dot_resolve_key("editor.font").unwrap().len(), 1);
    doc.dot_set(("editor", "font"), "mono").unwrap();
    assert_eq!(doc.dot_resolve_key("editor.font").unwrap().len(), 2);
}

#[test]
fn pruning_a_member_can_shift_elements() {
    let mut doc = json!({"v": [{"a": 1}, {"b": 2}]});
    doc.dot_delete_and_prune("v[0].a").unwrap();
    assert_eq!(doc, json!({"v": [{"b": 2}]}));
}

#[test]
fn a_flattened_command_stays_unmasked() {
    let redactor = Redactor::for_logs();
    let mut command = json!(["curl", "-u", "ann:pw"]);
    assert_eq!(
        redactor.redact(&mut dottie::flatten(&command).unwrap().into()),
        0
    );
    assert_eq!(redactor.redact(&mut command), 1);
}

#[test]
fn the_default_decides_what_json_and_commas_in_an_override_mean() {
    let defaults = json!({"none": null, "text": "", "list": ["x"]});
    for (argument, stored) in [
        ("none=[1]", json!([1])),
        (r#"none:="[1]""#, json!("[1]")),
        ("text=[1]", json!("[1]")),
        ("none=a,b", json!("a,b")),
        (r"list=a\,b", json!(["a\\", "b"])),
        (r#"list=["a,b"]"#, json!(["a,b"])),
    ] {
        let mut config = defaults.clone();
        let change = Override::parse(argument).unwrap();
        dottie::apply_overrides_typed_by(&mut config, &defaults, [change]).unwrap();
        let key = &argument[..4];
        assert_eq!(config[key], stored, "{argument}");
        let as_string = config.dot_fetch_strict::<String>(key);
        assert_eq!(as_string.is_ok(), stored.is_string(), "{argument}");
    }
}

#[test]
fn broken_text_inside_a_scanned_match_is_an_error_of_data() {
    let rows = PatternSet::new(["v[*]"]).unwrap();
    let scanned = rows.scan_str(r#"{"v": [{"a": tru}]}"#, |_, _: Value| ());
    assert!(scanned.unwrap_err().is_data());
}

#[test]
fn merging_a_pick_overwrites_the_other_elements() {
    let mut doc = json!({"q": [1, 2]});
    let picked = json!({"q": [8, 9]}).dot_pick("q[1]").unwrap();
    doc.dot_merge("", picked).unwrap();
    assert_eq!(doc, json!({"q": [null, 9]}));
}

#[test]
fn a_list_of_strings_is_one_key() {
    let mut doc = json!({"a": {"b": 1}, "b": 2});
    doc.dot_delete(["a", "b"]).unwrap();
    assert_eq!(doc, json!({"a": {}, "b": 2}));
}

#[test]
fn merge_replaces_a_member_of_another_type() {
    let mut config = json!({"db": {"port": 1}, "log": "off", "tls": {"on": true}});
    let layer = json!({"db": null, "log": {"level": 1}, "tls": {}});
    config.dot_merge("", layer).unwrap();
    let expected = json!({"db": null, "log": {"level": 1}, "tls": {"on": true}});
    assert_eq!(config, expected);
}

#[test]
fn merge_and_rename_can_refuse_an_offered_key_for_what_it_holds() {
    let mut doc = json!({"steps": [1], "n": 2});
    let merged = doc.dot_merge("steps.last", json!({})).unwrap_err();
    let renamed = doc.dot_rename("n", "steps.last").unwrap_err();
    for error in [merged, renamed] {
        assert!(error.to_string().contains("`steps[last]`"), "{error}");
    }
    assert!(doc.dot_merge("steps[last]", json!({})).is_err());
    assert!(doc.dot_rename("n", "steps[last]").is_err());
}

#[test]
#[should_panic = "`log` is a string"]
fn a_mutable_index_creates_and_panics_without_an_assignment() {
    let mut doc = Freckle::new(json!({"log": "off"}));
    assert_eq!(doc["a.b"].as_array_mut(), None);
    assert_eq!(doc["a"], json!({"b": null}));
    doc["log.level"].take();
}

#[test]
fn numbered_rows_of_a_form_are_members_of_an_object() {
    let form = read_form(&[("items[10][qty]", "10"), ("items[2][qty]", "2")]).unwrap();
    assert_eq!(form.dot_get("items[2][qty]"), None);
    let field = KeyPath::from_form("items[2][qty]").unwrap();
    assert_eq!(form.dot_fetch_coerced(field), Ok(2));
    assert!(form.dot_select("items.*.qty").unwrap().eq(["10", "2"]));

    #[derive(Debug, Deserialize, PartialEq)]
    struct Row {
        qty: u8,
    }
    assert!(form.dot_fetch_coerced::<Vec<Row>>("items").is_err());
    let rows = BTreeMap::from([(2_u32, Row { qty: 2 }), (10, Row { qty: 10 })]);
    assert_eq!(form.dot_fetch_coerced("items"), Ok(rows));
}

#[test]
fn the_other_surprises_of_a_form_are_as_the_manual_says() {
    let form = read_form(&[("rows[][a]", "1"), ("rows[][b]", "2")]);
    assert_eq!(form, Ok(json!({"rows": [{"a": "1"}, {"b": "2"}]})));
    let repeated = read_form(&[("tag", "a"), ("tag", "b")]);
    assert_eq!(repeated.unwrap_err().kind(), ErrorKind::Conflict);

    #[derive(Deserialize)]
    struct User {
        is_admin: bool,
    }
    let mut form = read_form(&[("is_admin", "1"), ("IS-ADMIN", "1")]).unwrap();
    form.dot_delete("is_admin").unwrap();
    assert!(form.dot_fetch_strict::<User>("").unwrap().is_admin);
}
