//! An absent place beside a wrong shape: `try_get`, the calls built on it, and `is_absent`.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::ptr;

use dottie::{AsKey, CheckedKey, ErrorKind, Freckle, Syntax, View};
use serde::Deserialize;
use serde_json::{Value, json};

use super::Draw;
use super::keys::assert_readable;

pub fn try_get_finds_what_get_does_and_refuses_what_set_does(draw: &mut Draw) {
    let doc = draw.value(3);
    let syntax = draw.syntax();
    let path = draw.path_near(&doc);
    let dots = Syntax::default();
    check(&doc, &dots, path.to_string());
    check(&doc, &syntax, syntax.format(&path));
    check(&doc, &syntax, syntax.format(&path) + &draw.text(3));
    check(&doc, &syntax, &path);
    check(&doc, &syntax, path.segments());
    check(&doc, &syntax, (&path, draw.segment()));
    check(&doc, &syntax, dottie::path!("a[0].b"));
    if let Ok(checked) = CheckedKey::parse(&path.to_string()) {
        check(&doc, &syntax, checked);
    }
}

/// Checks `key` in a view of `inner`.
fn check(inner: &Value, syntax: &Syntax, key: impl AsKey) {
    let doc = Freckle::new(json!({"in": [inner]})).with_syntax(syntax);
    let view = doc.at(("in", 0)).unwrap();
    macro_rules! written {
        ($method:ident($($argument:expr),*)) => {{
            let mut copy = doc.clone();
            let outcome = copy.at_mut(("in", 0)).unwrap().$method(&key $(, $argument)*);
            (outcome, copy)
        }};
    }

    let tried = view.try_get(&key);
    let found = tried.clone().unwrap_or_default();
    assert_eq!(found.map(ptr::from_ref), view.get(&key).map(ptr::from_ref));
    let not_null = found.filter(|value| !value.is_null()).cloned();
    assert_eq!(view.get_strict(&key), tried.clone().map(|_| not_null));
    is_try_get_and_then_serde::<Value>(&view, &key);
    is_try_get_and_then_serde::<bool>(&view, &key);
    is_try_get_and_then_serde::<u8>(&view, &key);
    is_try_get_and_then_serde::<&str>(&view, &key);
    is_try_get_and_then_serde::<Vec<String>>(&view, &key);
    is_try_get_and_then_serde::<BTreeMap<&str, Option<u8>>>(&view, &key);
    is_try_get_and_then_serde::<OneField>(&view, &key);

    let refusal = written!(set(1)).0.err();
    let is_shared = |kind| matches!(kind, ErrorKind::TypeMismatch | ErrorKind::Syntax);
    let summary = |error: &dottie::Error| {
        assert_readable(error);
        (
            error.kind(),
            error.key().to_owned(),
            error.place().map(String::from),
        )
    };
    assert_eq!(
        tried.as_ref().err().map(summary),
        refusal
            .as_ref()
            .filter(|error| is_shared(error.kind()))
            .map(summary),
        "in {inner}"
    );

    let (deleted, left) = written!(try_delete());
    let (expected, expected_left) = written!(delete());
    assert_eq!(left, expected_left);
    let expected = match (&tried, &refusal) {
        (Err(error), _) => Err(summary(error)),
        (_, Some(error)) if error.kind() == ErrorKind::EmptyKey => Err(summary(error)),
        _ => Ok(expected),
    };
    assert_eq!(
        deleted.as_ref().map_err(summary),
        expected.as_ref().map_err(Clone::clone)
    );

    let errors = [
        view.fetch(&key).err(),
        view.fetch_strict::<u8>(&key).err(),
        view.at(&key).err(),
        written!(replace(1)).0.err(),
        written!(insert(1)).0.err(),
        written!(rename(["new"])).0.err(),
        tried.clone().err(),
        deleted.err(),
        refusal,
    ];
    for error in errors.into_iter().flatten() {
        let is_absent = error.kind() == ErrorKind::NotFound && tried == Ok(None);
        assert_eq!(error.is_absent(), is_absent, "{error} in {inner}");
    }
}

#[derive(Debug, Deserialize, PartialEq)]
struct OneField {
    a: Option<u8>,
}

fn is_try_get_and_then_serde<'d, T>(view: &View<'d>, key: &impl AsKey)
where
    T: Deserialize<'d> + Debug + PartialEq,
{
    let read = view.try_get_as::<T>(key);
    match view.try_get(key) {
        Err(error) => assert_eq!(read, Err(error)),
        Ok(found) => match Option::<T>::deserialize(found.unwrap_or(&Value::Null)) {
            Ok(expected) => assert_eq!(read, Ok(expected)),
            Err(_) => assert_eq!(read.unwrap_err(), view.fetch_as::<T>(key).unwrap_err()),
        },
    }
}
