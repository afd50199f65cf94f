//! Which keys a message offers. `laws/advice.rs` checks that they work.

use dottie::{CheckedKey, Error, ErrorKind, Ext, Freckle, KeyPath, Override, Syntax, path};
use serde_json::{Value, json};

use crate::laws::unguessed::offered;

fn doc() -> Value {
    json!({
        "name": {"last": "B"},
        "agents": {"007": 1},
        "grid": {"1": {"2": 0}},
        "logging": {"append": true},
        "steps": [{"on": 1}],
        "jobs": [{"example.org": {"port": 1}}],
        "none": [],
        "reactions": {},
        "users": {},
        "log": "off",
    })
}

#[test]
fn a_read_is_offered_a_key_that_finds_a_value() {
    for (typed, keys) in [
        ("name[last]", &["name.last"][..]),
        ("name[ last ]", &["name.last"]),
        ("agents[007]", &["agents.007"]),
        ("logging[append]", &["logging.append"]),
        ("grid[1][2]", &["grid.1.2"]),
        ("steps.last.on", &["steps[last].on"]),
        (
            "jobs.last.example.org.port",
            &[r#"jobs[last]["example.org"].port"#],
        ),
        ("name[first]", &[]),
        ("agents[7]", &[]),
        ("steps.last.off", &[]),
        ("none.last", &[]),
        ("none.append", &[]),
        // A name with dots is offered in quotes, whatever follows it.
        (
            "jobs[0].example.org.prot",
            &[r#"jobs[0]["example.org"].prot"#],
        ),
    ] {
        assert_eq!(
            offered(&doc().dot_fetch(typed).unwrap_err()),
            keys,
            "{typed}"
        );
    }
}

#[test]
fn a_write_is_offered_a_key_that_can_be_written() {
    for (typed, keys) in [
        ("name[last]", &["name.last"][..]),
        ("name[first]", &["name.first"]),
        ("name[first]x", &[r#"name["first"]x"#]),
        ("none.append.on", &["none[append].on"]),
        ("none.-", &["none[+]"]),
        ("name[last].x", &[]),
        ("name[+]", &[]),
        ("none.last", &[]),
        ("log[0]", &[]),
    ] {
        assert_eq!(
            offered(&doc().dot_set(typed, 1).unwrap_err()),
            keys,
            "{typed}"
        );
    }
    let pointer = KeyPath::from_pointer("/none/-").unwrap();
    assert_eq!(
        offered(&doc().dot_set(pointer, 1).unwrap_err()),
        ["none[+]"]
    );

    let parsed = doc().dot_set(path!("name[last]"), 1).unwrap_err();
    assert!(
        parsed
            .to_string()
            .ends_with("for a member, put its name in quotes")
    );
}

#[test]
fn a_write_is_offered_the_place_that_exists() {
    let doc = || json!({"steps": [{"a.b": null}], "n": 1});
    for error in [
        doc().dot_fetch("steps.last.a.b").err(),
        doc().dot_set("steps.last.a.b", 2).err(),
        doc().dot_insert("steps.last.a.b", 2).err(),
        doc().dot_merge("steps.last.a.b", json!({})).err(),
        doc().dot_rename("n", "steps.last.a.b").err(),
        doc().dot_set_all("steps.last.a.b", 2).err(),
        doc().dot_resolve_key_strict("steps.last.a.b").err(),
    ] {
        let keys = offered(&error.unwrap());
        assert_eq!(keys.last().unwrap(), r#"steps[last]["a.b"]"#);
    }
}

#[test]
fn a_read_is_told_to_quote_an_index_only_if_that_finds_a_value() {
    let mut doc = json!({"items": {"a": 1}, "name": {"first": "A", "last": "B"}});
    for error in [
        doc.dot_fetch("items[last]").unwrap_err(),
        doc.dot_fetch(path!("items[last]")).unwrap_err(),
        doc.dot_try_get(("items", 0)).unwrap_err(),
        doc.dot_replace("items[last]", 1).unwrap_err(),
        doc.dot_delete("items[last]").unwrap_err(),
        doc.dot_rename("items[last]", "x").unwrap_err(),
        doc.dot_fetch("name[-1]").unwrap_err(),
        doc.dot_fetch(path!("name[last].x")).unwrap_err(),
    ] {
        assert!(error.to_string().ends_with("not an array"), "{error}");
    }
    for error in [
        doc.dot_fetch(path!("name[first]")).unwrap_err(),
        doc.dot_fetch(KeyPath::parse("name[last]").unwrap())
            .unwrap_err(),
    ] {
        assert!(error.to_string().ends_with("in quotes"), "{error}");
    }
}

#[test]
fn empty_brackets_are_told_which_call_each_form_is_for() {
    let mut doc = json!({"commits": [{"id": 1}]});
    for error in [
        doc.dot_fetch("commits[].id").unwrap_err(),
        doc.dot_select("commits[].id").unwrap_err(),
        doc.dot_set_all("commits[].id", 2).unwrap_err(),
        CheckedKey::parse("commits[].id").unwrap_err(),
    ] {
        let hint = "`[+]` appends in a write, and `[*]` is each element in a pattern";
        assert!(error.to_string().ends_with(hint), "{error}");
    }
}

#[test]
fn up_to_eight_mistakes_in_one_key_are_mended() {
    for (mistakes, is_mended) in [(3, true), (8, true), (9, false)] {
        let doc = (0..mistakes).fold(json!(1), |inner, _| json!([inner]));
        let error = doc.dot_fetch(".last".repeat(mistakes)).unwrap_err();
        let expected = is_mended.then(|| "[last]".repeat(mistakes));
        assert_eq!(offered(&error).pop(), expected, "{error}");
    }
}

#[test]
fn a_long_text_is_offered_no_key_but_is_told_of_a_wrong_shape() {
    let error = doc().dot_resolve_key_strict(&format!("log{}", ".x".repeat(2000)));
    let message = error.unwrap_err().to_string();
    assert!(
        message.ends_with("`log` is a string, not an object"),
        "{message}"
    );
}

#[test]
fn many_long_offers_do_not_cut_a_message_short() {
    // The text fits two places, and at each of them its end may be one name or two.
    let doc = json!({"a": {"b.c": {}}, "a.b": {"c": {}}});
    let text = format!("a.b.c.{}.y", "x".repeat(175));
    let error = doc.dot_resolve_key_strict(&text).unwrap_err();
    assert!(!error.to_string().contains('…'), "{error}");
    assert_eq!(offered(&error).len(), 2, "{error}");
}

#[test]
fn an_offered_key_is_for_the_view_and_its_separator() {
    let doc = Freckle::new(json!({"in": doc()})).with_syntax(Syntax::with_separator("/").unwrap());
    let view = doc.at("in").unwrap();
    assert_eq!(
        offered(&view.fetch("name[last]").unwrap_err()),
        ["name/last"]
    );
    assert_eq!(offered(&view.fetch(("grid", 1)).unwrap_err()), ["grid/1"]);
}

#[test]
fn resolving_offers_no_wrong_shape_and_no_query() {
    for (typed, keys) in [
        ("reactions[+1]", &[r#"reactions["+1"]"#][..]),
        ("log.level", &[r#"["log.level"]"#]),
        ("steps.last.on", &["steps[last].on"]),
        (
            "steps[last].a.b",
            &[r#"steps[last]["a.b"]"#, r#"steps[last]["a"]["b"]"#],
        ),
        ("steps[lst]", &[]),
        ("users[id=2]", &[]),
        ("users[*].id", &[]),
        ("users.*.id", &[]),
        ("users[1:]", &[]),
        ("users[].id", &[]),
        ("users[?(@.tags[0])]", &[]),
        ("$.users.ann", &[]),
    ] {
        let error = doc().dot_resolve_key_strict(typed).unwrap_err();
        assert_eq!(offered(&error), keys, "{error}");
    }
    let error = doc().dot_resolve_key_strict("log.level").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conflict);
    assert_eq!(
        error.to_string(),
        r#"cannot resolve `log.level`: `log` is a string, not an object; write `["log.level"]` for one name"#
    );
    let error = CheckedKey::parse("reactions[+1]").unwrap_err();
    assert_eq!(offered(&error)[0], r#"reactions["+1"]"#);
}

#[test]
fn only_a_tuple_or_a_list_is_told_of_tuples() {
    let mut doc = json!({"v": [{"a": 1}]});
    let key = r#"v["0.a"]"#;
    let speaks_of_tuples = |error: Error| error.to_string().contains("tuple");
    assert!(speaks_of_tuples(doc.dot_set(("v", "0.a"), 2).unwrap_err()));
    for error in [
        doc.dot_set(key, 2).unwrap_err(),
        doc.dot_set(KeyPath::parse(key).unwrap(), 2).unwrap_err(),
        doc.dot_set(CheckedKey::parse(key).unwrap(), 2).unwrap_err(),
        doc.dot_set_all(key, 2).unwrap_err(),
        doc.dot_set_all(r#"*["0.a"]"#, 2).unwrap_err(),
        doc.dot_apply_overrides(Override::new(key, "2"))
            .unwrap_err(),
        doc.dot_apply_overrides(dottie::Variables::new("").read([("V__0.A", "2")]).unwrap())
            .unwrap_err(),
    ] {
        assert!(!speaks_of_tuples(error));
    }
}

#[test]
fn a_variable_is_offered_no_key() {
    let overrides = dottie::Variables::new("APP")
        .read([("APP__STEPS__LAST__ON", "2")])
        .unwrap();
    let error = doc().dot_apply_overrides(overrides).unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("`steps` is an array, not an object"),
        "{error}"
    );
}

#[test]
fn advice_for_an_override_keeps_the_letters() {
    let mut doc = json!({"v": [{"tags": []}]});
    let error = doc
        .dot_apply_overrides(Override::parse("v[last].tags+=a"))
        .unwrap_err();
    assert!(
        error.to_string().ends_with("write `v[last].tags[+]=VALUE`"),
        "{error}"
    );
}
