//! The functions that the manual gives to be copied. `recipe_laws.rs` checks what each promises.

use std::fs;
use std::path::Path;

use dottie::{CheckedKey, ErrorKind, KeyPath, Override};
use serde_json::{Value, json};

use crate::support::files_in;

#[derive(Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Config {
    pub db: Db,
}

#[derive(Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Db {
    pub host: String,
    pub port: u16,
    pub max_conns: u32,
}

pub fn load(file: Value, overrides: Vec<Override>) -> Result<Config, Box<dyn std::error::Error>> {
    let defaults = serde_json::to_value(Config::default())?;
    let mut config = defaults.clone();
    dottie::merge(&mut config, "", file)?;
    dottie::apply_overrides_typed_by(&mut config, &defaults, overrides)?;
    Ok(dottie::fetch_strict(&config, "")?)
}

pub fn config_set(config: &mut Value, key: &str, text: &str) -> dottie::Result<()> {
    // With each name in quotes, the override names exactly the place that was resolved.
    let mut quoted = String::new();
    for segment in &dottie::resolve_key(config, key)? {
        quoted += &match segment.as_str() {
            Some(name) => json!([name]).to_string(),
            None => segment.to_string(),
        };
    }
    dottie::apply_overrides(config, [Override::new(&quoted, text)?])
}

pub fn read_form(fields: &[(&str, &str)]) -> dottie::Result<Value> {
    let mut entries = Vec::new();
    for &(name, text) in fields {
        let value = (!text.trim().is_empty()).then_some(text);
        entries.push((KeyPath::from_form(name)?, Value::from(value)));
    }
    dottie::unflatten(entries)
}

pub fn move_over(doc: &mut Value, from: &KeyPath, to: &KeyPath) -> dottie::Result<()> {
    match dottie::rename(doc, from, to) {
        Err(error) if error.kind() == ErrorKind::Conflict => {}
        outcome => return outcome,
    }
    let value = dottie::fetch(doc, from)?.clone();
    dottie::set(doc, to, Value::Null)?;
    if dottie::has_key(doc, from) {
        dottie::rename(doc, from, to)
    } else {
        // `from` lay inside `to`.
        dottie::set(doc, to, value).map(drop)
    }
}

pub fn all_or_nothing(
    doc: &mut Value,
    writes: impl FnOnce(&mut Value) -> dottie::Result<()>,
) -> dottie::Result<()> {
    let mut copy = doc.clone();
    writes(&mut copy)?;
    *doc = copy;
    Ok(())
}

pub fn rename_in_each(rows: &mut Vec<Value>, from: &str, to: &str) -> dottie::Result<()> {
    let mut copy = rows.clone();
    for row in &mut copy {
        match dottie::rename(row, from, to) {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            outcome => outcome?,
        }
    }
    *rows = copy;
    Ok(())
}

pub fn drop_null_members(doc: &mut Value) -> dottie::Result<()> {
    dottie::update_all(doc, "**", |value| {
        if let Some(object) = value.as_object_mut() {
            object.retain(|_, member| !member.is_null());
        }
    })?;
    Ok(())
}

pub fn set_in_each_user(doc: &mut Value, name: &str, value: Value) -> dottie::Result<usize> {
    dottie::set_all(doc, &format!("users.*{}", json!([name])), value)
}

pub fn status(error: &dottie::Error) -> u16 {
    match error.kind() {
        ErrorKind::NotFound => 404,
        ErrorKind::TypeMismatch | ErrorKind::OutOfRange | ErrorKind::Conflict => 409,
        _ => 400,
    }
}

pub fn allowed_key(allowed: &[CheckedKey], text: &str) -> Option<CheckedKey> {
    let key = CheckedKey::parse(text).ok()?;
    allowed.contains(&key).then_some(key)
}

pub fn keep_last_four(value: &mut Value) {
    let is_card = |text: &&str| text.len() == 16 && text.bytes().all(|byte| byte.is_ascii_digit());
    let number = value.as_str().filter(is_card);
    *value = format!("***{}", number.map_or("", |number| &number[12..])).into();
}

/// Each function of `text` whose line begins with `start`, from its name to its closing brace.
fn functions(text: &str, start: &str) -> Vec<String> {
    let text = text.replace("\r\n", "\n");
    let start = format!("\n{start}");
    let rests = text.split(&start).skip(1);
    Vec::from_iter(rests.map(|rest| rest.split("\n}\n").next().unwrap().to_owned()))
}

#[test]
fn the_functions_of_the_manual_are_these_word_for_word() {
    let pages = files_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("docs"), "md");
    let of_page = |page| functions(&fs::read_to_string(page).unwrap(), "fn ");
    let mut shown = Vec::from_iter(pages.iter().flat_map(of_page));
    // `port` shows a view. It makes one read, and passes on the error.
    shown.retain(|function| !function.starts_with("main(") && !function.starts_with("port("));
    let tested = functions(include_str!("recipes.rs"), "pub fn ");
    for function in &shown {
        assert!(tested.contains(function), "no law runs fn {function}");
    }
    for function in &tested {
        assert!(shown.contains(function), "no page shows fn {function}");
    }
}
