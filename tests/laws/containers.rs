//! `ContainerExt` beside `Ext`.

use dottie::{ContainerExt, ErrorKind, Ext, KeyPath};
use serde_json::Value;

use super::Draw;

pub fn a_bare_container_behaves_as_its_value(draw: &mut Draw) {
    let doc = draw.value(3);
    let key = match draw.below(4) {
        0 => draw.text(4),
        _ => draw.path_near(&doc).to_string(),
    };
    check(&doc, &key, &draw.value(1));
}

/// Compares every method, errors in full, if `doc` is an object or an array.
pub fn check(doc: &Value, key: &str, value: &Value) {
    match doc {
        Value::Object(object) => compare(object, doc, key, value),
        Value::Array(array) => compare(array, doc, key, value),
        _ => {}
    }
}

fn compare(
    bare: &(impl ContainerExt + Clone + Into<Value>),
    doc: &Value,
    key: &str,
    value: &Value,
) {
    macro_rules! same {
        ($($method:ident$(<$type:ty>)?($($argument:expr),*);)*) => {$({
            let (ours, theirs) = (&mut bare.clone(), &mut doc.clone());
            assert_eq!(
                ours.$method$(::<$type>)?(key $(, $argument)*),
                theirs.$method$(::<$type>)?(key $(, $argument)*),
                "{} of {key} in {doc}", stringify!($method)
            );
            assert_eq!(ours.clone().into().to_string(), theirs.to_string());
        })*};
    }
    same! {
        dot_set(value.clone());
        dot_insert(value.clone());
        dot_replace(value.clone());
        dot_delete();
    }
    match doc.clone().dot_set(key, 0) {
        // The container cannot change its own kind.
        Err(error) if error.kind() == ErrorKind::TypeMismatch && error.place() == Some("") => {
            let mut ours = bare.clone();
            assert_eq!(ours.dot_force_set(key, 0), Err(error));
            assert_eq!(ours.into(), *doc);
        }
        _ => {
            same! { dot_force_set(value.clone()); }
        }
    }
    if KeyPath::parse(key).is_ok_and(|path| path.is_empty()) {
        let refusal = bare
            .clone()
            .dot_get_or_insert_with(key, || unreachable!())
            .unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::EmptyKey);
        return assert!(!bare.dot_has_key(key) && bare.dot_fetch(key).is_err());
    }
    same! {
        dot_get();
        dot_get_mut();
        dot_get_or_insert_with(|| value.clone());
        dot_has_key();
        dot_fetch();
        dot_get_as<Vec<u8>>();
        dot_fetch_as<&str>();
    }
}
