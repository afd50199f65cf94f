//! Runs the cases in `tests/cases`, and the files in `DOTTIE_CASES`, through all three ways in.

use std::fs;
use std::path::Path;

use dottie::{
    AsPattern, Error, Ext, Freckle, KeyPath, Merger, Override, PatternSet, Redactor, Variables,
};
use serde_json::{Value, json};

use crate::laws::{containers, sets};
use crate::support::{extra_files, files_in, segments_as_json};

/// Calls one operation as a free function, a trait method or a `Freckle` method.
macro_rules! call {
    ($way:expr, $name:ident / $dot_name:ident, $doc:expr $(, $arg:expr)*) => {
        match $way {
            0 => dottie::$name($doc $(, $arg)*),
            1 => $doc.$dot_name($($arg),*),
            _ => Freckle::new($doc).$name($($arg),*),
        }
    };
}

fn parse(key: &str) -> Result<Value, Error> {
    let parts = dottie::key_parts(key);
    let path = KeyPath::parse(key);
    // A `KeyPath` also refuses the slips that were never printed.
    let is_plain = !key.contains(['*', '=', '?', '{', ':', ',', '$', '/']);
    if path.is_ok() || is_plain {
        assert_eq!(parts.as_deref(), path.as_ref().map(KeyPath::segments));
    }
    let text = dottie::build_key(parts.as_ref().map_err(Error::clone)?);
    let path = KeyPath::from_iter(parts?);
    assert_eq!(path.to_string(), text);
    assert_eq!(KeyPath::parse(&text)?, path);
    Ok(json!({"segments": segments_as_json(path.segments()), "text": text}))
}

fn fetch(way: u8, doc: &Value, key: &str) -> Result<Value, Error> {
    let fetched = call!(way, fetch / dot_fetch, doc, key);
    assert_eq!(call!(way, get / dot_get, doc, key), fetched.clone().ok());
    assert_eq!(call!(way, has_key / dot_has_key, doc, key), fetched.is_ok());
    Ok(json!({"value": fetched?}))
}

fn try_get(way: u8, doc: &Value, key: &str) -> Result<Value, Error> {
    let found = call!(way, try_get / dot_try_get, doc, key);
    let not_null = found
        .clone()
        .map(|found| found.filter(|value| !value.is_null()).cloned());
    assert_eq!(call!(way, get_as / dot_get_as, doc, key), not_null);
    assert_eq!(call!(way, get_strict / dot_get_strict, doc, key), not_null);
    Ok(json!({"found": Vec::from_iter(found?)}))
}

fn flatten(way: u8, doc: &Value) -> Result<Value, Error> {
    let flat = call!(way, flatten / dot_flatten, doc)?;
    let rebuilt = match way {
        0 => dottie::unflatten(flat.clone())?,
        1 => Value::dot_unflatten(flat.clone())?,
        _ => Freckle::unflatten(flat.clone())?.into_inner(),
    };
    assert_eq!(&rebuilt, doc);
    Ok(json!({"flat": flat}))
}

fn select(way: u8, doc: &Value, pattern: impl AsPattern + Copy) -> Result<Value, Error> {
    let matches = call!(way, select_with_keys / dot_select_with_keys, doc, pattern)?;
    let keys = Vec::from_iter(matches.map(|(key, _)| key.to_string()));
    let values = call!(way, select / dot_select, doc, pattern)?;
    assert!(
        values
            .map(Some)
            .eq(keys.iter().map(|key| dottie::get(doc, key)))
    );
    Ok(json!({"keys": keys}))
}

fn strings(list: &Value) -> Vec<&str> {
    dottie::fetch_as(list, "").unwrap()
}

fn pick(way: u8, doc: &Value, case: &Value) -> Result<Value, Error> {
    let set =
        &PatternSet::new(strings(&case["patterns"]))?.ignore_case(case["ignore_case"] == true);
    let picked = call!(way, pick / dot_pick, doc, set)?;
    let text = doc.to_string();
    assert_eq!(set.parse_str(&text).unwrap(), picked);
    assert_eq!(set.parse_slice(text.as_bytes()).unwrap(), picked);
    #[cfg(feature = "std")]
    assert_eq!(set.parse_reader(text.as_bytes()).unwrap(), picked);
    let from_the_end = |pattern: &str| {
        ["last", "-1", "-2", "-3"]
            .iter()
            .any(|end| pattern.contains(end))
    };
    assert!(sets::check_scan(set, doc) || strings(&case["patterns"]).into_iter().any(from_the_end));
    let mut rest = doc.clone();
    call!(way, delete_all / dot_delete_all, &mut rest, set)?;
    Ok(json!({"keys": select(way, doc, set)?["keys"], "value": picked, "rest": rest}))
}

fn redact(doc: &mut Value, case: &Value) -> Result<Value, Error> {
    let except: Option<Vec<&str>> = dottie::get_as(case, "except").unwrap();
    let redactor = Redactor::new(strings(&case["patterns"]))?.except(except.unwrap_or_default())?;
    let printed = redactor.redacted(doc).to_string();
    let count = redactor.redact(doc);
    assert_eq!(printed, doc.to_string());
    Ok(json!({"doc": doc, "count": count}))
}

fn overrides(case: &Value) -> Result<Vec<Override>, Error> {
    match dottie::get_as::<Vec<(&str, &str)>>(case, "variables").unwrap() {
        Some(variables) => Variables::new(case["prefix"].as_str().unwrap_or("APP__"))
            .single_underscore(case["single_underscore"] == true)
            .skip_blank(case["skip_blank"] == true)
            .read(variables),
        None => strings(&case["arguments"])
            .into_iter()
            .map(Override::parse)
            .collect(),
    }
}

fn run(way: u8, case: &Value, doc: &mut Value) -> Result<Value, Error> {
    let key = case["key"].as_str().unwrap_or_default();
    let value = case["value"].clone();
    let old = match case["op"].as_str().unwrap() {
        "parse" => return parse(key),
        "fetch" => return fetch(way, doc, key),
        "try_get" => return try_get(way, doc, key),
        "flatten" => return flatten(way, doc),
        "select" => return select(way, doc, key),
        "pick" => return pick(way, doc, case),
        "redact" => return redact(doc, case),
        "from_form" => {
            return Ok(json!({"segments": segments_as_json(KeyPath::from_form(key)?.segments())}));
        }
        "arguments" | "variables" => {
            call!(
                way,
                apply_overrides / dot_apply_overrides,
                &mut *doc,
                overrides(case)?
            )?;
            return Ok(json!({"doc": doc}));
        }
        "resolve_key" => {
            let path = call!(way, resolve_key / dot_resolve_key, &*doc, key)?;
            return Ok(json!({"text": path.to_string()}));
        }
        "resolve_key_strict" => {
            let path = call!(way, resolve_key_strict / dot_resolve_key_strict, &*doc, key)?;
            return Ok(json!({"text": path.to_string()}));
        }
        "set_all" => {
            let count = call!(way, set_all / dot_set_all, &mut *doc, key, value)?;
            return Ok(json!({"doc": doc, "count": count}));
        }
        "delete_all" => {
            let count = call!(way, delete_all / dot_delete_all, &mut *doc, key)?;
            return Ok(json!({"doc": doc, "count": count}));
        }
        "delete_where" => {
            let test = |value: &Value| case["values"].as_array().unwrap().contains(value);
            let count = call!(way, delete_where / dot_delete_where, &mut *doc, key, test)?;
            return Ok(json!({"doc": doc, "count": count}));
        }
        "merge" if case["append_arrays"] == true || case["null_deletes"] == true => {
            let merger = Merger::new()
                .append_arrays(case["append_arrays"] == true)
                .null_deletes(case["null_deletes"] == true);
            return merger.merge(doc, key, value).map(|()| json!({"doc": doc}));
        }
        "merge" => {
            return call!(way, merge / dot_merge, &mut *doc, key, value)
                .map(|()| json!({"doc": doc}));
        }
        "rename" => {
            call!(
                way,
                rename / dot_rename,
                &mut *doc,
                key,
                case["to"].as_str().unwrap()
            )?;
            return Ok(json!({"doc": doc}));
        }
        "delete_and_prune" => call!(way, delete_and_prune / dot_delete_and_prune, &mut *doc, key)?,
        "set" => call!(way, set / dot_set, &mut *doc, key, value)?,
        "insert" => call!(way, insert / dot_insert, &mut *doc, key, value)?,
        "replace" => Some(call!(way, replace / dot_replace, &mut *doc, key, value)?),
        "delete" => call!(way, delete / dot_delete, &mut *doc, key)?,
        op => panic!("unknown op {op}"),
    };
    Ok(json!({"doc": doc, "old": Vec::from_iter(old)}))
}

/// Where a read or a delete is refused here, the gem just finds nothing.
fn as_the_gem_has_it(case: &Value, result: Value) -> Value {
    match (case["op"].as_str(), result["error"].as_str()) {
        (Some("fetch"), Some("TypeMismatch")) => json!({"error": "NotFound"}),
        (Some("delete"), Some("TypeMismatch" | "EmptyKey")) => {
            json!({"doc": case["doc"], "old": []})
        }
        _ => result,
    }
}

#[test]
fn every_case_gives_its_result() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    for file in [
        files_in(&own, "jsonl"),
        files_in(&own.join("gem"), "jsonl"),
        extra_files("DOTTIE_CASES", "jsonl"),
    ]
    .concat()
    {
        let text = fs::read_to_string(&file).unwrap();
        assert!(!text.is_empty(), "{} holds no cases", file.display());
        for line in text.lines() {
            let case: Value = serde_json::from_str(line).unwrap();
            containers::check(
                &case["doc"],
                case["key"].as_str().unwrap_or_default(),
                &case["value"],
            );
            for way in 0..3 {
                let mut doc = case["doc"].clone();
                let result = run(way, &case, &mut doc).unwrap_or_else(|error| {
                    assert_eq!(
                        doc.to_string(),
                        case["doc"].to_string(),
                        "changed by {line}"
                    );
                    json!({"error": format!("{:?}", error.kind())})
                });
                let is_gems = file.parent().unwrap().ends_with("gem");
                let result = if is_gems {
                    as_the_gem_has_it(&case, result)
                } else {
                    result
                };
                assert_eq!(result, case["want"], "way {way} of {line}");
            }
        }
        println!("{} cases in {}", text.lines().count(), file.display());
    }
}
