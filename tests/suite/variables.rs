//! Where a variable lands.

use dottie::{Error, ErrorKind, Ext, Variables};
use serde_json::{Value, json};

fn applied(variables: &Variables, mut doc: Value, pairs: &[(&str, &str)]) -> Result<Value, Error> {
    doc.dot_apply_overrides(variables.read(pairs.iter().copied())?)?;
    Ok(doc)
}

fn double(doc: Value, pairs: &[(&str, &str)]) -> Result<Value, Error> {
    applied(&Variables::new("APP"), doc, pairs)
}

fn single(doc: Value, pairs: &[(&str, &str)]) -> Result<Value, Error> {
    applied(&Variables::new("APP").single_underscore(true), doc, pairs)
}

#[test]
fn the_prefix_is_read_alike_with_or_without_its_separator() {
    let pairs = [
        ("APP__DB__PORT", "2"),
        ("APPDATA", "x"),
        ("app__db__port", "3"),
        ("APP", "4"),
    ];
    for prefix in ["APP", "APP_", "APP__"] {
        let (variables, doc) = (Variables::new(prefix), json!({"db": {"port": 1}}));
        assert_eq!(
            applied(&variables, doc, &pairs),
            Ok(json!({"db": {"port": 2}}))
        );
        let error = variables.read([("APP__", "1")]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::EmptyKey);
    }
    let dotted = applied(&Variables::new("app."), json!({}), &[("app._id", "1")]);
    assert_eq!(dotted, Ok(json!({"_id": 1})));
    assert_eq!(
        double(json!({}), &[("APP___ID", "1")]),
        Ok(json!({"_id": 1}))
    );
}

#[test]
fn an_empty_part_is_refused_unless_there_is_no_prefix() {
    for (name, offset) in [("APP__DB__", 9), ("APP__DB____X", 9), ("APP____X", 5)] {
        let error = double(json!({}), &[(name, "s3cret")]).unwrap_err();
        assert_eq!(
            (error.kind(), error.key(), error.offset()),
            (ErrorKind::Syntax, name, Some(offset))
        );
    }
    let pairs = [("__CF_X", "1"), ("", "1"), ("PORT", "2")];
    assert_eq!(
        applied(&Variables::new(""), json!({}), &pairs),
        Ok(json!({"port": 2}))
    );
}

#[test]
fn a_member_that_a_variable_made_is_matched_apart_from_case_only() {
    let pairs = [("APP__USER_NAME", "a"), ("APP__USERNAME", "b")];
    assert_eq!(
        double(json!({}), &pairs),
        Ok(json!({"user_name": "a", "username": "b"}))
    );
    let pairs = [
        ("APP__Db__A_B", "1"),
        ("APP__DB__AB", "2"),
        ("APP__D_B__X", "3"),
    ];
    let made = json!({"db": {"a_b": 1, "ab": 2}, "d_b": {"x": 3}});
    assert_eq!(double(json!(null), &pairs), Ok(made));
    assert_eq!(
        double(json!({"db": null}), &pairs[..2]),
        Ok(json!({"db": {"a_b": 1, "ab": 2}}))
    );
    // A member that came in a value was spelt by someone.
    let pairs = [
        ("APP__DB", r#"{"maxConns": 1}"#),
        ("APP__DB__MAX_CONNS", "2"),
    ];
    assert_eq!(
        double(json!({}), &pairs),
        Ok(json!({"db": {"maxConns": 2}}))
    );
}

#[test]
fn numbers_in_a_name_keep_their_meaning() {
    for (member, part, is_found) in [
        ("10_0_1_11", "10_0_11_1", false),
        ("10-0-1-11", "10_0_1-_11", true),
        ("12", "1_2", false),
        ("-5", "5", false),
        ("-a5", "A_5", true),
    ] {
        let doc = double(
            json!({"allow": {member: false}}),
            &[(&format!("APP__ALLOW__{part}"), "true")],
        );
        assert_eq!(doc.unwrap()["allow"][member], is_found, "{part}");
    }
}

#[test]
fn a_blank_variable_is_unset_only_when_asked() {
    let (doc, pairs) = (json!({"port": 1}), [("APP__PORT", " ")]);
    let skipping = Variables::new("APP").skip_blank(true);
    assert_eq!(applied(&skipping, doc.clone(), &pairs).as_ref(), Ok(&doc));
    assert!(
        double(doc, &pairs)
            .unwrap_err()
            .to_string()
            .contains("the text is blank")
    );
}

#[test]
fn the_document_says_where_single_underscores_nest() {
    let doc = json!({"db": {"maxConns": 1, "pool": {}}, "log": "x", "q": [{"a": 1}]});
    for (name, key) in [
        ("APP_DB_MAX_CONNS", "db.maxConns"),
        ("APP_DB_USER_NAME", "db.user_name"),
        ("APP_DB_POOL__MAX_SIZE", "db.pool.max_size"),
        ("APP_DB__POOL_SIZE", "db.pool.size"),
        ("APP_LOG_LEVEL", "log_level"),
        ("APP_Q_0_A", "q[0].a"),
        ("APP_Q_1_A_B", "q[1].a_b"),
        ("APP_Q__1_A", "q[1].a"),
        ("APP_Q_1", "q[1]"),
        ("APP_Q_SIZE", "q_size"),
    ] {
        let mut expected = doc.clone();
        expected.dot_set(key, 7).unwrap();
        assert_eq!(single(doc.clone(), &[(name, "7")]), Ok(expected), "{name}");
    }
    let error = single(
        json!({"a": {"b_c": 1}, "a_b": {"c": 1}}),
        &[("APP_A_B_C", "2")],
    )
    .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conflict);
    assert!(error.to_string().contains("`a.b_c` and `a_b.c`"), "{error}");
    let pairs = [("APP_DB__HOST", "h"), ("APP_DB_PORT", "1")];
    assert_eq!(
        single(json!({}), &pairs),
        Ok(json!({"db": {"host": "h"}, "db_port": 1}))
    );
}

#[test]
fn with_single_underscores_parents_still_go_first_and_numbers_by_value() {
    let pairs = [
        ("APP_DB__READ_POOL__SIZE", "2"),
        ("APP_DB_READPOOL", r#"{"size": 1}"#),
        ("APP_Q_10_A", "1"),
        ("APP_Q_2_A", "1"),
    ];
    let doc = single(
        json!({"db": {"readPool": {}}, "q": vec![json!({}); 10]}),
        &pairs,
    )
    .unwrap();
    assert_eq!(doc["db"], json!({"readPool": {"size": 2}}));
    let order = Variables::new("APP").single_underscore(true).read(pairs);
    let order = format!("{order:?}");
    assert!(order.find("Q_2_") < order.find("Q_10_"), "{order}");
}

#[test]
fn a_long_name_over_many_ways_down_is_answered() {
    fn ways(words: usize) -> Value {
        let member = |len: usize| (vec!["a"; len].join("_"), ways(words - len));
        (1..=words.min(3)).map(member).collect()
    }
    let name = format!("APP{}", "_A".repeat(100));
    assert_eq!(
        single(ways(14), &[(&name, "1")]).unwrap_err().kind(),
        ErrorKind::Conflict
    );

    let chain = (0..60).fold(json!({}), |inner, _| json!({"-": inner}));
    let name = format!("APP{}_X", "_-".repeat(60));
    assert!(single(chain, &[(&name, "1")]).is_err_and(|e| e.kind() == ErrorKind::Conflict));
}

#[test]
fn a_name_of_any_length_is_answered_or_refused_at_once() {
    let doc = json!({"a": {"b": 1}});
    let name = |filler: &str, words| format!("APP_A{}_B", filler.repeat(words));
    let answer = Ok(json!({"a": {"b": 2}}));
    assert_eq!(single(doc.clone(), &[(&name("_-", 64), "2")]), answer);
    let long_dashes = format!("_{}", "-".repeat(2000));
    assert_eq!(
        single(doc.clone(), &[(&name(&long_dashes, 64), "2")]),
        answer
    );
    for words in [65, 1000, 65_000] {
        let error = single(doc.clone(), &[(&name("_-", words), "2")]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::LimitExceeded);
        assert!(error.to_string().ends_with("write `__` where it nests"));
    }
    // Each run of these words starts the member's name.
    let member = "a".repeat(65_000);
    let found = single(json!({&member: {"b": 1}}), &[(&name("_A", 64_999), "2")]);
    assert!(found == Ok(json!({member: {"b": 2}})));
}

#[test]
fn a_run_of_words_names_a_member_as_a_whole_part_does() {
    let doc =
        json!({"1": {"2_3": 0, "23": 0, "-5": 0, "5": 0, "a_B": 0, "ab": 0, "x-1": {"Y": 0}}});
    for part in [
        "2-3", "2_-_3", "2-_3", "-5-", "-_5", "5_-", "a_B", "ab", "A_B", "X_1__Y",
    ] {
        let by_words = single(doc.clone(), &[(&format!("APP_1_{part}"), "7")]);
        let by_parts = double(doc.clone(), &[(&format!("APP_1__{part}"), "7")]);
        assert_eq!(
            by_words.map_err(|e| e.kind()),
            by_parts.map_err(|e| e.kind()),
            "{part}"
        );
    }
}

#[test]
fn numbers_apply_by_value_whichever_underscores_part_them() {
    let pairs = [("APP_M_0__10", ""), ("APP_M_0_9", "")];
    let variables = Variables::new("APP").single_underscore(true);
    let first = format!("{:?}", variables.read(pairs).unwrap()[0]);
    assert!(first.contains("APP_M_0_9"), "{first}");
}

#[test]
fn a_part_with_no_way_down_keeps_its_leading_underscore() {
    let doc = single(json!({"a": {}}), &[("APP_A___B_C", "1")]);
    assert_eq!(doc, Ok(json!({"a": {"_b_c": 1}})));
}

#[test]
fn an_argument_between_two_variables_does_not_make_them_one_member() {
    let variable = |name| Variables::new("APP").read([(name, "1")]).unwrap();
    let argument = vec!["id=1".parse().unwrap()];
    let overrides = [
        variable("APP_USER_NAME"),
        argument,
        variable("APP_USERNAME"),
    ];
    let mut doc = json!({});
    doc.dot_apply_overrides(overrides.concat()).unwrap();
    assert_eq!(doc, json!({"user_name": 1, "id": 1, "username": 1}));
}
