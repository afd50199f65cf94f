//! An absent place beside a wrong shape: `try_get`, and the calls that must agree with it.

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
    // A read asks more objects for a name with dots than a write does.
    if !matches!(&tried, Err(error) if error.kind() == ErrorKind::Conflict) {
        let shared = refusal.as_ref().filter(|error| is_shared(error.kind()));
        assert_eq!(
            tried.as_ref().err().map(summary),
            shared.map(summary),
            "in {inner}"
        );
    }

    let expected = match (&tried, &refusal) {
        (Err(error), _) => Err(summary(error)),
        (_, Some(error)) if error.kind() == ErrorKind::EmptyKey => Err(summary(error)),
        _ => Ok(found.cloned()),
    };
    for (deleted, left) in [written!(delete()), written!(delete_and_prune())] {
        assert_eq!(deleted.map_err(|error| summary(&error)), expected);
        assert_eq!(left != doc, matches!(expected, Ok(Some(_))));
    }

    // Each call that needs a value fails with `NotFound` exactly where `try_get` gives `None`.
    let errors = [
        view.fetch(&key).err(),
        view.fetch_strict::<u8>(&key).err(),
        view.at(&key).err(),
        written!(replace(1)).0.err(),
        written!(rename(["new"])).0.err(),
    ];
    for error in errors {
        let kind = error.as_ref().map(dottie::Error::kind);
        assert_eq!(
            kind == Some(ErrorKind::NotFound),
            tried == Ok(None),
            "{error:?} in {inner}"
        );
        if let Err(refusal) = &tried {
            assert_eq!(kind, Some(refusal.kind()), "{error:?} in {inner}");
        }
    }
    if let Err(error) = written!(insert(1)).0 {
        assert!(
            error.kind() != ErrorKind::NotFound || tried == Ok(None),
            "{error} in {inner}"
        );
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
    let read = view.get_as::<T>(key);
    match view.try_get(key) {
        Err(error) => assert_eq!(read, Err(error)),
        Ok(found) => match Option::<T>::deserialize(found.unwrap_or(&Value::Null)) {
            Ok(expected) => assert_eq!(read, Ok(expected)),
            Err(_) => assert_eq!(read.unwrap_err(), view.fetch_as::<T>(key).unwrap_err()),
        },
    }
}
