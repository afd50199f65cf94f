//! Each function of `recipes.rs` keeps its promise on awkward input, and loses nothing else.
//!
//! Where it can, a law finds and changes places by `Value::pointer`, and so shares no rule with
//! the crate.

use std::collections::BTreeMap;

use dottie::{CheckedKey, ErrorKind, KeyPath, Override, Redactor, Segment};
use serde_json::{Value, json};

use crate::laws::Draw;
use crate::properties::check;
use crate::recipes::*;
use crate::support::path;

fn token(name: &str) -> String {
    format!("/{}", name.replace('~', "~0").replace('/', "~1"))
}

/// Every value with its JSON Pointer, the root first.
fn places(value: &Value) -> Vec<(String, &Value)> {
    let children = match value {
        Value::Object(object) => Vec::from_iter(object.iter().map(|(name, v)| (token(name), v))),
        Value::Array(array) => Vec::from_iter((0..).map(|at| format!("/{at}")).zip(array)),
        _ => Vec::new(),
    };
    let mut all = vec![(String::new(), value)];
    for (head, child) in children {
        let below = places(child).into_iter();
        all.extend(below.map(|(tail, value)| (format!("{head}{tail}"), value)));
    }
    all
}

fn pointer_to(doc: &Value, value: &Value) -> String {
    let mut places = places(doc).into_iter();
    let place = places.find(|(_, held)| std::ptr::eq(*held, value));
    place.unwrap().0
}

fn remove(doc: &mut Value, pointer: &str) {
    let patch = json!([{"op": "remove", "path": pointer}]);
    let patch: json_patch::Patch = serde_json::from_value(patch).unwrap();
    json_patch::patch(doc, &patch).unwrap();
}

fn pick<T: Clone>(draw: &mut Draw, items: &[T]) -> T {
    items[draw.below(items.len())].clone()
}

/// Mostly a key at or near a place of `doc`, and now and then any text.
fn key_near(draw: &mut Draw, doc: &Value) -> String {
    let existing = Vec::from_iter(dottie::walk(doc).map(|(key, _)| key));
    match draw.below(6) {
        0 => draw.text(5),
        1..4 if !existing.is_empty() => pick(draw, &existing).to_string(),
        _ => draw.path_near(doc).to_string(),
    }
}

#[test]
fn move_over_is_rename_but_replaces_its_target() {
    check(|draw| {
        let before = draw.value(4);
        let from = draw.path_near(&before);
        let to = match draw.below(3) {
            0 => KeyPath::from_iter(&from.segments()[..draw.below(from.len() + 1)]),
            _ => draw.path_near(&before),
        };
        let case = format!("{from} to {to} in {before}");
        let (mut moved, mut expected) = (before.clone(), before.clone());
        let outcome = move_over(&mut moved, &from, &to);
        match dottie::rename(&mut expected, &from, &to) {
            Err(error) if error.kind() == ErrorKind::Conflict => {
                let [value, held] = [&from, &to].map(|key| dottie::get(&before, key).unwrap());
                let [source, target] = [value, held].map(|value| pointer_to(&before, value));
                *expected.pointer_mut(&target).unwrap() = value.clone();
                if !source.starts_with(&format!("{target}/")) {
                    remove(&mut expected, &source);
                }
                assert_eq!(outcome, Ok(()), "{case}");
            }
            renamed => assert_eq!(outcome, renamed, "{case}"),
        }
        assert_eq!(moved, expected, "{case}");
        assert!(outcome.is_ok() || moved == before, "{case}");
    });
}

#[test]
fn move_over_unwraps_an_envelope_and_spares_later_elements() {
    let mut doc = json!({"data": {"user": {"user": 1}, "meta": 2}, "q": [1, 2, 3]});
    move_over(&mut doc, &path("data.user"), &path("data")).unwrap();
    move_over(&mut doc, &path("q[0]"), &path("q[1]")).unwrap();
    assert_eq!(doc, json!({"data": {"user": 1}, "q": [1, 3]}));
}

#[test]
fn all_or_nothing_makes_every_write_or_none() {
    check(|draw| {
        let before = draw.value(3);
        let writes = draw.list(3, |draw| (key_near(draw, &before), draw.value(1)));
        let write = |doc: &mut Value| {
            let mut writes = writes.iter().cloned();
            writes.try_for_each(|(key, value)| dottie::set(doc, key, value).map(drop))
        };
        let (mut guarded, mut direct) = (before.clone(), before.clone());
        let outcome = all_or_nothing(&mut guarded, write);
        assert_eq!(outcome, write(&mut direct));
        assert_eq!(guarded, if outcome.is_ok() { direct } else { before });
    });
}

#[test]
fn rename_in_each_renames_in_every_row_that_has_the_field_or_in_none() {
    check(|draw| {
        let model = draw.value(3);
        let before = draw.list(4, |draw| match draw.below(5) {
            0 => draw.value(2),
            1 => pick(draw, &[json!(null), json!({}), json!([])]),
            _ => model.clone(),
        });
        let (from, to) = (key_near(draw, &model), key_near(draw, &model));
        let case = format!("{from} to {to} in {before:?}");
        let in_row = |row: &Value| {
            let mut row = row.clone();
            let names_a_field = |key| dottie::key_parts(key).is_ok_and(|key| !key.is_empty());
            let is_absent = dottie::try_get(&row, &from).ok()?.is_none();
            let is_skipped = is_absent && names_a_field(&to);
            (is_skipped || dottie::rename(&mut row, &from, &to).is_ok()).then_some(row)
        };
        let expected: Option<Vec<_>> = before.iter().map(in_row).collect();
        let mut rows = before.clone();
        let outcome = rename_in_each(&mut rows, &from, &to);
        assert_eq!(outcome.is_ok(), expected.is_some(), "{case}");
        assert_eq!(rows, expected.unwrap_or(before), "{case}");
    });
}

#[test]
fn drop_null_members_leaves_every_other_value_in_its_place() {
    check(|draw| {
        let before = draw.value(4);
        let mut doc = before.clone();
        drop_null_members(&mut doc).unwrap();
        let mut kept = places(&before);
        kept.retain(|(pointer, value)| {
            let parent = pointer.rsplit_once('/').map(|(parent, _)| parent);
            !(value.is_null() && parent.is_some_and(|at| before.pointer(at).unwrap().is_object()))
        });
        let outline = |places: Vec<(String, &Value)>| {
            let shell = |value: &Value| match value {
                Value::Object(_) => json!({}),
                Value::Array(_) => json!([]),
                scalar => scalar.clone(),
            };
            Vec::from_iter(places.into_iter().map(|(at, value)| (at, shell(value))))
        };
        assert_eq!(outline(places(&doc)), outline(kept), "{before}");
    });
}

#[test]
fn set_in_each_user_takes_any_text_as_one_name() {
    check(|draw| {
        let before = json!({"users": draw.list(3, |draw| draw.value(2)), "other": draw.value(1)});
        let name = draw.text(3);
        let (mut doc, mut expected) = (before.clone(), before.clone());
        let count = before["users"].as_array().unwrap().len();
        let set = |at| dottie::set(&mut expected, ("users", at, &name), "new").is_ok();
        let all_fit = (0..count).all(set);
        let outcome = set_in_each_user(&mut doc, &name, json!("new"));
        assert_eq!(outcome.ok(), all_fit.then_some(count), "{name} in {before}");
        assert_eq!(doc, if all_fit { expected } else { before }, "{name}");
    });
}

#[test]
fn read_form_keeps_each_field_of_a_table_in_its_row() {
    check(|draw| {
        let texts = ["", " ", "\t\u{a0}", "5", " 1.10 ", "a,b", "null", "[]"];
        let rows = draw.list(12, |draw| [pick(draw, &texts), pick(draw, &texts)]);
        let odd = format!("x{}", draw.text(3).replace(['[', ']'], ""));
        let is_numbered = draw.below(2) == 0;
        let mut fields = Vec::new();
        for (at, row) in rows.iter().enumerate() {
            for (column, text) in [odd.as_str(), "qty"].into_iter().zip(row) {
                fields.push(match is_numbered {
                    true => (format!("rows[{at}][{column}]"), *text),
                    false => (format!("{column}[]"), *text),
                });
            }
        }
        if is_numbered {
            draw.shuffle(&mut fields);
        }
        let fields = Vec::from_iter(fields.iter().map(|(name, text)| (name.as_str(), *text)));
        let form = read_form(&fields).unwrap();
        for (at, row) in rows.iter().enumerate() {
            for (column, text) in [odd.as_str(), "qty"].into_iter().zip(row) {
                let pointer = match is_numbered {
                    true => format!("/rows/{at}{}", token(column)),
                    false => format!("{}/{at}", token(column)),
                };
                let read = dottie::fetch_coerced(form.pointer(&pointer).unwrap(), "");
                let is_blank = texts[..3].contains(text);
                assert_eq!(read, Ok((!is_blank).then_some(*text)), "{fields:?}");
            }
        }
    });
}

#[test]
fn read_form_keeps_the_text_of_every_field_or_fails() {
    check(|draw| {
        let names = draw.list(5, |draw| match draw.below(12) {
            0 => draw.text(4),
            _ => {
                let brackets = ["[]", "[]", "[0]", "[1]", "[-1]", "[a]", "[a.b]", "[last]"];
                let tail = draw.list(2, |draw| pick(draw, &brackets)).concat();
                format!("{}{tail}", pick(draw, &["a", "b", "a.b", "0"]))
            }
        });
        let text = |at| pick(draw, &[String::new(), format!("text {at}")]);
        let texts = Vec::from_iter((0..names.len()).map(text));
        let fields = Vec::from_iter(names.iter().zip(&texts).map(|(n, t)| (&**n, &**t)));
        if let Ok(form) = read_form(&fields) {
            let mut kept = Vec::from_iter(places(&form).iter().filter_map(|(_, v)| v.as_str()));
            kept.sort();
            let sent = Vec::from_iter(texts.iter().filter(|text| !text.is_empty()));
            assert_eq!(kept, sent, "{fields:?}");
        }
    });
}

#[test]
fn status_tells_an_absent_place_from_a_key_that_does_not_fit_and_from_a_bad_key() {
    check(|draw| {
        let doc = draw.value(3);
        let (key, other) = (key_near(draw, &doc), key_near(draw, &doc));
        let case = format!("{key} and {other} in {doc}");
        let written = dottie::set(&mut doc.clone(), &key, 0).map(drop);
        let is_blocked = matches!(&written, Err(error) if error.kind() == ErrorKind::TypeMismatch);
        let is_malformed = matches!(&written, Err(error) if error.offset().is_some());
        if let Err(error) = dottie::fetch(&doc, &key) {
            let expected = match (is_malformed, is_blocked) {
                (true, _) => 400,
                (_, true) => 409,
                _ if error.to_string().contains("for that member") => 409,
                _ => 404,
            };
            assert_eq!(status(&error), expected, "{case}");
        } else if let Err(error) = dottie::fetch_as::<()>(&doc, &key) {
            assert_eq!(status(&error), 400, "{case}");
        }
        // A write that works on some other document was refused for what this one holds.
        if let Err(error) = written {
            let works_elsewhere = dottie::set(&mut Value::Null, &key, 0).is_ok();
            let is_over_a_limit = error.kind() == ErrorKind::LimitExceeded;
            let is_unfit = works_elsewhere && !is_over_a_limit;
            assert!(!is_unfit || status(&error) == 409, "{case}");
            assert!(!is_malformed || status(&error) == 400, "{case}");
        }
        let is_place = |key: &str| dottie::has_key(&doc, key) && !key.is_empty();
        if let Err(error) = dottie::rename(&mut doc.clone(), &key, &other) {
            let both_exist = is_place(&key) && is_place(&other);
            assert!(!both_exist || status(&error) == 409, "{case}");
        }
    });
}

#[test]
fn status_of_the_rarer_errors() {
    let mut doc = json!({"v": [0], "a": {"b.c": 1}, "a.b": {"c": 2}});
    let unclear = dottie::resolve_key(&doc, "a.b.c").unwrap_err();
    assert_eq!(status(&unclear), 409);
    for (key, expected) in [("v[-2]", 409), ("", 400), ("v[70000]", 400)] {
        let error = dottie::set(&mut doc, key, 1).unwrap_err();
        assert_eq!(status(&error), expected, "{key}");
    }
}

#[test]
fn allowed_key_gives_each_allowed_key_and_no_other() {
    check(|draw| {
        let doc = draw.value(3);
        let spell = |key: &KeyPath| {
            String::from_iter(key.segments().iter().map(|segment| match segment {
                Segment::Key(name) => json!([name]).to_string(),
                other => other.to_string(),
            }))
        };
        let mut places = draw.list(3, |draw| draw.path_near(&doc));
        places.retain(|key| !key.is_empty());
        let checked = |key| CheckedKey::parse(&spell(key)).unwrap();
        let allowed = Vec::from_iter(places.iter().map(checked));
        let mut texts = vec![key_near(draw, &doc)];
        for place in &places {
            let key = allowed_key(&allowed, &spell(place));
            assert_eq!(key.as_deref(), Some(place));
            let odd = draw.text(2);
            texts.extend([format!("{place}{odd}"), format!("{odd}{place}")]);
        }
        for text in texts {
            if let Some(key) = allowed_key(&allowed, &text) {
                assert!(places.contains(&key), "{text}");
                assert_eq!(KeyPath::parse(&text).as_ref(), Ok(&*key), "{text}");
            }
        }
    });
}

#[test]
fn config_set_changes_only_the_place_that_its_key_resolves_to() {
    check(|draw| {
        let before = draw.value(3);
        let key = key_near(draw, &before);
        let odd = draw.text(3);
        let text = pick(draw, &["1.10", "7", "on", "", "a=b", "{}", "[1]", &odd]);
        let case = format!("{key} = {text} in {before}");
        let mut config = before.clone();
        if let Err(error) = config_set(&mut config, &key, text) {
            // Once a place is resolved, only its shape, its type or a limit can refuse the write.
            let is_about_the_key = matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Conflict);
            assert!(
                !is_about_the_key || dottie::resolve_key(&before, &key).is_err(),
                "{case}"
            );
            return assert_eq!(config, before, "{case}");
        }
        let place = dottie::resolve_key(&before, &key).unwrap();
        let is_what_was_set = |value: &Value| {
            let mut doc = before.clone();
            dottie::set(&mut doc, &place, value.clone()).is_ok() && doc == config
        };
        match dottie::get(&before, &place) {
            Some(Value::String(_)) => assert!(is_what_was_set(&json!(text)), "{case}"),
            _ => {
                let values = places(&config);
                assert!(values.iter().any(|(_, v)| is_what_was_set(v)), "{case}");
            }
        }
    });
}

#[test]
fn config_set_keeps_what_a_persons_quotes_say() {
    let mut config = json!({"a": [], "ui.title": "x"});
    config_set(&mut config, r#"["a+"]"#, "1").unwrap();
    config_set(&mut config, r#"["ui"]["title"]"#, "y").unwrap();
    assert_eq!(
        config,
        json!({"a": [], "a+": 1, "ui.title": "x", "ui": {"title": "y"}})
    );
}

#[test]
fn load_takes_each_setting_from_its_last_layer_and_refuses_an_unknown_name() {
    check(|draw| {
        let (mut file, mut overrides, mut last) = (json!({}), Vec::new(), BTreeMap::new());
        let mut is_mistyped = false;
        for is_file in [true, true, false, false] {
            let name = match draw.below(12) {
                0 => format!("x{}", draw.name()),
                1..4 => continue,
                _ => pick(draw, &["host", "port", "max_conns"]).to_owned(),
            };
            is_mistyped |= name.starts_with('x');
            let value = match (name.as_str(), draw.text(2)) {
                ("host", odd) => json!(pick(draw, &["1.10", "007", "", "null", "[1]", &odd])),
                _ => json!(draw.below(100)),
            };
            if is_file {
                file["db"][&name] = value.clone();
            } else {
                let text = value.as_str().map_or(value.to_string(), String::from);
                overrides.push(Override::new(&format!("db{}", json!([name])), &text).unwrap());
            }
            last.insert(name, value);
        }
        let number = |name| last.get(name).and_then(Value::as_u64).unwrap_or(0);
        let host = last.get("host").and_then(Value::as_str).unwrap_or("");
        let db = Db {
            host: host.into(),
            port: number("port") as u16,
            max_conns: number("max_conns") as u32,
        };
        let expected = (!is_mistyped).then_some(Config { db });
        assert_eq!(load(file, overrides).ok(), expected, "{last:?}");

        // No name that is drawn here is a field's.
        let odd = draw.value(2);
        let says_nothing = odd == json!({});
        if !odd.is_array() {
            let loaded = load(json!({"db": odd}), Vec::new());
            assert_eq!(loaded.is_ok(), says_nothing, "{odd}");
        }
    });
}

#[test]
fn keep_last_four_shows_nothing_but_the_end_of_a_card_number() {
    check(|draw| {
        let digits = String::from_iter((0..16).map(|_| draw.below(10).to_string()));
        let cut = 1 + draw.below(14);
        let others = [
            draw.value(2),
            json!(digits[cut..]),
            json!(format!("{digits}{cut}")),
            json!(format!("{}é{}", &digits[..cut], &digits[cut + 2..])),
            json!(format!("{} {}", &digits[..cut], &digits[cut + 1..])),
            json!([digits]),
            json!(digits.parse::<u64>().unwrap()),
        ];
        let mut log = json!([{"card": digits, "id": 7}, {"card": pick(draw, &others)}]);
        let redactor = Redactor::new(["card"]).unwrap();
        redactor.redact_with(&mut log, keep_last_four);
        let shown = format!("***{}", &digits[12..]);
        assert_eq!(log, json!([{"card": shown, "id": 7}, {"card": "***"}]));
    });
}
